// The view that lists all requests, including ended ones, or the incidents that a search finds.

import { query } from "../api.js";
import { controlsFor, text } from "../bindings.js";
import { h } from "../dom.js";
import * as parts from "../parts.js";
import { REQUESTS } from "../queries.js";
import { redraw, refresh } from "../screen.js";
import { nameOf, planOf, session, zoneOf } from "../session.js";
import { SEARCH_FIELDS, findIncidents, incidentTable, searchFields } from "./search.js";

const SHOWN = { Open: true, Ended: false, All: null };

export function requestsView(parameters) {
  const chosen = { shown: "Open", ...parameters, key: planOf(parameters.key)?.key ?? "" };
  const cursors = [];
  const searching = () => SEARCH_FIELDS.some((name) => text(chosen[name]));

  function changed() {
    cursors.length = 0;
    // The address keeps the search, so that Back returns to it.
    const given = Object.entries(chosen).filter(([, value]) => value);
    history.replaceState(null, "", parts.hashFor("requests", given));
    redraw();
    refresh();
  }

  function load() {
    if (searching()) return findIncidents(chosen, cursors.at(-1));
    const filter = { active: SHOWN[chosen.shown], jurisdictions: chosen.key ? [chosen.key] : null };
    return query(REQUESTS, { filter, after: cursors.at(-1) });
  }

  function draw({ requests, incidents, problems }) {
    const controls = controlsFor(chosen, changed);
    const plans = session.jurisdictions.map(({ key, name }) => [key, name]);
    const shown = Object.keys(SHOWN).map((each) => [each, each]);
    return h(
      "div.page",
      h("h1", "Requests"),
      h(
        "div.filters",
        controls.select("Jurisdiction", "key", [["", "All"], ...plans]),
        !searching() && controls.select("Show", "shown", shown),
      ),
      h(
        "fieldset",
        h("legend", "Find an incident, open or closed"),
        h("div.filters", searchFields(controls)),
      ),
      h(
        "div.panel",
        problems && h("div.callout.bad", parts.problemList(problems)),
        incidents && incidentTable(incidents.nodes),
        requests && requestTable(requests.nodes),
        !problems && parts.pager(requests ?? incidents, cursors, refresh),
      ),
    );
  }

  return { title: "Requests", load, draw };
}

const requestTable = (requests) =>
  requests.length
    ? parts.table(["Request", "Incident", "Status", "Units", "Made"], requests.map(row))
    : h("p.empty", "No request matches.");

function row(request) {
  const { key } = request.jurisdiction;
  const aid = request.aidFor && `aid to ${nameOf(request.aidFor.jurisdiction.key)}`;
  return {
    key: request.id,
    cells: [
      [h("b", parts.requestLink(request)), request.team && h("small", request.name)],
      [request.incident.name, h("small", parts.joined(nameOf(key), aid))],
      parts.requestBadge(request),
      parts.unitChips(request),
      parts.time(request.requestedAt, zoneOf(key)),
    ],
  };
}
