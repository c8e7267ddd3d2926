// The demo's stand-in pager: the pages that crews, agencies and offices would get on their phones.

import { query } from "../api.js";
import { h } from "../dom.js";
import { badge, time } from "../parts.js";
import { nameOf, zoneOf } from "../session.js";

export const HAS_PAGER = "query HasPager { standInPages { jurisdictionKey } }";

export const PAGER = `query Pager {
  standInPages { jurisdictionKey link page { id recipient text purpose createdAt } }
}`;

const PURPOSES = {
  CALL_OUT: ["Call-out", "wait"],
  STAND_DOWN: ["Stand-down", "off"],
  APPROVAL: ["Approval", "wait"],
  REPEAT: ["Reminder", "wait"],
  ANNOUNCEMENT: ["Announcement", "busy"],
  NOTICE: ["Notice", "busy"],
};

export const hasPager = async () => (await query(HAS_PAGER)).standInPages !== null;

// A page arrives a moment after the event that caused it.
export const pagerView = () => ({
  title: "Pager",
  rereadSeconds: 2,
  load: () => query(PAGER),
  draw,
});

export const pagerHint = () =>
  h(
    "p.callout.busy",
    "This demo pages no real phones. ",
    h("a", { href: "#/pager" }, "See what the crews get"),
    ", and answer as one of them.",
  );

function draw({ standInPages: pages }) {
  const about =
    "This stands in for everyone's phones: the demo sends its pages here, newest first, " +
    "and you can answer a call-out as its crew would.";
  const absent = "Only the demo has a stand-in pager, and only a dispatcher can see it.";
  return h(
    "div.stack.stand-in",
    h("h1", "Pager"),
    h("p", pages ? about : absent),
    pages?.length === 0 && h("p.empty", "No page has come yet. Send a call, and look again."),
    pages?.length > 0 && h("ol.stack", pages.map(message)),
  );
}

function message({ page, jurisdictionKey, link }) {
  const [label, tone] = PURPOSES[page.purpose] ?? PURPOSES.NOTICE;
  const answer = { href: link, target: "_blank", rel: "noopener" };
  return h(
    "li",
    { key: page.id },
    h("div.spread", h("h2", `To ${page.recipient}`), badge(page.purpose, label, tone)),
    h("p.text", page.text),
    h(
      "div.spread",
      h("small", time(page.createdAt, zoneOf(jurisdictionKey)), ` · ${nameOf(jurisdictionKey)}`),
      link && h("a.button", answer, "Answer as this crew"),
    ),
  );
}
