// What the CAD's words mean, which call types go by themselves, and its latest messages.

import { readMessage, responsesOf } from "../actions/cad.js";
import { query } from "../api.js";
import { ask, checkbox, textField } from "../dialogs.js";
import { h } from "../dom.js";
import { SET_CAD_MEANINGS } from "../mutations.js";
import { button, time, words } from "../parts.js";
import { administers } from "./access.js";
import { askToEnd, chosenField, saying } from "./forms.js";
import { rowButtons, wholeList } from "./lists.js";
import { CAD_MEANINGS } from "./queries.js";

const TOPICS = [
  ["CALL_TYPE", "Call type"],
  ["UNIT", "Unit"],
  ["LABEL", "Label"],
  ["STATUS", "Status"],
];
const LABELS = `CALL ADDR APT CITY PLACE CROSS ID PRI DATE TIME UNITS STATUS CLEARED BOX GPS LAT LNG
  INFO CALL_ARRIVED CALL_ANSWERED CALL_CREATED ignore`;
const STATUSES = "OPEN DISPATCHED EN_ROUTE ON_SCENE AVAILABLE CLEAR CLOSED";
const pairsOf = (list) => list.split(/\s+/).map((word) => [word, word]);

function meansField(plan, topic) {
  if (topic === "UNIT") {
    const hint = "Its call sign, or ignore for a unit that is not yours.";
    return textField("means", "Means", { required: true, hint });
  }
  const choices = {
    CALL_TYPE: [...responsesOf(plan), ["ignore", "Only record it"]],
    LABEL: pairsOf(LABELS).map((pair) => pair.map((word) => word.replace("_", " "))),
    STATUS: pairsOf(STATUSES),
  }[topic];
  return chosenField("means", "Means", [["", "Choose…"], ...choices], "", { required: true });
}

const setMeaning = (plan) =>
  ask({
    title: "Set what a CAD word means",
    text: "It replaces any meaning that the word has. For a line with no labels, a field's number is its label.",
    fields: ({ topic = "CALL_TYPE" }) => [
      chosenField("topic", "It is a", TOPICS, "CALL_TYPE"),
      textField("text", "CAD writes", { required: true }),
      h("div", { key: topic }, meansField(plan, topic)),
      topic === "CALL_TYPE" &&
        checkbox("automatic", "Dispatch it automatically", "Units are paged with no dispatcher."),
    ],
    confirm: "Save",
    run: ({ automatic, ...meaning }) =>
      saying(`${meaning.text} is saved.`, SET_CAD_MEANINGS, {
        jurisdiction: plan.key,
        meanings: [{ ...meaning, automatic: Boolean(automatic) }],
      }),
  });

function view({ plan }) {
  const list = wholeList();
  const remove = ({ topic, text }) =>
    askToEnd("Remove", `the meaning of ${text}`, null, SET_CAD_MEANINGS, {
      jurisdiction: plan.key,
      forget: [{ topic, text }],
    });
  const row = (meaning) => ({
    key: `${meaning.topic} ${meaning.text}`,
    cells: [
      h("b", meaning.text),
      new Map(TOPICS).get(meaning.topic),
      [meaning.means, meaning.automatic && h("small", "Dispatched automatically")],
      rowButtons(meaning.text, [["Remove…", () => remove(meaning)]]),
    ],
  });
  const line = ({ id, state, sender, receivedAt, problem, call }) =>
    h(
      "li.spread",
      { key: id },
      h(
        "span",
        time(receivedAt, plan.timeZone),
        ` ${words(state)}: ${call?.cadNumber ?? sender}`,
        h("small", problem ?? call?.doubts.join(" ")),
      ),
      button("Read…", () => readMessage(id), { about: id }),
    );
  const address = new URL(`../../cad/${plan.key}`, import.meta.url).href;
  const draw = ({ cadMeanings, cadMessages: { nodes } }) => [
    h("p", "A CAD posts its messages to ", h("code", address), ", with a token of the role CAD."),
    list({
      items: cadMeanings,
      textOf: ({ text, means }) => `${text} ${means}`,
      headings: ["CAD writes", "It is a", "Means", ""],
      row,
      add: ["Set a meaning…", () => setMeaning(plan)],
      empty: "The usual labels, the plan's call types and the roster's call signs need no meaning.",
    }),
    h("h3", "Latest messages"),
    nodes.length ? h("ul.lines", nodes.map(line)) : h("p.empty", "None has come yet."),
  ];
  return { load: () => query(CAD_MEANINGS, { key: plan.key }), draw };
}

export const cadPanel = { key: "cad", title: "Calls from CAD", allowed: administers, view };
