// Shows what the command line would do, and what Enter does next.

import { h } from "../dom.js";
import { button, counted, problemList } from "../parts.js";
import { dispatched } from "../session.js";
import { distanceOf } from "../wording.js";
import { isRead, line, openForm, send } from "./line.js";

const HOW = {
  call: "Type what is needed and then its place, or a unit and its status, such as “e2 os”.",
  status: "Type a unit that is on a call and then its status, such as “e2 os”.",
};

export function preview(prospect) {
  const { reading, outlook, failure } = prospect;
  return [
    line.notice && h("p.callout.bad", { role: "alert" }, h("strong", line.notice)),
    reading && h("h2", reading.label, " ", h("span.muted", reading.hint)),
    failure &&
      h(
        "div.callout.bad",
        h("strong", "There is no preview"),
        problemList(failure.problems ?? [failure]),
      ),
    outlook && details(outlook),
    h(
      "div.spread.next",
      h("p", nextStep(prospect)),
      reading?.entry &&
        h(
          "div.buttons",
          outlook?.noPlace &&
            !outlook.refusals.length &&
            isRead(prospect) &&
            button("Send with no place", () => send(reading), { style: "danger" }),
          button("Open in the full form", () => openForm(reading)),
        ),
    ),
  ];
}

function details({ refusals, warnings, cautions = [], facts, picks }) {
  if (refusals.length) return h("div.callout.bad", problemList(refusals));
  const unit = (pick) =>
    h(
      "li.tag",
      h("b.call-sign", pick.resource.callSign),
      distanceOf(pick) && ` ${distanceOf(pick)}`,
    );
  const lines = (texts) => texts.map((text) => h("p", text));
  return [
    warnings.length > 0 && h("div.callout.wait", lines(warnings)),
    cautions.length > 0 && h("div.callout.busy", lines(cautions)),
    picks &&
      h(
        "div.chips",
        h("p", `${counted(picks.length, "unit")} would go`),
        picks.length > 0 && h("ul.chips", picks.map(unit)),
      ),
    facts.length > 0 && h("div.muted", lines(facts)),
  ];
}

function nextStep(prospect) {
  const { reading, outlook, options, active, mustPick, waiting, failure, problem } = prospect;
  if (line.held) return "Enter is waiting for the preview. Esc cancels it.";
  if (failure) return "Enter tries again.";
  if (active?.text) return "Tab or Enter completes it.";
  if (!reading && options.length) {
    const one = !mustPick && options.length === 1;
    return one ? "Tab completes it." : "Pick from the list, with ↓ and ↑ or a tap.";
  }
  if (waiting) return "Working it out…";
  if (!reading) return problem ?? HOW[dispatched().length ? "call" : "status"];
  if (outlook.toForm) return "Enter opens the form.";
  if (outlook.refusals.length) return "This cannot be sent.";
  if (outlook.noPlace) return "Add an address, a box or coordinates.";
  return isRead(prospect) ? "Enter sends it." : "Read this first.";
}
