"""`toneout export`, as a process."""

from datetime import UTC, datetime, timedelta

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


@pytest.mark.slow
def test_the_commands_for_costs_neris_and_a_range_match_the_downloads(site, api, browser, tmp_path):
    site.time = datetime.now(UTC) - timedelta(hours=1)
    api.upsert("franklin", water_supply())
    api.request("franklin", template="water_supply_task_force")
    site.time += timedelta(minutes=1)
    api.do("closeIncident", incidentId="incident-1")
    (rates := tmp_path / "rates.csv").write_text("Kind,From,Rate\nengine,2020-01-01,123.45\n")
    own = "--jurisdiction", "franklin", "--database", site.url
    run_toneout("import", "rates", rates, "--agency", "Station 1", *own)
    client, days = browser(), ("--from", "2020-01-01", "--to", "2199-01-01")
    for file, flags, query in (
        ("costs.csv", (*own, *days), "jurisdiction=franklin&from=2020-01-01&to=2199-01-01"),
        ("times.csv", (*own, "--to", "2020-01-01"), "jurisdiction=franklin&to=2020-01-01"),
        ("neris.json", (*own[2:], "--incident", "incident-1"), "incident=incident-1"),
    ):
        run_toneout("export", file.partition(".")[0], *flags, "-o", tmp_path / file)
        assert (tmp_path / file).read_bytes() == client(f"{file}?{query}").content
    assert "123.45" in (tmp_path / "costs.csv").read_text()
