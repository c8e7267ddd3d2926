// An address field that offers completions, and says what the map makes of what is typed.

import { reader } from "../command/reads.js";
import { h } from "../dom.js";
import { button, field } from "../parts.js";
import { lookUp, placedAt } from "./lookup.js";

const LIST = "address-options";

/**
 * Returns a function that draws the field: `({ key, typed, attributes, hint }, redraw)`. `key` is
 * the jurisdiction's, and `typed` is what the field holds now.
 */
export function addressField() {
  let [question, redraw, open, active] = [null, null, false, null];
  const answers = reader(
    () => question,
    ([key, typed]) => lookUp(key, typed),
    () => redraw(),
  );
  const found = () => answers.get()?.value;
  const listed = () => (open && found()?.completions) || [];
  const input = () => document.querySelector(`[aria-controls=${LIST}]`);

  function close() {
    [open, active] = [false, null];
    redraw();
  }

  /** As if it had been typed, so that whatever holds the field's value hears of it. */
  function take({ address }) {
    input().value = address;
    input().dispatchEvent(new Event("input", { bubbles: true }));
    input().focus();
    close();
  }

  function onkeydown(event) {
    const options = listed();
    if (event.isComposing || !options.length) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      active = ((active ?? Math.min(0, -step)) + step + options.length) % options.length;
      redraw();
    } else if (event.key === "Escape") close();
    else if (["Enter", "Tab"].includes(event.key) && active !== null) take(options[active]);
    else return;
    event.preventDefault();
  }

  const option = (offer, n) =>
    h(
      "li",
      {
        id: `${LIST}-${n}`,
        role: "option",
        "aria-selected": String(n === active),
        onclick: () => take(offer),
      },
      h("b", offer.address),
      " ",
      h("span.muted", offer.hint),
    );

  function verdict({ failure, match, assumed, suggestions, hasAddresses, credit }) {
    if (failure) return h("p.callout.wait", `The map cannot be searched. ${failure.message}`);
    const suggest = (offer) =>
      button([offer.address, offer.hint].filter(Boolean).join(" · "), () => take(offer));
    return [
      match && h("p", placedAt({ match })),
      assumed && h("p.callout.wait", assumed),
      !match && hasAddresses && h("p.callout.wait", "The map cannot place this as it is typed."),
      suggestions.length > 0 &&
        h("div.buttons.suggested", "Did you mean", suggestions.map(suggest)),
      credit && h("small", credit),
    ];
  }

  return ({ key, typed, attributes, hint }, again) => {
    const asked = typed?.trim() ? [key, typed.trim()] : null;
    redraw = again;
    if (String(asked) !== String(question)) {
      [question, active] = [asked, null];
      answers.read();
    }
    const options = listed();
    const control = h("input", {
      ...attributes,
      autocomplete: "off",
      role: "combobox",
      "aria-autocomplete": "list",
      "aria-controls": LIST,
      "aria-expanded": String(options.length > 0),
      "aria-activedescendant": options[active] && `${LIST}-${active}`,
      onkeydown,
      onblur: () => setTimeout(() => open && close()),
      oninput(event) {
        open = true;
        attributes.oninput?.(event);
      },
    });
    const list = { id: LIST, role: "listbox", "aria-label": "Places", hidden: !options.length };
    return [
      h(
        "div.address",
        field("Address", control, hint),
        // Pressing on the list must leave the focus in the field.
        h("ul", { ...list, onmousedown: (event) => event.preventDefault() }, options.map(option)),
      ),
      h(
        "div.stack.found",
        { "aria-live": "polite" },
        found() && !options.length && verdict(found()),
      ),
    ];
  };
}
