// Follows what needs attention, apart from any view, so that it is known even if a view fails.

import { pendingOf } from "../actions/approvals.js";
import { followOverview } from "../overview.js";
import { WATCH } from "../queries.js";
import { redraw } from "../screen.js";
import { actsFor, forAgencies } from "../session.js";

/** `items` is null until the whole list has arrived, and outlasts a failure. */
export const watched = { items: null, waiting: [], failure: null };
let [overview, isForAgencies] = [null, false];

export const missingItems = () =>
  (watched.items ?? []).filter(({ concern }) => concern === "MISSING_PERSON");

export function forgetAttention() {
  overview?.stop();
  overview = null;
  Object.assign(watched, { items: null, waiting: [], failure: null });
}

/** Call it whenever the session has been read, because other jurisdictions may run now. */
export function watchAttention() {
  if (!overview || isForAgencies !== forAgencies()) {
    overview?.stop();
    isForAgencies = forAgencies();
    overview = followOverview(WATCH, { forAgencies: isForAgencies }, gather);
  }
  gather();
}

export const attentionIsReady = () => overview.ready();

const byDanger = (a, b) => a.rank - b.rank || Date.parse(a.since) - Date.parse(b.since);

function gather() {
  watched.failure = overview.failure();
  if (overview.isCurrent()) {
    const all = (name) => overview.all().flatMap((part) => part[name]);
    const [fault] = all("faults");
    watched.failure = fault ? new Error(fault.message) : null;
    watched.waiting = all("waiting");
    const own = forAgencies() ? agencyItems(watched.waiting, all("committed")) : [];
    watched.items = [...all("attention").sort(byDanger), ...own];
    dispatchEvent(new Event("attentionread"));
  }
  redraw();
}

/** The server lists an agency's missing people and recalls, so add its approvals and pages. */
function agencyItems(waiting, committed) {
  const item = (concern, request, more) => ({
    concern,
    request,
    jurisdiction: request.jurisdiction,
    pageIds: [],
    ...more,
  });
  const paged = committed.filter((each) => each.status === "PAGED" && actsFor(each.resource));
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
