// The view that lists a jurisdiction's units, with their availability and crews, and its offices.

import { setAvailability } from "../actions/availability.js";
import { downloadButton, nameHolder } from "../actions/centre.js";
import { coverButtons, coveringNote } from "../actions/cover.js";
import { restaff, setDuty } from "../actions/crews.js";
import { jurisdictionCosts, jurisdictionTimes, readsCosts } from "../actions/records.js";
import { query } from "../api.js";
import { missingBadge, peopleMissing, unitBadge } from "../badges.js";
import { menu, prepare } from "../dialogs.js";
import { h } from "../dom.js";
import * as parts from "../parts.js";
import { UNITS } from "../queries.js";
import { redraw, refresh } from "../screen.js";
import { actsFor, planOf, session, speaksFor, statuses } from "../session.js";

const { badge, button, field, joined, options, words } = parts;
const STATUSES = ["AVAILABLE", "COMMITTED", "UNAVAILABLE", "OUT_OF_SERVICE"];

export function unitsView({ key, kind = "" }) {
  const chosen = { key: (planOf(key) ?? session.jurisdictions[0])?.key, kind };
  const cursors = [];
  const ticked = new Set();

  function changed() {
    ticked.clear();
    refresh();
  }

  function bound(name) {
    const oninput = (event) => {
      if (name === "key") Object.assign(chosen, { kind: "", agency: "" });
      chosen[name] = event.target.value;
      cursors.length = 0;
      changed();
    };
    return { value: chosen[name] ?? "", oninput };
  }

  async function load() {
    const plan = planOf(chosen.key);
    const one = (value) => (value?.trim() ? [value] : null);
    const filter = {
      jurisdictions: [plan.key],
      kinds: one(chosen.kind),
      statuses: one(chosen.status),
      agencyIds: one(chosen.agency),
      callSigns: one(chosen.callSign),
    };
    return { plan, ...(await query(UNITS, { key: plan.key, filter, after: cursors.at(-1) })) };
  }

  function filters(plan, agencies) {
    const any = (name, pairs) => h("select", bound(name), options([["", "All"], ...pairs]));
    const plans = session.jurisdictions.map((each) => [each.key, each.name]);
    return h(
      "div.filters",
      field("Jurisdiction", h("select", bound("key"), options(plans))),
      field(
        "Agency",
        any(
          "agency",
          agencies.map(({ id, name }) => [id, name]),
        ),
      ),
      field(
        "Kind",
        any(
          "kind",
          plan.kinds.map((each) => [each, words(each)]),
        ),
      ),
      field(
        "Status",
        any(
          "status",
          STATUSES.map((each) => [each, words(each)]),
        ),
      ),
      field("Whole call sign", h("input", { type: "search", ...bound("callSign") })),
    );
  }

  function tick(units, label) {
    const onchange = (event) => {
      for (const { id } of units) ticked[event.target.checked ? "add" : "delete"](id);
      redraw();
    };
    const checked = units.every(({ id }) => ticked.has(id));
    return h("label.choice", h("input", { type: "checkbox", checked, onchange }), label);
  }

  function draw({ plan, jurisdiction, resources }) {
    const units = resources.nodes;
    const may = statuses(plan.key, Boolean(jurisdiction.rotation));
    const picked = units.filter(({ id }) => ticked.has(id));
    const setPicked = () => setAvailability(picked, plan, () => ticked.clear());
    const row = (unit) => {
      const name = h("b", unit.callSign);
      const about = unit.callSign;
      const set = h(
        "div.buttons",
        coverButtons(unit),
        actsFor(unit) && button("Crew…", () => crewMenu(unit, plan), { about }),
        button("Set…", () => setAvailability([unit], plan), { about }),
      );
      const cells = may
        ? [tick([unit], name), ...details(unit, plan), set]
        : [name, ...details(unit, plan)];
      return { key: unit.id, cells };
    };
    const headings = ["Unit", "Agency", "Kind", "Crew", "Status", ...(may ? [""] : [])];
    return h(
      "div.page",
      h(
        "div.spread",
        h("h1", "Units"),
        h(
          "div.buttons",
          downloadButton("Roster (CSV)", "resources.csv", { jurisdiction: plan.key }),
          button("Unit times…", () => jurisdictionTimes(plan.key)),
          readsCosts() &&
            button("Cost worksheet…", () => prepare("Costs", () => jurisdictionCosts(plan.key))),
        ),
      ),
      filters(plan, jurisdiction.agencies),
      h(
        "div.panel",
        may &&
          units.length > 0 &&
          h(
            "div.spread.ticks",
            tick(units, "Select all shown"),
            picked.length > 0 &&
              button(`Set ${picked.length} selected…`, setPicked, { style: "primary" }),
          ),
        units.length ? parts.table(headings, units.map(row)) : h("p.empty", "No unit matches."),
        parts.pager(resources, cursors, changed),
      ),
      officesPanel(plan.key, jurisdiction.offices),
    );
  }

  return { title: "Units", load, draw };
}

function crewMenu(unit, { timeZone }) {
  menu(`Crew of ${unit.callSign}`, [
    !unit.assignment && ["Give it a new crew…", () => restaff(unit)],
    ["Put people off duty…", () => setDuty(unit, true, timeZone)],
    ["Put people on duty…", () => setDuty(unit, false, timeZone)],
  ]);
}

function officesPanel(key, offices) {
  const line = (office) =>
    h(
      "li.spread",
      { key: office.key },
      h("span", h("b", office.name), h("small", office.holder ?? "Nobody is named")),
      speaksFor(key, office.key) &&
        button("Name the holder…", () => nameHolder(key, office), { about: office.name }),
    );
  return offices.length > 0 && parts.panel("Offices", h("ul.lines", offices.map(line)));
}

function details(unit, plan) {
  const { assignment, availability, availableUntil, nimsType, tankGallons, status } = unit;
  const gallons = tankGallons && `${tankGallons.toLocaleString("en-US")} gal`;
  const names = (people) => people.map(({ name }) => name).join(", ");
  const statused = availability !== status && availability !== "AVAILABLE" && availability;
  return [
    [unit.agency.name, h("small", unit.station?.replace(/^\d/, "Station $&"))],
    [unit.kinds.map(words).join(", "), h("small", joined(nimsType && `Type ${nimsType}`, gallons))],
    [
      unit.staffing ?? "Not known",
      h("small", names(unit.crew)),
      unit.crewOffDuty.length > 0 && h("small", `Off duty: ${names(unit.crewOffDuty)}`),
    ],
    [
      badge(status),
      coveringNote(unit),
      assignment && [
        h("small", unitBadge(assignment), " ", parts.requestLink(assignment.request)),
        h("small", missingBadge(peopleMissing([assignment]))),
      ],
      statused && h("small", `Statused ${words(statused).toLowerCase()}`),
      availableUntil && h("small", "Offered until ", parts.time(availableUntil, plan.timeZone)),
    ],
  ];
}
