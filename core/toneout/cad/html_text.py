"""Turns HTML into the lines that its reader would see."""

import re
from html.parser import HTMLParser

_STARTS_AS_HTML = re.compile(r"\s*<(!doctype|html|head|body|table|div|p|pre|b|font|span)\b", re.I)
_BREAKS = {
    "br",
    "p",
    "div",
    "tr",
    "li",
    "dt",
    "table",
    "pre",
    "hr",
    *(f"h{n}" for n in range(1, 7)),
}
_UNSEEN = {"script", "style", "title"}


def is_html(text: str) -> bool:
    return _STARTS_AS_HTML.match(text) is not None


class _Lines(HTMLParser):
    def __init__(self, keeps_newlines: bool) -> None:
        super().__init__()
        self.lines: list[list[str]] = [[]]
        self._keeps_newlines, self._unseen, self._cells = keeps_newlines, False, 0
        self._last_text = ""

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._unseen = self._unseen or tag in _UNSEEN
        self._keeps_newlines = self._keeps_newlines or tag == "pre"
        if tag in _BREAKS:
            self.lines.append([])
        if tag == "blockquote":
            self.lines += [[">"], []]
        elif tag == "tr":
            self._cells = 0
        elif tag in ("td", "th"):
            # A row's cells are a label and its value in turn.
            self._cells += 1
            if self._cells % 2:
                self.lines.append([])
            elif ":" not in self._last_text:
                self._add_colon()

    def _add_colon(self) -> None:
        while len(self.lines) > 1 and not "".join(self.lines[-1]).strip():
            self.lines.pop()
        self.lines[-1].append(": ")

    def handle_endtag(self, tag: str) -> None:
        self._unseen = self._unseen and tag not in _UNSEEN
        if tag in _BREAKS:
            self.lines.append([])
        elif tag in ("td", "th"):
            self.lines[-1].append(" ")

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            first, *more = data.split("\n") if self._keeps_newlines else [data]
            self.lines[-1].append(first)
            self.lines += ([line] for line in more)
            self._last_text = data.strip() or self._last_text


def html_text(html: str) -> str:
    # Some CADs put plain lines between body tags.
    parser = _Lines(keeps_newlines=not re.search(r"<(br|tr|li|/p|/div)\b", html, re.I))
    parser.feed(html)
    parser.close()
    lines = (" ".join("".join(line).split()) for line in parser.lines)
    return "\n".join(filter(None, lines))
