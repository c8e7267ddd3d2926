// Lists everything that the map shows, with the move-ups that would mend the cover.

import { coverButtons, coveringNote, recommendedButton } from "../actions/cover.js";
import { h } from "../dom.js";
import * as parts from "../parts.js";
import { zoneOf } from "../session.js";
import { duration } from "../wording.js";
import { isPlaced } from "./marks.js";

const { badge, button, cited, joined, panel, requestLink, time, words } = parts;

const showButton = (mark, about, show) =>
  isPlaced(mark) && button("Show", () => show(mark), { about });

export function incidentsPanel(incidents, show) {
  const line = (incident) =>
    h(
      "li.spread",
      { key: incident.id },
      h(
        "div",
        incident.requests.map((each) => h("p", requestLink(each), " ", parts.requestBadge(each))),
        h(
          "small",
          joined(incident.name, !incident.name.includes(incident.address) && incident.address),
        ),
      ),
      showButton(incident, incident.name, show) || badge("FAILED", "Not on the map"),
    );
  return panel(
    "Incidents",
    incidents.length ? h("ul.lines", incidents.map(line)) : h("p.muted", "None is open."),
  );
}

function standing({ covered, usuallyCovered, nearest, seconds, travelSeconds }) {
  if (covered === null) return null;
  const how = travelSeconds === null ? "estimated from a straight line" : "by road";
  const trip = nearest && (seconds ? `${duration(seconds)} away, ${how}` : "there");
  return [
    covered ? badge("AVAILABLE", "Covered") : badge("FAILED", "Not covered"),
    h("small", nearest ? `${nearest.callSign} is ${trip}.` : "None is free."),
    !covered && !usuallyCovered && h("small", "It is not covered with every unit at home, either."),
  ];
}

export function stationsPanel(stations, show) {
  const hasAgencies = new Set(stations.map(({ agency }) => agency.name)).size > 1;
  const line = (station) =>
    h(
      "li.spread",
      { key: `${station.agency.name} ${station.name}` },
      h(
        "div",
        h("b", station.title),
        " ",
        station.cover && standing(station.cover),
        hasAgencies && h("small", station.agency.name),
      ),
      showButton(station, station.title, show) || badge(null, "No position", "off"),
    );
  return panel(
    "Stations",
    stations.length ? h("ul.lines", stations.map(line)) : h("p.muted", "None is on the roster."),
  );
}

export function coverPanel(coverage, marks, kindField) {
  if (coverage.failure) {
    const why = h("p.callout.bad", `The cover cannot be worked out. ${coverage.failure.message}`);
    return panel("Cover", kindField, why);
  }
  const { stations, moveUps, unplaced, withinSeconds, source } = coverage;
  const known = stations.filter(({ covered }) => covered !== null);
  const gaps = known.filter(({ covered }) => !covered);
  // A station needs its agency only where another has the same name.
  const titles = Map.groupBy(marks, ({ title }) => title);
  const short = [...titles].filter(([, same]) => same.length === 1);
  const names = new Map(short.map(([title, [{ cover }]]) => [cover?.station.label, title]));
  const labels = (list) => list.map(({ label }) => names.get(label) ?? label).join(", ");
  const within = `within ${duration(withinSeconds)} of a free unit of this kind`;
  const summary = `${known.length - gaps.length} of ${known.length} stations are ${within}.`;
  const move = (each) =>
    h(
      "li.spread",
      { key: `${each.resource.id} ${each.to.label}` },
      h(
        "div",
        h("b", `${each.resource.callSign} to ${labels([each.to])}`),
        h("small", `A drive of ${duration(each.seconds)}. It covers ${labels(each.mends)}.`),
      ),
      recommendedButton(each),
    );
  return panel(
    "Cover",
    kindField,
    h(
      "p",
      known.length ? summary : "No station has a position, so cover is not known.",
      cited(source),
    ),
    gaps.length > 0 &&
      h("p.callout.bad", `Not covered: ${labels(gaps.map(({ station }) => station))}.`),
    moveUps.length > 0 && [h("h3", "Recommended move-ups"), h("ul.lines", moveUps.map(move))],
    gaps.length > 0 && !moveUps.length && h("p.muted", "No further move-up would help."),
    known.length > 0 &&
      unplaced.length > 0 &&
      h(
        "small",
        `Not counted, for lack of a position: ${unplaced.map((u) => u.callSign).join(", ")}.`,
      ),
  );
}

export function unitsPanel(units, show) {
  const row = (unit) => ({
    key: unit.id,
    cells: [
      [
        h("b", unit.callSign),
        h("small", joined(unit.kinds.map(words).join(", "), unit.agency.name)),
      ],
      [
        badge(null, unit.standing, unit.tone),
        unit.assignment && h("small", requestLink(unit.assignment.request)),
        coveringNote(unit),
      ],
      [
        unit.where,
        unit.reportedAt &&
          h("small", time(unit.reportedAt, zoneOf(unit.jurisdiction.key), { seconds: true })),
      ],
      h("div.buttons", coverButtons(unit), showButton(unit, unit.callSign, show)),
    ],
  });
  const table = parts.table(["Unit", "Status", "Position", ""], units.map(row));
  return panel("Units", units.length ? table : h("p.muted", "None is on the roster."));
}

export function layersPanel(layers, key) {
  const line = ({ kind, fileName, counts, credit, importedAt, damaged }) =>
    h(
      "li",
      { key: kind },
      h("b", words(kind)),
      " ",
      damaged && badge("FAILED", "Damaged: import it again"),
      h(
        "small",
        counts
          .map(({ name, count }) => `${words(name)}: ${count.toLocaleString("en-US")}`)
          .join(", "),
      ),
      h("small", joined(fileName, credit), " · ", time(importedAt, zoneOf(key), { date: true })),
    );
  const none = h("p.muted", "None. An admin adds them with ", h("code", "toneout import map"), ".");
  return panel("Map files", layers.length ? h("ul.lines", layers.map(line)) : none);
}
