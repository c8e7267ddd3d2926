"""`toneout export`, as a process."""

import pytest

from tests.support.files import Form
from tests.support.rosters import water_supply
from tests.support.servers import run_toneout


@pytest.mark.slow
def test_a_server_and_the_command_give_the_same_form_and_it_is_no_exercise(serve, tmp_path):
    server = serve()
    api = server.api()
    api.upsert("franklin", water_supply())
    incident = api.request("franklin", template="water_supply_task_force")["incident"]["id"]
    download = api.http.get("/export/ics211", params={"incident": incident})
    assert download.headers["content-type"] == "text/html; charset=utf-8"
    path = tmp_path / "form.html"
    run_toneout("export", "ics211", "--incident", incident, "-o", path, "--database", server.url)
    assert Form(path.read_text()).lines == Form(download.text).lines
    assert len(Form(download.text).lines) == 5
    assert "EXERCISE" not in download.text
