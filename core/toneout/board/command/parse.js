// Reads a command line. It is pure, and it returns every reading instead of choosing one.

import { words } from "../wording.js";
import { callsIn, entriesStartedBy } from "./calls.js";
import { movesIn } from "./moves.js";
import { STATUS_WORDS, canTake, changesIn, tokensOf, unitLists, whereabouts } from "./statuses.js";
import { wordsIn, wordsOf } from "./words.js";

const MOST_COMPLETIONS = 12;
const FOR_MISSING =
  "To report someone missing, open the unit’s request, call a PAR, and answer it for the unit.";

/** "Sample County, Ohio" is typed as `sample county` or `sample`. */
const shortName = (plan) => plan.name.split(",")[0];

/** Returns the jurisdictions that the text begins by naming, and the text after the name. */
function scopeIn(text, plans) {
  const typed = wordsIn(text);
  const shared = (name) => {
    const differs = name.findIndex((word, index) => word !== typed[index]?.word);
    return differs < 0 ? name.length : differs;
  };
  const used = (plan) => Math.max(shared(wordsOf(shortName(plan))), shared(wordsOf(plan.key)));
  const most = Math.max(0, ...plans.map(used));
  if (!most) return null;
  const keys = plans.filter((plan) => used(plan) === most).map(({ key }) => key);
  const rest = text.slice(typed[most - 1].end).replace(/^[\s,:]+/, "");
  return { keys, rest, lead: `${text.slice(0, typed[most - 1].end)} ` };
}

/**
 * `jurisdictions` are all that the token sees, `plans` those that it dispatches, and `assignments`
 * those that it can status. `roster` has the units that it can move up. A reading has an `entry`
 * (a call), `assignments` (a status) or a `move`, and is `doubtful` if it must be picked even when
 * it is the only one. A completion has the new `text`.
 */
export function parse(text, { jurisdictions, plans, assignments, roster = [] }) {
  const whole = parseWithin(text, plans, assignments, roster);
  const scope = scopeIn(text, jurisdictions);
  if (!scope) return whole;
  const inScope = ({ key }) => scope.keys.includes(key);
  const scoped = parseWithin(
    scope.rest,
    plans.filter(inScope),
    assignments.filter(
      ({ resource, request }) => inScope(resource.jurisdiction) || inScope(request.jurisdiction),
    ),
    roster.filter(({ jurisdiction }) => inScope(jurisdiction)),
  );
  // A jurisdiction's first word may also begin a call type or a call sign.
  const own = scoped.completions.map((each) => ({ ...each, text: scope.lead + each.text }));
  return {
    readings: [...scoped.readings, ...whole.readings.filter((each) => !each.shortenedTo)],
    completions: [...own, ...whole.completions],
    problem: scoped.problem,
  };
}

function parseWithin(text, plans, assignments, roster) {
  if (!wordsOf(text).length) return { readings: [], completions: [], problem: null };
  const { readings: changes, problem, endsInStatus } = changesIn(text, assignments);
  if (/\b(mayday|par)\s*$/i.test(text) && !callsIn(text, plans).length) {
    return { readings: [], completions: [], problem: FOR_MISSING };
  }
  const startsWithUnit = unitLists(tokensOf(text), assignments).stuckAt > 0;
  const moves = movesIn(text, roster);
  const isAboutUnit = endsInStatus || moves.readings.length > 0;
  const calls = callsIn(text, plans)
    // A shortened name with no place is still being typed.
    .filter(({ shortenedTo, place }) => place || !shortenedTo)
    // "Brush 2 os" is not a brush task force at "2 os".
    .filter(({ shortenedTo, entry }) => !(isAboutUnit && (shortenedTo || entry.need.phantomId)))
    .map((call) => (startsWithUnit && call.shortenedTo ? { ...call, doubtful: true } : call));
  const read = new Set(calls.filter(({ place }) => !place).map(({ entry }) => entry));
  const started = /[,:@]\s*$/.test(text) && read.size ? [] : entriesStartedBy(text, plans);
  const completions = [
    ...(changes.some(({ doubtful }) => !doubtful) ? [] : unitCompletions(text, assignments)),
    ...started.filter((entry) => !read.has(entry)).slice(0, MOST_COMPLETIONS),
  ];
  return {
    readings: [...changes, ...moves.readings, ...calls],
    completions: completions
      .slice(0, MOST_COMPLETIONS)
      .map((each) => (each.plan ? callCompletion(each, plans) : each)),
    problem: moves.problem ?? problem,
  };
}

/** The comma ends the name, so that the address is never read as more of it. */
function callCompletion(entry, plans) {
  const text = `${entry.name}, `;
  const lead = callsIn(text, plans).length > 1 ? `${shortName(entry.plan)} ` : "";
  return { id: entry.id, label: entry.name, hint: entry.plan.name, text: lead + text };
}

/** After any units that are typed in full, offers their next statuses and more units. */
function unitCompletions(text, assignments) {
  const tokens = tokensOf(text);
  const { stuckAt } = unitLists(tokens, assignments);
  const { lists } = unitLists(tokens.slice(0, stuckAt), assignments);
  const head = tokens.slice(0, stuckAt).map((token) => `${token} `);
  const tail = wordsOf(tokens.slice(stuckAt).join(" ")).join("");
  const begun = (name) => wordsOf(name).join("").startsWith(tail);
  const isOpen = (status) =>
    stuckAt > 0 && lists.some((list) => list.every((each) => canTake(each, status)));
  const statuses = Object.entries(STATUS_WORDS)
    .filter(([status, phrases]) => isOpen(status) && phrases.some(begun))
    .map(([status, [phrase, short]]) => ({
      id: status,
      label: `${head.join("").trim()}: ${words(status).toLowerCase()}`,
      hint: `Or type “${short}”`,
      text: head.join("") + phrase,
    }));
  const units = assignments
    .filter(({ resource }) => tail && begun(resource.callSign))
    .map((each) => ({
      id: each.id,
      label: each.resource.callSign,
      hint: whereabouts(each),
      text: `${head.join("")}${each.resource.callSign} `,
    }));
  return [...statuses, ...units];
}
