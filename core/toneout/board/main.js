// The board's entry point. It signs in, routes by the URL and keeps the view up to date.

import { query, signInRequest, token } from "./api.js";
import { announce, forgetNews, titleMarks } from "./attention/news.js";
import { forgetAttention, watchAttention } from "./attention/watch.js";
import { now } from "./clock.js";
import { forgetLine } from "./command/line.js";
import { isTypingCommand } from "./command/view.js";
import { clearMessages } from "./dialogs.js";
import { render } from "./dom.js";
import { forgetLatest, noteLatest, readLatest } from "./latest.js";
import { follow, pulse } from "./live.js";
import { mapView } from "./map/view.js";
import { SESSION } from "./queries.js";
import { redraw, refresh, screen, show } from "./screen.js";
import { session } from "./session.js";
import { doubtGaps, forgetGaps, noteEvent, readGaps } from "./setup/gaps.js";
import { opensOnSetup, setupView } from "./setup/view.js";
import { finishWithProvider, openLink, pendingLink, signInView, tell } from "./sign-in/view.js";
import { formView } from "./views/form.js";
import { frame, measureTop } from "./views/frame.js";
import { hasPager, pagerView } from "./views/pager.js";
import { planView } from "./views/plan.js";
import { regionView } from "./views/region.js";
import { requestView } from "./views/request.js";
import { requestsView } from "./views/requests.js";
import { unitsView } from "./views/units.js";

const VIEWS = new Map([
  ["map", mapView],
  ["new", formView],
  ["pager", pagerView],
  ["plan", planView],
  ["request", requestView],
  ["requests", requestsView],
  ["setup", setupView],
  ["units", unitsView],
]);
// Poll as well, because some changes have no event, such as a page's delivery attempts.
const REREAD_SECONDS = 30;
const RETRY_SECONDS = 3;
const POLL_SECONDS = 5;
/** Which plans run, and the kinds that each has. */
const CHANGE_THE_PLANS = ["jurisdictions.chosen", "meanings.set"];

/** `outage` is `{ since, why, endedAt }`. It is cleared once the view has reloaded after it. */
let outage = null;
let stopFollowing = null;
let signedInWith = null;
let hasBooted = false;
const polledAt = {};
const otherTabs = new BroadcastChannel("toneout.signed-out");

function draw() {
  if (outage?.endedAt && screen.readAt > outage.endedAt) outage = null;
  // Not before the stored token has been tried, or the sign-in form would be drawn for nothing.
  if (!hasBooted) return;
  const page = stopFollowing ? frame(outage, signOutEveryTab) : signInView(signIn, resume);
  render(document.querySelector("#board"), page);
  const marks = [...titleMarks(), outage && "DISCONNECTED", session.exercise && "EXERCISE"];
  document.title = [...marks, screen.view?.title, "Toneout"].filter(Boolean).join(" · ");
  measureTop();
}

function route() {
  const [, kind, secret] = /^#(token|join|provider)=(.*)/.exec(location.hash) ?? [];
  if (kind) history.replaceState(null, "", location.pathname);
  if (kind === "token") signIn(secret, false);
  else if (kind === "provider") finishWithProvider(secret, signIn);
  else if (kind === "join") {
    stop();
    openLink(secret);
  } else if (session.viewer) {
    const [path, parameters] = location.hash.slice(2).split("?");
    show((VIEWS.get(path) ?? regionView)(Object.fromEntries(new URLSearchParams(parameters))));
    scrollTo(0, 0);
    if (!isTypingCommand()) document.querySelector("main").focus({ preventScroll: true });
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
  tell(why);
}

/** Ends the sign-in on the server too. The console is free at once, even if the server is down. */
function signOutHere() {
  const isToken = session.viewer && !session.viewer.username;
  const ended = isToken ? null : signInRequest("end", {}, { signedIn: true });
  signOut("You are signed out.");
  ended?.catch((error) => {
    // Another tab that shared the sign-in has ended it already.
    if (error.problems?.some(({ code }) => ["UNAUTHENTICATED", "FORBIDDEN"].includes(code))) return;
    tell(`You are signed out here, but the server still lists the sign-in. ${error.message}`);
  });
}

/** At shift change, no other tab may go on acting in the name of the person who has left. */
function signOutEveryTab() {
  if (session.viewer?.username) otherTabs.postMessage(session.viewer.username);
  signOutHere();
}

function resume() {
  if (token.get() && !stopFollowing && !pendingLink()) start();
  redraw();
}

function stop() {
  stopFollowing?.();
  stopFollowing = signedInWith = outage = null;
  for (const name of Object.keys(session)) delete session[name];
  clearMessages();
  forgetAttention();
  forgetGaps();
  forgetLatest();
  forgetNews();
  forgetLine();
  show(null);
}

function start() {
  const following = follow({
    opened: async () => {
      // A server that has restarted may run other plans.
      await Promise.all([readSession(following), readLatest()]);
      doubtGaps();
      redraw();
    },
    changed: (events) => {
      const has = (...types) => events.some(({ type }) => types.includes(type));
      if (has("clock.advanced")) resetClock();
      events.forEach(noteEvent);
      noteLatest(events);
      if (has(...CHANGE_THE_PLANS)) rereadSession(following);
      else refresh();
    },
    // A background tab's interval may run only once a minute, but its socket is not slowed.
    alive: tick,
    lost: (why) => {
      outage = { since: outage?.since ?? now(), why };
      redraw();
    },
  });
  stopFollowing = following;
  signedInWith = token.get();
  redraw();
}

async function readSession(following) {
  const [answer, pager] = await Promise.all([query(SESSION), hasPager()]);
  if (stopFollowing !== following) return;
  const keysOf = ({ jurisdictions = [] }) => String(jurisdictions.map(({ key }) => key));
  const runsTheSame = keysOf(answer) === keysOf(session);
  Object.assign(session, answer, { hasPager: pager });
  watchAttention();
  if (outage) outage.endedAt = performance.now();
  if (!screen.view && !location.hash && opensOnSetup()) history.replaceState(null, "", "#/setup");
  if (screen.view && (runsTheSame || screen.view.staysOpen?.())) refresh();
  else route();
}

function rereadSession(following) {
  if (stopFollowing !== following) return;
  readSession(following).catch(() => setTimeout(rereadSession, RETRY_SECONDS * 1000, following));
}

/** If this fails, refresh the view, which then shows the failure. */
const resetClock = () => pulse().catch(refresh);

addEventListener("redraw", draw);
addEventListener("resize", redraw);
addEventListener("attentionread", announce);
addEventListener("hashchange", route);
// Another tab has signed in or out for the whole device.
addEventListener("storage", ({ key }) => {
  if (key !== "toneout.known" && token.get() !== signedInWith) location.reload();
});
otherTabs.onmessage = ({ data }) => data === session.viewer?.username && signOutHere();
addEventListener("tokenrefused", () => {
  const revoked = "This token has been revoked, so the board has stopped. Sign in with another.";
  const refused = "The server refused this sign-in or token: it is wrong or revoked. Sign in again.";
  if (session.viewer?.username) signOut("This sign-in has been ended, so the board has stopped.");
  else signOut(session.viewer ? revoked : refused);
});

function tick() {
  if (!screen.view) return;
  const isDue = (what, seconds) => {
    const due = performance.now() - (polledAt[what] ?? 0) >= seconds * 1000;
    if (due) polledAt[what] = performance.now();
    return due;
  };
  const seconds = screen.failure ? RETRY_SECONDS : screen.view.rereadSeconds;
  if (isDue("all", REREAD_SECONDS)) resetClock().then(refresh);
  else if (seconds && isDue("view", seconds)) refresh();
  else if (!document.hidden && isDue("poll", POLL_SECONDS)) screen.view.poll?.();
  if (!document.hidden) readGaps();
  announce();
  redraw();
}

setInterval(tick, 1000);
// Browsers do not put a background tab to sleep while it holds a lock.
navigator.locks?.request("toneout.awake", { mode: "shared" }, () => new Promise(() => {}));

if (pendingLink() && !location.hash) openLink(pendingLink());
route();
hasBooted = true;
resume();
