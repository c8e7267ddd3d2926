"""These tests import maps and move units, so they have a demo server to themselves."""

import pytest

from tests.board.conftest import demo
from tests.board.tabs import PHONE

__all__ = ["demo"]

_DESKTOP = {"viewport": {"width": 1440, "height": 900}, "color_scheme": "dark"}


@pytest.fixture(params=[_DESKTOP, PHONE], ids=["desktop", "phone"])
def screen(request):
    return request.param


@pytest.fixture
def look(tmp_path):
    """Checks a tab with axe-core and for sideways scrolling, and saves a screenshot."""

    def looked(tab, name):
        tab.page.screenshot(path=tmp_path / f"{name}.png")
        width = tab.page.evaluate("document.documentElement.scrollWidth")
        assert width == tab.page.viewport_size["width"]
        tab.check_accessibility()

    return looked


@pytest.fixture
def units(admin):
    """The sample town's units by call sign, each at its own station."""
    nodes = admin.field("resources", "nodes { id callSign }", filter={"jurisdictions": ["rogers"]})
    ids = {unit["callSign"]: unit["id"] for unit in nodes["nodes"]}
    for each in ids.values():
        admin.do("moveUp", input={"resourceId": each})
    # Any report of a position is now too old.
    admin.advance(minutes=6)
    return ids
