// A dispatcher's answers to calls and messages from CAD.

import { query } from "../api.js";
import { act, ask, prepare, selectField, textField } from "../dialogs.js";
import { h } from "../dom.js";
import { DISMISS_CALL, DISMISS_MESSAGES, DISPATCH_CALL, RETRY_MESSAGE } from "../mutations.js";
import { counted, time, words } from "../parts.js";
import { CAD_MESSAGE } from "../queries.js";
import { dispatches, zoneOf } from "../session.js";

const MOST_AT_ONCE = 1000;

/** `[value, label]` for each call type and template that needs no more from the dispatcher. */
export const responsesOf = ({ callTypes, teamTemplates }) => [
  ...callTypes.filter((c) => !c.takesSlots && !c.movesUp).map(({ name }) => [name, name]),
  ...teamTemplates
    .filter(({ takesSlots, takesKind }) => !takesSlots && !takesKind?.length)
    .map(({ key, name }) => [key, name]),
];

async function dispatch({ id, revision, incident }, callType, send) {
  const { request } = await send(DISPATCH_CALL, { callId: id, revision, callType });
  const isShort = ["UNFILLED", "PARTLY_FILLED", "AWAITING_APPROVAL"].includes(request.status);
  const how = isShort ? `: ${words(request.status).toLowerCase()}` : "";
  return { text: `Dispatched ${incident.name}${how}.`, tone: isShort ? "wait" : "good" };
}

export const sendOffer = (call) =>
  act(`Dispatching ${call.incident.name}.`, (send) => dispatch(call, null, send));

export const sendAs = (call, plan) =>
  ask({
    title: `Dispatch ${call.incident.name}`,
    text: "Units that are on it already count toward the response.",
    fields: [selectField("callType", "Send it as", responsesOf(plan))],
    confirm: "Dispatch",
    run: ({ callType }, send) => dispatch(call, callType, send),
  });

export const dismissCall = ({ id, revision, incident }) =>
  ask({
    title: `Send nobody to ${incident.name}?`,
    text: "The incident stays open, and goes on following CAD.",
    fields: [textField("reason", "Reason")],
    confirm: "Send nobody",
    danger: true,
    async run({ reason }, send) {
      await send(DISMISS_CALL, { callId: id, revision, reason });
      return "Nobody was sent.";
    },
  });

export const dismissMessages = (items) =>
  ask({
    title: `Dismiss ${counted(items.length, "message")} from CAD?`,
    text: "Enter any call in it by hand first. It is kept, and leaves this list.",
    confirm: "Dismiss",
    danger: true,
    async run(_, send) {
      const ids = items.map(({ messageId }) => messageId);
      while (ids.length) await send(DISMISS_MESSAGES, { messageIds: ids.splice(0, MOST_AT_ONCE) });
      return "Dismissed.";
    },
  });

export function readMessage(messageId) {
  const title = "Message from CAD";
  prepare(title, async () => {
    const message = (await query(CAD_MESSAGE, { id: messageId })).cadMessage;
    const { sender, receivedAt, problem, text, jurisdiction } = message;
    const mayRetry = problem && dispatches(jurisdiction.key);
    ask({
      title,
      text: [`From ${sender}, `, time(receivedAt, zoneOf(jurisdiction.key)), ". ", problem],
      fields: [h("pre.cad-text", { tabindex: 0 }, text)],
      confirm: mayRetry ? "Try again" : "Done",
      async run(_, send) {
        if (!mayRetry) return null;
        const { incident } = await send(RETRY_MESSAGE, { messageId });
        return incident ? `It was read: ${incident.name}.` : "It was read.";
      },
    });
  });
}
