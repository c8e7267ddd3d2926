// Decides which attention items are new, sounds for them and puts them in the tab's title.

import { now } from "../clock.js";
import { redraw, screen } from "../screen.js";
import { dispatches, forAgencies } from "../session.js";
import { chime, setMissingTone } from "./sound.js";
import { missingItems, watched } from "./watch.js";

const CONCERNS = {
  MISSING_PERSON: ["Missing", "bad"],
  UNANSWERED_PAR: ["PAR not answered", "bad"],
  CALL_WAITING: ["Call waiting", "bad"],
  CAD_MESSAGE: ["CAD message", "bad"],
  MAILBOX_DOWN: ["Mailbox down", "bad"],
  APPROVAL: ["Approval", "wait"],
  UNANSWERED_PAGE: ["No answer yet", "wait"],
  SHORTFALL: ["Short", "bad"],
  FAILED_PAGE: ["Page not delivered", "bad"],
  OVERDUE: ["Overdue", "bad"],
  COVER_DUE: ["Cover due", "wait"],
  COVER_IN_DOUBT: ["Cover in doubt", "wait"],
  RECALL: ["Recall", "wait"],
  COVER_OVER: ["Cover over", "busy"],
  OWN_UNIT_BACK: ["Own unit back", "busy"],
  NOTICE: ["Notice", "busy"],
};
const TIME_TO_ANSWER_MS = 60_000;
const BETWEEN_CHIMES_MS = 5_000;

/** The keys that have sounded, or were there at sign-in. Null until the first read. */
let heard = null;
let unseen = new Set();
let silenced = new Set();
let chimedAt = -Infinity;

/** Returns a concern's label and tone. */
export const labelOf = (concern) => CONCERNS[concern] ?? CONCERNS.NOTICE;

/** An item gains a key when it gets worse: another page fails, or another place is short. */
function keysOf({ concern, jurisdiction, request, assignment, pageIds, since, due, summary }) {
  const key = [concern, jurisdiction.key, request?.id, assignment?.id, since, due].join(" ");
  if (["MISSING_PERSON", "OWN_UNIT_BACK", "COVER_IN_DOUBT", "CAD_MESSAGE"].includes(concern)) {
    return [`${key} ${summary}`];
  }
  if (pageIds.length) return pageIds.map((id) => `${concern} ${id}`);
  if (concern !== "SHORTFALL") return [key];
  const places = (request?.shortfalls ?? []).reduce((sum, { missing }) => sum + missing, 0);
  return Array.from({ length: Math.max(places, 1) }, (_, place) => `${key} ${place}`);
}

/**
 * Every call begins with unanswered pages, and a sound for each would soon be ignored. So crews get
 * a minute, or half of their time to answer. To an agency, the page itself is the news.
 */
function isWorthTelling({ concern, since, due }) {
  if (!concern.startsWith("UNANSWERED_") || forAgencies()) return true;
  const allowed = due ? Date.parse(due) - Date.parse(since) : Infinity;
  return now() - Date.parse(since) >= Math.min(TIME_TO_ANSWER_MS, allowed / 2);
}

export function announce() {
  if (!watched.items) return;
  const present = new Set(watched.items.flatMap(keysOf));
  const stillThere = (keys) => new Set([...keys].filter((key) => present.has(key)));
  const worthTelling = watched.items
    .filter((item) => item.concern !== "MISSING_PERSON" && isWorthTelling(item))
    .flatMap(keysOf);
  [heard, unseen, silenced] = [heard ?? worthTelling, unseen, silenced].map(stillThere);
  const fresh = worthTelling.filter((key) => !heard.has(key));
  for (const key of fresh) {
    heard.add(key);
    unseen.add(key);
  }
  setMissingTone(hasUnsilenced());
  const isDue = hasWaitingCall() && performance.now() - chimedAt >= BETWEEN_CHIMES_MS;
  if (fresh.length || isDue) {
    chimedAt = performance.now();
    chime();
  }
}

/** Nobody may be going to it, so it chimes until a dispatcher answers, and not just once. */
const hasWaitingCall = () =>
  (watched.items ?? []).some(({ callId, jurisdiction }) => callId && dispatches(jurisdiction.key));

const hasUnsilenced = () =>
  missingItems()
    .flatMap(keysOf)
    .some((key) => !silenced.has(key));

/** Stops the tone for those who are missing now. It starts again for anyone else. */
export function silence() {
  silenced = new Set(missingItems().flatMap(keysOf));
  announce();
  redraw();
}

export const isNew = (item) => keysOf(item).some((key) => unseen.has(key));

const newItems = () => (watched.items ?? []).filter(isNew);

/** Counted as the list's cards are, so that a team's five unanswered pages are one. */
export const newCount = () =>
  new Set(newItems().map((i) => `${i.concern} ${i.request?.id ?? i.jurisdiction.key}`)).size;

export function titleMarks() {
  const [worst] = newItems();
  return [
    missingItems().length > 0 && "MISSING",
    hasWaitingCall() && "CALL",
    worst && `(${newCount()}) ${labelOf(worst.concern)[0]}`,
  ];
}

export function forgetNews() {
  [heard, unseen, silenced] = [null, new Set(), new Set()];
  setMissingTone(false);
}

/** An item has been seen once the user does something while the list is on the screen. */
function markSeen() {
  if (!unseen.size || !(screen.data && screen.view.listsAttention)) return;
  unseen = new Set();
  redraw();
}

addEventListener("click", markSeen);
addEventListener("keydown", markSeen);
