// The view of one jurisdiction's map and cover.

import { everyNode, query } from "../api.js";
import { h } from "../dom.js";
import { field, hashFor, options, words } from "../parts.js";
import * as queries from "../queries.js";
import { coalesced, redraw, refresh } from "../screen.js";
import { forAgencies, planOf, session } from "../session.js";
import { mapOf } from "./canvas.js";
import * as lists from "./lists.js";
import { incidentMarks, isPlaced, stationMark, unitMark } from "./marks.js";

/** The first jurisdiction that has roads, or else the first. */
async function firstMapped() {
  for (const { key } of session.jurisdictions) {
    if ((await query(queries.HAS_ROADS, { key })).countyMap.roadBounds) return key;
  }
  return session.jurisdictions[0].key;
}

/** `request` is the id of one whose place is to be shown, even if it has ended. */
export function mapView({ key: given, kind = null, request: id }) {
  let key = planOf(given)?.key;
  let map, positions;
  let toShow = id;

  async function readPositions() {
    const units = await everyNode(queries.POSITIONS, { key });
    positions = new Map(units.map((unit) => [unit.id, unit.position]));
  }

  // A report of a position makes no event. If this fails, a refresh shows the failure.
  const poll = coalesced(() => map && readPositions().then(redraw, refresh));

  // The map must stay up if the cover cannot be worked out.
  const readCoverage = () =>
    query(queries.COVERAGE, { key, kind }).then(
      ({ coverage }) => coverage,
      (failure) => ({ failure }),
    );

  async function load() {
    key ??= await firstMapped();
    const [ground, requests, units, coverage, linked] = await Promise.all([
      query(queries.MAP, { key }),
      everyNode(queries.MAP_REQUESTS, { key }),
      everyNode(queries.MAP_UNITS, { key }),
      !forAgencies() && readCoverage(),
      id && query(queries.MAP_REQUEST, { id }),
      readPositions(),
    ]);
    map ??= mapOf(key);
    const { request } = linked ?? {};
    if (request && !requests.some((each) => each.id === request.id)) requests.push(request);
    if (toShow && request && isPlaced(request.incident)) map.show(request.incident);
    toShow = null;
    return { ...ground, requests, units, coverage };
  }

  function kindField(coverage) {
    function oninput(event) {
      kind = event.target.value;
      refresh();
    }
    const kinds = options(planOf(key).kinds.map((each) => [each, words(each)]));
    return field("Kind", h("select", { value: kind ?? coverage.kind, oninput }, kinds));
  }

  function draw({ jurisdiction, countyMap, requests, units, coverage }) {
    const covers = new Map(coverage.stations?.map((each) => [each.station.label, each]));
    const marks = {
      incidents: incidentMarks(requests),
      stations: jurisdiction.stations.map((each) => stationMark(each, covers.get(each.label))),
      units: units.map((unit) => unitMark(unit, positions.get(unit.id))),
    };
    const plans = options(session.jurisdictions.map((plan) => [plan.key, plan.name]));
    const onchange = (event) => (location.hash = hashFor("map", { key: event.target.value }));
    return h(
      "div.page.ground",
      h(
        "div.spread",
        h("h1", "Map and cover"),
        h("select", { "aria-label": "Jurisdiction", value: key, onchange }, plans),
      ),
      countyMap.layers.some(({ damaged }) => damaged) &&
        h("p.callout.bad", "Part of this map is damaged, and is not in use. See Map files."),
      h(
        "div.columns",
        h(
          "div.stack",
          h("section.panel.first", { "aria-label": "Map" }, map.draw(countyMap, marks)),
          lists.unitsPanel(marks.units, map.show),
        ),
        h(
          "div.stack",
          h(
            "div.stack.second",
            coverage && lists.coverPanel(coverage, marks.stations, kindField(coverage)),
            lists.incidentsPanel(marks.incidents, map.show),
            lists.stationsPanel(marks.stations, map.show),
          ),
          lists.layersPanel(countyMap.layers, key),
        ),
      ),
    );
  }

  return { title: "Map", load, draw, poll };
}
