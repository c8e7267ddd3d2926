// Actions that change who rides a unit, and who is on duty.

import { everyNode } from "../api.js";
import { instantOf } from "../clock.js";
import { ask, checkboxes, prepare, textField, timeField } from "../dialogs.js";
import { RESTAFF, ROTATE_CREW, SET_OFF_DUTY, SET_ON_DUTY } from "../mutations.js";
import { joined } from "../parts.js";
import { PEOPLE } from "../queries.js";
import { approverField } from "./named-units.js";

/** The agency's people, with those in `first` at the top. */
async function peopleOf(agency, first) {
  const people = await everyNode(PEOPLE, { filter: { agencyIds: [agency.id] } });
  return [...new Map([...first, ...people].map((person) => [person.id, person])).values()];
}

const choiceOf = ({ id, name, badge, qualifications = [], offDuty }) => ({
  value: id,
  label: name,
  hint: joined(badge && `Badge ${badge}`, qualifications.join(", "), offDuty && "Off duty"),
});

/** `save(variables, send)` gets the whole new crew. */
export function askForCrew({ resource, crew, headcount, text, fields, mayBeEmpty, save }) {
  const title = `Crew of ${resource.callSign}`;
  prepare(title, async () => {
    const people = await peopleOf(resource.agency, crew);
    const aboard = ({ id }) => crew.some((person) => person.id === id);
    const choices = people.map((person) => ({ ...choiceOf(person), checked: aboard(person) }));
    const value = String(Math.max(0, (headcount ?? 0) - crew.length));
    const count = { type: "number", min: 0, value, required: true };
    ask({
      title,
      text,
      fields: [
        checkboxes("personIds", "Everyone aboard", choices),
        textField("unnamed", "More people, not named", count),
        fields,
      ],
      confirm: "Set crew",
      run: async ({ personIds = [], unnamed, ...more }, send) => {
        const named = people.filter(({ id }) => personIds.includes(id));
        const staffing = named.length + Number(unnamed);
        if (!staffing && !mayBeEmpty)
          throw new Error("Select the crew, or say how many are aboard.");
        const crew = named.map(({ id, name }) => ({ personId: id, name }));
        await save({ crew, staffing, ...more }, send);
        return `${resource.callSign} has a crew of ${staffing}.`;
      },
    });
  });
}

export function changeCrew({ id, resource, crew, headcount }, { jurisdiction: { timeZone } }) {
  const hint = "Leave it empty if the crew changes now.";
  askForCrew({
    resource,
    crew,
    headcount,
    text: "Anyone whom you leave out is relieved.",
    fields: [timeField("at", "Changed at", timeZone, { hint }), approverField()],
    save: ({ at, ...given }, send) =>
      send(ROTATE_CREW, { assignmentId: id, ...given, at: instantOf(at, timeZone) }),
  });
}

export function restaff(unit) {
  askForCrew({
    resource: unit,
    crew: unit.crew,
    headcount: unit.staffing,
    text: "This replaces its crew on the roster, so that it can go while others are out.",
    save: (given, send) => send(RESTAFF, { resourceId: unit.id, ...given }),
  });
}

/** Lists the people of the unit's agency, its own crew first. */
export function setDuty({ agency, crew, crewOffDuty }, offDuty, zone) {
  const state = offDuty ? "off duty" : "on duty";
  const title = `Put people of ${agency.name} ${state}`;
  const hint = "Left empty, it lasts until they are put back on duty.";
  prepare(title, async () => {
    const everyone = await peopleOf(agency, [...crew, ...crewOffDuty]);
    const people = everyone.filter((person) => Boolean(person.offDuty) !== offDuty);
    if (!people.length) throw new Error(`Everyone is ${state} already.`);
    ask({
      title,
      text: offDuty && "They are not paged or counted. Anyone who is out stays aboard.",
      fields: [
        checkboxes("personIds", "Who", people.map(choiceOf)),
        offDuty && timeField("until", "Until", zone, { hint }),
      ],
      confirm: `Put ${state}`,
      run: async ({ personIds, until }, send) => {
        if (!personIds.length) throw new Error("Select at least one person.");
        if (offDuty) await send(SET_OFF_DUTY, { personIds, until: instantOf(until, zone) });
        else await send(SET_ON_DUTY, { personIds });
        const names = people.filter(({ id }) => personIds.includes(id)).map(({ name }) => name);
        return `${names.join(", ")}: ${state}.`;
      },
    });
  });
}
