// The hourly rates that cost worksheets use.

import { everyNode, query } from "../../api.js";
import { ask, checkbox, prepare, selectField, textField } from "../../dialogs.js";
import { h } from "../../dom.js";
import { SET_RATES } from "../../mutations.js";
import { words } from "../../parts.js";
import { keepsRoster } from "../access.js";
import * as forms from "../forms.js";
import { inOrder, rowButtons, wholeList } from "../lists.js";
import { PERSON_NAMES, RATES, UNIT_NAMES } from "../queries.js";

const TYPES = [1, 2, 3, 4, 5, 6, 7].map((type) => [String(type), `Type ${type}`]);
const SUBJECTS = [
  ["kind", "A kind of unit"],
  ["resourceId", "One unit"],
  ["qualification", "People with a qualification"],
  ["personId", "One person"],
  ["everyone", "All other people"],
];

const nameOf = ({ name, badge }) => (badge ? `${name} (${badge})` : name);

function subjectOf({ resource, kind, nimsType, person, qualification }) {
  if (kind) return nimsType ? `${words(kind)}, Type ${nimsType}` : words(kind);
  if (qualification) return `People with ${qualification}`;
  return resource?.callSign ?? (person ? nameOf(person) : "All other people");
}

const keyOf = ({ resource, kind, nimsType, person, qualification, everyone, effectiveOn }) => {
  const ids = { resourceId: resource?.id, personId: person?.id };
  return { ...ids, kind, nimsType, qualification, everyone, effectiveOn };
};

function amountFields({ effectiveOn, hourly, standbyHourly } = {}, required = true) {
  const money = { inputmode: "decimal" };
  return [
    textField("effectiveOn", "First day", { type: "date", required: true, value: effectiveOn }),
    h(
      "div.pair",
      textField("hourly", "Dollars an hour", { ...money, required, value: hourly }),
      textField("standbyHourly", "On standby", { ...money, value: standbyHourly }),
    ),
  ];
}

async function save(send, agencyId, changes, text) {
  const { notes } = await send(SET_RATES, { agencyId, ...changes });
  return { text, notes };
}

async function add(agency, kinds) {
  const filter = { agencyIds: [agency.id] };
  const [units, people] = await Promise.all(
    [UNIT_NAMES, PERSON_NAMES].map((document) => everyNode(document, { filter })),
  );
  const choices = (items, label) => inOrder(items, label).map((each) => [each.id, label(each)]);
  const held = [...new Set(people.flatMap((person) => person.qualifications))].sort();
  const kindPairs = kinds.map((kind) => [kind, words(kind)]);
  const subjectFields = {
    kind: [
      selectField("kind", "Kind", kindPairs),
      selectField("nimsType", "NIMS type", TYPES, { empty: "Any" }),
    ],
    resourceId: selectField("resourceId", "Unit", choices(units, (unit) => unit.callSign)),
    qualification: forms.offeringField("qualification", "Qualification", held, { required: true }),
    personId: selectField("personId", "Person", choices(people, nameOf)),
  };
  ask({
    title: `Add a rate for ${agency.name}`,
    text: "A unit's rate does not include its crew.",
    fields: ({ subject }) => [
      forms.chosenField("subject", "For", SUBJECTS, "kind"),
      h("div.stack", { key: subject }, subjectFields[subject]),
      amountFields(),
    ],
    confirm: "Add the rate",
    run: ({ subject, nimsType, ...given }, send) => {
      const more = { everyone: subject === "everyone", nimsType: nimsType && Number(nimsType) };
      return save(send, agency.id, { rates: [{ ...given, ...more }] }, "Added the rate.");
    },
  });
}

function chooseAgency(key, { agencies, kinds }) {
  const own = forms.keptAgencies(key, agencies);
  if (own.length === 1) return add(own[0], kinds);
  ask({
    title: "Add a rate",
    fields: [forms.agencyField(key, agencies)],
    confirm: "Next",
    run: ({ agencyId }) => add(own.find(({ id }) => id === agencyId), kinds),
  });
}

/** A change keeps the rate for the days before it. A correction replaces it. */
function edit(rate, isCorrection) {
  const ends = checkbox("ends", "End it", "Leave the amounts empty. A more general rate applies.");
  ask({
    title: `${isCorrection ? "Correct" : "Change"} the rate of ${subjectOf(rate)}`,
    text: isCorrection
      ? "For a mistake. Hours that were already worked get the corrected rate."
      : "Hours before the first day keep the rate that they had.",
    fields: [amountFields(isCorrection ? rate : {}, false), ends],
    confirm: "Save",
    run: (given, send) => {
      const rates = [{ ...keyOf(rate), ...given, ends: Boolean(given.ends) }];
      const remove = isCorrection && given.effectiveOn !== rate.effectiveOn ? [keyOf(rate)] : [];
      return save(send, rate.agency.id, { rates, remove }, "Saved the rate.");
    },
  });
}

function remove(rate) {
  ask({
    title: `Remove the rate of ${subjectOf(rate)} from ${rate.effectiveOn}?`,
    text: "Hours that were already worked lose it too. To stop it from some day on, change it.",
    confirm: "Remove",
    danger: true,
    run: (_, send) => save(send, rate.agency.id, { remove: [keyOf(rate)] }, "Removed the rate."),
  });
}

function view({ plan: { key } }) {
  const list = wholeList();
  const textOf = (rate) => `${rate.agency.name} ${subjectOf(rate)} ${rate.effectiveOn}`;
  const row = (rate) => ({
    key: `${rate.agency.id} ${JSON.stringify(keyOf(rate))}`,
    cells: [
      [h("b", subjectOf(rate)), h("small", rate.agency.name)],
      [rate.effectiveOn, h("small", rate.setBy)],
      rate.hourly ? `$${rate.hourly}` : "Ends",
      rate.hourly && (rate.standbyHourly ? `$${rate.standbyHourly}` : "Not set"),
      rowButtons(`${subjectOf(rate)} from ${rate.effectiveOn}`, [
        ["Change…", () => edit(rate, false)],
        ["Correct…", () => edit(rate, true)],
        ["Remove…", () => remove(rate)],
      ]),
    ],
  });
  const ratesOf = (agency) => agency.rates.map((rate) => ({ ...rate, agency }));
  const draw = ({ jurisdiction }) =>
    list({
      items: inOrder(jurisdiction.agencies.flatMap(ratesOf), textOf),
      textOf,
      headings: ["For", "From", "An hour", "On standby", ""],
      row,
      add: ["Add a rate…", () => prepare("Add a rate", () => chooseAgency(key, jurisdiction))],
      empty: "There are no rates. Add them here, or upload a list.",
    });
  return { load: () => query(RATES, { key }), draw };
}

export const ratesPanel = { key: "rates", title: "Rates", allowed: keepsRoster, view };
