// Actions for the dispatch center: modes, offices, notices, the exercise clock and ICS forms.

import { exported, mutate } from "../api.js";
import { now } from "../clock.js";
import { act, ask, radios, textField } from "../dialogs.js";
import { h } from "../dom.js";
import { ADVANCE_CLOCK, DISMISS, SET_MODE, SET_OFFICE_HOLDER } from "../mutations.js";
import { button } from "../parts.js";
import { nameOf } from "../session.js";
import { speakerField } from "./approvals.js";

const CLOCK_STEPS = { 1: "1 minute", 5: "5 minutes", 60: "1 hour", 1440: "24 hours" };

export function switchMode(key, mode, modes) {
  const way = mode.active ? "off" : "on";
  const ended = modes.filter((each) => each.active && mode.excludes.includes(each.key));
  const office = mode.office ?? ended.find((each) => each.office)?.office;
  const also = ended.map(({ name }) => ` ${name} goes off.`).join("");
  ask({
    title: `Switch ${mode.name} ${way}?`,
    text: `This changes what ${nameOf(key)} sends to calls from now on.${also}`,
    fields: [office && speakerField("approvedBy", "Approved by", key, [office])],
    confirm: `Switch ${way}`,
    run: async (given) => {
      const change = { jurisdiction: key, mode: mode.key, active: !mode.active, ...given };
      const { notes } = await mutate(SET_MODE, change);
      return { text: `${mode.name} is ${way}.`, notes };
    },
  });
}

export function nameHolder(key, office) {
  ask({
    title: `Who is the ${office.name}?`,
    text: "Pages that mention the office give this name. It grants no rights.",
    fields: [textField("name", "Name", { required: true, value: office.holder })],
    confirm: "Name the holder",
    run: async ({ name }) => {
      await mutate(SET_OFFICE_HOLDER, { jurisdiction: key, office: office.key, name });
      return `${name} is the ${office.name}.`;
    },
  });
}

/** The most that one mutation takes. */
const MOST_IDS = 1000;

export function dismiss(items) {
  ask({
    title: "Take this off the list?",
    text: "Do so once it has been read, or passed on by radio or phone.",
    fields: [
      h(
        "ul.lines",
        items.map(({ summary }) => h("li", summary)),
      ),
    ],
    confirm: "Dismiss",
    run: async () => {
      const ids = items.flatMap((item) => item.pageIds);
      while (ids.length) await mutate(DISMISS, { pageIds: ids.splice(0, MOST_IDS) });
      return "Dismissed.";
    },
  });
}

export function advanceClock() {
  const choices = Object.entries(CLOCK_STEPS).map(([value, label]) => ({ value, label }));
  ask({
    title: "Move the exercise's clock",
    text: "It moves for everyone and never goes back. Deadlines that it passes take effect.",
    fields: [radios("minutes", "Forward by", choices)],
    confirm: "Move the clock",
    run: async ({ minutes }) => {
      await mutate(ADVANCE_CLOCK, { to: new Date(now() + minutes * 60_000).toISOString() });
      return `The clock has moved ${CLOCK_STEPS[minutes]}.`;
    },
  });
}

export const formAddress = (form, parameters) =>
  `board/paper.html#${form}?${new URLSearchParams(parameters)}`;

/** The new tab reads this tab's token through `opener`. */
export const formLink = (label, form, parameters) =>
  h("a.button", { href: formAddress(form, parameters), target: "_blank", rel: "opener" }, label);

/** Saves an export, once all of it has come, and returns it. */
export async function download(file, parameters) {
  const response = await exported(`${file}?${new URLSearchParams(parameters)}`);
  const content = await response.blob().catch(() => {
    throw new Error("The download broke off, so nothing was saved. Try again.");
  });
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content);
  link.download = [...Object.values(parameters), file].join("-");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return content;
}

export const downloadButton = (label, file, parameters) =>
  button(label, () => act(label, async () => void (await download(file, parameters))));
