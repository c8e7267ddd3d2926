// The fields of a dialog. The browser holds their values, which `ask` reads by name.

import { h } from "./dom.js";
import { field, options } from "./parts.js";

/** `value` is what it starts with. Any other option becomes an attribute. */
export const textField = (name, label, { required = false, hint, value, ...more } = {}) =>
  field(
    required ? label : `${label} (optional)`,
    h("input", { name, required, autocomplete: "off", defaultValue: value ?? "", ...more }),
    hint,
  );

export const timeField = (name, label, zone, { hint = "", ...more } = {}) =>
  textField(name, label, { type: "datetime-local", hint: `In ${zone}. ${hint}`, ...more });

/** `pairs` are `[value, label]`. `empty` labels the choice of none, and without it one is required. */
export const selectField = (name, label, pairs, { empty } = {}) =>
  field(
    label,
    h("select", { name, required: !empty }, options([["", empty ?? "Choose…"], ...pairs])),
  );

function choice(attributes, { value, label, hint, checked = false, disabled }) {
  const input = h("input", { ...attributes, value, disabled, defaultChecked: checked });
  return h("label.choice", { key: value }, input, h("span", label, hint && h("small", hint)));
}

export const checkbox = (name, label, hint) =>
  choice({ type: "checkbox", name }, { value: name, label, hint });

const group = (legend, attributes, choices) =>
  h(
    "fieldset",
    { key: attributes.name },
    h("legend", legend),
    choices.map((each) => choice(attributes, each)),
  );

/** `choices` are `{ value, label, hint, checked, disabled }`. */
export const radios = (name, legend, choices) =>
  group(legend, { type: "radio", name, required: true }, choices);

export const checkboxes = (name, legend, choices) =>
  choices.length > 0 && group(legend, { type: "checkbox", name, "data-list": true }, choices);
