// Actions for a personnel accountability report (PAR), and for people who are missing.

import { query } from "../api.js";
import { peopleMissing } from "../badges.js";
import { ask, checkboxes, textField } from "../dialogs.js";
import { h } from "../dom.js";
import { ACCOUNT_FOR, ANSWER_PAR, CALL_PAR } from "../mutations.js";
import { MISSING_NOW } from "../queries.js";

export const whoIsMissing = ({ person, headcount }) => person?.name ?? `${headcount} unnamed`;

const namedIn = (missing) => missing.filter(({ person }) => person).map(({ person }) => person.id);
const unnamedIn = (missing) => missing.find(({ person }) => !person)?.headcount ?? 0;

/** After a merge, the latest is not always the last. */
export const latestPar = ({ pars }) =>
  [...pars].sort((a, b) => Date.parse(a.calledAt) - Date.parse(b.calledAt)).at(-1);

/** The reason for ending these assignments. It is required while one of their crew is missing. */
export function endingFields(assignments) {
  const names = assignments.flatMap(({ missing, resource }) =>
    missing.map((report) => `${whoIsMissing(report)} of ${resource.callSign}`),
  );
  const required = names.length > 0;
  const advice = "Account for them first, or give a reason. They stay missing either way.";
  return [
    required && h("p.callout.bad", h("strong", `Still missing: ${names.join(", ")}.`), advice),
    textField("reason", "Reason", { required }),
  ];
}

export function callPar({ id, name }) {
  ask({
    title: `Call a PAR at ${name}?`,
    text: "Every crew that is out is paged to count its people. Announce it by radio too.",
    confirm: "Call PAR",
    run: async (_, send) => {
      await send(CALL_PAR, { incidentId: id });
      return "The PAR is called. Its answers are under Accountability.";
    },
  });
}

/** `people` are the unit's named crew on this PAR. */
export function answerPar(par, assignment, people) {
  const { id, resource, missing } = assignment;
  const known = namedIn(missing);
  const choices = people.map(({ id, name }) => {
    const already = known.includes(id);
    const hint = already && "Missing until accounted for.";
    return { value: id, label: name, checked: already, disabled: already, hint };
  });
  const least = unnamedIn(missing);
  const count = { type: "number", min: least, value: String(least), required: true };
  const total = ({ personIds = [], unnamed }) =>
    known.length + personIds.length + Number(unnamed ?? least);
  ask({
    title: `PAR answer of ${resource.callSign}`,
    fields: [
      checkboxes("personIds", "Select anyone who is missing", choices),
      textField("unnamed", "Unnamed people missing", count),
    ],
    confirm: (given) => (total(given) ? `Report ${total(given)} missing` : "Everyone is here"),
    run: async ({ personIds = [], unnamed }, send) => {
      // An answer that leaves out a missing person accounts for them, and the crew may have
      // reported one since this opened. So ask again, and list everyone who is missing now.
      const now = (await query(MISSING_NOW, { id })).assignment;
      const missingPersonIds = [...new Set([...personIds, ...namedIn(now.missing)])].sort();
      const added = Number(unnamed) > least ? Number(unnamed) : 0;
      const unnamedMissing = Math.max(added, unnamedIn(now.missing));
      await send(ANSWER_PAR, { parId: par.id, assignmentId: id, missingPersonIds, unnamedMissing });
      const absent = missingPersonIds.length + unnamedMissing;
      if (!absent) return `${resource.callSign} has everyone.`;
      const earlier = peopleMissing([now]) ? " An earlier report stands until they are found." : "";
      return { text: `${resource.callSign} has ${absent} missing.${earlier}`, tone: "bad" };
    },
  });
}

/** Asks how a missing person was found. Without `personId` it is for the unit's unnamed people. */
export function accountFor({ assignment, personId, summary }) {
  const { callSign } = assignment.resource;
  const count = { type: "number", min: 1, value: "1", required: true };
  ask({
    title: `Account for someone missing from ${callSign}?`,
    text: `${summary} Confirm only once they are found. Everyone who was told is paged.`,
    fields: [
      !personId && textField("unnamed", "How many were found", count),
      textField("reason", "Where and how they were found"),
    ],
    confirm: "Record as found",
    danger: true,
    run: async ({ unnamed, reason }, send) => {
      const found = personId ? { personIds: [personId] } : { unnamed: Number(unnamed) };
      const { notes } = await send(ACCOUNT_FOR, { assignmentId: assignment.id, ...found, reason });
      // The server's note says who was found, and who is still missing.
      return { text: notes[0].message, notes: [] };
    },
  });
}
