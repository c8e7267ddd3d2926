// Finds incidents, open or closed, by text, CAD number and date.

import { query } from "../api.js";
import { text } from "../bindings.js";
import { instantOf } from "../clock.js";
import { h } from "../dom.js";
import { badge, joined, requestBadge, requestLink, table, time } from "../parts.js";
import { INCIDENTS } from "../queries.js";
import { nameOf, zoneOf } from "../session.js";

const DAY_MS = 86_400_000;

export const SEARCH_FIELDS = ["text", "cadNumber", "from", "through"];

export const searchFields = ({ input }) => [
  input("Name, address or note", "text", { type: "search" }),
  input("Whole CAD number", "cadNumber", { type: "search" }),
  input("Opened from", "from", { type: "date" }),
  input("Opened through", "through", { type: "date" }),
];

/** A year that is still being typed, such as 0020, is not yet a date. */
function midnight(date, daysLater, zone) {
  if (!/^2\d{3}-\d\d-\d\d$/.test(date ?? "")) return null;
  const day = new Date(Date.parse(date) + daysLater * DAY_MS).toISOString().slice(0, 10);
  return instantOf(`${day}T00:00`, zone);
}

/** Returns `{ incidents }`, or `{ problems }` if the server refuses what was typed. */
export async function findIncidents(chosen, after) {
  const zone = zoneOf(chosen.key);
  const filter = {
    jurisdictions: chosen.key ? [chosen.key] : null,
    text: text(chosen.text),
    cadNumber: text(chosen.cadNumber),
    openedFrom: midnight(chosen.from, 0, zone),
    openedBefore: midnight(chosen.through, 1, zone),
  };
  try {
    return await query(INCIDENTS, { filter, after });
  } catch (error) {
    if (error.problems?.[0].code !== "INVALID") throw error;
    return { problems: error.problems };
  }
}

export const incidentTable = (incidents) =>
  incidents.length
    ? table(["Incident", "Status", "Requests", "Opened"], incidents.map(row))
    : h("p.empty", "No incident matches.");

function row({ id, name, address, cadNumber, jurisdiction, requests, mergedInto, ...times }) {
  const line = (request) => h("li", requestLink(request), " ", requestBadge(request));
  const facts = joined(address, cadNumber && `CAD ${cadNumber}`, nameOf(jurisdiction.key));
  return {
    key: id,
    cells: [
      [h("b", name), h("small", facts)],
      mergedInto
        ? [badge("MERGED"), h("small", `Into ${mergedInto.name}`)]
        : badge(times.closedAt ? "CLOSED" : "COMMITTED", times.closedAt ? "Closed" : "Open"),
      h("ul.links", (mergedInto?.requests ?? requests).map(line)),
      time(times.openedAt, zoneOf(jurisdiction.key), { date: true }),
    ],
  };
}
