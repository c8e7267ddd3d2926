// Actions that set a unit's status on an assignment, or take it back.

import { awaitsAnswer, isCalledOut } from "../badges.js";
import { instantOf } from "../clock.js";
import { act, ask, checkbox, menu, radios, textField, timeField } from "../dialogs.js";
import { attempt } from "../messages.js";
import { ACKNOWLEDGE_ALERT, SET_STATUS, UNDO_STATUS } from "../mutations.js";
import { button, titleOf, words } from "../parts.js";
import { redraw } from "../screen.js";
import { actsFor, answersFor } from "../session.js";
import { changeCrew } from "./crews.js";
import { substitute } from "./named-units.js";
import { endingFields } from "./par.js";
import { recallUnit } from "./recalls.js";
import { correctTimes } from "./times.js";

const ENDINGS = ["RELEASED", "DECLINED", "TIMED_OUT"];

async function move(send, { id, status: before }, status, more) {
  const { assignment } = await send(SET_STATUS, { assignmentId: id, status, ...more });
  const { callSign } = assignment.resource;
  // The payload's note says what the recall waits for.
  if (status === "RELEASED" && assignment.status !== status) return `${callSign} stays for now.`;
  const text = `${callSign}: ${words(status).toLowerCase()}.`;
  const undo = () => act(`Undoing ${text}`, (send) => takeBack(send, id, status));
  return { text, undo: before !== status && assignment.status === status && undo };
}

/** Naming the status keeps this from undoing one that somebody else has set since. */
async function takeBack(send, assignmentId, status, reason) {
  const { assignment } = await send(UNDO_STATUS, { input: { assignmentId, status, reason } });
  const now = words(assignment.status).toLowerCase();
  return `Undone. ${assignment.resource.callSign} is now ${now}.`;
}

/**
 * Sets a status, and says so with an Undo button. `more` may hold `reason`, `replace` and `at`.
 * It throws if the server refuses or does not answer, so call it inside `act` or catch that.
 */
export const setStatus = (assignment, status, more) =>
  attempt((send) => move(send, assignment, status, more));

/** The usual next status gets a button. The others are choices in a dialog. */
function usualStep({ status, nextStatuses }, request) {
  const meets = request.rendezvous || request.rendezvousBy;
  const steps = {
    PAGED: "ACKNOWLEDGED",
    ACKNOWLEDGED: "EN_ROUTE",
    EN_ROUTE: meets ? null : "ON_SCENE",
    AT_RENDEZVOUS: "EN_ROUTE",
    STAGED: "ON_SCENE",
  };
  return nextStatuses.includes(steps[status]) ? steps[status] : null;
}

// A slow double click is two clicks, and the second would land on the unit's next status.
const DOUBLE_CLICK_MS = 800;
const justStepped = new Set();

function pauseSteps({ id }) {
  justStepped.add(id);
  setTimeout(() => {
    justStepped.delete(id);
    redraw();
  }, DOUBLE_CLICK_MS);
}

function stepButton(assignment, step) {
  const about = assignment.resource.callSign;
  const alerted = async (send) => {
    await send(ACKNOWLEDGE_ALERT, { assignmentId: assignment.id });
    return `${about}: acknowledged.`;
  };
  const work = step ? (send) => move(send, assignment, step) : alerted;
  const name = `${about}: ${words(step ?? "ACKNOWLEDGED").toLowerCase()}.`;
  const paused = justStepped.has(assignment.id);
  function take() {
    if (paused) return;
    pauseSteps(assignment);
    act(name, work);
  }
  if (awaitsAnswer(assignment)) {
    return button("Acknowledge", take, { style: "step primary", about, paused });
  }
  return step && button(words(step), take, { style: "step", about, paused });
}

/** Each button has a class that fixes its place, so that none slides under the pointer. */
export function assignmentButtons(assignment, request) {
  if (!answersFor(assignment)) return null;
  const { status, nextStatuses, endedAt, resource } = assignment;
  const placed = (label, style, action) =>
    button(label, () => action(assignment, request), { style, about: resource.callSign });
  const mayUndo =
    !isCalledOut(status) && !request.incident.closedAt && request.status !== "CANCELLED";
  const undoButton = mayUndo && placed("Undo…", "undo", undo);
  if (endedAt) return [undoButton, placed("Times…", "more", correctTimes)];
  const step = usualStep(assignment, request);
  return [
    stepButton(assignment, step),
    onwardOf(assignment).length > 0 && placed("Status…", "status", chooseStatus),
    placed("More…", "more", offerMore),
    undoButton,
    nextStatuses.includes("DECLINED") && placed("Decline…", "decline", decline),
    placed("Release…", "release", release),
  ];
}

/** This button asks first, because a list that reorders itself can move it under the pointer. */
export function answerButton(assignment, request) {
  if (!actsFor(assignment.resource)) return null;
  const { callSign, agency } = assignment.resource;
  const choices = [
    { value: "ACKNOWLEDGED", label: "Acknowledge", hint: "It accepts." },
    { value: "DECLINED", label: "Decline", hint: "The next unit is paged." },
  ];
  const answer = () =>
    ask({
      title: `Answer for ${callSign}`,
      text: `${callSign} (${agency.name}) was paged for ${titleOf(request)}.`,
      fields: [radios("status", "Its answer", choices)],
      confirm: "Record answer",
      run: ({ status }, send) => move(send, assignment, status),
    });
  return button("Answer…", answer, { about: callSign });
}

const onwardOf = ({ nextStatuses }) => nextStatuses.filter((status) => !ENDINGS.includes(status));

const whenField = ({ jurisdiction }) =>
  timeField("at", "When", jurisdiction.timeZone, { hint: "Left empty, it is now." });

const when = (typed, { jurisdiction }) => instantOf(typed, jurisdiction.timeZone);

function offerMore(assignment, request) {
  const own = actsFor(assignment.resource);
  menu(`More for ${assignment.resource.callSign}`, [
    own && ["Substitute another unit…", () => substitute(assignment)],
    own &&
      assignment.status !== "ALERTED" && ["Change the crew…", () => changeCrew(assignment, request)],
    own &&
      !isCalledOut(assignment.status) && [
        "Recall for its agency…",
        () => recallUnit(assignment.resource),
      ],
    ["Correct times…", () => correctTimes(assignment, request)],
  ]);
}

function chooseStatus(assignment, request) {
  const choices = onwardOf(assignment).map((value) => ({ value, label: words(value) }));
  ask({
    title: `Status of ${assignment.resource.callSign}`,
    fields: [radios("status", "It is now", choices), whenField(request)],
    confirm: "Set status",
    run: ({ status, at }, send) => move(send, assignment, status, { at: when(at, request) }),
  });
}

function undo({ id, status, resource }) {
  ask({
    title: `Undo "${words(status)}" for ${resource.callSign}?`,
    text: ENDINGS.includes(status)
      ? "It returns to the request. A replacement that has not left is stood down."
      : "It goes back to the status that it had before.",
    fields: [textField("reason", "Reason")],
    confirm: "Undo status",
    run: ({ reason }, send) => takeBack(send, id, status, reason),
  });
}

function decline(assignment, request) {
  ask({
    title: `Decline for ${assignment.resource.callSign}?`,
    text: `It leaves ${titleOf(request)}, and the next unit is paged.`,
    fields: [endingFields([assignment]), whenField(request)],
    confirm: "Decline",
    danger: true,
    run: ({ reason, at }, send) =>
      move(send, assignment, "DECLINED", { reason, at: when(at, request) }),
  });
}

function release(assignment, request) {
  ask({
    title: `Release ${assignment.resource.callSign}?`,
    text: `It leaves ${titleOf(request)}. Releasing the last unit closes the request.`,
    fields: [
      endingFields([assignment]),
      whenField(request),
      checkbox("replace", "Page another unit in its place"),
    ],
    confirm: "Release",
    danger: true,
    run: ({ reason, replace, at }, send) =>
      move(send, assignment, "RELEASED", { reason, replace: !!replace, at: when(at, request) }),
  });
}
