// An administrator's dialogs about who can sign in.

import { ask, textField } from "../dialogs.js";
import * as mutations from "../mutations.js";
import { session } from "../session.js";
import { accessFields, accessFrom } from "../sign-in/access.js";

const nameField = (hint, value) => textField("name", "Name", { required: true, hint, value });
const fullName = ({ name, username }) => `${name} (${username})`;

/** Without TONEOUT_PUBLIC_URL the server knows only its loopback address, which others cannot open. */
function reachable(link) {
  const url = new URL(link, location.href);
  const isLocal = ["127.0.0.1", "localhost", "[::1]"].includes(url.hostname);
  return isLocal ? new URL(`/${url.hash}`, location.href).href : url.href;
}

const linkFor = (name, { link, invitation }) => ({
  id: invitation.id,
  label: `Link for ${name}`,
  value: reachable(link),
  hint: "It works once, for whoever opens it first. Send it only to them.",
});

/** Here and below, `reveal` is given the secret to show. */
export const invite = (plans, reveal) =>
  ask({
    title: "Invite a person",
    text: "You get a link to send them. It works once, within seven days.",
    fields: (given) => [nameField("As the log should show it."), accessFields(given, plans)],
    confirm: "Make the link",
    async run(given, send) {
      const { name } = given;
      reveal(linkFor(name, await send(mutations.INVITE, { name, access: accessFrom(given) })));
      return `${name} is invited. Send them the link.`;
    },
  });

export const resetPassword = (account, reveal) =>
  ask({
    title: `Reset the password of ${fullName(account)}`,
    text: "You get a link to send them. It works once, within 24 hours. Until then, nothing changes.",
    confirm: "Make the link",
    async run(_, send) {
      const payload = await send(mutations.RESET_PASSWORD, { accountId: account.id });
      reveal(linkFor(account.name, payload));
      return `Send ${account.name} the link.`;
    },
  });

export const changeAccount = (account, plans) =>
  ask({
    title: `Change ${fullName(account)}`,
    text: "It applies at once, wherever they are signed in.",
    fields: (given) => [nameField(null, account.name), accessFields(given, plans, account.access)],
    confirm: "Save",
    async run(given, send) {
      const access = accessFrom(given, account.access);
      await send(mutations.CHANGE_ACCOUNT, { accountId: account.id, name: given.name, access });
      return `${given.name} is changed.`;
    },
  });

export const makeToken = (plans, reveal) =>
  ask({
    title: "Make a token",
    text: "A token is for a program or a wall display. It works until it is revoked.",
    fields: (given) => [
      nameField("What will use it, such as CAD."),
      accessFields(given, plans, null, { forToken: true }),
    ],
    confirm: "Make the token",
    async run(given, send) {
      const variables = { name: given.name, access: accessFrom(given) };
      const { token, secret } = await send(mutations.CREATE_TOKEN, variables);
      const hint = "Keep it as you would a password.";
      reveal({ id: token.id, label: `Token for ${given.name}`, value: secret, hint });
      return "The token is made.";
    },
  });

function confirmThen({ document, variables, done, danger = true, ...dialog }) {
  ask({ ...dialog, danger, run: (_, send) => send(document, variables).then(() => done) });
}

export const withdraw = ({ id, name }) =>
  confirmThen({
    title: `Withdraw the link for ${name ?? "a new administrator"}`,
    confirm: "Withdraw",
    document: mutations.WITHDRAW_INVITATION,
    variables: { invitationId: id },
    done: "The link no longer works.",
  });

export const revoke = ({ id, name, browser, current }) =>
  confirmThen({
    title: browser ? `Sign ${name} out` : `Revoke ${name}`,
    text: [
      browser ? `${browser} stops at once. They can sign in again.` : "It stops at once, for good.",
      current && " This is the screen that you are using.",
    ],
    confirm: browser ? "End the sign-in" : "Revoke",
    document: mutations.REVOKE_TOKEN,
    variables: { tokenId: id },
    done: browser ? "The sign-in has ended." : "The token is revoked.",
  });

export const removeAccount = (account) =>
  confirmThen({
    title: `Remove ${fullName(account)}`,
    text: [
      "Their screens stop at once, they cannot sign in again, and links that they made stop working.",
      account.username === session.viewer.username && " This is you.",
    ],
    confirm: "Remove",
    document: mutations.REMOVE_ACCOUNT,
    variables: { accountId: account.id },
    done: `${account.name} is removed.`,
  });

export const restoreAccount = (account) =>
  confirmThen({
    title: `Restore ${fullName(account)}`,
    confirm: "Restore",
    danger: false,
    document: mutations.RESTORE_ACCOUNT,
    variables: { accountId: account.id },
    done: `${account.name} is restored.`,
  });
