// The panels that describe a request: its place, facts, notes, other requests and paperwork.

import { downloadButton, formLink } from "../actions/centre.js";
import { addNote } from "../actions/incidents.js";
import * as records from "../actions/records.js";
import { prepare } from "../dialogs.js";
import { h } from "../dom.js";
import { numbersInWords } from "../numbers.js";
import * as parts from "../parts.js";
import { dispatches, makesChanges, officeName, planOf } from "../session.js";

const { badge, button, cited, joined, panel, requestLink, time, words } = parts;

const factList = (style, facts) =>
  h(
    `dl.${style}`,
    Object.entries(facts).map(
      ([name, value]) => value && h("div", { key: name }, h("dt", name), h("dd", value)),
    ),
  );

export function placePanel({ id, incident, team, rendezvous, jurisdiction }) {
  const { address, latitude, longitude, box, talkGroup } = incident;
  const place = joined(
    address ?? (latitude !== null && `${latitude}, ${longitude}`),
    box && `Box ${box}`,
    incident.agency ?? incident.district,
    incident.zone && `Zone ${incident.zone.replace(/^zone\s+/i, "")}`,
    ...numbersInWords(planOf(incident.jurisdiction.key), incident.numbers),
  );
  const { key } = planOf(incident.jurisdiction.key) ?? jurisdiction;
  const href = parts.hashFor("map", { key, request: id });
  return h(
    "section.panel",
    { "aria-label": "Place" },
    factList("place", {
      Place: place || (!rendezvous && badge("FAILED", "Not given")),
      Rendezvous: rendezvous,
      "Talk group": joined(talkGroup, team?.talkGroup && `team on ${team.talkGroup}`),
      Map: latitude === null ? address && "Not placed" : h("a", { href }, "Show on the map"),
    }),
  );
}

export function notesPanel({ incident, notes, jurisdiction }) {
  const line = ({ text, shared, writtenBy, writtenAt }) =>
    h(
      "li",
      h(
        "small",
        time(writtenAt, jurisdiction.timeZone),
        ` · ${joined(writtenBy, shared && "shared")}`,
      ),
      h("p.written", text),
    );
  if (!(notes.length || incident.notes.length || makesChanges())) return null;
  return panel(
    "Notes",
    makesChanges() &&
      h(
        "div",
        button("Add a note…", () => addNote(incident)),
      ),
    incident.notes.length > 0 && h("ul.lines", incident.notes.map(line).reverse()),
    notes.length > 0 && [h("h3", "From the plan"), parts.noteList(notes)],
  );
}

export function passedOverPanel({ passedOver }) {
  const summary = h("summary", `${parts.counted(passedOver.length, "unit")}, at the first fill`);
  return (
    passedOver.length > 0 &&
    panel("Passed over", h("details", summary, parts.passedOverList(passedOver)))
  );
}

export function factsPanel(request) {
  const { incident, team, jurisdiction } = request;
  const at = (when) => when && time(when, jurisdiction.timeZone);
  const level = planOf(jurisdiction.key)?.activationLevels.find(({ key }) => key === request.level);
  const decided = request.approvals.filter(({ status }) => status !== "PENDING");
  const decision = ({ status, office, decidedBy, decidedAt }) =>
    h(
      "p",
      badge(status),
      ` ${joined(officeName(jurisdiction.key, office), decidedBy)}, `,
      at(decidedAt),
    );
  const facts = {
    "CAD number": incident.cadNumber,
    Class: request.assignmentClass,
    Level: request.level && (level?.name ?? words(request.level)),
    Code: request.responseCode,
    Reach: words(request.reach),
    Starts: at(request.startAt),
    "Meet by": at(request.rendezvousBy),
    Departed: at(team?.departedAt),
    ETA: at(team?.eta),
    Staging: request.staging?.replace(/^LEVEL_/, "Level "),
    Orders: request.orders,
    Requested: [at(request.requestedAt), ` by ${request.requestedBy}`],
    Approvals: decided.length > 0 && decided.map(decision),
    Ended: request.endedAt && [at(request.endedAt), " ", request.endReason],
    Plan: cited(request.source),
  };
  return panel("Details", factList("facts", facts));
}

export function relatedPanel({ id, aid, aidFor, incident }) {
  const line = (other, text) =>
    h(
      "li",
      { key: other.id },
      h("div.spread", requestLink(other, text), other.status && parts.requestBadge(other)),
      other.endReason && h("small", other.endReason),
    );
  const others = incident.requests.filter((r) => !r.aidFor && r.id !== id && r.id !== aidFor?.id);
  const lines = [
    ...(aidFor ? [line(aidFor, `This is aid to ${aidFor.jurisdiction.name}`)] : []),
    ...aid.map((each) => line(each, `Aid from ${each.jurisdiction.name}`)),
    ...others.map((each) => line(each)),
  ];
  return lines.length > 0 && panel("On this incident", h("ul.lines", lines));
}

export function paperworkPanel({ id, jurisdiction, aidFor, incident: { id: incident } }) {
  const asking = (label, open) => button(`${label}…`, () => prepare(label, () => open(incident)));
  return panel(
    "Paperwork",
    h(
      "div.buttons",
      formLink("ICS 211 check-in", "ics211", { incident }),
      formLink("ICS 213RR request", "ics213rr", { request: id }),
      formLink("ICS 214 log", "ics214", { incident }),
      downloadButton("Unit times (CSV)", "times.csv", { incident }),
      records.readsCosts() && asking("Cost worksheet", records.incidentCosts),
      makesChanges() && asking("Back in quarters", records.recordReturns),
      asking("NERIS report", records.nerisReport),
      dispatches((aidFor ?? { jurisdiction }).jurisdiction.key) &&
        asking("Call times", records.recordCallTimes),
    ),
  );
}
