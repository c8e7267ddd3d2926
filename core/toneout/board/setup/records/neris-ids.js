// The IDs that NERIS has given agencies and their units.

import { everyNode, query } from "../../api.js";
import { ask, prepare, textField } from "../../dialogs.js";
import { h } from "../../dom.js";
import { SET_NERIS_IDS } from "../../mutations.js";
import { keepsRoster } from "../access.js";
import * as forms from "../forms.js";
import { inOrder, rowButtons, wholeList } from "../lists.js";
import { NERIS_IDS, UNIT_NERIS_IDS } from "../queries.js";

async function edit(agency) {
  const units = await everyNode(UNIT_NERIS_IDS, { filter: { agencyIds: [agency.id] } });
  const unitField = ({ id, callSign, nerisId }) => textField(id, callSign, { value: nerisId });
  ask({
    title: `NERIS IDs of ${agency.name}`,
    text: "A department's looks like FD24027000, and a unit's like FD24027000S000U000.",
    fields: [
      textField("nerisId", "Department", { value: agency.nerisId }),
      inOrder(units, ({ callSign }) => callSign).map(unitField),
    ],
    confirm: "Save",
    run: (given) => {
      const changed = units.filter(({ id, nerisId }) => given[id] !== nerisId);
      const input = {
        ...forms.changesIn(given, agency, { nerisId: forms.asTyped }),
        units: changed.map(({ id }) => ({ resourceId: id, nerisId: given[id] })),
      };
      return forms.saying(`Saved ${agency.name}.`, SET_NERIS_IDS, { agencyId: agency.id, input });
    },
  });
}

function view({ plan: { key } }) {
  const list = wholeList();
  const row = (agency) => ({
    key: agency.id,
    cells: [
      h("b", agency.name),
      agency.nerisId ?? "None",
      rowButtons(agency.name, [["Edit…", () => prepare(agency.name, () => edit(agency))]]),
    ],
  });
  const draw = ({ jurisdiction: { agencies } }) =>
    list({
      items: forms.keptAgencies(key, agencies),
      textOf: ({ name, nerisId }) => `${name} ${nerisId ?? ""}`,
      headings: ["Agency", "NERIS ID", ""],
      row,
      empty: "There are no agencies.",
    });
  return { load: () => query(NERIS_IDS, { key }), draw };
}

export const nerisPanel = { key: "neris", title: "NERIS IDs", allowed: keepsRoster, view };
