// The list of items that need a person's attention, most urgent first.

import { approvalButtons, pendingOf } from "../actions/approvals.js";
import { dismiss } from "../actions/centre.js";
import { answerButton } from "../actions/units.js";
import { ago, countdown } from "../clock.js";
import { h } from "../dom.js";
import { badge, button, requestLink } from "../parts.js";
import { actsFor, dispatches, nameOf, officeName } from "../session.js";

const CONCERNS = {
  MISSING_PERSON: ["Missing", "bad"],
  APPROVAL: ["Approval", "wait"],
  UNANSWERED_PAGE: ["No answer yet", "wait"],
  SHORTFALL: ["Short", "bad"],
  FAILED_PAGE: ["Page not delivered", "bad"],
  OVERDUE: ["Overdue", "bad"],
  NOTICE: ["Notice", "busy"],
};

/** The server lists only an agency's missing people, so add its approvals and pages. */
export function agencyItems(waiting, units) {
  const item = (concern, request, more) => ({
    concern,
    request,
    jurisdiction: request.jurisdiction,
    pageIds: [],
    ...more,
  });
  const paged = units
    .map((unit) => unit.assignment)
    .filter((each) => each?.status === "PAGED" && actsFor(each.resource));
  return [
    ...waiting.flatMap((request) =>
      pendingOf(request).map(({ askedAt }) => item("APPROVAL", request, { since: askedAt })),
    ),
    ...paged.map((assignment) => {
      const { request, pagedAt: since, acknowledgeBy: due } = assignment;
      return item("UNANSWERED_PAGE", request, { assignment, since, due });
    }),
  ];
}

export function attentionPanel(items, waiting) {
  const groups = new Map();
  for (const item of items) {
    const key = `${item.concern} ${item.request?.id ?? item.jurisdiction.key}`;
    groups.set(key, [...(groups.get(key) ?? []), item]);
  }
  return h(
    "section.attention",
    { "aria-label": "Needs attention" },
    h("h2", "Needs attention", h("span.count", { class: groups.size && "some" }, groups.size)),
    groups.size
      ? h(
          "ol",
          { tabindex: 0 },
          [...groups].map(([key, group]) => card(key, group, waiting)),
        )
      : h("p.empty", "Nothing is waiting on anyone."),
  );
}

function card(key, items, waiting) {
  const [{ concern, request, jurisdiction, since }] = items;
  const [label, tone] = CONCERNS[concern] ?? CONCERNS.NOTICE;
  const toApprove = concern === "APPROVAL" && waiting.find(({ id }) => id === request.id);
  const mayDismiss = items[0].pageIds.length > 0 && dispatches(jurisdiction.key);
  const about = request?.name ?? nameOf(jurisdiction.key);
  let body = items.map((item) => h("p", item.summary));
  if (concern === "UNANSWERED_PAGE") body = h("ul.paged", items.map(unanswered));
  if (toApprove) {
    body = pendingOf(toApprove).map(({ office, reason }) =>
      h("p", h("strong", `${officeName(jurisdiction.key, office)}: `), reason),
    );
  }
  return h(
    `li.concern.${tone}`,
    { key },
    h(
      "div.about",
      badge(concern, label, tone),
      h("span.muted", ago(since)),
      mayDismiss && button("Dismiss…", () => dismiss(items), { about }),
    ),
    h("h3", request && requestLink(request), " ", h("span.muted", nameOf(jurisdiction.key))),
    body,
    toApprove && h("div.buttons", approvalButtons(toApprove)),
  );
}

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
