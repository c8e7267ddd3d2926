// Finds every change of status that a line could mean: one or more units, and their new status.

import { words } from "../wording.js";
import { isNumber, isTypoOf, wordsOf } from "./words.js";

/** What can be typed for each status. Completion offers the first, and mentions the second. */
export const STATUS_WORDS = {
  ACKNOWLEDGED: ["acknowledged", "ack", "acknowledge", "accept", "accepted"],
  EN_ROUTE: ["en route", "er", "enr", "enrt", "enroute", "responding", "resp"],
  AT_RENDEZVOUS: ["at rendezvous", "rdv", "rendezvous"],
  STAGED: ["staged", "stg", "stage", "staging"],
  ON_SCENE: ["on scene", "os", "ons", "onscene", "arrived", "arr"],
  RELEASED: ["released", "clear", "cleared", "clr", "available", "avail", "av", "release", "rel"],
  DECLINED: ["declined", "dec", "decline"],
};
const PHRASES = Object.entries(STATUS_WORDS).flatMap(([status, phrases]) =>
  phrases.map((phrase) => ({ status, phrase, length: phrase.split(" ").length })),
);
const LONGEST_SIGN = 5;
const MOST_READINGS = 24;

/** A unit that is alerted or on standby answers without changing its status. */
export const acknowledgesAlert = (assignment, status) =>
  status === "ACKNOWLEDGED" && ["ALERTED", "STANDBY"].includes(assignment.status);

export const hasStatus = (assignment, status) =>
  acknowledgesAlert(assignment, status)
    ? Boolean(assignment.alertAcknowledgedAt)
    : assignment.status === status;

export const canTake = (assignment, status) =>
  acknowledgesAlert(assignment, status)
    ? !assignment.alertAcknowledgedAt
    : assignment.nextStatuses.includes(status);

export const tokensOf = (text) => text.split(/[\s,&+]+/).filter((t) => t && !/^and$/i.test(t));

/** `et` stands for Engine-Tanker and `eng` for Engine. Initials such as BC are typed in full. */
function shortens(typed, name) {
  if (!name.length) return typed === "";
  const [word, ...rest] = name;
  const shortest = word.length > 3 ? 1 : word.length;
  for (let length = shortest; length <= Math.min(typed.length, word.length); length += 1) {
    if (word.startsWith(typed.slice(0, length)) && shortens(typed.slice(length), rest)) return true;
  }
  return false;
}

/** Splits a call sign into the words before its first number, and the rest. */
function partsOf(text) {
  const all = wordsOf(text);
  const at = all.some(isNumber) ? all.findIndex(isNumber) : all.length;
  return { name: all.slice(0, at), number: all.slice(at).join(" ") };
}

/** What crews call a kind of unit, where that is not its name in the API. */
const KIND_WORDS = { medic: "ambulance", tanker: "tender", truck: "ladder" };
const isKind = (word, kinds) => kinds.includes(word) || kinds.includes(KIND_WORDS[word]);

export function fits(text, { callSign, kinds }) {
  const [typed, sign] = [partsOf(text), partsOf(callSign)];
  const name = typed.name.join("");
  if (typed.number !== sign.number) return false;
  if (!sign.number) return name === sign.name.join("");
  // Only a long number names a unit by itself.
  if (!name) return !sign.name.length || /^\d{3}/.test(typed.number);
  return shortens(name, sign.name) || (isKind(name, kinds) && sign.name.join("") === name[0]);
}

/**
 * Every way to read the tokens as a list of units. `stuckAt` is the first token that no way gets
 * past, and `tooMany` says that the ways were cut short.
 */
export function unitLists(tokens, assignments) {
  const reached = [[[]]];
  let tooMany = false;
  for (let from = 0; from < tokens.length; from += 1) {
    if (!reached[from]) continue;
    for (let to = from + 1; to <= Math.min(tokens.length, from + LONGEST_SIGN); to += 1) {
      const text = tokens.slice(from, to).join(" ");
      for (const found of assignments.filter(({ resource }) => fits(text, resource))) {
        const lists = reached[from].map((list) => [...new Set([...list, found])]);
        reached[to] = [...(reached[to] ?? []), ...lists];
        tooMany ||= reached[to].length > MOST_READINGS;
        reached[to] = reached[to].slice(0, MOST_READINGS);
      }
    }
  }
  return { lists: reached[tokens.length] ?? [], stuckAt: reached.length - 1, tooMany };
}

/** The statuses that the tokens end or begin with, each with the tokens that are left. */
function statusesIn(tokens) {
  const found = PHRASES.flatMap(({ status, phrase, length }) => {
    const sides = [
      { said: tokens.slice(-length), units: tokens.slice(0, -length), last: true },
      { said: tokens.slice(0, length), units: tokens.slice(length), last: false },
    ];
    return sides.flatMap(({ said, ...side }) => {
      const typed = wordsOf(said.join(" ")).join(" ");
      const typo = isTypoOf(typed, phrase) && !/\d/.test(typed);
      return typed === phrase || typo ? [{ status, typo, ...side }] : [];
    });
  });
  const exact = found.filter(({ typo }) => !typo);
  // "At rendezvous" also ends with "rendezvous".
  return (exact.length ? exact : found).sort((a, b) => a.units.length - b.units.length);
}

/** A reason may follow a colon. `problem` says why a line that has a status has no reading. */
export function changesIn(text, assignments) {
  const [, command, reason] = /^([^:]*):?(.*)$/s.exec(text);
  const readings = new Map();
  let problem = null;
  const said = statusesIn(tokensOf(command));
  for (const { status, typo, units } of said) {
    const { lists, stuckAt, tooMany } = unitLists(units, assignments);
    if (tooMany) {
      const advice = "Too many units fit. Type fewer at once, or begin with the jurisdiction.";
      return { readings: [], problem: advice, endsInStatus: true };
    }
    if (!typo) problem ??= unknownUnit(units.slice(stuckAt));
    for (const list of lists.filter((each) => each.length)) {
      const id = [status, ...list.map((each) => each.id)].join(" ");
      const signs = list.map(({ resource }) => resource.callSign).join(", ");
      readings.set(id, {
        id,
        label: `${signs}: ${words(status).toLowerCase()}`,
        hint: [...new Set(list.map(whereabouts))].join("; "),
        assignments: list,
        status,
        reason: reason.trim() || null,
        doubtful: typo,
      });
    }
  }
  const endsInStatus = said.some(({ last, typo }) => last && !typo);
  return { readings: [...readings.values()], problem, endsInStatus };
}

export function whereabouts({ resource, request }) {
  const { name, address } = request.incident;
  const at = address && !name.includes(address) ? ` at ${address}` : "";
  return `${resource.agency.name}, on ${name}${at}`;
}

function unknownUnit(tokens) {
  if (!tokens.length) return "Say which unit, such as “e2 os”.";
  const sign = tokens.slice(0, tokens.findIndex((token) => /\d/.test(token)) + 1 || undefined);
  return `“${sign.join(" ")}” is not a unit on a call that you can status.`;
}
