// Previews who would go and why, before anything is sent.

import { h } from "../dom.js";
import * as parts from "../parts.js";
import { officeName } from "../session.js";

const { badge, cited, counted, joined } = parts;

export function preview(advice, plan) {
  const { picks, shortfalls, approvals, notes, passedOver, errors } = advice;
  if (errors.length) {
    return h("div.callout.bad", h("strong", "This would be refused"), parts.problemList(errors));
  }
  const missing = parts.missingFrom(advice);
  const approval = ({ office, reason, source }) =>
    h("p", h("strong", `Needs the ${officeName(plan.key, office)}. `), reason, cited(source));
  return [
    h(
      "p.verdict",
      { role: "status" },
      `${counted(picks.length, "unit")} would go `,
      advice.complete && badge("FILLED", "Complete"),
      missing > 0 && badge("UNFILLED", `Short ${missing}`),
    ),
    approvals.length > 0 && h("div.callout.wait", approvals.map(approval)),
    shortfalls.length > 0 &&
      h(
        "div.callout.bad",
        parts.shortfallList(shortfalls),
        h("p", "What there is will go. Aid for the rest can be asked for once this is sent."),
      ),
    picks.length > 0 && parts.table(["Unit", "Why"], picks.map(pickRow)),
    notes.length > 0 && [h("h3", "Notes"), parts.noteList(notes)],
    passedOver.length > 0 &&
      h(
        "details",
        h("summary", `Passed over: ${counted(passedOver.length, "unit")}`),
        parts.passedOverList(passedOver),
      ),
  ];
}

function pickRow({ resource, reason, source, miles }) {
  const distance = miles !== null && `${miles.toFixed(1)} mi`;
  return {
    key: resource.id,
    cells: [
      [h("b.call-sign", resource.callSign), h("small", joined(resource.agency.name, distance))],
      [reason, cited(source)],
    ],
  };
}
