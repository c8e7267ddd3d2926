// The newest few events, for the foot of the region view.

import { query } from "./api.js";
import { LATEST } from "./queries.js";

const SHOWN = 4;

/** Newest first. A new list is begun with each connection. */
let events = [];

export const latestEvents = () => events.slice(0, SHOWN);

function joined(newer, older) {
  const isRepeat = ({ cursor }) => newer.some((event) => event.cursor === cursor);
  return [...newer, ...older.filter((event) => !isRepeat(event))].slice(0, SHOWN);
}

export function noteLatest(batch) {
  events.splice(0, Infinity, ...joined([...batch].reverse(), events));
}

export function forgetLatest() {
  events = [];
}

/** Adds those from before the log's subscription began. */
export async function readLatest() {
  const own = (events = []);
  const { nodes } = (await query(LATEST)).events;
  own.splice(0, Infinity, ...joined(own, nodes));
}
