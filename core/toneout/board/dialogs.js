// Confirmation dialogs, and the messages that say how a change went.

import { h, render } from "./dom.js";
import { button, field, refusal } from "./parts.js";
import { refresh } from "./screen.js";

const SHOWN_MS = 5_000;
const messages = new Set();
const underWay = new Set();
let serial = 0;

function drawMessages() {
  const drawn = [...messages].map((message) =>
    h(
      "div.message",
      { key: message.key },
      message.error ? refusal(message.error, message.name) : h("div.callout.good", message.text),
      message.error && button("Close", () => remove(message)),
    ),
  );
  render(document.querySelector("#messages"), drawn);
}

function remove(message) {
  messages.delete(message);
  drawMessages();
}

/** A success message disappears by itself. An error stays until it is closed. */
function add(message) {
  messages.add(Object.assign(message, { key: ++serial }));
  if (!message.error) setTimeout(() => remove(message), SHOWN_MS);
  drawMessages();
}

export function clearMessages() {
  messages.clear();
  drawMessages();
  document.querySelector("dialog")?.close();
}

export const say = (text) => text && add({ text });

/** Runs `work` unless it is already running, and shows its result. `name` titles an error. */
export async function act(name, work) {
  if (underWay.has(name)) return;
  underWay.add(name);
  try {
    say(await work());
  } catch (error) {
    add({ error, name });
  } finally {
    underWay.delete(name);
    refresh();
  }
}

/**
 * Asks before a change. `run` gets the fields by name, null where empty, and returns what to say.
 * A refusal is shown in the dialog, which keeps what was typed.
 */
export function ask({ title, text, fields = [], confirm, danger = false, run }) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  let busy = false;

  async function onsubmit(event) {
    event.preventDefault();
    if (busy) return;
    const typed = [...new FormData(event.target)];
    busy = true;
    draw();
    try {
      say(await run(Object.fromEntries(typed.map(([name, v]) => [name, v.trim() || null]))));
      dialog.close();
    } catch (error) {
      busy = false;
      if (dialog.open) draw(error);
      else add({ error, name: title });
    }
    refresh();
  }

  // The first control gets the focus, so an accidental Enter there must not end anything.
  function onkeydown(event) {
    if (danger && event.key === "Enter" && event.target.matches("input")) event.preventDefault();
  }

  function draw(error) {
    const style = danger ? "danger" : "primary";
    const submit = h(`button.${style}`, { "aria-disabled": String(busy) }, confirm);
    const back = button("Go back", () => dialog.close());
    const buttons = h("div.buttons", danger ? [back, submit] : [submit, back]);
    const body = [h("h2", title), text && h("p", text), fields, refusal(error), buttons];
    render(dialog, h("form", { onsubmit, onkeydown }, body));
  }

  dialog.setAttribute("aria-label", title);
  dialog.onclose = () => dialog.remove();
  draw();
  dialog.showModal();
}

export const textField = (name, label, { required = false, hint, type = "text" } = {}) =>
  field(
    required ? label : `${label} (optional)`,
    h("input", { name, type, required, autocomplete: "off" }),
    hint,
  );

/** `choices` are `{ value, label, hint }`. None is chosen for the user. */
export const radios = (name, legend, choices) =>
  h(
    "fieldset",
    h("legend", legend),
    choices.map(({ value, label, hint }) =>
      h(
        "label.choice",
        h("input", { type: "radio", name, value, required: true }),
        h("span", label, hint && h("small", hint)),
      ),
    ),
  );
