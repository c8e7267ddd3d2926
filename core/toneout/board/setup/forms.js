// What Set-up's dialogs share.

import { mutate } from "../api.js";
import { ask, textField } from "../dialogs.js";
import { h } from "../dom.js";
import { field } from "../parts.js";
import { keepsAgency } from "./access.js";
import { inOrder } from "./lists.js";

export const NOTHING_CHANGED = "Nothing was changed.";

export const asText = (value) => (value == null ? null : [value].flat().join(", ") || null);
export const asList = (typed) =>
  (typed ?? "")
    .split(/[,;]/)
    .map((each) => each.trim())
    .filter(Boolean);

/**
 * The fields that differ from what the form opened with, so that another editor's changes to the
 * rest stay. `readers` has, for each field, the function that turns its text into a value.
 */
export function changesIn(given, start, readers) {
  const shown = (value) => asText(Array.isArray(value) ? value.toSorted() : value);
  const changed = Object.entries(readers).filter(
    ([name]) => name in given && shown(given[name]) !== shown(start[name]),
  );
  return Object.fromEntries(changed.map(([name, read]) => [name, read(given[name])]));
}

export const asTyped = (typed) => typed;
export const isEmpty = (changes) => Object.keys(changes).length === 0;

/** A select that starts at `value`. */
export const chosenField = (name, label, pairs, value, more) =>
  field(
    label,
    h(
      "select",
      { name, ...more },
      pairs.map(([own, text]) =>
        h("option", { key: own, value: own, selected: own === value }, text),
      ),
    ),
  );

/** A text field that offers `choices` as it is typed in. */
export const offeringField = (name, label, choices, more) => [
  textField(name, label, { list: `${name}-choices`, ...more }),
  h(
    "datalist",
    { id: `${name}-choices` },
    choices.map((value) => h("option", { key: value, value })),
  ),
];

/** Those whose roster whoever is signed in keeps, by name. */
export const keptAgencies = (key, agencies) =>
  inOrder(
    agencies.filter((agency) => keepsAgency(key, agency)),
    ({ name }) => name,
  );

export function agencyField(key, agencies) {
  const own = keptAgencies(key, agencies);
  if (!own.length) throw new Error("There is no agency yet. Add one under Agencies first.");
  const pairs = own.map(({ id, name }) => [id, name]);
  const all = own.length > 1 ? [["", "Choose…"], ...pairs] : pairs;
  return chosenField("agencyId", "Agency", all, all[0][0], { required: true });
}

/** For a mutation that takes no idempotency key. Returns what to say, with the server's notes. */
export async function saying(text, document, variables) {
  const { notes = [] } = await mutate(document, variables);
  return { text, notes };
}

/** `variables(name)` are those of `document`. */
export function askNewName({ old, label = "New name", text, document, variables }) {
  ask({
    title: `Rename ${old}`,
    text,
    fields: [textField("name", label, { required: true, value: old })],
    confirm: "Rename",
    run: ({ name }) =>
      name === old
        ? NOTHING_CHANGED
        : saying(`${old} is now ${name}.`, document, variables(name ?? "")),
  });
}

/** `verb` is "Retire" or "Remove". */
export function askToEnd(verb, what, text, document, variables) {
  ask({
    title: `${verb} ${what}?`,
    text,
    confirm: verb,
    danger: true,
    run: () => saying(`${verb}d ${what}.`, document, variables),
  });
}
