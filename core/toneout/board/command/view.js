// Draws the command line as a combobox, and handles its keys.

import { h } from "../dom.js";
import { dispatched, session } from "../session.js";
import * as command from "./line.js";
import { preview } from "./preview.js";

const { line } = command;
const LONGEST = 300;
const LIST = "command-options";

const input = () => document.querySelector("#command");
const idOf = (index) => `command-option-${index}`;
// Pressing on the list or a button must leave the focus in the line.
const keepFocus = (event) => event.preventDefault();

export const isTypingCommand = () => document.activeElement === input();

export function commandLine() {
  const dispatcher = session.viewer && dispatched().length > 0;
  if (!dispatcher && session.viewer?.role !== "AGENCY") return null;
  const open = command.isOpen();
  const prospect = open ? command.prospect() : { options: [] };
  const { options, active } = prospect;
  const field = h("input", {
    id: "command",
    role: "combobox",
    "aria-label": "Command line",
    "aria-keyshortcuts": "/",
    "aria-autocomplete": "list",
    "aria-controls": LIST,
    "aria-expanded": String(options.length > 0),
    "aria-activedescendant": active && idOf(options.indexOf(active)),
    placeholder: dispatcher ? "Call and place, or unit and status" : "Unit and status: e2 os",
    maxlength: LONGEST,
    autocomplete: "off",
    autocorrect: "off",
    autocapitalize: "off",
    spellcheck: "false",
    enterkeyhint: "send",
    value: line.text,
    oninput: (event) => command.type(event.target.value),
    onkeydown,
  });
  return h(
    "form.command",
    { "aria-label": "Command", onsubmit },
    h("kbd", { "aria-hidden": "true" }, "/"),
    field,
    h("button", { onmousedown: keepFocus }, "Enter"),
    h(
      "div.dropdown",
      { class: open && "open", onmousedown: keepFocus },
      prospect.mustPick &&
        h("p.ask", options.length > 1 ? "Which do you mean?" : "Do you mean this?"),
      h(
        "ul",
        { id: LIST, role: "listbox", "aria-label": "Choices", hidden: !options.length },
        options.map((option, index) => optionRow(option, index, option === active)),
      ),
      h(
        "section.stack",
        { "aria-label": "Command preview", "aria-live": "polite" },
        open && preview(prospect),
      ),
    ),
  );
}

function optionRow(option, index, selected) {
  // The second click of a double click could land on the option that took this one's place.
  const onclick = (event) => event.detail < 2 && (option.text ? command.complete : pick)(option);
  return h(
    "li",
    { id: idOf(index), role: "option", "aria-selected": String(selected), onclick },
    h("b", option.label),
    " ",
    h("span.muted", option.hint),
  );
}

function pick(option) {
  command.pick(option);
  document.querySelector(".command [aria-selected=true]")?.scrollIntoView({ block: "nearest" });
}

function onsubmit(event) {
  event.preventDefault();
  input().focus();
  command.enter();
}

function onkeydown(event) {
  if (event.isComposing) return;
  const { options, active, reading, mustPick } = command.choices();
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const completion = active || (!reading && !mustPick && options.length === 1 && options[0]);
  if (step && options.length) {
    const from = active ? options.indexOf(active) : Math.min(0, -step);
    pick(options.at((from + step) % options.length));
  } else if (event.key === "Tab" && !event.shiftKey && completion?.text) {
    command.complete(completion);
  } else if (event.key === "Escape") {
    if (line.text) command.type("");
    else document.querySelector("main").focus({ preventScroll: true });
  } else {
    // A key that is held down is one press, and a slash typed from habit is not part of the line.
    const ignored = event.key === "Enter" ? event.repeat : event.key === "/" && !line.text;
    if (!ignored) return;
  }
  event.preventDefault();
}

addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.ctrlKey || event.metaKey || !input()) return;
  if (event.target.closest("input:not([type=checkbox]), textarea, select, dialog")) return;
  event.preventDefault();
  input().focus();
  input().select();
});

// This waits for the focus to land, and for any drawing that moved it to finish.
function followFocus() {
  setTimeout(() => {
    const focused = Boolean(document.activeElement.closest(".command"));
    if (focused === line.focused) return;
    command.setFocused(focused);
    // On a phone the header scrolls away, which leaves the preview room above the keyboard.
    if (focused && getComputedStyle(document.querySelector(".top")).display === "contents") {
      document.querySelector(".command").scrollIntoView({ block: "start" });
    }
  });
}

addEventListener("focusin", followFocus);
addEventListener("focusout", followFocus);
