"""A neighbor's closer unit is shown, and can be asked for, only if that neighbor has agreed."""

import pytest

from tests.operations.cover.line import ENGINE, at
from tests.support.api import current
from tests.support.rosters import unit

_CLOSER = "closerNeighbors { lender callSign secondsSooner }"
#: Four miles from E1, and one from Franklin's engine.
CALL = at(-2)


@pytest.fixture
def desk(line, site):
    line.api.upsert("franklin", [unit("F1", "engine", **at(-3))])
    return site.api("dispatcher", ["rogers"])


def share(line, lender="franklin", neighbor="rogers", shared=True):
    line.api.do("shareClosestUnits", jurisdiction=lender, neighbor=neighbor, shared=shared)


def preview(desk, location=CALL):
    need = {"jurisdiction": "rogers", "slots": ENGINE, "location": location}
    return desk.field("recommend", f"{_CLOSER} notes {{ message }}", need=need)


def test_nothing_is_shown_without_the_lenders_agreement(line, desk):
    share(line, "rogers", "franklin")
    share(line), share(line, shared=False)
    assert "F1" not in str(preview(desk))
    request = desk.request("rogers", slots=ENGINE, location=CALL)
    assert (
        desk.refusal("requestAid", requestId=request["id"], lender="franklin")["code"] == "CONFLICT"
    )


def test_only_a_much_closer_unit_is_shown(line, desk):
    share(line)
    closer = {"lender": "franklin", "callSign": "F1", "secondsSooner": 3 * 137}
    assert preview(desk)["closerNeighbors"] == [closer] and "F1" in str(preview(desk)["notes"])
    assert preview(desk, at(-0.75))["closerNeighbors"] == []


def test_it_goes_as_an_extra_and_a_denial_changes_nothing(line, desk):
    share(line)
    request = desk.request("rogers", slots=ENGINE, location=CALL)
    ask = {"requestId": request["id"], "lender": "franklin"}
    aid = desk.change_request("requestAid", **ask)
    assert desk.refusal("requestAid", **ask)["code"] == "CONFLICT"
    line.api.do("denyRequest", requestId=aid["id"], reason="Busy")
    desk.do("refillRequest", requestId=request["id"])
    after = desk.reread(request)
    assert (after["status"], list(current(after))) == ("FILLED", ["E1"])

    line.api.do("approveRequest", requestId=desk.change_request("requestAid", **ask)["id"])
    after = desk.reread(request)
    assert (after["status"], list(current(after))) == ("FILLED", ["E1", "F1"])
