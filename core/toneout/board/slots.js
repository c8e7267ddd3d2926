// The lines in which a user says which units are needed, where the plan does not.

import { controlsFor, number, text } from "./bindings.js";
import { h } from "./dom.js";
import { button, words } from "./parts.js";

export const blankSlot = () => ({ id: Math.random(), count: "1" });

export const slotsOf = (slots) =>
  slots.map((slot) => ({
    kinds: [slot.kind],
    count: number(slot.count),
    nimsTypes: slot.nimsType ? [number(slot.nimsType)] : null,
    qualification: text(slot.qualification),
    minTankGallons: number(slot.gallons),
    equipment: text(slot.equipment)?.split(",").map(text).filter(Boolean),
  }));

export function slotFields(slots, plan, changed) {
  const edit = (change) => () => {
    change();
    changed();
  };
  const types = [["", "Any"], ...[1, 2, 3, 4, 5, 6, 7].map((n) => [String(n), `Type ${n}`])];
  const kinds = plan.kinds.map((kind) => [kind, words(kind)]);
  const line = (slot, index) => {
    const { input, select } = controlsFor(slot, changed);
    return h(
      "fieldset.slot",
      { key: slot.id },
      h("legend", `Units, line ${index + 1}`),
      input("How many", "count", { type: "number", min: 1, required: true }),
      select("Kind", "kind", [["", "Choose…"], ...kinds], { required: true }),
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
