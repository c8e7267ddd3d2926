// Shows a request's assignments, both current and ended.

import { whoIsMissing } from "../actions/par.js";
import { assignmentButtons } from "../actions/units.js";
import { awaitsAnswer, notReached, unitBadge } from "../badges.js";
import { countdown } from "../clock.js";
import { h } from "../dom.js";
import { badge, cited, counted, joined, panel, table, time, words } from "../parts.js";
import { partlyReached } from "./pages.js";

const DEADLINES = {
  READY_BY: "readyBy",
  RENDEZVOUS_BY: "rendezvousBy",
  COMMITTED_UNTIL: "committedUntil",
};

export function rosterPanel(request) {
  const leads = ({ id }) => id === request.team?.leader?.id;
  const roster = request.assignments.filter((each) => !each.endedAt);
  roster.sort((a, b) => leads(b) - leads(a));
  const leaderless = request.team && !request.team.leader && !request.endedAt;
  const people = roster.reduce((sum, each) => sum + (each.headcount ?? 0), 0);
  const atLeast = roster.some((each) => each.headcount === null) ? "at least " : "";
  const row = (assignment) => ({
    key: assignment.id,
    cells: [
      unitCell(assignment, leads(assignment)),
      crewCell(assignment),
      [statusCell(assignment, request), riskLine(assignment)],
      buttonCell(assignment, request),
    ],
  });
  const reason = ({ resource, reason, source }) =>
    h("li", h("strong", resource.callSign), " ", reason, cited(source));
  if (!roster.length) return !request.endedAt && panel("Roster", h("p.muted", "No unit is on it."));
  return panel(
    "Roster",
    h(
      "p.muted",
      joined(counted(roster.length, "unit"), `${atLeast}${people} aboard`),
      leaderless && [" ", badge("PENDING", "No leader yet")],
    ),
    h("div.roster", table(["Unit", "Crew", "Status", ""], roster.map(row))),
    h("details", h("summary", "Why these units"), h("ul.lines", roster.map(reason))),
  );
}

const riskLine = ({ bookingRisk }) =>
  bookingRisk && h("small", badge("FAILED", "At risk"), ` It ${bookingRisk}.`);

export function endedPanel(request) {
  const row = (assignment) => ({
    key: assignment.id,
    cells: [
      unitCell(assignment),
      crewCell(assignment),
      [
        badge(assignment.status),
        h("small", time(assignment.endedAt, request.jurisdiction.timeZone)),
        h("small", assignment.endReason),
        missingLines(assignment),
      ],
      buttonCell(assignment, request),
    ],
  });
  const rows = request.assignments.filter((each) => each.endedAt).map(row);
  return (
    rows.length > 0 &&
    panel("No longer on it", h("div.roster", table(["Unit", "Crew", "Ended", ""], rows)))
  );
}

function unitCell({ resource, slots, lent, radioPhrase }, leads) {
  return [
    h("b.call-sign", resource.callSign),
    leads && [" ", h("span.tag", "Leader")],
    lent && [" ", h("span.tag", `Lent by ${resource.jurisdiction.name}`)],
    h("small", joined(resource.agency.name, slots.map((slot) => slot.label).join(" and "))),
    radioPhrase && h("q", radioPhrase),
  ];
}

function crewCell({ crew, headcount }) {
  const unnamed = (headcount ?? 0) - crew.length;
  const person = ({ name, qualifications }) =>
    h("li", name, " ", h("span.muted", qualifications.join(", ")));
  return h(
    "ul.crew",
    crew.map(person),
    unnamed > 0 && h("li.muted", `${unnamed} not named`),
    headcount === null && !crew.length && h("li.muted", "Not known"),
  );
}

function buttonCell(assignment, request) {
  const buttons = assignmentButtons(assignment, request);
  return buttons && h("div.unit-buttons", { class: assignment.endedAt && "ended" }, buttons);
}

const missingLines = ({ missing }) =>
  missing.map((report) => h("small", badge("FAILED", `Missing: ${whoIsMissing(report)}`)));

/** How far its call-out has got. It matters only until the unit answers. */
function pageLine(assignment, pages) {
  if (!awaitsAnswer(assignment)) return null;
  if (notReached(assignment)) return h("small", "Its page reached nobody. Use radio or phone.");
  if (assignment.callOutState === "PENDING") return h("small", "Its page is being sent.");
  const own = ({ assignmentId, purpose }) =>
    assignmentId === assignment.id && purpose === "CALL_OUT";
  const page = pages.findLast(own);
  return page && h("small", partlyReached(page));
}

function statusCell(assignment, { pages, jurisdiction: { timeZone: zone } }) {
  const { status, acknowledgeBy, overdue, responseCode, history } = assignment;
  const deadline = ([name, field]) => {
    if (!assignment[field]) return null;
    const text = [`${words(name)} `, time(assignment[field], zone)];
    return h("small", overdue.includes(name) ? badge("FAILED", ["Overdue: ", text]) : text);
  };
  return [
    unitBadge(assignment),
    status === "PAGED" &&
      acknowledgeBy &&
      h("span.countdown", { role: "timer" }, ` ${countdown(acknowledgeBy)} left`),
    missingLines(assignment),
    pageLine(assignment, pages),
    h("small", "Since ", time(history.at(-1).at, zone), responseCode && ` · code ${responseCode}`),
    Object.entries(DEADLINES).map(deadline),
  ];
}
