// The view that lists all requests, including ended ones.

import { query } from "../api.js";
import { h } from "../dom.js";
import * as parts from "../parts.js";
import { REQUESTS } from "../queries.js";
import { refresh } from "../screen.js";
import { nameOf, session, zoneOf } from "../session.js";

const { field, options } = parts;
const SHOWN = { Open: true, Ended: false, All: null };

export function requestsView() {
  const chosen = { key: "", shown: "Open" };
  const cursors = [];

  function select(name, pairs) {
    const onchange = (event) => {
      chosen[name] = event.target.value;
      cursors.length = 0;
      refresh();
    };
    return h("select", { value: chosen[name], onchange }, options(pairs));
  }

  function load() {
    const filter = { active: SHOWN[chosen.shown], jurisdictions: chosen.key ? [chosen.key] : null };
    return query(REQUESTS, { filter, after: cursors.at(-1) });
  }

  function draw({ requests }) {
    const plans = session.jurisdictions.map(({ key, name }) => [key, name]);
    return h(
      "div.page",
      h("h1", "Requests"),
      h(
        "div.filters",
        field("Jurisdiction", select("key", [["", "All"], ...plans])),
        field(
          "Show",
          select(
            "shown",
            Object.keys(SHOWN).map((each) => [each, each]),
          ),
        ),
      ),
      h(
        "div.panel",
        requests.nodes.length
          ? parts.table(["Request", "Incident", "Status", "Units", "Made"], requests.nodes.map(row))
          : h("p.empty", "No request matches."),
        parts.pager(requests, cursors, refresh),
      ),
    );
  }

  return { title: "Requests", load, draw };
}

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
