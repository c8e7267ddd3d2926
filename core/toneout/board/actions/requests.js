// Actions that a dispatcher takes on a whole request.

import { idempotencyKey, mutate, query } from "../api.js";
import { act, ask, radios, textField } from "../dialogs.js";
import { h } from "../dom.js";
import * as mutations from "../mutations.js";
import * as parts from "../parts.js";
import { LENDERS } from "../queries.js";
import { dispatches, nameOf, officeName, planOf, session } from "../session.js";

const { button, counted, field, joined, options, titleOf, words } = parts;

export function requestButtons(request) {
  const { key } = request.jurisdiction;
  const runs = dispatches(key);
  const borrows = request.aidFor && dispatches(request.aidFor.jurisdiction.key);
  const open = !request.endedAt;
  const { incident } = request;
  const ownsIncident = !incident.closedAt && dispatches(incident.jurisdiction.key);
  const hasLevels = runs && (planOf(key).activationLevels.length > 1 || request.startAt);
  const canEscalate = request.callType && !request.aidFor && request.status !== "CANCELLED";
  return [
    open && hasLevels && button("Change level…", () => changeLevel(request)),
    ownsIncident && canEscalate && button("Greater alarm…", () => escalate(request)),
    open &&
      (runs || borrows) && [
        button("Close request…", () => end(request, "Close", mutations.CLOSE)),
        button("Cancel request…", () => end(request, "Cancel", mutations.CANCEL)),
      ],
    ownsIncident && button("Close incident…", () => closeIncident(incident)),
  ];
}

export function shortfallButtons(request) {
  if (request.endedAt || !dispatches(request.jurisdiction.key)) return null;
  const refill = async () => {
    const { status } = (await mutate(mutations.REFILL, { requestId: request.id })).request;
    return `Tried again. ${titleOf(request)} is ${words(status).toLowerCase()}.`;
  };
  const canBorrow = !request.aidFor && session.lenders.length > 1;
  const borrow = () => act(`Aid to ${titleOf(request)}.`, () => askForAid(request));
  return [
    canBorrow && button("Ask for aid…", borrow, { style: "primary" }),
    button("Try again", () => act(`Filling ${titleOf(request)}.`, refill)),
  ];
}

export function leaderButton(request, roster) {
  const chosenByPlan = request.slots.some((slot) => slot.leader);
  if (request.aidFor || chosenByPlan || !roster.length) return null;
  if (!dispatches(request.jurisdiction.key)) return null;
  const choices = roster.map(({ resource }) => ({ value: resource.id, label: resource.callSign }));
  return button("Name the leader…", () =>
    ask({
      title: `Who leads ${titleOf(request)}?`,
      fields: [radios("resourceId", "The commander's choice", choices)],
      confirm: "Name the leader",
      run: async (given) => {
        await mutate(mutations.SET_LEADER, { teamId: request.team.id, ...given });
        return "The leader is named.";
      },
    }),
  );
}

function changeLevel(request) {
  const choices = planOf(request.jurisdiction.key).activationLevels.map((level) => ({
    value: level.key,
    label: level.key === request.level ? `${level.name} (now)` : level.name,
    hint: `It ${parts.LEVEL_EFFECTS[level.action]}.`,
  }));
  const codes = options([["", "As the level has it"], ...[1, 2, 3].map((n) => [n, `Code ${n}`])]);
  ask({
    title: `Level of ${titleOf(request)}`,
    text: request.startAt && "Setting a level starts this request now, not at its set time.",
    fields: [
      radios("level", "Level", choices),
      field("Response code", h("select", { name: "code" }, codes)),
    ],
    confirm: "Set level",
    run: async ({ level, code }) => {
      const responseCode = code && Number(code);
      await mutate(mutations.SET_LEVEL, { requestId: request.id, level, responseCode });
      return "The level is set.";
    },
  });
}

function escalate(request) {
  const variables = { requestId: request.id, idempotencyKey: idempotencyKey() };
  ask({
    title: `Strike a greater alarm on ${request.incident.name}?`,
    text: "The run card's further units are paged at once.",
    confirm: "Strike the alarm",
    danger: true,
    run: async () => {
      const { id } = (await mutate(mutations.ESCALATE, variables)).request;
      location.hash = parts.hashFor("request", { id });
      return "The greater alarm is struck.";
    },
  });
}

function end(request, verb, document) {
  const why = verb === "Close" ? "Its work is over" : "It is called off";
  ask({
    title: `${verb} ${titleOf(request)}?`,
    text: `${why}: every unit on it is released. This cannot be undone.`,
    fields: [textField("reason", "Reason")],
    confirm: `${verb} request`,
    danger: true,
    run: async (given) => {
      await mutate(document, { requestId: request.id, ...given });
      return `${titleOf(request)} has ended.`;
    },
  });
}

function closeIncident(incident) {
  ask({
    title: `Close ${incident.name}?`,
    text: "All of its requests end, and every unit on them is released. This cannot be undone.",
    fields: [textField("reason", "Reason")],
    confirm: "Close incident",
    danger: true,
    run: async (given) => {
      await mutate(mutations.CLOSE_INCIDENT, { incidentId: incident.id, ...given });
      return `${incident.name} is closed.`;
    },
  });
}

/** Lists each neighbor, best first, with what it could send if the token may see that. */
async function lendersFor(request) {
  const { key } = request.jurisdiction;
  const { latitude, longitude } = request.incident;
  const slots = request.shortfalls.map(({ slot: { label, qualifications, ...slot }, missing }) => ({
    ...slot,
    count: missing,
    qualification: qualifications[0],
  }));
  const need = {
    jurisdiction: key,
    level: request.level,
    location: { latitude, longitude },
    slots,
  };
  const hints = new Map();
  let unknown = "Its units are not visible to this token.";
  try {
    for (const option of (await query(LENDERS, { need })).regionalOptions) {
      if (option.jurisdiction) hints.set(option.jurisdiction.key, offerOf(option, request));
      else unknown = `No estimate: ${option.errors[0].message}`;
    }
  } catch (error) {
    // A failed estimate must not block the request for aid.
    unknown = `No estimate: ${error.message}`;
  }
  const keys = new Set([...hints.keys(), ...session.lenders.map((lender) => lender.key)]);
  keys.delete(key);
  return [...keys].map((k) => ({ value: k, label: nameOf(k), hint: hints.get(k) ?? unknown }));
}

function offerOf({ jurisdiction, picks, approvals, farthestMiles, errors }, request) {
  if (errors.length) return errors[0].message;
  const offices = new Set(approvals.map(({ office }) => officeName(jurisdiction.key, office)));
  return joined(
    `Could send ${picks.length} of ${parts.missingFrom(request)}`,
    farthestMiles !== null && `within ${counted(Math.round(farthestMiles), "mile")}`,
    picks.length > 0 && offices.size > 0 && `needs ${[...offices].join(", ")}`,
  );
}

async function askForAid(request) {
  const variables = { requestId: request.id, idempotencyKey: idempotencyKey() };
  const reaches = parts.REACHES.slice(1).map((reach) => [reach, words(reach)]);
  const reach = h("select", { name: "reach" }, options([["", "As its plan has it"], ...reaches]));
  const wanted = request.shortfalls.map(({ slot, missing }) => `${missing} × ${slot.label}`);
  ask({
    title: `Ask for aid to ${titleOf(request)}`,
    text: `Wanted: ${wanted.join(", ")}. The lender's dispatcher accepts or declines.`,
    fields: [
      radios("lender", "Lender, with an estimate", await lendersFor(request)),
      field("How far its units would go", reach),
    ],
    confirm: "Ask for aid",
    run: async (given) => {
      await mutate(mutations.ASK_AID, { ...variables, ...given });
      return `${nameOf(given.lender)} has been asked.`;
    },
  });
}
