// The page works without this script. With it, the page stays current and says when it cannot.
const POLL_MS = 5000;
const TIMEOUT_MS = 10000;
// What has only just appeared under a finger was not meant to be pressed.
const SETTLE_MS = 600;

let newest = 0;
let sending = false;
let shownAt = -SETTLE_MS;
// The warning of an answer that was lost stays until the next one, even if the signal returns.
let answerLost = false;

const main = () => document.querySelector("main");

function warn(text) {
  const banner = document.getElementById("connection");
  banner.textContent = text;
  banner.hidden = !text;
}

async function load(options) {
  const signal = AbortSignal.timeout?.(TIMEOUT_MS);
  const response = await fetch(location.href, { ...options, signal });
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  const fresh = page.querySelector("main[data-version]");
  if (!fresh || response.status >= 500) throw new Error(`Status ${response.status}`);
  return fresh;
}

function show(fresh) {
  main().replaceWith(fresh);
  shownAt = performance.now();
}

async function refresh(leaveQuestion) {
  if (sending) return;
  const turn = ++newest;
  try {
    const fresh = await load();
    if (turn !== newest) return;
    const changed = fresh.dataset.version !== main().dataset.version;
    const asking = document.getElementById("question");
    if (leaveQuestion || (changed && !asking)) {
      show(fresh);
      if (changed) navigator.vibrate?.(300);
    } else if (changed) {
      warn("There is news since this question opened. Go back to read it.");
    } else if (!answerLost) {
      warn("");
    }
  } catch {
    if (turn === newest && !answerLost) warn("No connection. These orders may be out of date.");
  }
}

async function send(event) {
  event.preventDefault();
  if (sending || performance.now() - shownAt < SETTLE_MS) return;
  const body = new URLSearchParams(new FormData(event.target));
  body.set("answer", event.submitter.value);
  newest++;
  sending = true;
  answerLost = false;
  main().setAttribute("aria-busy", "true");
  try {
    show(await load({ method: "POST", body }));
  } catch {
    answerLost = true;
    main().removeAttribute("aria-busy");
    warn("Your answer may not have reached dispatch. Press again, or use the radio.");
  } finally {
    sending = false;
  }
}

async function poll() {
  if (!document.hidden) await refresh();
  setTimeout(poll, POLL_MS);
}

if ("SubmitEvent" in window) document.addEventListener("submit", send);
document.addEventListener("click", (event) => {
  if (!event.target.matches(".back")) return;
  event.preventDefault();
  refresh(true);
});
document.addEventListener("visibilitychange", () => document.hidden || refresh());
setTimeout(poll, POLL_MS);
