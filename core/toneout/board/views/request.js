// The detail view of one request or team.

import { approvalButtons, pendingOf } from "../actions/approvals.js";
import { downloadButton, formLink } from "../actions/centre.js";
import { requestButtons, shortfallButtons } from "../actions/requests.js";
import { query } from "../api.js";
import { h } from "../dom.js";
import * as parts from "../parts.js";
import { REQUEST } from "../queries.js";
import { refresh } from "../screen.js";
import { dispatches, officeName, planOf } from "../session.js";
import { endedPanel, rosterPanel } from "./roster.js";

const { badge, button, cited, joined, panel, requestLink, time, words } = parts;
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

  function draw({ request, events }) {
    if (!request) return h("p.empty", "There is no such request that this token may see.");
    const { notes, passedOver } = request;
    return h(
      "div.page",
      heading(request),
      h(
        "div.columns",
        h(
          "div.stack",
          waitingCallout(request),
          shortCallout(request),
          rosterPanel(request),
          endedPanel(request),
          notes.length > 0 && panel("Notes", parts.noteList(notes)),
          pagesPanel(request),
          passedOver.length > 0 &&
            panel(
              "Passed over",
              h(
                "details",
                h("summary", `${parts.counted(passedOver.length, "unit")}, at the first fill`),
                parts.passedOverList(passedOver),
              ),
            ),
        ),
        h(
          "div.stack",
          factsPanel(request),
          relatedPanel(request),
          paperwork(request),
          timeline(events, request.jurisdiction.timeZone),
        ),
      ),
    );
  }

  return { title: "Request", load: () => query(REQUEST, { id, events }), draw };
}

function heading(request) {
  const { team, name, incident, jurisdiction } = request;
  const another = parts.hashFor("new", { key: incident.jurisdiction.key, incident: incident.id });
  const buttons = requestButtons(request);
  const canAdd = !incident.closedAt && dispatches(incident.jurisdiction.key);
  return h(
    "div.spread",
    h(
      "div",
      h("h1", parts.titleOf(request), " ", parts.requestBadge(request)),
      h(
        "p.muted",
        joined(team && name, incident.name !== name && incident.name, jurisdiction.name),
      ),
    ),
    h("div.buttons", canAdd && h("a.button", { href: another }, "Add a request"), buttons),
  );
}

function waitingCallout(request) {
  const line = ({ office, reason, source }) =>
    h(
      "p",
      h("strong", `Waits for the ${officeName(request.jurisdiction.key, office)}. `),
      reason,
      cited(source),
    );
  const lines = pendingOf(request).map(line);
  return (
    lines.length > 0 && h("div.callout.wait", lines, h("div.buttons", approvalButtons(request)))
  );
}

function shortCallout(request) {
  if (!request.shortfalls.length || request.endedAt) return null;
  const lines = parts.shortfallList(request.shortfalls);
  return h("div.callout.bad", lines, h("div.buttons", shortfallButtons(request)));
}

function factsPanel(request) {
  const { incident, team, jurisdiction } = request;
  const at = (when) => when && time(when, jurisdiction.timeZone);
  const level = planOf(jurisdiction.key)?.activationLevels.find(({ key }) => key === request.level);
  const decided = request.approvals.filter(({ status }) => status !== "PENDING");
  const decision = ({ status, office, decidedBy, decidedAt }) =>
    h(
      "p",
      badge(status),
      ` ${joined(officeName(jurisdiction.key, office), decidedBy)}, `,
      at(decidedAt),
    );
  const facts = {
    Address: incident.address,
    Box: incident.box,
    "Talk group": joined(incident.talkGroup, team?.talkGroup && `team on ${team.talkGroup}`),
    Class: request.assignmentClass,
    Level: request.level && (level?.name ?? words(request.level)),
    Code: request.responseCode,
    Reach: words(request.reach),
    Starts: at(request.startAt),
    Rendezvous: request.rendezvous,
    "Meet by": at(request.rendezvousBy),
    Departed: at(team?.departedAt),
    ETA: at(team?.eta),
    Staging: request.staging?.replace(/^LEVEL_/, "Level "),
    Orders: request.orders,
    Requested: [at(request.requestedAt), ` by ${request.requestedBy}`],
    Approvals: decided.length > 0 && decided.map(decision),
    Ended: request.endedAt && [at(request.endedAt), " ", request.endReason],
    Plan: cited(request.source),
  };
  const fact = ([name, value]) => value && h("div", { key: name }, h("dt", name), h("dd", value));
  return panel("Details", h("dl.facts", Object.entries(facts).map(fact)));
}

function relatedPanel({ id, aid, aidFor, incident }) {
  const line = (other, text) =>
    h(
      "li",
      { key: other.id },
      h("div.spread", requestLink(other, text), other.status && badge(other.status)),
      other.endReason && h("small", other.endReason),
    );
  const others = incident.requests.filter((r) => !r.aidFor && r.id !== id && r.id !== aidFor?.id);
  const lines = [
    ...(aidFor ? [line(aidFor, `This is aid to ${aidFor.jurisdiction.name}`)] : []),
    ...aid.map((each) => line(each, `Aid from ${each.jurisdiction.name}`)),
    ...others.map((each) => line(each)),
  ];
  return lines.length > 0 && panel("On this incident", h("ul.lines", lines));
}

function pagesPanel({ pages, jurisdiction }) {
  const delivery = ({ label, state, attempts, lastError }) =>
    h("small", joined(`${label}: ${words(state)}`, parts.counted(attempts, "attempt"), lastError));
  const line = (page) =>
    h(
      "li",
      { key: page.id },
      h(
        "details",
        h(
          "summary",
          h("span", officeOrUnit(jurisdiction.key, page.recipient)),
          h("span.muted", `${words(page.purpose)}, `, time(page.createdAt, jurisdiction.timeZone)),
          badge(page.state),
        ),
        h("p.verbatim", page.text),
        page.deliveries.map(delivery),
      ),
    );
  return pages.length > 0 && panel("Pages", h("ul.lines.pages", pages.map(line).reverse()));
}

const officeOrUnit = (key, recipient) =>
  planOf(key)?.offices.find((office) => office.key === recipient)?.name ?? recipient;

function paperwork({ id, incident: { id: incident } }) {
  return panel(
    "Paperwork",
    h(
      "div.buttons",
      formLink("ICS 211 check-in", "ics211", { incident }),
      formLink("ICS 213RR request", "ics213rr", { request: id }),
      formLink("ICS 214 log", "ics214", { incident }),
      downloadButton("Unit times (CSV)", "times.csv", { incident }),
    ),
  );
}
