// Actions for a personnel accountability report (PAR), and for people who are missing.

import { ask, textField } from "../dialogs.js";
import { ACCOUNT_FOR } from "../mutations.js";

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
      await send(ACCOUNT_FOR, { assignmentId: assignment.id, ...found, reason });
      return `${callSign}: recorded as found.`;
    },
  });
}
