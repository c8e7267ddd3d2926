// Dialogs that ask before a change.

import { idempotencyKey } from "./api.js";
import { h, render } from "./dom.js";
import { attempt, removeMessages, sayFailure } from "./messages.js";
import { button } from "./parts.js";
import { blames, refusal } from "./refusals.js";
import { refresh } from "./screen.js";

export * from "./dialog-fields.js";
export { act, say } from "./messages.js";

const ALREADY_SENT =
  "The earlier try did reach the server, before these changes. Go back and check what it did. " +
  "Confirming again makes a second change.";

export function clearMessages() {
  removeMessages();
  for (const dialog of document.querySelectorAll("dialog")) dialog.close();
}

function newDialog(title) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  dialog.setAttribute("aria-label", title);
  dialog.onclose = () => dialog.remove();
  // The second click of the double click that opened it must not tick or confirm anything.
  let clicked = false;
  dialog.addEventListener("click", (event) => {
    clicked ||= event.detail === 1;
    if (event.detail > 1 && !clicked) event.preventDefault();
  });
  return dialog;
}

/** The fields by name: null where empty, and a list for a group of checkboxes. */
function valuesOf(form) {
  const data = new FormData(form);
  const given = Object.fromEntries([...data].map(([name, value]) => [name, value.trim() || null]));
  for (const { name } of form.querySelectorAll("[data-list]")) given[name] = data.getAll(name);
  return given;
}

/**
 * Asks before a change. `run(given, send)` gets the fields and returns what to say: see `attempt`.
 * `fields` and `confirm` may be functions of `(given, redraw)`, to follow what is typed.
 * A refusal is shown in the dialog, which keeps what was typed.
 */
export function ask({ title, text, fields = [], confirm, danger = false, run }) {
  const dialog = newDialog(title);
  let key = idempotencyKey();
  let busy = false;
  let failure = null;

  async function onsubmit(event) {
    event.preventDefault();
    if (busy) return;
    const given = valuesOf(event.target);
    [busy, failure] = [true, null];
    draw();
    try {
      await attempt((send) => run(given, send), key);
      dialog.close();
    } catch (error) {
      [busy, failure] = [false, error];
      if (blames(error, "idempotencyKey"))
        [failure, key] = [new Error(ALREADY_SENT), idempotencyKey()];
      if (dialog.open) draw();
      else sayFailure(title, failure);
      dialog.querySelector("[role=alert]")?.scrollIntoView({ block: "nearest" });
    }
    refresh();
  }

  // The first control gets the focus, so an accidental Enter there must not end anything.
  function onkeydown(event) {
    if (danger && event.key === "Enter" && event.target.matches("input")) event.preventDefault();
  }

  function draw() {
    const given = dialog.firstChild ? valuesOf(dialog.firstChild) : {};
    const current = (part) => (typeof part === "function" ? part(given, draw) : part);
    const style = danger ? "danger" : "primary";
    const submit = h(`button.${style}`, { "aria-disabled": String(busy) }, current(confirm));
    const back = button("Go back", () => dialog.close());
    const buttons = h("div.buttons", danger ? [back, submit] : [submit, back]);
    const body = [h("h2", title), text && h("p", text), current(fields), refusal(failure), buttons];
    render(dialog, h("form", { onsubmit, onkeydown, oninput: draw }, body));
  }

  draw();
  // Again, now that the fields have their first values.
  draw();
  dialog.showModal();
}

const preparing = new Set();

/** Runs `open`, which reads what a dialog needs and then opens it. `title` names a failure. */
export async function prepare(title, open) {
  if (preparing.has(title)) return;
  preparing.add(title);
  try {
    await open();
  } catch (error) {
    // Nothing was sent, so there is no doubt that nothing was done.
    sayFailure(title, new Error(error.message));
  } finally {
    preparing.delete(title);
  }
}

/** Offers the less usual actions. `items` are `[label, action]`, and each action asks first. */
export function menu(title, items) {
  const dialog = newDialog(title);
  const item = ([label, action]) =>
    button(label, () => {
      dialog.close();
      action();
    });
  const back = button("Go back", () => dialog.close());
  const list = h("div.menu", items.filter(Boolean).map(item));
  render(dialog, h("div.stack", h("h2", title), list, h("div.buttons", back)));
  dialog.showModal();
}
