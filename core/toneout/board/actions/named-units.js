// Actions in which a person picks the unit: adding one to a request, or substituting one.

import { everyNode } from "../api.js";
import { instantOf } from "../clock.js";
import { ask, menu, prepare, selectField, textField, timeField } from "../dialogs.js";
import { ADD_ON_SCENE, ASSIGN, DIVERT, SELF_ASSIGN, SUBSTITUTE } from "../mutations.js";
import { hashFor, joined, titleOf, words } from "../parts.js";
import { UNIT_CHOICES } from "../queries.js";
import { actsFor, dispatches } from "../session.js";
import { endingFields } from "./par.js";

export const approverField = () =>
  textField("approvedBy", "Approved by", {
    hint: "Needed if the plan has an officer approve this.",
  });

/** The units that the token may act for, as `[id, label]`. */
export async function unitChoices(filter, keep = () => true) {
  const label = ({ callSign, agency, kinds, assignment }) =>
    joined(
      callSign,
      kinds.map(words).join(", "),
      agency.name,
      assignment && `on ${assignment.request.incident.name}`,
    );
  const units = (await everyNode(UNIT_CHOICES, { filter })).filter(actsFor).filter(keep);
  units.sort((a, b) => a.callSign.localeCompare(b.callSign, "en", { numeric: true }));
  return units.map((unit) => [unit.id, label(unit)]);
}

/** `none` is what to say if no unit matches. The other options are those of `ask`. */
function askForUnit({ filter, keep, none, fields, ...dialog }) {
  prepare(dialog.title, async () => {
    const choices = await unitChoices(filter, keep);
    if (!choices.length) throw new Error(none);
    ask({ ...dialog, fields: [selectField("resourceId", "Unit", choices), fields] });
  });
}

const freeIn = ({ key }) => ({ jurisdictions: [key], statuses: ["AVAILABLE"] });
const NONE_FREE = "No unit is available.";

function outcomeOf({ assignment: { resource, status } }) {
  return `${resource.callSign}: ${words(status).toLowerCase()}.`;
}

export function addUnit(request) {
  const open = !request.endedAt;
  menu("Add a unit", [
    open && dispatches(request.jurisdiction.key) && ["Page a unit by name…", () => assign(request)],
    ["A unit is on scene unasked…", () => addOnScene(request)],
    open && ["A closer unit takes the call…", () => selfAssign(request)],
    open && ["Divert a unit from another call…", () => divert(request)],
  ]);
}

function assign(request) {
  askForUnit({
    title: `Page a unit for ${titleOf(request)}`,
    text: "It takes an open place, or is added where the plan allows that.",
    filter: freeIn(request.jurisdiction),
    none: NONE_FREE,
    fields: [textField("reason", "Reason", { required: true }), approverField()],
    confirm: "Page this unit",
    run: async (given, send) => outcomeOf(await send(ASSIGN, { requestId: request.id, ...given })),
  });
}

function addOnScene({ id, incident, jurisdiction: { timeZone } }) {
  askForUnit({
    title: `Record a unit on scene at ${incident.name}`,
    text: "It is not paged. It leaves any other incident, and brings its usual crew.",
    filter: {},
    none: "You do not act for any unit.",
    fields: [timeField("at", "Arrived", timeZone, { hint: "Left empty, it is now." })],
    confirm: "Record on scene",
    run: async ({ resourceId, at }, send) => {
      const input = { incidentId: incident.id, resourceId, at: instantOf(at, timeZone) };
      const payload = await send(ADD_ON_SCENE, { input });
      // With no place open to it, the unit gets a request of its own.
      const { request } = payload.assignment;
      if (request.id !== id) location.hash = hashFor("request", { id: request.id });
      return outcomeOf(payload);
    },
  });
}

function selfAssign(request) {
  const onTheWay = request.assignments
    .filter(({ endedAt, status }) => !endedAt && !["STAGED", "ON_SCENE"].includes(status))
    .map(({ id, resource }) => [id, resource.callSign]);
  askForUnit({
    title: `A closer unit takes ${titleOf(request)}`,
    text: "The unit that it replaces returns to service. The plan must provide for this.",
    filter: freeIn(request.jurisdiction),
    none: NONE_FREE,
    fields: [selectField("replacingId", "In place of", onTheWay, { empty: "The farthest unit" })],
    confirm: "Assign this unit",
    run: async (given, send) =>
      outcomeOf(await send(SELF_ASSIGN, { requestId: request.id, ...given })),
  });
}

function divert(request) {
  askForUnit({
    title: `Divert a unit to ${titleOf(request)}`,
    text: "The call that it leaves gets the next unit. The plan must provide for this.",
    filter: { jurisdictions: [request.jurisdiction.key], statuses: ["COMMITTED"] },
    keep: ({ assignment }) => assignment?.request.incident.id !== request.incident.id,
    none: "No unit is on another call.",
    fields: [textField("reason", "Reason", { required: true })],
    confirm: "Divert this unit",
    danger: true,
    run: async (given, send) => outcomeOf(await send(DIVERT, { requestId: request.id, ...given })),
  });
}

export function substitute(assignment) {
  const { id, resource, slots } = assignment;
  const kinds = slots.every((slot) => slot.kinds.length) ? slots.flatMap((slot) => slot.kinds) : [];
  askForUnit({
    title: `Substitute for ${resource.callSign}`,
    text: `${resource.callSign} is released, and the unit that you choose takes its place.`,
    filter: { ...freeIn(resource.jurisdiction), kinds: kinds.length ? kinds : null },
    keep: (unit) => unit.id !== resource.id,
    none: "No unit of that kind is available.",
    fields: [endingFields([assignment]), approverField()],
    confirm: "Substitute",
    danger: true,
    run: async (given, send) => {
      const { assignment } = await send(SUBSTITUTE, { assignmentId: id, ...given });
      return `${assignment.resource.callSign} replaces ${resource.callSign}.`;
    },
  });
}
