// The cards of calls and messages from CAD, and the key that sends the first call's offer.

import * as actions from "../actions/cad.js";
import { query } from "../api.js";
import { h } from "../dom.js";
import { button, cited, hashFor, problemList, shortfallList } from "../parts.js";
import { CAD_CALL } from "../queries.js";
import { coalesced, redraw } from "../screen.js";
import { dispatches, officeName, planOf } from "../session.js";

const KEY = "F2";
/** So that a second press, or one meant for the call before, sends nothing unseen. */
const SEEN_FOR_MS = 1000;
/** Each offer runs the solver, so only the oldest calls show theirs unasked. */
const MOST_OFFERS = 5;
const MOST_MESSAGES = 5;

/** By call id: `{ call }` or `{ failure }`. */
const offers = new Map();
const askedFor = new Set();
let wanted = [];
/** The call that the key sends, and when it was first shown as it is now. */
let first = null;

const readOffers = coalesced(async () => {
  for (const id of offers.keys()) if (!wanted.includes(id)) offers.delete(id);
  for (const id of wanted) {
    const read = query(CAD_CALL, { id }).then(({ cadCall: call }) => ({ call }));
    offers.set(id, await read.catch((failure) => ({ failure })));
    redraw();
  }
});

addEventListener("refresh", () => {
  // An offer that is off the screen goes stale, so it is read again when it is next drawn.
  if (!document.querySelector(".offer")) wanted = [];
  readOffers();
});

/** Call it with the whole list, before its cards are drawn. */
export function followCalls(items) {
  const calls = items.filter(({ callId }) => callId);
  const shown = calls.filter(({ callId }, index) => index < MOST_OFFERS || askedFor.has(callId));
  const ids = shown.map(({ callId }) => callId);
  if (String(ids) !== String(wanted)) {
    wanted = ids;
    readOffers();
  }
  const call = offers.get(calls.find((item) => dispatches(item.jurisdiction.key))?.callId)?.call;
  const seen = canSend(call) && `${call.id} ${call.revision}`;
  first = seen ? { call, seen, since: first?.seen === seen ? first.since : Date.now() } : null;
}

const canSend = (call) => Boolean(call?.waiting && call.offer && !call.offer.errors.length);

addEventListener("keydown", (event) => {
  if (event.key !== KEY || event.repeat || document.querySelector("dialog")) return;
  if (!document.querySelector(".offer kbd") || !(Date.now() - first?.since >= SEEN_FOR_MS)) return;
  event.preventDefault();
  actions.sendOffer(first.call);
});

function offerLines({ picks, shortfalls, approvals, notes, errors }, key) {
  if (errors.length) return problemList(errors);
  const units = picks.map(({ resource }) => resource.callSign).join(", ");
  return [
    h("p", h("strong", units ? `Would send ${units}.` : "Would page nobody more.")),
    shortfallList(shortfalls),
    approvals.map(({ office }) => h("p", `Needs the ${officeName(key, office)}.`)),
    notes.map(({ message, source }) => h("p.muted", message, cited(source))),
  ];
}

export function waitingCall({ callId, summary, jurisdiction: { key } }) {
  const { call, failure } = offers.get(callId) ?? {};
  const card = (...more) => h("div.offer.stack", { key: callId }, h("p", summary), more);
  if (failure) return card(h("p", `The offer could not be read. ${failure.message}`));
  if (!wanted.includes(callId)) {
    return card(button("Show the offer", () => askedFor.add(callId) && redraw()));
  }
  if (!call) return card(h("p.muted", "Working out who would go…"));
  const { incident, offer } = call;
  const [plan, about] = [planOf(key), incident.name];
  const byHand = hashFor("new", { key, incident: incident.id });
  const buttons = [
    canSend(call) && button("Dispatch", () => actions.sendOffer(call), { style: "primary", about }),
    first?.call === call && h("kbd", KEY),
    actions.responsesOf(plan).length > 0 &&
      button("Send as…", () => actions.sendAs(call, plan), { about }),
    h("a.button", { href: byHand }, "Choose units"),
    button("Send nobody…", () => actions.dismissCall(call), { about }),
  ];
  return card(
    incident.notes.slice(-3).map(({ text }) => h("p", text)),
    offer && offerLines(offer, key),
    dispatches(key) && h("div.buttons", buttons),
  );
}

export function heldMessages(items) {
  const mayDismiss = dispatches(items[0].jurisdiction.key);
  const line = (item) => {
    const about = item.messageId;
    const buttons = [
      button("Read…", () => actions.readMessage(item.messageId), { about }),
      mayDismiss && button("Dismiss…", () => actions.dismissMessages([item]), { about }),
    ];
    return h("div", { key: item.messageId }, h("p", item.summary), h("div.buttons", buttons));
  };
  const newest = items.toReversed();
  const older = newest.slice(MOST_MESSAGES);
  return [
    newest.slice(0, MOST_MESSAGES).map(line),
    older.length > 0 && h("details", h("summary", `${older.length} older`), older.map(line)),
    mayDismiss && items.length > 1 && button("Dismiss all…", () => actions.dismissMessages(items)),
  ];
}
