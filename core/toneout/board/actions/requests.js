// Actions that a dispatcher takes on a whole request.

import { peopleMissing } from "../badges.js";
import { number } from "../bindings.js";
import { instantOf } from "../clock.js";
import { act, ask, prepare, radios, selectField, textField, timeField } from "../dialogs.js";
import { CANCEL, CHANGE_ORDERS, CLOSE, REFILL, SET_LEVEL } from "../mutations.js";
import { LEVEL_EFFECTS, button, titleOf, words } from "../parts.js";
import { dispatches, planOf, session } from "../session.js";
import { askForAid } from "./aid.js";
import { endingFields } from "./par.js";

/** Says where a request stands after a change. It is good news only if nothing is lacking. */
export function outcomeOf(lead, name, { status, assignments }) {
  if (peopleMissing(assignments)) return { text: `${lead} Someone is still missing.`, tone: "bad" };
  const text = `${lead} ${name} is ${words(status).toLowerCase()}.`;
  return { text, tone: status === "FILLED" ? "good" : "wait" };
}

export function shortfallButtons(request) {
  if (request.endedAt || !dispatches(request.jurisdiction.key)) return null;
  const name = titleOf(request);
  const refill = async (send) =>
    outcomeOf("Tried again.", name, (await send(REFILL, { requestId: request.id })).request);
  const canBorrow = !request.aidFor && session.lenders.length > 1;
  const borrow = () => prepare(`Aid to ${name}.`, () => askForAid(request));
  return [
    canBorrow && button("Ask for aid…", borrow, { style: "primary" }),
    button("Try again", () => act(`Filling ${name}.`, refill)),
  ];
}

export function changeLevel(request) {
  const choices = planOf(request.jurisdiction.key).activationLevels.map((level) => ({
    value: level.key,
    label: level.key === request.level ? `${level.name} (now)` : level.name,
    hint: `It ${LEVEL_EFFECTS[level.action]}.`,
  }));
  const codes = [1, 2, 3].map((n) => [n, `Code ${n}`]);
  ask({
    title: `Level of ${titleOf(request)}`,
    text: request.startAt && "Setting a level starts this request now, not at its set time.",
    fields: [
      radios("level", "Level", choices),
      selectField("code", "Response code", codes, { empty: "As the level has it" }),
    ],
    confirm: "Set level",
    run: async ({ level, code }, send) => {
      await send(SET_LEVEL, { requestId: request.id, level, responseCode: number(code) });
      return "The level is set.";
    },
  });
}

export function changeOrders(request) {
  const labels = { rendezvous: "Rendezvous", staging: "Staging", orders: "Orders" };
  const [{ timeZone }, keeps] = [request.jurisdiction, "Left empty, it keeps its time."];
  ask({
    title: `Orders for ${titleOf(request)}`,
    text: "Its units are paged the change.",
    fields: [
      ...Object.entries(labels).map(([name, label]) =>
        textField(name, label, { value: request[name] }),
      ),
      request.startAt && timeField("startAt", "Page later, at", timeZone, { hint: keeps }),
    ],
    confirm: "Change orders",
    run: async (given, send) => {
      // Only what was changed is sent, so that this cannot put back what another desk changed.
      const changed = Object.keys(labels).filter((name) => given[name] !== request[name]);
      if (!changed.length && !given.startAt) throw new Error("Nothing has been changed.");
      const changes = Object.fromEntries(changed.map((name) => [name, given[name]]));
      if (given.startAt) changes.startAt = instantOf(given.startAt, timeZone);
      await send(CHANGE_ORDERS, { input: { requestId: request.id, ...changes } });
      return "The orders are changed.";
    },
  });
}

export const closeRequest = (request) => end(request, "Close", "Its work is over", CLOSE);
export const cancelRequest = (request) => end(request, "Cancel", "It is called off", CANCEL);

function end(request, verb, why, document) {
  ask({
    title: `${verb} ${titleOf(request)}?`,
    text: `${why}: every unit on it is released.`,
    fields: endingFields(request.assignments),
    confirm: `${verb} request`,
    danger: true,
    run: async (given, send) => {
      await send(document, { requestId: request.id, ...given });
      return `${titleOf(request)} has ended.`;
    },
  });
}
