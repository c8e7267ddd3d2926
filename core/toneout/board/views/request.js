// The detail view of one request or team.

import { approvalButtons, pendingOf } from "../actions/approvals.js";
import { closerCallout, coverOf, uncoveredLine } from "../actions/cover.js";
import { shortfallButtons } from "../actions/requests.js";
import { query } from "../api.js";
import { h } from "../dom.js";
import * as parts from "../parts.js";
import { REQUEST } from "../queries.js";
import { refresh } from "../screen.js";
import { officeName } from "../session.js";
import { accountabilityPanel } from "./accountability.js";
import { actionsPanel } from "./actions.js";
import * as details from "./details.js";
import { pagesPanel } from "./pages.js";
import { endedPanel, rosterPanel } from "./roster.js";

const { button, cited, joined, panel } = parts;
const FIRST_EVENTS = 25;
const MOST_EVENTS = 1000;

export function requestView({ id = "" }) {
  let events = FIRST_EVENTS;

  function timeline({ nodes, pageInfo }, zone) {
    const line = (event) =>
      h(
        "li",
        { key: event.cursor },
        h("small", parts.eventTime(event, zone), ` · ${event.actor}`),
        event.summary,
      );
    const showAll = () => {
      events = MOST_EVENTS;
      refresh();
    };
    const more =
      events < MOST_EVENTS
        ? button("Show earlier", showAll)
        : h("p.muted", "Earlier events are in the ICS 214.");
    return panel("Timeline", h("ol.timeline", nodes.map(line)), pageInfo.hasNextPage && more);
  }

  // Whatever comes and goes is below or beside the roster, so that its buttons stay where they are.
  function draw({ request, events, cover }) {
    if (!request) return h("p.empty", "There is no such request that you may see.");
    return h(
      "div.page",
      heading(request),
      h(
        "div.columns",
        h(
          "div.stack",
          h("div.stack.first", details.placePanel(request), rosterPanel(request)),
          h("div.stack.third", accountabilityPanel(request), endedPanel(request)),
          details.notesPanel(request),
          pagesPanel(request),
          details.passedOverPanel(request),
        ),
        h(
          "div.stack",
          h(
            "div.stack.second",
            waitingCallout(request, cover),
            shortCallout(request),
            actionsPanel(request),
            closerCallout(request, cover),
          ),
          details.factsPanel(request),
          details.relatedPanel(request),
          details.paperworkPanel(request),
          timeline(events, request.jurisdiction.timeZone),
        ),
      ),
    );
  }

  async function load() {
    const [data, cover] = await Promise.all([query(REQUEST, { id, events }), coverOf(id)]);
    return { ...data, cover };
  }

  return { title: "Request", load, draw };
}

function heading(request) {
  const { team, name, incident, jurisdiction, aidFor } = request;
  const whose = aidFor
    ? `Aid to ${aidFor.jurisdiction.name}, from ${jurisdiction.name}`
    : jurisdiction.name;
  return h(
    "div",
    h("h1", parts.titleOf(request), " ", parts.requestBadge(request)),
    h("p.muted", joined(team && name, incident.name !== name && incident.name, whose)),
  );
}

function waitingCallout(request, cover) {
  const line = ({ office, reason, source }) =>
    h(
      "p",
      h("strong", `Waits for the ${officeName(request.jurisdiction.key, office)}. `),
      reason,
      cited(source),
    );
  const lines = pendingOf(request).map(line);
  const buttons = h("div.buttons", approvalButtons(request));
  return lines.length > 0 && h("div.callout.wait", lines, uncoveredLine(cover), buttons);
}

function shortCallout(request) {
  if (!request.shortfalls.length || request.endedAt) return null;
  const lines = parts.shortfallList(request.shortfalls);
  return h("div.callout.bad", lines, h("div.buttons", shortfallButtons(request)));
}
