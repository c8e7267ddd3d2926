// What the command line reads from the server: the units, and the plan's answer to a call.

import { adviceFor } from "../actions/alarms.js";
import { everyNode, query } from "../api.js";
import { lookUp } from "../places/lookup.js";
import { ALL_STATIONS, MOVABLE } from "../queries.js";
import { coalesced } from "../screen.js";
import { actsFor, answersFor, session } from "../session.js";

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

/** Adds what the map has `found` for the address. */
export async function adviceOn(need) {
  const { address } = need.location;
  const [advice, found] = await Promise.all([
    adviceFor({ need, automatic: false, withRotation: false }),
    address && lookUp(need.jurisdiction, address),
  ]);
  return { ...advice, found };
}

/** The units that the token can move up, each with the stations that it can see. */
export async function movableUnits() {
  const [units, { jurisdictions }] = await Promise.all([everyNode(MOVABLE), query(ALL_STATIONS)]);
  const stationsOf = ({ jurisdiction }) =>
    jurisdictions.find(({ key }) => key === jurisdiction.key).stations;
  return units.filter(actsFor).map((unit) => ({ ...unit, stations: stationsOf(unit) }));
}
