// What the command line reads from the server: the units on calls, and the plan's answer to a call.

import { adviceFor } from "../actions/alarms.js";
import { everyNode } from "../api.js";
import { coalesced } from "../screen.js";
import { answersFor, session } from "../session.js";

const ON_CALLS = `query OnCalls($after: String) {
  requests(filter: { active: true }, first: 200, after: $after) {
    pageInfo { hasNextPage endCursor }
    nodes {
      assignments {
        id status nextStatuses alertAcknowledgedAt callOutState endedAt missing { headcount }
        resource { id callSign kinds jurisdiction { key } agency { id name } }
        request { id jurisdiction { key } incident { name address } }
      }
    }
  }
}`;

/**
 * Holds the answer to the latest question. `wanted()` returns the question, or null for none.
 * `get()` returns `{ value }`, `{ failure }`, or null while that question has no answer.
 */
export function reader(wanted, load, changed) {
  let [answer, round] = [null, 0];
  const keyNow = () => JSON.stringify([round, wanted()]);
  const read = coalesced(async () => {
    const [key, question] = [keyNow(), wanted()];
    if (!question || !session.viewer) return;
    answer = await load(question).then(
      (value) => ({ key, value }),
      (failure) => ({ key, failure }),
    );
    changed();
  });
  return {
    read,
    get: () => (answer?.key === keyNow() ? answer : null),
    /** Drops the answer, and any that is on its way. */
    forget: () => (round += 1),
  };
}

export async function assignmentsOnCalls() {
  const all = (await everyNode(ON_CALLS)).flatMap(({ assignments }) => assignments);
  // A lent unit is on both sides' requests.
  const byId = new Map(all.map((each) => [each.id, each]));
  return [...byId.values()].filter((each) => !each.endedAt && answersFor(each));
}

export const adviceOn = (need) => adviceFor({ need, automatic: false, withRotation: false });
