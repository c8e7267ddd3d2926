from itertools import count

import pytest

from tests.support.files import UNIT, load, roster
from tests.support.sites import Site

_agencies = count(1)


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """One database for the many cases in which only the file differs."""
    site = Site(str(tmp_path_factory.mktemp("files") / "toneout.db"))
    yield site.admin
    site.close()


@pytest.fixture
def read(shared):
    """Imports a file for an agency of its own, and gives the units by call sign."""

    def units(content, **options):
        agency = f"Company {next(_agencies)}"
        signs = [row["name"] for row in load(shared, content, agency=agency, **options)["rows"]]
        found = roster(shared, UNIT, callSigns=signs)
        assert all(unit["agency"]["name"] == agency for unit in found.values())
        return found

    return units
