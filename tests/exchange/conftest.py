import asyncio
from itertools import count

import httpx
import pytest

from tests.exchange.support import UNIT, load, roster
from tests.support.sites import Site, make_token
from toneout.api.app import create_app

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


@pytest.fixture
def browser(site):
    """Gives a way to get from /export/ with a token of some scope. No worker runs."""
    app = create_app(site.region)

    def client(*scope):
        token = make_token(site.region, *scope or ["admin"], name="Watch desk")
        http = httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://127.0.0.1")

        def get(path, token=token):
            headers = {"authorization": f"Bearer {token}"}
            return runner.run(http.get(f"/export/{path}", headers=headers))

        return get

    with asyncio.Runner() as runner:
        yield client
    app.state.services.close()
