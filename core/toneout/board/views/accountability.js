// Shows who is missing at an incident, and how its latest PAR stands.

import { accountFor, answerPar, latestPar, whoIsMissing } from "../actions/par.js";
import { missingBadge, peopleMissing } from "../badges.js";
import { h } from "../dom.js";
import { badge, button, panel, table, time } from "../parts.js";
import { answersFor } from "../session.js";

export function accountabilityPanel({ incident, jurisdiction: { timeZone } }) {
  const par = latestPar(incident);
  if (!par) return null;
  const units = par.entries.filter((entry) => !entry.person);
  const linesOf = ({ id }) => par.entries.filter((entry) => entry.assignment.id === id);
  const awaited = (assignment) =>
    linesOf(assignment).some(
      ({ answeredAt, person }) =>
        !answeredAt &&
        !assignment.missing.some((report) => person && report.person?.id === person.id),
    );
  const silent = units.map((unit) => unit.assignment).filter(awaited);

  function row({ assignment, answeredAt }) {
    const { id, resource, missing } = assignment;
    const people = linesOf(assignment).flatMap(({ person }) => person ?? []);
    const answer = () => answerPar(par, assignment, people);
    const waits = silent.includes(assignment);
    return {
      key: id,
      cells: [
        h("b.call-sign", resource.callSign),
        [
          waits && badge("PENDING", "No answer yet"),
          !waits && !missing.length && badge("FILLED", "Everyone is here"),
          !waits && h("small", "Answered ", time(answeredAt, timeZone)),
          missing.map((report) => missingLine(assignment, report, timeZone)),
        ],
        answersFor(assignment) &&
          button(waits ? "PAR answer…" : "Answer again…", answer, { about: resource.callSign }),
      ],
    };
  }

  const missing = missingBadge(peopleMissing(units.map((unit) => unit.assignment)));
  const names = silent.map(({ resource }) => resource.callSign).join(", ");
  return panel(
    "Accountability",
    h(
      "p",
      "PAR called ",
      time(par.calledAt, timeZone),
      " ",
      missing || (par.complete && badge("FILLED", "Complete")),
      names && h("small", `Not answered: ${names}`),
    ),
    table(["Unit", "Answer", ""], units.map(row)),
  );
}

function missingLine(assignment, report, zone) {
  const who = whoIsMissing(report);
  const summary = `Missing: ${who}.`;
  const found = () => accountFor({ assignment, personId: report.person?.id, summary });
  return h(
    "div.missing-line",
    { key: report.person?.id ?? "unnamed" },
    h("p", badge("FAILED", `Missing: ${who}`), h("small", "Since ", time(report.reportedAt, zone))),
    answersFor(assignment) && button("Found…", found, { about: who }),
  );
}
