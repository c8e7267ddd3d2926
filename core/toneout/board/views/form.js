// The form for a new request, with a preview of who would go.

import { idempotencyKey, mutate, query } from "../api.js";
import { say } from "../dialogs.js";
import { h } from "../dom.js";
import { SEND } from "../mutations.js";
import { badge, button, field, hashFor, options, panel, refusal, words } from "../parts.js";
import { FORM, PREVIEW } from "../queries.js";
import { redraw, refresh } from "../screen.js";
import { dispatched, planOf } from "../session.js";
import { blankSlot, inputOf, questionOf } from "./draft.js";
import { needFields, ordersPanel, placePanel } from "./fields.js";
import { preview } from "./preview.js";

const IDLE = "Say what is needed, and the plan's answer appears here. Nothing is sent yet.";
const ALREADY_SENT =
  "The earlier try did reach the server, before these changes: look for it under Requests. " +
  "Sending again makes a second request.";

/** These fields of a draft are valid in one plan only. */
function startFor(plan) {
  const [level] = [...plan.activationLevels].sort((a, b) => b.urgency - a.urgency);
  const blank = { what: "", kind: "", incident: "", conditions: {}, slots: [blankSlot()] };
  return { ...blank, key: plan.key, level: level?.key, reach: plan.nearestReach };
}

export function formView({ key, incident = "" }) {
  const plans = dispatched();
  if (!plans.length) {
    const draw = () => h("p.empty", "Making a request takes a dispatcher's token.");
    return { title: "New request", load: async () => ({}), draw };
  }
  const draft = { ...startFor(plans.find((plan) => plan.key === key) ?? plans[0]), incident };
  // Keep one idempotency key until the request is made, so a retry cannot send a second team.
  let sendKey = idempotencyKey();
  let sending = false;
  let failure = null;

  const question = () => questionOf(draft, planOf(draft.key));

  async function load() {
    const { key } = draft;
    const asked = question();
    const [{ jurisdiction, incidents }, advice] = await Promise.all([
      query(FORM, { key }),
      asked && query(PREVIEW, asked).then(({ recommend }) => recommend, asAdvice),
    ]);
    return { key, ...jurisdiction, incidents: incidents.nodes, advice, asked };
  }

  function changed() {
    redraw();
    refresh();
  }

  async function send() {
    if (sending || !isValid(document.querySelector("form.request"))) return;
    [sending, failure] = [true, null];
    redraw();
    try {
      const input = { ...inputOf(draft, planOf(draft.key)), idempotencyKey: sendKey };
      const { id, status } = (await mutate(SEND, { input })).request;
      location.hash = hashFor("request", { id });
      say(`The request is made, and is ${words(status).toLowerCase()}.`);
    } catch (error) {
      failure = error;
      if (error.problems?.[0].field === "input.idempotencyKey") {
        [failure, sendKey] = [new Error(ALREADY_SENT), idempotencyKey()];
      }
    }
    sending = false;
    redraw();
  }

  function previewPanel({ advice, asked }, plan) {
    const wanted = question();
    const current = JSON.stringify(wanted) === JSON.stringify(asked);
    return panel(
      "Who would go",
      h(
        "div.stack.advice",
        { "aria-busy": String(!current) },
        wanted && advice ? preview(advice, plan) : h("p.empty", wanted ? "Working it out…" : IDLE),
      ),
      h(
        "div.send",
        refusal(failure),
        h(
          "div.buttons",
          button("Send request", send, { style: sending ? "primary large busy" : "primary large" }),
          h("small", sending ? "Sending…" : "Units are picked afresh as it is sent."),
        ),
      ),
    );
  }

  function draw(data) {
    const plan = planOf(draft.key);
    const local = data.key === plan.key ? data : { incidents: [], boxCards: [], dispatchModes: [] };
    const onchange = (event) => {
      Object.assign(draft, startFor(planOf(event.target.value)));
      changed();
    };
    const choices = options(plans.map((each) => [each.key, each.name]));
    const modes = local.dispatchModes.filter((mode) => mode.active);
    return h(
      "div.page",
      h("h1", "New request"),
      h(
        "form.request",
        // Enter in a field must never page a team.
        { onsubmit: (event) => event.preventDefault() },
        h(
          "div.stack",
          panel(
            "Need",
            field("Jurisdiction", h("select", { value: plan.key, onchange }, choices)),
            modes.length > 0 &&
              h(
                "div.chips",
                modes.map((m) => badge("FAILED", `${m.name} is on`)),
              ),
            needFields(draft, plan, changed),
          ),
          placePanel(draft, plan, local, changed),
          ordersPanel(draft, plan, changed),
        ),
        previewPanel(data, plan),
      ),
    );
  }

  return { title: "New request", load, draw };
}

/** Input that the schema itself refuses is shown like any other refusal. */
function asAdvice(error) {
  if (!error.problems) throw error;
  return { errors: error.problems };
}

/** A half-typed time reads as empty, so ask the browser to validate the form first. */
function isValid(form) {
  for (const details of form.querySelectorAll("details:has(:invalid)")) details.open = true;
  return form.reportValidity();
}
