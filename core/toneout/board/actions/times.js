// The action that corrects when a unit had each status, and when its crew changed.

import { instantOf, typedOf } from "../clock.js";
import { ask, textField } from "../dialogs.js";
import { h } from "../dom.js";
import { CORRECT_TIMES } from "../mutations.js";
import { field, words } from "../parts.js";

const STAGES = ["ACKNOWLEDGED", "EN_ROUTE", "AT_RENDEZVOUS", "STAGED", "ON_SCENE"];

/** Its history, with an empty line for each stage that it skipped. */
function stepsOf({ history, status }) {
  const steps = [...history];
  const passed =
    status === "RELEASED" ? STAGES : STAGES.slice(0, Math.max(0, STAGES.indexOf(status)));
  for (const stage of passed.filter((each) => !history.some((step) => step.status === each))) {
    const later = [...STAGES.slice(STAGES.indexOf(stage)), "RELEASED"];
    const place = steps.findIndex((step) => later.includes(step.status));
    steps.splice(place, 0, { status: stage, at: null });
  }
  return steps;
}

export function correctTimes(assignment, { jurisdiction: { timeZone } }) {
  const { callSign } = assignment.resource;
  const steps = stepsOf(assignment).map(({ status, at }, index) => ({
    status,
    label: words(status),
    name: `step${index}`,
    was: at ? typedOf(at, timeZone) : "",
  }));
  const changes = assignment.crewChangedAt.map((stored, index) => ({
    stored,
    label: `Crew change ${index + 1}`,
    name: `crew${index}`,
    was: typedOf(stored, timeZone),
  }));
  const line = ({ label, name, was }) => {
    const attributes = { type: "datetime-local", step: 1, required: Boolean(was) };
    return field(label, h("input", { name, defaultValue: was, ...attributes }));
  };
  // The browser leaves out seconds that are zero, so the texts cannot be compared.
  const differs = (typed, was) => typed && Date.parse(`${typed}Z`) !== Date.parse(`${was}Z`);
  ask({
    title: `Times of ${callSign}`,
    text: `Change a wrong time, or fill in a stage that was skipped. Times are in ${timeZone}.`,
    fields: [h("div.pair.wide", [...steps, ...changes].map(line)), textField("reason", "Reason")],
    confirm: "Correct times",
    run: async (given, send) => {
      const changed = ({ name, was }) => differs(given[name], was);
      const timeOf = ({ name }) => instantOf(given[name], timeZone);
      const [first, ...also] = steps
        .filter(changed)
        .map((step) => ({ status: step.status, at: timeOf(step) }));
      const crewChanges = changes
        .filter(changed)
        .map((change) => ({ was: change.stored, at: timeOf(change) }));
      if (!first && !crewChanges.length) throw new Error("No time has been changed.");
      const { reason } = given;
      const input = { assignmentId: assignment.id, ...first, also, crewChanges, reason };
      await send(CORRECT_TIMES, { input });
      return `The times of ${callSign} are corrected.`;
    },
  });
}
