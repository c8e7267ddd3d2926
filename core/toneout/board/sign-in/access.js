// A role and a scope: in words, and as the fields of a dialog.

import { checkboxes, radios } from "../dialogs.js";
import { words } from "../parts.js";
import { nameOf, officeName, session } from "../session.js";

const ROLES = [
  ["DISPATCHER", "Runs calls and keeps the roster."],
  ["AGENCY", "Keeps one agency's roster, and answers for its units."],
  ["VIEWER", "Reads, and downloads paperwork."],
  ["COORDINATOR", "A dispatcher who can also move an exercise's clock."],
  ["ADMIN", "Does all that, sets up paging, acts for every office and invites people."],
];
const CAD = ["CAD", "Reports calls. It can read nothing, and do nothing else."];
const EVERY = "*";
const roleName = (role) => (role === "CAD" ? role : words(role));

export function accessInWords({ role, jurisdictions, agencies, offices }) {
  const names = agencies.length ? agencies.map(({ name }) => name) : jurisdictions.map(nameOf);
  const keys = jurisdictions.length ? jurisdictions : session.viewer.jurisdictions;
  const holds = (office) => (key) =>
    session.jurisdictions.some((p) => p.key === key && p.offices.some((o) => o.key === office));
  const held = offices.map((office) => officeName(keys.find(holds(office)), office));
  const scope = names.length ? names.join(", ") : "every jurisdiction";
  return [`${roleName(role)} for ${scope}`, ...held].join(" · ");
}

/** A plan that is not running stays in the list, so that saving never drops it unnoticed. */
const scopeChoices = (had) => [
  ...(session.viewer.everyJurisdiction ? [EVERY] : []),
  ...new Set([...session.viewer.jurisdictions, ...(had?.jurisdictions ?? [])]),
];

/** The fields follow the role. `plans` have their agencies, and `had` is what is being changed. */
export function accessFields(given, plans, had, { forToken = false } = {}) {
  const choices = scopeChoices(had);
  const only = session.jurisdictions.length === 1 ? [session.jurisdictions[0].key] : [];
  const first = had ? (had.jurisdictions.length ? had.jurisdictions : [EVERY]) : only;
  const ticked = given.jurisdictions ?? first;
  const inScope = ({ key }) => ticked.includes(EVERY) || ticked.includes(key);
  const agencies = plans.filter(inScope).flatMap((plan) => plan.agencies);
  const offices = session.jurisdictions.filter(inScope).flatMap((plan) => plan.offices);
  const role = given.role ?? had?.role;
  return [
    radios(
      "role",
      "Role",
      [...ROLES, ...(forToken ? [CAD] : [])].map(([value, hint]) => ({
        value,
        hint,
        label: roleName(value),
        checked: value === had?.role,
      })),
    ),
    checkboxes(
      "jurisdictions",
      "Where",
      choices.map((value) => ({
        value,
        label: value === EVERY ? "Every jurisdiction" : nameOf(value),
        hint: value === EVERY && "With any that is added later.",
        checked: first.includes(value),
      })),
    ),
    ["AGENCY", "VIEWER"].includes(role) &&
      checkboxes(
        "agencyIds",
        role === "AGENCY" ? "Agencies" : "Only these agencies (optional)",
        agencies.map(({ id, name }) => ({
          value: id,
          label: name,
          checked: had?.agencies.some((agency) => agency.id === id),
        })),
      ),
    role &&
      !["ADMIN", "CAD"].includes(role) &&
      checkboxes(
        "offices",
        "Offices that they hold (optional)",
        [...new Map(offices.map(({ key, name }) => [key, name]))]
          .filter(([key]) => key !== "dispatcher")
          .map(([value, label]) => ({ value, label, checked: had?.offices.includes(value) })),
      ),
  ];
}

/** The server takes no list to mean every jurisdiction, so an unticked list must not reach it. */
export function accessFrom({ role, jurisdictions = [], agencyIds, offices }, had) {
  if (!jurisdictions.length) throw new Error("Tick at least one box under Where.");
  const keys = jurisdictions.includes(EVERY) ? [] : jurisdictions;
  // An admin's own offices have no boxes, and are kept while the role and the scope are.
  const same = had?.role === role && String(had.jurisdictions) === String(keys);
  return { role, jurisdictions: keys, agencyIds, offices: offices ?? (same ? had.offices : null) };
}
