// Shows a request's pages, and how each one fared with each of its recipients.

import { h } from "../dom.js";
import { badge, counted, joined, panel, time, words } from "../parts.js";
import { planOf } from "../session.js";

const STATES = {
  FAILED: "Reached nobody",
  NO_DESTINATION: "Nowhere to send it",
  PENDING: "Sending",
};

/** Such as "Reached 2 of 3", for a page that some of its recipients have and others lack. */
export function partlyReached({ deliveries }) {
  const reached = deliveries.filter(({ state }) => state === "DELIVERED").length;
  if (!reached || reached === deliveries.length) return null;
  return badge("PENDING", `Reached ${reached} of ${deliveries.length}`);
}

const delivery = ({ label, target, state, attempts, lastError }) =>
  h(
    "li",
    badge(state, state === "PENDING" ? STATES.PENDING : undefined),
    ` ${joined(label, target)} `,
    h("span.muted", joined(counted(attempts, "attempt"), state !== "DELIVERED" && lastError)),
  );

export function pagesPanel({ pages, jurisdiction: { key, timeZone } }) {
  const officeOrUnit = (recipient) =>
    planOf(key)?.offices.find((office) => office.key === recipient)?.name ?? recipient;
  const line = (page) =>
    h(
      "li",
      { key: page.id },
      h(
        "details",
        h(
          "summary",
          h("span", officeOrUnit(page.recipient)),
          h("span.muted", `${words(page.purpose)}, `, time(page.createdAt, timeZone)),
          partlyReached(page) ?? badge(page.state, STATES[page.state]),
        ),
        h("p.verbatim", page.text),
        h("ul.deliveries", page.deliveries.map(delivery)),
      ),
    );
  return pages.length > 0 && panel("Pages", h("ul.lines.pages", pages.map(line).reverse()));
}
