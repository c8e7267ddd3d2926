// The action that sets whether units are offered.

import { instantOf } from "../clock.js";
import { ask, radios, timeField } from "../dialogs.js";
import { SET_AVAILABILITY } from "../mutations.js";
import { counted, words } from "../parts.js";

export function setAvailability(units, plan, done) {
  const names = units.length > 4 ? counted(units.length, "unit") : units.map((u) => u.callSign);
  const about = [names].flat().join(", ");
  const choices = [
    { value: "AVAILABLE" },
    plan.hasUntilDeployed && { value: "UNTIL_DEPLOYED", hint: "Available until it next accepts." },
    { value: "UNAVAILABLE", hint: "Not offered." },
    { value: "OUT_OF_SERVICE", hint: "It cannot run." },
  ].filter(Boolean);
  const labeled = choices.map((choice) => ({ ...choice, label: words(choice.value) }));
  const hint = "Left empty, it lasts as long as the plan says.";
  ask({
    title: `Availability of ${about}`,
    text: units.some((unit) => unit.assignment) && "This ends no assignment.",
    fields: [
      radios("availability", "Set to", labeled),
      timeField("until", "Available until", plan.timeZone, { hint }),
    ],
    confirm: "Set availability",
    run: async ({ availability, until }, send) => {
      await send(SET_AVAILABILITY, {
        resourceIds: units.map((unit) => unit.id),
        availability,
        until: instantOf(until, plan.timeZone),
      });
      done?.();
      return `${about}: ${words(availability).toLowerCase()}.`;
    },
  });
}
