"""One demo server and one Chromium for the board's tests."""

import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.board.tabs import Tab
from tests.support.servers import Server

_QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-domain-reliability",
    "--disable-gpu",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


# Not for the whole session: Playwright keeps an event loop running, which other tests would meet.
@pytest.fixture(scope="package")
def browser():
    if (chromium := shutil.which("chromium")) is None:
        pytest.skip("put chromium on PATH to test the board (on Debian: apt install chromium)")
    expect.set_options(timeout=60_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=_QUIET)


@pytest.fixture(scope="package")
def demo(tmp_path_factory):
    folder = tmp_path_factory.mktemp("board")
    url = f"sqlite:///{folder / 'demo.db'}"
    server = Server(url, folder, "--demo", "--database", url, allow_private_webhooks=1)
    try:
        yield server.start()
    finally:
        server.close()


@pytest.fixture
def admin(demo):
    """An admin's API, on the sample rosters with every unit back home."""
    api = demo.api()
    for incident in api.field("incidents", "nodes { id }", filter={"active": True})["nodes"]:
        api.do("closeIncident", incidentId=incident["id"])
    pages = [page for item in api.field("attention", "pageIds") for page in item["pageIds"]]
    api.do("dismissPages", pageIds=pages)
    return api


@pytest.fixture
def open_tab(browser, demo, admin):
    """Opens the board. Afterwards, every tab must have logged no error and asked no other host."""
    tabs = []

    def opened(at="#/", token=admin.token, **options):
        tabs.append(Tab(browser, demo.address, **options))
        tabs[-1].visit(at, token)
        return tabs[-1]

    yield opened
    for tab in tabs:
        tab.page.context.close()
    for tab in tabs:
        assert tab.errors == []
        assert tab.hosts == {f"127.0.0.1:{demo.port}"}
