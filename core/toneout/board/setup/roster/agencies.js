// Adding, changing and removing agencies.

import { query } from "../../api.js";
import { ask, checkbox, textField } from "../../dialogs.js";
import { h } from "../../dom.js";
import { ADD_AGENCY, REMOVE_AGENCY, RENAME_AGENCY, UPDATE_AGENCY } from "../../mutations.js";
import { words } from "../../parts.js";
import { dispatches } from "../../session.js";
import { keepsRoster } from "../access.js";
import * as forms from "../forms.js";
import { rowButtons, wholeList } from "../lists.js";
import { AGENCIES } from "../queries.js";

const floorsOf = ({ keepHome }) =>
  keepHome.map(({ kind, units }) => `${units} ${words(kind ?? "any").toLowerCase()}`).join(", ");

function readFloors(typed) {
  return forms.asList(typed).map((part) => {
    const [, units, kind] = /^(\d+)\s*(.*)$/.exec(part) ?? [];
    if (!units) throw new Error(`Begin “${part}” with how many stay, as in 1 engine.`);
    return { units: Number(units), kind: /^(any)?$/i.test(kind) ? null : kind };
  });
}

function add(key) {
  ask({
    title: "Add an agency",
    text: "Spell its name as the plan does, because the plan's rules follow the name.",
    fields: [
      textField("name", "Name", { required: true }),
      checkbox("separate", "Separate from one that is spelled much like it"),
    ],
    confirm: "Add the agency",
    run: async ({ name, separate }, send) => {
      await send(ADD_AGENCY, { jurisdiction: key, name: name ?? "", separate: Boolean(separate) });
      return `Added ${name}.`;
    },
  });
}

function edit(key, agency) {
  const start = { zone: agency.zone, tags: forms.asText(agency.tags), keepHome: floorsOf(agency) };
  const readers = { zone: forms.asTyped, tags: forms.asList, keepHome: readFloors };
  const text = (name, label, hint) => textField(name, label, { value: start[name], hint });
  ask({
    title: `Edit ${agency.name}`,
    fields: [
      text("zone", "Zone", "For its units that have none of their own."),
      text("keepHome", "Keeps at home", "Such as 1 engine, 2 any. They do not leave its district."),
      dispatches(key) && text("tags", "Tags", "Marks that the plan reads, with commas between."),
    ],
    confirm: "Save",
    run: (given) => {
      const input = forms.changesIn(given, start, readers);
      if (forms.isEmpty(input)) return forms.NOTHING_CHANGED;
      return forms.saying(`Saved ${agency.name}.`, UPDATE_AGENCY, { agencyId: agency.id, input });
    },
  });
}

const rename = ({ id, name: old }) =>
  forms.askNewName({
    old,
    text: "The plan's rules follow the name. You will be told of any that stop or start applying.",
    document: RENAME_AGENCY,
    variables: (name) => ({ agencyId: id, name }),
  });

function remove({ id, name }) {
  const text = "Retire its units and people first. Its destinations and sign-ins end with it.";
  forms.askToEnd("Remove", name, text, REMOVE_AGENCY, { agencyId: id });
}

function view({ plan: { key } }) {
  const list = wholeList();
  const row = (agency) => ({
    key: agency.id,
    cells: [
      h("b", agency.name),
      agency.zone,
      floorsOf(agency),
      agency.tags.join(", "),
      rowButtons(agency.name, [
        ["Edit…", () => edit(key, agency)],
        dispatches(key) && ["Rename…", () => rename(agency)],
        dispatches(key) && ["Remove…", () => remove(agency)],
      ]),
    ],
  });
  const draw = ({ jurisdiction: { agencies } }) =>
    list({
      items: forms.keptAgencies(key, agencies),
      textOf: ({ name, zone }) => `${name} ${zone ?? ""}`,
      headings: ["Agency", "Zone", "Keeps at home", "Tags", ""],
      row,
      add: dispatches(key) && ["Add an agency…", () => add(key)],
      empty: "There are no agencies. An uploaded list adds those that it names.",
    });
  return { load: () => query(AGENCIES, { key }), draw };
}

export const agenciesPanel = { key: "agencies", title: "Agencies", allowed: keepsRoster, view };
