// What the map and its lists both show of each incident, station and unit.

import { standingOf, toneOf } from "../badges.js";
import { duration, words } from "../wording.js";

const POSITIONS = {
  REPORTED: "Reported by the unit",
  COVER: "At the station that it covers",
  ROSTER: "At its position on the roster",
  STATION: "At its station",
};

export const isPlaced = (mark) => typeof mark.latitude === "number";

export function unitMark(unit, position) {
  const { assignment, status } = unit;
  const isOut = assignment && status === "COMMITTED";
  const [standing, tone] = isOut ? standingOf(assignment) : [words(status), toneOf(status)];
  let where = position ? POSITIONS[position.source] : "No position";
  if (isOut && position && position.source !== "REPORTED") {
    where = "Has not reported, so it is drawn where it started";
  }
  // On a map, green must mean free, and red must mean trouble on a call.
  const shown = isOut ? { good: "busy" }[tone] : status !== "AVAILABLE" && "off";
  return { ...unit, ...position, label: unit.callSign, standing, tone: shown || tone, where };
}

/** `cover` is the station's entry in the coverage, if the token may read that. */
export function stationMark(station, cover) {
  const name = station.name.replace(/^\d\S*$/, "Station $&");
  if (cover?.covered !== false)
    return { ...station, cover, title: name, label: name, tone: "text" };
  const label = `${name}: ${cover.nearest ? duration(cover.seconds) : "none free"}`;
  return { ...station, cover, title: name, label, tone: "bad" };
}

/** One mark for each incident, with its requests. */
export function incidentMarks(requests) {
  return [...Map.groupBy(requests, ({ incident }) => incident.id).values()].map((own) => {
    const [{ incident, name }] = own;
    const label = incident.name.startsWith(name) ? name : incident.name;
    return { ...incident, requests: own, label, tone: incident.closedAt ? "off" : "wait" };
  });
}
