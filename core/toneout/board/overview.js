// Follows the `overview` subscription, which sends a jurisdiction whenever its part has changed.

import { isConnected, subscribe } from "./live.js";
import { session } from "./session.js";

const PATIENCE_MS = 30_000;
const RETRY_MS = 3_000;

/** Calls `changed` after each message, and when it fails. A failed one starts again by itself. */
export function followOverview(query, variables, changed) {
  /** By key, `{ ...fields, faults }`. They outlast an outage, and are then not `current`. */
  const parts = new Map();
  const current = new Set();
  let waiting = [];
  let [failure, unsubscribe, timer] = [null, null, null];

  const keys = () => (session.jurisdictions ?? []).map(({ key }) => key);
  const isCurrent = () => keys().every((key) => current.has(key));

  function settle(error) {
    for (const [resolve, reject] of waiting) error ? reject(error) : resolve();
    waiting = [];
  }

  function failed(why) {
    clearTimeout(timer);
    unsubscribe();
    current.clear();
    failure = new Error(why);
    timer = setTimeout(start, RETRY_MS);
    settle(failure);
    changed();
  }

  function started() {
    clearTimeout(timer);
    timer = setTimeout(() => isCurrent() || failed("The server did not answer."), PATIENCE_MS);
  }

  function next({ data: { overview }, errors = [] }) {
    parts.set(overview.key, { ...overview, faults: errors });
    current.add(overview.key);
    if (isCurrent()) {
      failure = null;
      settle();
    }
    changed();
  }

  function lost() {
    clearTimeout(timer);
    current.clear();
    settle(new Error("The live connection closed."));
  }

  function start() {
    unsubscribe = subscribe({ query, variables, started, next, failed, lost });
  }

  start();
  return {
    get: (key) => parts.get(key),
    /** Those of the running jurisdictions that have arrived. */
    all: () => keys().flatMap((key) => parts.get(key) ?? []),
    isCurrent,
    failure: () => failure,
    /** Resolves once every running jurisdiction's part is up to date. */
    ready() {
      if (isCurrent()) return Promise.resolve();
      if (failure) return Promise.reject(failure);
      if (!isConnected()) return Promise.reject(new Error("The live connection closed."));
      return new Promise((...outcomes) => waiting.push(outcomes));
    },
    stop() {
      unsubscribe();
      lost();
    },
  };
}
