// The region view: each jurisdiction's units and requests, beside what needs attention.

import { switchMode } from "../actions/centre.js";
import { attentionIsReady, watched } from "../attention/watch.js";
import { peopleMissing, standingOf } from "../badges.js";
import { ago, localTime, now } from "../clock.js";
import { h } from "../dom.js";
import { latestEvents } from "../latest.js";
import { followOverview } from "../overview.js";
import * as parts from "../parts.js";
import { FIELDABLE, REGION } from "../queries.js";
import { redraw, refresh, screen } from "../screen.js";
import { nameOf, session, speaksFor } from "../session.js";
import { gapSign } from "../setup/gaps.js";
import { attentionPanel } from "./attention.js";

const { button, hashFor, requestLink, words } = parts;

const STATES = {
  available: "Available",
  committed: "Committed",
  unavailable: "Unavailable",
  outOfService: "Out of service",
};

const totalOf = (counts) => Object.keys(STATES).reduce((sum, state) => sum + counts[state], 0);
const swatch = (state) => h(`span.swatch.${state}`, { title: STATES[state] });

/** It reads nothing: the server sends each jurisdiction's part when that changes. */
export function regionView() {
  // A refresh shows a failure, and clears it.
  const changed = () => (Boolean(state.failure()) === Boolean(screen.failure) ? redraw() : refresh());
  const state = followOverview(REGION, {}, changed);
  const teams = followOverview(FIELDABLE, {}, redraw);
  return {
    title: "Region",
    listsAttention: true,
    load: () => Promise.all([state.ready(), attentionIsReady()]),
    draw: () => draw(state, teams),
    close: () => [state, teams].forEach((each) => each.stop()),
  };
}

function draw(state, teams) {
  const all = state.all();
  const summaries = all.flatMap((part) => part.summary ?? []);
  const total = (count) => all.reduce((sum, part) => sum + count(part), 0);
  const shown = total((part) => part.openRequests.length);
  const open = total((part) => part.openRequestCount);
  const more = `Only the newest ${shown} of ${open} open requests are here. `;
  // One county's failing plugin must not blank the others.
  const faults = [...all, ...teams.all()].flatMap((part) => part.faults);
  if (teams.failure()) faults.push({ message: teams.failure().message });
  const columnOf = (plan) =>
    state.get(plan.key) && column(plan, state.get(plan.key), teams.get(plan.key));
  return h(
    "div.region",
    attentionPanel(watched.items, watched.waiting),
    h(
      "div.overview",
      h("div.spread", h("h1", "Region"), gapSign(), summaries.length > 0 && legend(summaries)),
      faults.length > 0 &&
        h("div.callout.bad", h("strong", "Part of this view is missing"), parts.problemList(faults)),
      open > shown && h("p.callout.wait", more, h("a", { href: "#/requests" }, "See them all.")),
      h("div.jurisdictions", session.jurisdictions.map(columnOf)),
      latest(latestEvents()),
    ),
  );
}

function legend(summary) {
  const entry = ([state, label]) => {
    const count = summary.reduce((sum, { total }) => sum + total[state], 0);
    return h("li", swatch(state), h("b", count), ` ${label.toLowerCase()}`);
  };
  return h("ul.legend", { "aria-label": "All units" }, Object.entries(STATES).map(entry));
}

function column({ key, name, timeZone }, { jurisdiction, summary, openRequests: requests }, teams) {
  const modes = jurisdiction?.dispatchModes ?? [];
  const [place, ...state] = name.split(", ");
  return h(
    "section.jurisdiction",
    { key, "aria-label": name },
    h(
      "div",
      h("h2", h("a", { href: hashFor("units", { key }) }, place)),
      h("p.muted", parts.joined(state.join(", "), localTime(now(), timeZone, { date: true }))),
    ),
    h(
      "div.strength",
      summary && h("p", h("b", summary.total.available), ` of ${totalOf(summary.total)} available`),
      h(
        "div.modes",
        modes.map((mode) => modeSwitch(key, mode, modes)),
      ),
    ),
    h("div", summary && bars(summary.kinds, key)),
    h(
      "div.work",
      h(
        "div",
        h("h3", "Open requests"),
        requests.length ? h("ul.open", requests.map(requestCard)) : h("p.muted", "None"),
      ),
      teams?.summary?.fieldable?.length > 0 && fieldable(teams.summary.fieldable),
    ),
  );
}

function modeSwitch(key, mode, modes) {
  const label = `${mode.name} ${mode.active ? "ON" : "off"}`;
  const style = mode.active ? "mode on" : "mode";
  if (speaksFor(key, mode.office ?? "dispatcher")) {
    return button(label, () => switchMode(key, mode, modes), { style });
  }
  return mode.active && h("span", { class: style }, label);
}

function bars(kinds, key) {
  if (!kinds.length) return h("p.muted", "No units are on its roster yet.");
  const states = Object.keys(STATES);
  const longest = Math.max(...kinds.map(totalOf));
  const row = (counts) => {
    const { kind } = counts;
    const part = (state) => counts[state] > 0 && h(`span.${state}`, { "--units": counts[state] });
    return h(
      "tr",
      { key: kind },
      h("th", { scope: "row" }, h("a", { href: hashFor("units", { key, kind }) }, words(kind))),
      h("td", h("div.bar", { "--share": totalOf(counts) / longest }, states.map(part))),
      states.map((state) => h("td.number", { class: !counts[state] && "zero" }, counts[state])),
    );
  };
  const heading = (state) => h("th", { scope: "col", "aria-label": STATES[state] }, swatch(state));
  return h(
    "table.bars",
    h("thead", h("tr", h("th", { scope: "col" }, "Units"), h("td"), states.map(heading))),
    h("tbody", kinds.map(row)),
  );
}

function fieldable(teams) {
  const line = ({ name, count }) => count > 0 && h("li", h("span", name), h("b", count));
  const none = teams.filter(({ count }) => !count).map(({ name }) => name);
  return h(
    "div",
    h("h3", "Could field now"),
    h("ul.fieldable", teams.map(line)),
    none.length > 0 && h("small", `Cannot field: ${none.join(", ")}`),
  );
}

function requestCard(request) {
  const { aidFor, incident, name, assignments } = request;
  const tally = new Map();
  for (const assignment of assignments.filter((each) => !each.endedAt)) {
    const [text, tone] = standingOf(assignment);
    tally.set(text, { tone, count: (tally.get(text)?.count ?? 0) + 1 });
  }
  const settled = request.status === "FILLED" && tally.size && !peopleMissing(assignments);
  const overdue = assignments.filter((each) => each.overdue.length).length;
  return h(
    "li",
    { key: request.id },
    h("h4", requestLink(request)),
    h(
      "p.muted",
      parts.joined(
        aidFor && `Aid to ${nameOf(aidFor.jurisdiction.key)}`,
        incident.name.startsWith(name) ? incident.address : incident.name,
        ago(request.requestedAt),
      ),
    ),
    h(
      "div.chips",
      !settled && parts.requestBadge(request),
      [...tally].map(([text, { tone, count }]) =>
        parts.badge(null, `${count} ${text.toLowerCase()}`, tone),
      ),
      overdue > 0 && parts.badge("FAILED", `${overdue} overdue`),
    ),
  );
}

function latest(events) {
  const line = (event) =>
    h(
      "li",
      { key: event.cursor },
      parts.eventTime(event),
      h("span.muted", event.jurisdictionKey ? nameOf(event.jurisdictionKey) : "All"),
      h(
        "span",
        event.requestId ? requestLink({ id: event.requestId }, event.summary) : event.summary,
      ),
    );
  return h("section.latest", { "aria-label": "Latest" }, h("ol", events.map(line)));
}
