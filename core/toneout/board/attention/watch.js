// Reads what needs attention, apart from any view, so that it is known even if a view fails.

import { pendingOf } from "../actions/approvals.js";
import { query } from "../api.js";
import { coalesced, redraw } from "../screen.js";
import { actsFor, forAgencies, session } from "../session.js";

const UNIT = "resource { id callSign jurisdiction { key } agency { id name } }";

export const WATCH = `query Watch($forAgencies: Boolean!) {
  attention {
    concern summary since due pageIds personId callId messageId jurisdiction { key }
    request { id shortfalls { missing } }
    assignment { id ${UNIT} }
  }
  waiting: requests(filter: { statuses: [AWAITING_APPROVAL] }, first: 200)
    @include(if: $forAgencies) {
    nodes { id jurisdiction { key } approvals { status askedAt } }
  }
  resources(filter: { statuses: [COMMITTED] }, first: 1000) @include(if: $forAgencies) {
    nodes {
      assignment { id status pagedAt acknowledgeBy ${UNIT} request { id jurisdiction { key } } }
    }
  }
}`;

/** `items` is null until the first read, and outlasts a failed one. */
export const watched = { items: null, failure: null };
let signIns = 0;

export const missingItems = () =>
  (watched.items ?? []).filter(({ concern }) => concern === "MISSING_PERSON");

export function forgetAttention() {
  signIns += 1;
  Object.assign(watched, { items: null, failure: null });
}

export const readAttention = coalesced(async () => {
  if (!session.viewer) return;
  const askedIn = signIns;
  const outcome = await query(WATCH, { forAgencies: forAgencies() }).catch((failure) => ({
    failure,
  }));
  if (askedIn !== signIns) return;
  const { attention, waiting, resources, failure = null } = outcome;
  watched.failure = failure;
  if (!failure) {
    watched.items = [...attention, ...(waiting ? agencyItems(waiting.nodes, resources.nodes) : [])];
    dispatchEvent(new Event("attentionread"));
  }
  redraw();
});

/** The server lists an agency's missing people and recalls, so add its approvals and pages. */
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
