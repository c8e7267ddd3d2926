// The request form's fields, built from the plan's catalog.

import { localTime } from "../clock.js";
import { h } from "../dom.js";
import { LEVEL_EFFECTS, REACHES, button, cited, field, options, panel, words } from "../parts.js";
import { blankSlot, catalogueOf, departs, entryOf, hasSlots } from "./draft.js";

const worded = (keys) => keys.map((key) => [key, words(key)]);

/** Controls that read and write the properties of `target`. */
function controlsFor(target, changed) {
  const bound = (name, property = "value", empty = "") => ({
    [property]: target[name] ?? empty,
    oninput(event) {
      target[name] = event.target[property];
      changed();
    },
  });
  return {
    bound,
    input: (label, name, attributes, hint) =>
      field(label, h("input", { autocomplete: "off", ...attributes, ...bound(name) }), hint),
    select: (label, name, pairs, attributes, hint) =>
      field(label, h("select", { ...attributes, ...bound(name) }, options(pairs)), hint),
    check: (label, name) =>
      h("label.choice", h("input", { type: "checkbox", ...bound(name, "checked", false) }), label),
  };
}

export function needFields(draft, plan, changed) {
  const { bound, check, input, select } = controlsFor(draft, changed);
  const entry = entryOf(draft, plan);
  const group = ([label, entries]) =>
    entries.length > 0 && h("optgroup", { label }, options(entries.map((e) => [e.id, e.label])));
  const what = h(
    "select",
    { required: true, ...bound("what") },
    options([["", "Choose…"]]),
    Object.entries(catalogueOf(plan)).map(group),
  );
  const levels = plan.activationLevels;
  const level = levels.find(({ key }) => key === draft.level);
  const effect = level && `It ${LEVEL_EFFECTS[level.action]}.`;
  const holds = entry?.slots?.map(
    (s) => `${s.count} × ${s.label}${s.optional ? " (optional)" : ""}`,
  );
  const conditions = controlsFor(draft.conditions, changed);
  return [
    field("What is needed", what),
    entry?.source && h("p.muted", holds?.join(", "), cited(entry.source)),
    entry?.takesKind?.length > 0 &&
      select("Made of", "kind", [["", "Choose…"], ...worded(entry.takesKind)], { required: true }),
    entry?.need.callType && !entry.takesSlots && check("Depart from the run card", "departs"),
    entry && departs(draft, entry) && input("Why", "overrideReason", { required: true }),
    entry && hasSlots(draft, entry) && slotFields(draft.slots, plan, changed),
    h(
      "div.pair",
      level &&
        select(
          "Level",
          "level",
          levels.map(({ key, name }) => [key, name]),
          {},
          effect,
        ),
      select("Reach", "reach", worded(REACHES)),
    ),
    plan.conditions.map(({ key, name }) => conditions.check(name, key)),
  ];
}

function slotFields(slots, plan, changed) {
  const edit = (change) => () => {
    change();
    changed();
  };
  const types = [["", "Any"], ...[1, 2, 3, 4, 5, 6, 7].map((n) => [String(n), `Type ${n}`])];
  const line = (slot, index) => {
    const { input, select } = controlsFor(slot, changed);
    return h(
      "fieldset.slot",
      { key: slot.id },
      h("legend", `Units, line ${index + 1}`),
      input("How many", "count", { type: "number", min: 1, required: true }),
      select("Kind", "kind", [["", "Choose…"], ...worded(plan.kinds)], { required: true }),
      select("NIMS type", "nimsType", types),
      input("Qualification", "qualification"),
      input("Least gallons", "gallons", { type: "number", min: 0 }),
      input("Equipment", "equipment"),
      slots.length > 1 &&
        button(
          "Remove",
          edit(() => slots.splice(index, 1)),
          { about: `line ${index + 1}` },
        ),
    );
  };
  return [
    slots.map(line),
    h(
      "div",
      button(
        "Add a line",
        edit(() => slots.push(blankSlot())),
      ),
    ),
  ];
}

export function placePanel(draft, plan, { incidents, boxCards }, changed) {
  const { input, select } = controlsFor(draft, changed);
  const open = incidents.map(({ id, name, openedAt }) => [
    id,
    `${name} (${localTime(openedAt, plan.timeZone)})`,
  ]);
  // Keep a closed incident selected, so the request is refused instead of opening a new one.
  if (draft.incident && !incidents.some(({ id }) => id === draft.incident)) {
    open.push([draft.incident, "An incident that is not open"]);
  }
  const degrees = { type: "number", step: "any" };
  return panel(
    "Where",
    select("Incident", "incident", [["", "A new incident"], ...open]),
    draft.incident
      ? h("p.muted", "What is left empty here comes from the incident.")
      : input("Incident name", "incidentName"),
    input("Address", "address"),
    h(
      "div.pair",
      input("Latitude", "latitude", degrees),
      input("Longitude", "longitude", degrees),
      input("Box", "box", { list: "boxes" }),
    ),
    h(
      "datalist",
      { id: "boxes" },
      boxCards.map(({ box }) => h("option", { value: box })),
    ),
  );
}

export function ordersPanel(draft, plan, changed) {
  const { bound, check, input, select } = controlsFor(draft, changed);
  const codes = [["", "As the level has it"], ...["1", "2", "3"].map((n) => [n, `Code ${n}`])];
  const stagings = [
    ["", "None"],
    ["LEVEL_I", "Level I"],
    ["LEVEL_II", "Level II"],
  ];
  const when = (label, name) => input(label, name, { type: "datetime-local" }, plan.timeZone);
  return panel(
    "Orders",
    input("Rendezvous", "rendezvous"),
    field("Orders for the page", h("textarea", { rows: 2, ...bound("orders") })),
    h(
      "details",
      h("summary", "Times, code and staging"),
      h(
        "div.stack",
        h("div.pair.wide", when("Meet by", "rendezvousBy"), when("Page later, at", "startAt")),
        h(
          "div.pair",
          select("Response code", "responseCode", codes),
          entryOf(draft, plan)?.team && input("Team number", "teamNumber"),
        ),
        h(
          "div.pair",
          select("Staging", "staging", stagings),
          input("Staging at", "stagingLocation"),
        ),
        check("Dispatch is sending this unasked", "automatic"),
        check("A unit is on scene already", "unitOnScene"),
        check("Crews will be relieved during it", "withRotation"),
      ),
    ),
  );
}
