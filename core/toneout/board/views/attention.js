// The list of items that need a person's attention, in the server's order.

import { approvalButtons, askedFor, pendingOf } from "../actions/approvals.js";
import { dismiss } from "../actions/centre.js";
import { coverButtons, coverLine, homeButton } from "../actions/cover.js";
import { recallLine } from "../actions/recalls.js";
import { answerButton } from "../actions/units.js";
import { isNew, labelOf } from "../attention/news.js";
import { ago, countdown, now } from "../clock.js";
import { h } from "../dom.js";
import { badge, button, counted, requestLink } from "../parts.js";
import { dispatches, nameOf, officeName, session } from "../session.js";
import { followCalls, heldMessages, waitingCall } from "./calls.js";
import { pagerHint } from "./pager.js";

const HOUR_MS = 3_600_000;
// Nothing leaves the list by age, so old items fold into one card and do not bury the new ones.
const FOLDED = {
  NOTICE: { after: HOUR_MS, noun: "older notice" },
  FAILED_PAGE: { after: 24 * HOUR_MS, noun: "older undelivered page" },
};

const mayDismiss = (item) => item.pageIds.length > 0 && dispatches(item.jurisdiction.key);
const isOld = ({ concern, since }) => now() - Date.parse(since) > FOLDED[concern]?.after;

/** Splits the list wherever the concern changes, so that grouping keeps the server's order. */
function runsOf(items) {
  const runs = [];
  for (const item of items) {
    if (runs.at(-1)?.[0].concern === item.concern) runs.at(-1).push(item);
    else runs.push([item]);
  }
  return runs;
}

function cardsOf(run, waiting) {
  const old = run.filter((item) => isOld(item) && !isNew(item));
  const folded = new Set(old.length > 1 ? old : []);
  const groups = new Map();
  for (const item of run.filter((each) => !folded.has(each))) {
    const key = `${item.concern} ${item.request?.id ?? item.jurisdiction.key}`;
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  const cards = [...groups].map(([key, group]) => card(key, group, waiting));
  return folded.size ? [foldedCard(old), ...cards] : cards;
}

export function attentionPanel(items, waiting) {
  followCalls(items);
  const cards = runsOf(items).flatMap((run) => cardsOf(run, waiting));
  const notices = items.filter((item) => item.concern === "NOTICE" && mayDismiss(item));
  return h(
    "section.attention",
    { "aria-label": "Needs attention" },
    h(
      "div.spread",
      h("h2", "Needs attention", h("span.count", { class: cards.length && "some" }, cards.length)),
      notices.length > 1 && button("Dismiss notices…", () => dismiss(notices)),
    ),
    cards.length ? h("ol", { tabindex: 0 }, cards) : h("p.empty", "Nothing is waiting on anyone."),
    session.hasPager && pagerHint(),
  );
}

function foldedCard(items) {
  const [{ concern }] = items;
  const [label, tone] = labelOf(concern);
  const about = counted(items.length, FOLDED[concern].noun);
  const own = items.filter(mayDismiss);
  const line = ({ pageIds, request, jurisdiction, since, summary }) =>
    h(
      "li",
      { key: pageIds[0] },
      h("b", request ? requestLink(request) : nameOf(jurisdiction.key)),
      " ",
      h("span.muted", ago(since)),
      h("p", summary),
    );
  return h(
    `li.concern.${tone}`,
    { key: `${concern} folded` },
    h(
      "div.about",
      badge(concern, label, tone),
      h("span.muted", ago(items.at(-1).since)),
      own.length > 0 && button("Dismiss…", () => dismiss(own), { about }),
    ),
    h("details", h("summary", about), h("ul.lines", items.map(line))),
  );
}

function card(key, items, waiting) {
  const [{ concern, request, jurisdiction, since }] = items;
  const [label, tone] = labelOf(concern);
  const toApprove = concern === "APPROVAL" && waiting.find(({ id }) => id === request?.id);
  const about = request?.name ?? nameOf(jurisdiction.key);
  const title = concern === "CALL_WAITING" ? request.incident.name : undefined;
  let body = items.map((item) => h("p", item.summary));
  if (concern === "UNANSWERED_PAGE") body = h("ul.paged", items.map(unanswered));
  if (concern === "OWN_UNIT_BACK") body = items.map(ownUnitBack);
  if (["COVER_DUE", "COVER_OVER"].includes(concern)) body = items.map(coverLine);
  if (concern === "COVER_IN_DOUBT") body = items.map(coverInDoubt);
  if (concern === "CALL_WAITING") body = items.map(waitingCall);
  if (concern === "CAD_MESSAGE") body = heldMessages(items);
  if (concern === "RECALL") body = items.map(recallLine);
  if (toApprove) {
    body = pendingOf(toApprove).map(({ office, reason }) =>
      h("p", h("strong", `${officeName(jurisdiction.key, office)}: `), reason),
    );
    body.push(h("p", askedFor(toApprove)));
  }
  return h(
    `li.concern.${tone}`,
    { key },
    h(
      "div.about",
      badge(concern, label, tone),
      h("span.muted", ago(since)),
      items.some(isNew) && h("span.tag", "New"),
      mayDismiss(items[0]) && button("Dismiss…", () => dismiss(items), { about }),
    ),
    h("h3", request && requestLink(request, title), " ", h("span.muted", nameOf(jurisdiction.key))),
    body,
    toApprove && h("div.buttons", approvalButtons(toApprove)),
  );
}

const ownUnitBack = ({ resource, summary }) =>
  h("div.spread", { key: resource.id }, h("p", summary), homeButton(resource));

const coverInDoubt = ({ resource, summary }) =>
  h("div", { key: resource.id }, h("p", summary), h("div.buttons", coverButtons(resource)));

function unanswered({ assignment, request, due }) {
  return h(
    "li",
    { key: assignment.id },
    h(
      "span",
      h("b", assignment.resource.callSign),
      " ",
      h("small", assignment.resource.agency.name),
    ),
    due && h("span.countdown", { role: "timer" }, countdown(due), h("small", " left")),
    answerButton(assignment, request),
  );
}
