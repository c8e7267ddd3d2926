// Costs and NERIS: the exports, and the times that they need.

import { mutate, query } from "../api.js";
import { instantOf, localTime, now, typedOf } from "../clock.js";
import * as dialogs from "../dialogs.js";
import { h } from "../dom.js";
import { RECORD_CALL_TIMES, RECORD_RETURN } from "../mutations.js";
import { counted } from "../parts.js";
import { actsFor, forAgencies, makesChanges, session, zoneOf } from "../session.js";
import { download, formAddress } from "./centre.js";

const { ask, checkboxes, radios, selectField, textField, timeField } = dialogs;

const RECORD = `query Record($id: ID!) {
  incident(id: $id) {
    id name agency callArrivedAt callAnsweredAt callCreatedAt jurisdiction { key }
    requests {
      assignments {
        id status endedAt returnedAt
        resource { callSign jurisdiction { key } agency { id name } }
      }
    }
  }
}`;
const AGENCY_NAMES = `query AgencyNames($key: String!) {
  jurisdiction(key: $key) { agencies { id name } }
}`;
const AID_TYPES = [
  ["SUPPORT_AID", "In support of the department whose incident it is"],
  ["IN_LIEU_AID", "In lieu of that department"],
  ["ACTING_AS_AID", "Acting as that department"],
];
const CALL_TIMES = {
  arrivedAt: ["Call arrived", "callArrivedAt"],
  answeredAt: ["Call answered", "callAnsweredAt"],
  createdAt: ["Call created", "callCreatedAt"],
};

export const readsCosts = () => makesChanges() || forAgencies();

const isOwn = (key, agency) =>
  forAgencies()
    ? session.viewer.agencies.some(({ id }) => id === agency.id)
    : session.viewer.jurisdictions.includes(key);
const filled = (given) => Object.fromEntries(Object.entries(given).filter(([, value]) => value));
const once = (items) => [...new Map(items.map((item) => [item.id, item])).values()];
const pairsOf = (agencies) => agencies.map(({ id, name }) => [id, name]).sort(byLabel);
const byLabel = ([, a], [, b]) => a.localeCompare(b, "en", { numeric: true });

async function recordOf(id) {
  const { incident } = await query(RECORD, { id });
  // A lent unit is on both the borrower's request and the lender's.
  const assignments = once(incident.requests.flatMap((request) => request.assignments));
  const units = assignments.map(({ resource }) => resource);
  const own = units.filter(({ jurisdiction, agency }) => isOwn(jurisdiction.key, agency));
  return { ...incident, assignments, agencies: once(own.map(({ agency }) => agency)) };
}

const dayFields = (required) =>
  h(
    "div.pair",
    textField("from", "First day", { type: "date", required }),
    textField("to", "Last day", { type: "date", required }),
  );

function askForCosts(subject, agencies) {
  ask({
    title: "Cost worksheet",
    text: "Hours for each unit and person, portal to portal, at the rates under Set-up.",
    fields: [
      agencies.length > 1 &&
        selectField("agency", "Agency", pairsOf(agencies), { empty: "Each on its own sheet" }),
      dayFields(Boolean(subject.jurisdiction)),
      radios("format", "As", [
        { value: "form", label: "A form to print", checked: true },
        { value: "csv", label: "CSV" },
      ]),
    ],
    confirm: "Make the worksheet",
    run: async ({ format, ...given }) => {
      if (given.to && given.from > given.to) throw new Error("The last day is before the first.");
      const parameters = { ...subject, ...filled(given) };
      if (format === "csv") await download("costs.csv", parameters);
      else if (!open(formAddress("costs", parameters))) {
        throw new Error("The browser blocked the new tab. Allow pop-ups for the board.");
      }
    },
  });
}

export async function incidentCosts(id) {
  askForCosts({ incident: id }, (await recordOf(id)).agencies);
}

export async function jurisdictionCosts(key) {
  const { agencies } = (await query(AGENCY_NAMES, { key })).jurisdiction;
  askForCosts(
    { jurisdiction: key },
    agencies.filter((agency) => isOwn(key, agency)),
  );
}

export function jurisdictionTimes(key) {
  ask({
    title: "Unit times",
    text: "For the incidents that were opened on these days.",
    fields: [dayFields(false)],
    confirm: "Download",
    run: async (given) => {
      await download("times.csv", { jurisdiction: key, ...filled(given) });
    },
  });
}

export async function nerisReport(id) {
  const { agency, agencies, jurisdiction } = await recordOf(id);
  const isOurs = agency && !forAgencies() && isOwn(jurisdiction.key);
  const others = pairsOf(agencies.filter(({ name }) => !isOurs || name !== agency));
  ask({
    title: "NERIS report",
    text: "The dispatch, unit response and aid parts, as JSON for your records system.",
    fields: [
      others.length > (isOurs ? 0 : 1) &&
        selectField("agency", "Department", others, { empty: isOurs ? agency : undefined }),
      selectField("aid_type", "Type of aid", AID_TYPES, { empty: "As the record shows" }),
    ],
    confirm: "Download",
    run: async (given) => {
      const content = await download("neris.json", { incident: id, ...filled(given) });
      const { department, missing } = JSON.parse(await content.text());
      const pressing = missing.filter(({ path, required }) => required || path === "aids");
      return {
        text: `Saved the report of ${department}. It lists ${counted(missing.length, "value")} as missing.`,
        notes: pressing.map(({ path, reason }) => ({ message: `${path}: ${reason}` })),
      };
    },
  });
}

export async function recordCallTimes(id) {
  const incident = await recordOf(id);
  const zone = zoneOf(incident.jurisdiction.key);
  const times = Object.entries(CALL_TIMES).map(([name, [label, stored]]) => {
    return { name, label, value: incident[stored] && typedOf(incident[stored], zone) };
  });
  ask({
    title: `Call times of ${incident.name}`,
    text: "NERIS requires them. Copy them from the CAD or the phone log.",
    fields: times.map(({ name, label, value }) => timeField(name, label, zone, { value, step: 1 })),
    confirm: "Save",
    run: async (given) => {
      // The browser may leave out seconds of 00.
      const changed = times.filter(({ name, value }) => ![given[name], `${given[name]}:00`].includes(value));
      const pairs = changed.map(({ name }) => [name, instantOf(given[name], zone)]);
      await mutate(RECORD_CALL_TIMES, { input: { incidentId: id, ...Object.fromEntries(pairs) } });
      return "Saved the call's times.";
    },
  });
}

export async function recordReturns(id) {
  const { assignments } = await recordOf(id);
  const released = assignments.filter((a) => a.status === "RELEASED" && actsFor(a.resource));
  if (!released.length) throw new Error("None of your units has been released from this incident.");
  const zone = zoneOf(released[0].resource.jurisdiction.key);
  const choices = released.map(({ id: value, resource, endedAt, returnedAt }) => ({
    value,
    label: `${resource.callSign} (${resource.agency.name})`,
    hint: `Released ${localTime(endedAt, zone)}${returnedAt ? `, back ${localTime(returnedAt, zone)}` : ""}`,
  }));
  const hint = "Empty it to take a recorded return away.";
  ask({
    title: "Back in quarters",
    text: "A unit's hours on the cost worksheet run until then.",
    fields: [
      checkboxes("ids", "Units", choices),
      timeField("at", "Back at", zone, { value: typedOf(now(), zone), step: 1, hint }),
    ],
    confirm: "Save",
    run: async ({ ids, at }) => {
      if (!ids.length) throw new Error("Select at least one unit.");
      const instant = instantOf(at, zone);
      for (const [saved, assignmentId] of ids.entries()) {
        await mutate(RECORD_RETURN, { assignmentId, at: instant }).catch((error) => {
          throw saved ? new Error(`Saved only the first ${saved}. ${error.message}`) : error;
        });
      }
      return `Saved the return of ${counted(ids.length, "unit")}.`;
    },
  });
}
