// Labels and small elements that several views share.

import { localTime } from "./clock.js";
import { h } from "./dom.js";
import { zoneOf } from "./session.js";
import { cited } from "./wording.js";

export { badge, missingFrom, requestBadge, toneOf, unitChips } from "./badges.js";
export { problemList, refusal } from "./refusals.js";
export { cited, counted, joined, words } from "./wording.js";

export const REACHES = ["IN_DISTRICT", "IN_COUNTY", "ADJOINING_COUNTY", "OUT_OF_COUNTY"];
export const LEVEL_EFFECTS = {
  ALERT: "tells the units, and holds none",
  HOLD: "holds the units at their stations",
  SEND: "pages the units to go",
};

export const titleOf = (request) => request.team?.callSign ?? request.name;

export const hashFor = (view, parameters) => `#/${view}?${new URLSearchParams(parameters)}`;

export const requestLink = (request, text = titleOf(request)) =>
  h("a", { href: hashFor("request", { id: request.id }) }, text);

export const time = (at, zone, options) =>
  h("time", { datetime: at }, localTime(at, zone, options));

/** `about` tells a screen reader which of many similar buttons this is. */
export function button(label, action, { style, about, paused } = {}) {
  // The second click of a double click could land on the button that took this one's place.
  const onclick = (event) => event.detail < 2 && action();
  const name = about && `${label.replace("…", "")} ${about}`;
  const attributes = { key: label, type: "button", class: style, onclick, "aria-label": name };
  return h("button", { ...attributes, "aria-disabled": paused ? "true" : null }, label);
}

export const panel = (title, ...children) =>
  h("section.panel", { key: title, "aria-label": title }, h("h2", title), ...children);

export const field = (label, control, hint) =>
  h("label.field", { key: label }, h("span", label), control, hint && h("small", hint));

/** `pairs` are `[value, label]`. */
export const options = (pairs) =>
  pairs.map(([value, label]) => h("option", { key: value, value }, label));

/** Each cell is labeled, so that on a phone a row can become a card. */
export function table(headings, rows) {
  const cell = (content, index) => h("td", { "data-label": headings[index] }, content);
  return h(
    "table.rows",
    h(
      "thead",
      h(
        "tr",
        headings.map((heading) => (heading ? h("th", { scope: "col" }, heading) : h("td"))),
      ),
    ),
    h(
      "tbody",
      rows.map(({ cells, ...attributes }) => h("tr", attributes, cells.map(cell))),
    ),
  );
}

/** A total may take any number of units, so it is given in gallons or people. */
export function slotInWords({ label, count, totalGallons, totalPeople }) {
  const amounts = [
    totalGallons && `${totalGallons.toLocaleString("en-US")} gallons`,
    totalPeople && `${totalPeople} ${totalPeople === 1 ? "person" : "people"}`,
  ].filter(Boolean);
  if (!amounts.length) return `${count} × ${label}`;
  return `${amounts.join(" and ")} (${count > 1 ? `at least ${count} × ` : ""}${label})`;
}

export const lacking = ({ slot: { label }, missing, missingGallons, missingPeople }) =>
  slotInWords({ label, count: missing, totalGallons: missingGallons, totalPeople: missingPeople });

export const shortfallList = (shortfalls) =>
  shortfalls.map((each) => h("p", h("strong", `Short ${lacking(each)}. `), each.explanation));

export const noteList = (notes) =>
  h(
    "ul.lines",
    notes.map(({ message, source }) => h("li", message, cited(source))),
  );

export const passedOverList = (passedOver) =>
  h(
    "ul.lines",
    passedOver.map(({ resource, reason, source }) =>
      h("li", h("strong", resource.callSign), ` (${resource.agency.name}) `, reason, cited(source)),
    ),
  );

export const eventTime = (event, zone = zoneOf(event.jurisdictionKey)) =>
  time(event.at, zone, { seconds: true });

/** Newer and Older buttons for a list. `cursors` holds the start of each batch after the first. */
export function pager({ totalCount, nodes, pageInfo }, cursors, changed) {
  const turn = (step) => () => {
    step();
    changed();
  };
  // A second click before the next batch arrives must not count twice.
  const shown = cursors.at(-1) !== pageInfo.endCursor;
  return h(
    "div.pager",
    h("span.muted", `Showing ${nodes.length} of ${totalCount}`),
    cursors.length > 0 &&
      button(
        "Previous",
        turn(() => cursors.pop()),
      ),
    pageInfo.hasNextPage &&
      shown &&
      button(
        "Next",
        turn(() => cursors.push(pageInfo.endCursor)),
      ),
  );
}
