// The board's entry point. It signs in, routes by the URL and keeps the view up to date.

import { query, token } from "./api.js";
import { now } from "./clock.js";
import { clearMessages } from "./dialogs.js";
import { render } from "./dom.js";
import { follow, pulse } from "./live.js";
import { SESSION } from "./queries.js";
import { redraw, refresh, screen, show } from "./screen.js";
import { session } from "./session.js";
import { formView } from "./views/form.js";
import { frame, signInForm } from "./views/frame.js";
import { regionView } from "./views/region.js";
import { requestView } from "./views/request.js";
import { requestsView } from "./views/requests.js";
import { unitsView } from "./views/units.js";

const VIEWS = new Map([
  ["new", formView],
  ["request", requestView],
  ["requests", requestsView],
  ["units", unitsView],
]);
// Poll as well, because some changes have no event, such as a page's delivery attempts.
const REREAD_SECONDS = 30;
const RETRY_SECONDS = 3;

/** `outage` is `{ since, why, endedAt }`. It is cleared once the view has reloaded after it. */
let outage = null;
let stopFollowing = null;
let signedInWith = null;
let signedOutBecause = null;

function draw() {
  if (outage?.endedAt && screen.readAt > outage.endedAt) outage = null;
  const page = stopFollowing
    ? frame(outage, () => signOut("You are signed out."))
    : signInForm(signedOutBecause, signIn);
  render(document.querySelector("#board"), page);
  const marks = [outage && "DISCONNECTED", session.exercise && "EXERCISE", screen.view?.title];
  document.title = [...marks, "Toneout"].filter(Boolean).join(" · ");
}

function route() {
  const given = /^#token=(.*)/.exec(location.hash);
  if (given) {
    history.replaceState(null, "", location.pathname);
    signIn(given[1], false);
  } else if (session.viewer) {
    const [path, parameters] = location.hash.slice(2).split("?");
    show((VIEWS.get(path) ?? regionView)(Object.fromEntries(new URLSearchParams(parameters))));
    scrollTo(0, 0);
    document.querySelector("main").focus({ preventScroll: true });
  }
}

function signIn(given, keep) {
  if (!/^[!-~]+$/.test(given)) {
    signOut("That is not a token: a token is one word, such as toneout_Ab3…");
    return;
  }
  stop();
  if (keep) token.forget();
  token.set(given, keep);
  start();
}

function signOut(why) {
  stop();
  token.forget();
  signedOutBecause = why;
  redraw();
}

function stop() {
  stopFollowing?.();
  stopFollowing = signedInWith = outage = null;
  for (const name of Object.keys(session)) delete session[name];
  clearMessages();
  show(null);
}

function start() {
  const following = follow({
    opened: async () => {
      // A server that has restarted may run other plans.
      const answer = await query(SESSION);
      if (stopFollowing !== following) return;
      Object.assign(session, answer);
      if (outage) outage.endedAt = performance.now();
      if (screen.view) refresh();
      else route();
    },
    changed: (event) => {
      if (event.type === "clock.advanced") resetClock();
      refresh();
    },
    lost: (why) => {
      outage = { since: outage?.since ?? now(), why };
      redraw();
    },
  });
  stopFollowing = following;
  signedInWith = token.get();
  redraw();
}

/** If this fails, refresh the view, which then shows the failure. */
const resetClock = () => pulse().catch(refresh);

addEventListener("redraw", draw);
addEventListener("hashchange", route);
// Another tab has signed in or out for the whole device.
addEventListener("storage", () => token.get() !== signedInWith && location.reload());
addEventListener("tokenrefused", () => {
  const revoked = "This token has been revoked, so the board has stopped. Sign in with another.";
  signOut(session.viewer ? revoked : "The server refused this token: it is wrong or revoked.");
});

let seconds = 0;
setInterval(() => {
  if (!screen.view) return;
  seconds += 1;
  if (seconds % REREAD_SECONDS === 0) resetClock().then(refresh);
  else if (screen.failure && seconds % RETRY_SECONDS === 0) refresh();
  redraw();
}, 1000);

route();
if (token.get() && !stopFollowing) start();
redraw();
