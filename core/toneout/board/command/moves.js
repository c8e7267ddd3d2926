// Finds every move-up that a line could mean, such as `e5 cover 2` and `e5 home`.

import { fits } from "./statuses.js";
import { wordsOf } from "./words.js";

const UNIT = String.raw`^\s*((?:[\p{L}-]+\s+){0,4}\S+)\s+`;
const MOVE = new RegExp(String.raw`${UNIT}(?:home|covers?(?:\s+(.*?))?)\s*$`, "iu");
const BEGUN = new RegExp(String.raw`${UNIT}(?:ho?m?|co?v?e?)$`, "iu");
const MOST_READINGS = 24;

export const mayBeMove = (text) => MOVE.test(text);

/** The roster is read from here on, so that it has come by the time that Enter is pressed. */
export const mayBecomeMove = (text) => mayBeMove(text) || BEGUN.test(text);

const keyOf = (name) => wordsOf(name).filter((word) => !["station", "sta"].includes(word));

/** As on the server, a name that several agencies use means the unit's own agency's station. */
function stationsCalled(typed, unit) {
  const wanted = keyOf(typed);
  const named = unit.stations.filter(({ name }) => keyOf(name).join() === wanted.join());
  const own = named.filter(({ agency }) => agency.id === unit.agency.id);
  const alike = unit.stations.filter(({ label }) => wanted.every((w) => keyOf(label).includes(w)));
  return [own, named].find((list) => list.length) ?? alike;
}

function reading(unit, station, doubtful) {
  return {
    id: `move ${unit.id} ${station?.label}`,
    label: `${unit.callSign}: ${station ? `cover ${station.label}` : "go home"}`,
    hint: unit.agency.name,
    move: { unit, station: station?.label },
    doubtful,
  };
}

/** `roster` has the units that the token can move, each with the `stations` that it can go to. */
export function movesIn(text, roster) {
  const [, sign, place] = MOVE.exec(text) ?? [];
  const units = sign ? roster.filter((unit) => fits(sign, unit)) : [];
  if (!units.length) return { readings: [] };
  if (place === undefined && /home\s*$/i.test(text)) {
    const away = units.filter(({ covering }) => covering);
    return { readings: (away.length ? away : units).map((unit) => reading(unit)) };
  }
  const unsaid = !keyOf(place ?? "").length;
  const readings = units.flatMap((unit) =>
    stationsCalled(place ?? "", unit).map((station) => reading(unit, station, unsaid)),
  );
  const problem = `“${place ?? ""}” is not a station that you can move ${units[0].callSign} to.`;
  return { readings: readings.slice(0, MOST_READINGS), problem: readings.length ? null : problem };
}

export function moveOutlook({ move: { unit, station } }) {
  const { callSign, covering, status } = unit;
  const state = status.toLowerCase().replaceAll("_", " ");
  const refusal = station
    ? status !== "AVAILABLE" && `${callSign} is ${state}, so it cannot cover a station.`
    : !covering && `${callSign} is not moved up.`;
  return {
    refusals: refusal ? [{ message: refusal }] : [],
    warnings: [],
    facts: [
      covering && `${callSign} is covering ${covering.label}.`,
      station && "It is paged to cover there, and stays available.",
    ].filter(Boolean),
  };
}
