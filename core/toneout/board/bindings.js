// Form controls that read and write the properties of an object.

import { h } from "./dom.js";
import { field, options } from "./parts.js";

export function controlsFor(target, changed) {
  const bound = (name, property = "value", empty = "") => ({
    [property]: target[name] ?? empty,
    oninput(event) {
      target[name] = event.target[property];
      changed(name);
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

export const text = (typed) => typed?.trim() || null;
export const number = (typed) => (text(typed) ? Number(typed) : null);
