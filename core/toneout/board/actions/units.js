// Actions that set a unit's status on an assignment, or its availability on the roster.

import { mutate } from "../api.js";
import { instantOf } from "../clock.js";
import { act, ask, radios, textField } from "../dialogs.js";
import { h } from "../dom.js";
import { attempt } from "../messages.js";
import { SET_AVAILABILITY, SET_STATUS, UNDO_STATUS } from "../mutations.js";
import { button, counted, titleOf, words } from "../parts.js";
import { actsFor, dispatches } from "../session.js";

const ENDINGS = ["RELEASED", "DECLINED", "TIMED_OUT"];

const inCharge = (request) => dispatches((request.aidFor ?? request).jurisdiction.key);

async function move(send, { id, status: before }, status, more) {
  const { assignment } = await send(SET_STATUS, { assignmentId: id, status, ...more });
  const { callSign } = assignment.resource;
  const named = `${callSign}: ${words(status).toLowerCase()}.`;
  const undo = () => act(`Undoing ${named}`, (send) => takeBack(send, id, status));
  return { text: named, undo: before !== status && assignment.status === status && undo };
}

/** Naming the status keeps this from undoing one that somebody else has set since. */
async function takeBack(send, assignmentId, status, reason) {
  const { assignment } = await send(UNDO_STATUS, { input: { assignmentId, status, reason } });
  const now = words(assignment.status).toLowerCase();
  return `Undone. ${assignment.resource.callSign} is ${now} again.`;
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

export function assignmentButtons(assignment, request) {
  if (assignment.endedAt || !(inCharge(request) || actsFor(assignment.resource))) return null;
  const about = assignment.resource.callSign;
  const onward = assignment.nextStatuses.filter((status) => !ENDINGS.includes(status));
  const step = usualStep(assignment, request);
  const takeStep = () =>
    act(`${about}: ${words(step).toLowerCase()}.`, (send) => move(send, assignment, step));
  const choose = () =>
    ask({
      title: `Status of ${about}`,
      fields: [
        radios(
          "status",
          "It is now",
          onward.map((s) => ({ value: s, label: words(s) })),
        ),
      ],
      confirm: "Set status",
      run: ({ status }, send) => move(send, assignment, status),
    });
  const label = step === "ACKNOWLEDGED" ? "Acknowledge" : step && words(step);
  const mayDecline = assignment.nextStatuses.includes("DECLINED");
  return [
    step && button(label, takeStep, { style: step === "ACKNOWLEDGED" && "primary", about }),
    onward.some((status) => status !== step) && button("Status…", choose, { about }),
    mayDecline && button("Decline…", () => decline(assignment, request), { about }),
    button("Release…", () => release(assignment, request), { about }),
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

function decline(assignment, request) {
  ask({
    title: `Decline for ${assignment.resource.callSign}?`,
    text: `It leaves ${titleOf(request)} for good, and the next unit is paged.`,
    fields: [textField("reason", "Reason")],
    confirm: "Decline",
    danger: true,
    run: (given, send) => move(send, assignment, "DECLINED", given),
  });
}

function release(assignment, request) {
  const box = h("input", { type: "checkbox", name: "replace" });
  ask({
    title: `Release ${assignment.resource.callSign}?`,
    text: `It leaves ${titleOf(request)} for good. Releasing the last unit closes the request.`,
    fields: [
      textField("reason", "Reason"),
      h("label.choice", box, h("span", "Page another unit in its place")),
    ],
    confirm: "Release",
    danger: true,
    run: ({ reason, replace }, send) =>
      move(send, assignment, "RELEASED", { reason, replace: !!replace }),
  });
}

export function setAvailability(units, plan, done) {
  const names = units.length > 4 ? counted(units.length, "unit") : units.map((u) => u.callSign);
  const about = [names].flat().join(", ");
  const choices = [
    { value: "AVAILABLE" },
    plan.hasUntilDeployed && { value: "UNTIL_DEPLOYED", hint: "Available until it next accepts." },
    { value: "UNAVAILABLE", hint: "Not offered." },
    { value: "OUT_OF_SERVICE", hint: "It cannot run." },
  ].filter(Boolean);
  const hint = `In ${plan.timeZone}. Left empty, it lasts as long as the plan says.`;
  ask({
    title: `Availability of ${about}`,
    text: units.some((unit) => unit.assignment) && "This ends no assignment.",
    fields: [
      radios(
        "availability",
        "Set to",
        choices.map((c) => ({ ...c, label: words(c.value) })),
      ),
      textField("until", "Available until", { type: "datetime-local", hint }),
    ],
    confirm: "Set availability",
    run: async ({ availability, until }) => {
      await mutate(SET_AVAILABILITY, {
        resourceIds: units.map((unit) => unit.id),
        availability,
        until: instantOf(until, plan.timeZone),
      });
      done?.();
      return `${about}: ${words(availability).toLowerCase()}.`;
    },
  });
}
