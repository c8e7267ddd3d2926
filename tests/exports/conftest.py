import asyncio

import httpx
import pytest

from tests.support.sites import make_token
from toneout.api.app import create_app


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
