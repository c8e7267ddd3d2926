// The banner that is on every view while someone is missing. Only accounting for them ends it.

import { accountFor } from "../actions/par.js";
import { ago } from "../clock.js";
import { h } from "../dom.js";
import { button, requestLink } from "../parts.js";
import { actsFor, dispatches } from "../session.js";
import { silence } from "./news.js";
import { isSounding } from "./sound.js";
import { missingItems } from "./watch.js";

export function missingBanner() {
  const items = missingItems();
  if (!items.length) return null;
  return h(
    "section.missing-banner",
    { "aria-label": "Missing firefighter" },
    h("ul", items.map(report)),
    h(
      "div",
      // A long list scrolls, so say how long it is.
      items.length > 1 && h("strong", `${items.length} reports`),
      isSounding() && button("Silence", silence, { about: "the tone" }),
    ),
  );
}

function report({ assignment, personId, summary, since, request, jurisdiction }) {
  const mayAccount = assignment && (dispatches(jurisdiction.key) || actsFor(assignment.resource));
  const account = () => accountFor({ assignment, personId, summary });
  return h(
    "li",
    { key: `${assignment?.id} ${personId}` },
    h("p", { role: "alert" }, request ? requestLink(request, summary) : summary),
    h("span", `Reported ${ago(since)}`),
    mayAccount && button("Account for…", account, { about: summary }),
  );
}
