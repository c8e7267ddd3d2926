// Shows where a unit or a request stands, the same way in every view.

import { h } from "./dom.js";
import { words } from "./wording.js";

// Each tone has a shape as well as a color, and a badge always has text.
const TONES = {
  good: ["AVAILABLE", "FILLED", "APPROVED", "DELIVERED", "ON_SCENE", "STAGED"],
  busy: ["COMMITTED", "ACKNOWLEDGED", "EN_ROUTE", "AT_RENDEZVOUS"],
  wait: ["AWAITING_APPROVAL", "PENDING", "PAGED", "STANDBY", "ALERTED"],
  bad: ["UNFILLED", "PARTLY_FILLED", "FAILED", "NO_DESTINATION", "OUT_OF_SERVICE", "DENIED"],
};

export const toneOf = (status) =>
  Object.keys(TONES).find((tone) => TONES[tone].includes(status)) ?? "off";

export const badge = (status, text = words(status), tone = toneOf(status)) =>
  h(`span.badge.${tone}`, text);

/** The places that have no unit. */
export const missingFrom = ({ shortfalls }) => shortfalls.reduce((n, s) => n + s.missing, 0);

export const peopleMissing = (assignments) =>
  assignments.flatMap((each) => each.missing).reduce((n, report) => n + report.headcount, 0);

export const missingBadge = (count) =>
  count > 0 && badge("FAILED", `${count} ${count === 1 ? "person" : "people"} missing`);

/** These statuses come from the request's level. The unit reports all of the others. */
export const isCalledOut = (status) => ["ALERTED", "STANDBY", "PAGED"].includes(status);

export const awaitsAnswer = ({ status, alertAcknowledgedAt }) =>
  status === "PAGED" || (isCalledOut(status) && !alertAcknowledgedAt);

export const notReached = (assignment) =>
  awaitsAnswer(assignment) && ["FAILED", "NO_DESTINATION"].includes(assignment.callOutState);

/** Returns `[text, tone]`. A unit that nobody has told is never shown as paged. */
export function standingOf(assignment) {
  const { status } = assignment;
  if (notReached(assignment)) return ["Not reached", "bad"];
  if (isCalledOut(status) && !awaitsAnswer(assignment)) {
    return [`${words(status)}, acknowledged`, "busy"];
  }
  return [words(status), toneOf(status)];
}

export const unitBadge = (assignment) => badge(assignment.status, ...standingOf(assignment));

/** A request's current units, each with its status in words. */
export function unitChips(request) {
  function chip(assignment) {
    const { id, overdue, missing, resource } = assignment;
    const [text, tone] = standingOf(assignment);
    const troubles = [overdue.length && "overdue", missing.length && "someone missing"];
    return h(
      `li.badge.${troubles.some(Boolean) ? "bad" : tone}`,
      { key: id },
      h("b", resource.callSign),
      ` ${[text.toLowerCase(), ...troubles].filter(Boolean).join(", ")}`,
    );
  }
  return h("ul.chips", request.assignments.filter((each) => !each.endedAt).map(chip));
}

/** A request with someone missing is never shown as filled. */
export function requestBadge(request) {
  const { status } = request;
  const missing = missingBadge(peopleMissing(request.assignments));
  if (missing && status === "FILLED") return missing;
  const short = ["UNFILLED", "PARTLY_FILLED"].includes(status) && missingFrom(request);
  return [missing && [missing, " "], badge(status, short ? `Short ${short}` : undefined)];
}
