"""A browser tab, found by what a user sees in it."""

import json
import re
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

PHONE = {"viewport": {"width": 360, "height": 740}, "is_mobile": True, "has_touch": True}
AXE = Path(__file__).parents[1] / "protocol/node_modules/axe-core/axe.min.js"
_SERIOUS_FAULTS = """async () => {
    const { violations } = await axe.run({ resultTypes: ["violations"] });
    return violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map((n) => `${id}: ${n.html} ${n.failureSummary}`));
}"""


def check_accessibility(page):
    """axe-core must find nothing serious or critical in what the page shows now."""
    if not AXE.exists():
        pytest.skip("run `npm ci --prefix tests/protocol` first")
    if not page.evaluate("'axe' in window"):
        # Evaluated, because the page's policy allows no added script.
        page.evaluate(f"() => {{ {AXE.read_text()} }}")
    faults = page.evaluate(_SERIOUS_FAULTS)
    assert not faults, "\n".join(faults)


def at_request(request):
    return f"#/request?id={request['id']}"


class Tab:
    def __init__(self, browser, address, **options):
        # Far from every plan's zone, so that the browser's own time never passes for theirs.
        context = browser.new_context(timezone_id="Asia/Tokyo", **options)
        context.set_default_timeout(60_000)
        self.address, self.errors, self.hosts = address, [], set()
        #: Set by a test that cuts the connection or has a token refused, which Chromium logs.
        self.network_may_fail = False
        context.on("console", self._logged)
        context.on("weberror", lambda error: self.errors.append(error.error.stack))
        context.on("request", self._asked)
        self.page = context.new_page()
        self.page.on("websocket", self._asked)
        self.heading = self.page.get_by_role("heading", level=1)
        self.dialog, self.main = self.page.get_by_role("dialog"), self.page.get_by_role("main")

    def _asked(self, request):
        self.hosts.add(urlsplit(request.url.removeprefix("blob:")).netloc)

    def _logged(self, message):
        network = message.text.startswith(("Failed to load resource", "WebSocket "))
        if message.type == "error" and not (network and self.network_may_fail):
            self.errors.append(message.text)

    def visit(self, at, token):
        if token:
            self.page.add_init_script(f"sessionStorage.setItem('toneout.token', '{token}')")
        self.page.goto(f"{self.address}/{at}")
        expect(self.heading).to_be_visible()

    def rewrite_pushes(self, name, rewrite):
        """After the next load, `rewrite` may change each payload of the named subscription."""

        def route(socket):
            server, ids = socket.connect_to_server(), set()

            def to_server(text):
                if f"subscription {name}" in text:
                    ids.add(json.loads(text)["id"])
                server.send(text)

            def to_page(text):
                if (message := json.loads(text))["type"] == "next" and message["id"] in ids:
                    rewrite(message["payload"])
                socket.send(json.dumps(message))

            socket.on_message(to_server)
            server.on_message(to_page)

        self.page.route_web_socket("**/graphql", route)

    def part(self, name):
        return self.page.get_by_role("region", name=name)

    def row(self, call_sign, part=None):
        unit = self.page.get_by_text(call_sign, exact=True)
        return (self.part(part) if part else self.main).get_by_role("row").filter(has=unit)

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def choose(self, name, label):
        self.page.get_by_role("combobox", name=name).first.select_option(label=label)

    def confirm(self, name):
        self.dialog.get_by_role("button", name=name, exact=True).click()
        expect(self.dialog).to_have_count(0)

    def check_and_confirm(self, name):
        expect(self.dialog.get_by_role("button", name=name, exact=True)).to_be_visible()
        self.check_accessibility()
        self.confirm(name)

    def pick(self, name, start):
        """Chooses the option whose label is `start`, or goes on from it with more facts."""
        select = self.dialog.get_by_role("combobox", name=name).first
        option = select.get_by_role("option", name=re.compile(f"^{re.escape(start)}( ·|$)"))
        select.select_option(option.get_attribute("value"))

    def check_accessibility(self):
        check_accessibility(self.page)

    def tab_to(self, target):
        expect(target).to_be_visible()
        for _ in range(80):
            self.page.keyboard.press("Tab")
            if target.evaluate("node => node === document.activeElement"):
                return
        raise AssertionError(f"Tab never reaches {target}")
