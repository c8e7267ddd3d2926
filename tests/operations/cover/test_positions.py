"""A unit is ranked from where it says it is, for as long as that can be believed."""

from datetime import timedelta

import pytest

from tests.operations.cover.line import ENGINE, at
from tests.support.api import current
from tests.support.rosters import unit
from toneout.context.actor import SYSTEM


def report(line, sign, miles, **more):
    return line.api.attempt("reportPosition", resourceId=line.ids[sign], position=at(miles) | more)


def version(site):
    with site.region.read(SYSTEM) as ctx:
        return ctx.ledger.version, ctx.ledger.position


def test_a_report_counts_for_five_minutes(line):
    report(line, "E5", 2.9)
    assert line.unit("E5", "position { source }") == {"position": {"source": "REPORTED"}}
    line.api.advance(seconds=299)
    request = line.call(3)
    assert list(current(request)) == ["E5"]
    line.api.do("cancelRequest", requestId=request["id"])
    line.api.advance(seconds=1)
    assert line.due(2.9) == ["E1"]
    assert line.unit("E5", "position { source }") == {"position": {"source": "STATION"}}


def test_a_late_report_does_not_replace_a_newer_one(line, site):
    report(line, "E5", 2.9)
    report(line, "E5", 10, at=(site.time - timedelta(seconds=30)).isoformat())
    assert line.due(3) == ["E5"]


@pytest.mark.parametrize(
    ("more", "says"),
    [
        ({"latitude": 0, "longitude": 0}, "no fix"),
        ({"longitude": 94}, "Check its signs"),
        ({"at": "2030-01-01T00:00:00Z"}, "future"),
    ],
)
def test_a_report_that_cannot_be_true_is_refused(line, more, says):
    assert says in report(line, "E5", 3, **more)["errors"][0]["message"]
    assert line.due(10) == ["E5"]


def test_a_report_waits_for_no_write_and_leaves_no_trace_in_the_record(line, site):
    before = version(site)
    with site.region.database.transaction() as connection:
        connection.exec_driver_sql("UPDATE ledger SET version = version")
        assert report(line, "E5", 2.9)["errors"] == []
    assert version(site) == before and line.due(3) == ["E5"]


@pytest.mark.parametrize("backend", ["sqlite"])
def test_a_damaged_file_of_positions_stops_no_dispatch(line, site, caplog):
    site.region.database.path.with_suffix(".db-positions").write_bytes(b"not a database" * 99)
    assert list(current(line.call(2))) == ["E1"]
    assert "positions cannot be read" in caplog.text


def test_a_free_unit_that_is_skipped_for_its_position_is_named(line):
    stations = [{"name": "2", "latitude": 36, "longitude": 94}]
    line.api.do("updateAgency", agencyId=line.agency["id"], input={"stations": stations})
    line.api.upsert("rogers", [unit("L9", "ladder", agency="City", station="9")])
    line.move("E3", "9")
    notes = line.api.recommend("rogers", slots=ENGINE, location=at(4))["notes"]
    assert "E2, E3 may be closer" in str(notes)
