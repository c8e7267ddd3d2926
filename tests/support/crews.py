"""A crew's phone, which opens the link in a call-out and presses what the page offers."""

import html
import re

import httpx


class Phone:
    """It has no script, so it shows a page until it is opened again."""

    def __init__(self, link, user_agent="Phone"):
        self.link, self.user_agent = link, user_agent
        self.open()

    def _show(self, method, data=None):
        headers = {"user-agent": self.user_agent}
        response = httpx.request(
            method, self.link, data=data, headers=headers, trust_env=False, timeout=90
        )
        self.status, self.html = response.status_code, response.text
        main = re.search("<main.*</main>", self.html, re.DOTALL)[0]
        self.text = html.unescape(" ".join(re.sub("<[^>]*>", " ", main).split()))
        return self

    def open(self):
        return self._show("GET")

    @property
    def buttons(self):
        """The answer and the form of each button that can be pressed, by its label."""
        found = {}
        for match in re.finditer(
            r'<button( form="\w+")? name="answer" value="(\w+)">([^<]+)', self.html
        ):
            inside = re.findall(r'<form id="(\w+)"', self.html[: match.start()])
            found[match[3]] = match[2], "answers" if match[1] else inside[-1]
        return found

    def press(self, label, mark=(), **fields):
        answer, form = self.buttons[label]
        markup = re.search(f'<form id="{form}".*?</form>', self.html, re.DOTALL)[0]
        hidden = dict(re.findall(r'type="hidden" name="(\w+)" value="(\w+)"', markup))
        boxes = re.findall(r'name="people" value="([\w-]+)"[^>]*> ([^<]+)', markup)
        people = [dict(map(reversed, boxes))[name] for name in mark]
        return self._show("POST", hidden | fields | {"answer": answer, "people": people})
