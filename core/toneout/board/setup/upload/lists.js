// Uploading a list of units, people, stations, box cards or rates. Nothing is saved until Import.

import { Refused, idempotencyKey, query } from "../../api.js";
import { say } from "../../dialogs.js";
import { h } from "../../dom.js";
import {
  IMPORT_CARDS,
  IMPORT_PEOPLE,
  IMPORT_RATES,
  IMPORT_STATIONS,
  IMPORT_UNITS,
} from "../../mutations.js";
import { button, counted, field, options, problemList, refusal } from "../../parts.js";
import { coalesced, redraw } from "../../screen.js";
import { dispatches } from "../../session.js";
import { keepsRoster } from "../access.js";
import { BEFORE_UPLOAD } from "../queries.js";
import { columnsPart, questionsPart, reportPart } from "./preview.js";
import { rememberedChoices, rememberedPart } from "./remembered.js";
import { megabytes, reworded } from "./wording.js";

const SORTS = {
  units: { label: "Units", document: IMPORT_UNITS },
  people: { label: "People", document: IMPORT_PEOPLE },
  stations: { label: "Stations", document: IMPORT_STATIONS },
  "box-cards": { label: "Box cards", document: IMPORT_CARDS },
  rates: { label: "Rates", document: IMPORT_RATES },
};
/** What fits in a request, as Base64. */
const MOST_BYTES = 6_000_000;
/** Every value of a longer list would not fit in the answer. */
const MOST_BYTES_WITH_VALUES = 300_000;
const ANSWERED_IN = { WORD: "words", PREFIX: "prefixes", NAME: "names" };

function base64Of(file) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split("base64,")[1] ?? "");
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Choose it again.`));
    reader.readAsDataURL(file);
  });
}

/** `questions` outlive their answers, so that one can be changed. `anew` replace remembered ones. */
const noAnswers = () => ({
  columns: new Map(),
  questions: new Map(),
  anew: new Map(),
  settings: {},
});

function view({ plan: { key } }) {
  let sort = "units";
  let answers = noAnswers();
  /** `{ name, size, base64 }`, and the payloads of its last dry run and of the last import. */
  let file, trial, done, failure;
  /** Each change to what would be sent makes a new key, so a trial shows whether it is current. */
  let attemptKey;
  let saving = false;

  async function send(more) {
    const meanings = { columns: [...answers.columns].map(([text, means]) => ({ text, means })) };
    for (const { topic, text, means } of [...answers.questions.values(), ...answers.anew.values()]) {
      if (means) (meanings[ANSWERED_IN[topic]] ??= []).push({ text, means });
    }
    const input = {
      jurisdiction: key,
      base64: file.base64,
      ...meanings,
      ...answers.settings,
      ...more,
    };
    const { document } = SORTS[sort];
    const isLong = file.size > MOST_BYTES_WITH_VALUES;
    const asked = isLong ? document.replace("values { field text }", "") : document;
    return Object.values(await query(asked, { input }))[0];
  }

  const tryOut = coalesced(async () => {
    const triedWith = attemptKey;
    const outcome = file && (await send({ dryRun: true }).catch((error) => ({ error })));
    if (!outcome || triedWith !== attemptKey) return;
    failure = outcome.error && new Error(`The file cannot be previewed. ${outcome.error.message}`);
    // A refused answer comes with no preview, and the fields must stay for it to be changed.
    trial = { errors: [], ...outcome, preview: outcome.preview ?? trial?.preview, triedWith };
    for (const question of outcome.preview?.questions ?? []) {
      const name = `${question.topic} ${question.text}`;
      answers.questions.set(name, Object.assign(answers.questions.get(name) ?? {}, question));
    }
    redraw();
  });

  function changed() {
    [attemptKey, failure, done] = [idempotencyKey(), null, null];
    redraw();
    tryOut();
  }

  function startOver() {
    [answers, trial] = [noAnswers(), null];
    changed();
  }

  async function choose({ target }) {
    const [chosen] = target.files;
    if (!chosen) return;
    try {
      if (chosen.size > MOST_BYTES) {
        throw new Error(`${chosen.name} is over ${megabytes(MOST_BYTES)}. Upload it in parts.`);
      }
      const isSame = chosen.name === file?.name;
      file = { name: chosen.name, size: chosen.size, base64: await base64Of(chosen) };
      // The same file, corrected, keeps the answers that were given for it.
      if (isSame) return changed();
      startOver();
    } catch (error) {
      [file, trial, failure] = [null, null, error];
      redraw();
    }
  }

  async function save() {
    if (saving || trial.triedWith !== attemptKey) return;
    [saving, failure] = [true, null];
    redraw();
    try {
      const { errors, report } = await send({ idempotencyKey: attemptKey });
      if (errors.length) throw new Refused(reworded(errors));
      [done, file, trial, answers] = [{ name: file.name, report }, null, null, noAnswers()];
      document.querySelector(".setup [type=file]")?.form.reset();
      dispatchEvent(new Event("changemade"));
      say(report.summary);
    } catch (error) {
      failure = error;
    }
    saving = false;
    redraw();
  }

  function setting(name, label, more) {
    const onchange = ({ target }) => {
      answers.settings[name] = target.value.trim() || undefined;
      changed();
    };
    return field(label, h("input", { autocomplete: "off", onchange, ...more }));
  }

  function chooser() {
    const sorts = Object.entries(SORTS).filter(([own]) => own !== "box-cards" || dispatches(key));
    const oninput = ({ target }) => {
      sort = target.value;
      startOver();
    };
    // Emptied, so that choosing the same file again, once it is corrected, counts as a change.
    const onclick = ({ target }) => void (target.value = "");
    const accept = ".csv,.tsv,.txt,.xlsx";
    return h(
      "div.pair.wide",
      field(
        "What the list holds",
        h(
          "select",
          { value: sort, oninput },
          options(sorts.map(([own, { label }]) => [own, label])),
        ),
      ),
      h("form", field("File", h("input", { type: "file", accept, onclick, onchange: choose }))),
    );
  }

  function importing({ errors, report }, isCurrent) {
    const onchange = ({ target }) => {
      answers.settings.skipInvalid = target.checked;
      changed();
    };
    const checked = Boolean(answers.settings.skipInvalid);
    const label = `Import ${counted(report?.validRows.length ?? 0, "row")}`;
    return h(
      "div.buttons.importing",
      report?.invalid > 0 &&
        h(
          "label.choice",
          h("input", { type: "checkbox", checked, onchange }),
          "Leave out the invalid rows",
        ),
      report &&
        !errors.length &&
        button(label, save, { style: "primary large", paused: saving || !isCurrent }),
    );
  }

  function preview({ agencies, meanings, kinds }) {
    const isCurrent = trial?.triedWith === attemptKey;
    const names = agencies.map(({ name }) => h("option", { key: name, value: name }));
    return h(
      "section.stack.preview",
      {
        key: `${sort} ${file.name}`,
        "aria-label": "Preview of the list",
        "aria-busy": String(!isCurrent),
      },
      h(
        "h3",
        `Preview of ${file.name}`,
        h("span.muted", isCurrent ? " · nothing is saved yet" : " · reading…"),
      ),
      trial?.errors.length > 0 &&
        !trial.report?.invalid &&
        h("div.callout.bad", { role: "alert" }, problemList(reworded(trial.errors))),
      h(
        "div.pair.wide",
        setting("agency", "Agency of rows that name none", { list: "agency-names" }),
        setting("sheet", "Sheet", { placeholder: "Found by itself" }),
        setting("encoding", "Encoding", { placeholder: "Found by itself" }),
      ),
      h("datalist", { id: "agency-names" }, names),
      trial?.preview && columnsPart(trial.preview, answers.columns, changed),
      questionsPart([...answers.questions.values()], changed),
      ["units", "stations"].includes(sort) &&
        rememberedChoices(meanings, kinds, answers.anew, changed),
      trial?.report && reportPart(trial.report),
      trial && importing(trial, isCurrent),
    );
  }

  const sample = ([name, { label }]) =>
    h(
      "a.button",
      { href: `samples/${name}.csv`, download: `sample-${name}.csv` },
      `Sample ${label.toLowerCase()}`,
    );

  const draw = ({ jurisdiction }) => [
    h(
      "p",
      "Upload a spreadsheet as you keep it, in CSV or xlsx. It adds and changes, and removes " +
        "nothing. Upload box cards and rates after the units that they name.",
    ),
    chooser(),
    file
      ? preview(jurisdiction)
      : h(
          "div.buttons",
          h("span.muted", "Made-up lists to start from:"),
          Object.entries(SORTS).map(sample),
        ),
    refusal(failure),
    failure && file && !trial?.report && h("div", button("Try again", changed)),
    done &&
      h(
        "section.stack",
        { "aria-label": "Report" },
        h("h3", `Report on ${done.name}`),
        reportPart(done.report),
      ),
    !file && rememberedPart(key, jurisdiction.meanings),
  ];

  return { load: () => query(BEFORE_UPLOAD, { key }), draw };
}

export const listsPanel = { key: "lists", title: "Upload lists", allowed: keepsRoster, view };
