// Shows one form in its own tab. The form needs a token header and inline styles. A plain link
// cannot send the header, and the board's content security policy blocks a blob's styles.

import { exported, token } from "./api.js";

try {
  if (!token.get()) throw new Error("This tab is not signed in. Open the form from the board.");
  // A CSV export is not HTML-escaped, so it must never be rendered as HTML.
  if (!/^#(ics\w+|costs)\?/.test(location.hash)) throw new Error("The address names no form.");
  const response = await exported(location.hash.slice(1));
  const form = new DOMParser().parseFromString(await response.text(), "text/html");
  document.title = form.title;
  document.head.append(...form.head.querySelectorAll("style"));
  document.body.replaceWith(form.body);
} catch (error) {
  document.querySelector("p").textContent = `The form could not be fetched. ${error.message}`;
}
