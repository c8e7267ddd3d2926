"""Aid across jurisdictions."""

from datetime import datetime

import pytest

from tests.support.api import current
from tests.support.rosters import (
    person,
    status_in_sonoma,
    strike_team_leader,
    type_1_engines,
    unit,
)
from tests.support.sites import five_plans
from toneout.plan.loaded import PluginError

ROSTER = "roster { lent status resource { callSign jurisdiction { key } } }"


class Neighbours:
    """Sonoma is two engines short of a strike team. Scotts Valley has three."""

    def __init__(self, site):
        self.admin = site.admin
        self.sonoma = site.api("dispatcher", ["sonoma"])
        self.scotts = site.api("dispatcher", ["scotts_valley"])
        self.duty_chief = site.api("viewer", ["scotts_valley"], offices=["duty_chief"])
        self.home = status_in_sonoma(self.sonoma, [*type_1_engines(3), strike_team_leader()])
        four = [person(f"Sample {n}", tags=["full_time"]) for n in range(4)]
        self.lent = self.scotts.upsert(
            "scotts_valley",
            [
                unit("E2510", "engine", agency="SCO", nimsType=1, crew=four),
                unit("E2511", "engine", agency="SCO", nimsType=1),
                unit("E3110", "engine", agency="Neighbour", nimsType=1),
            ],
        )
        self.request = self.sonoma.request("sonoma", template="strike_team_type_1")
        for assignment in current(self.request).values():
            self.sonoma.move(assignment, "ACKNOWLEDGED")

    def ask(self):
        given = {"requestId": self.request["id"], "lender": "scotts_valley"}
        return self.sonoma.change_request("requestAid", **given)

    def roster(self, api):
        rows = api.field("team", ROSTER, id=self.request["team"]["id"])["roster"]
        return {row["resource"]["callSign"]: row["lent"] for row in rows}


@pytest.fixture
def both(site):
    return Neighbours(site)


def test_sonoma_runs_short_borrows_with_the_duty_chiefs_approval_and_shows_one_roster(both):
    assert both.request["shortfalls"][0]["missing"] == 2
    # An engine that is out in the county already makes the lent one the district's second.
    both.scotts.upsert("scotts_valley", [unit("WT-2550", "tender", agency="SCO", staffing=1)])
    both.scotts.request("scotts_valley", slots=[{"kinds": ["tender"], "count": 1}])
    aid = both.ask()
    assert aid["status"] == "AWAITING_APPROVAL"
    assert "Sonoma County, California asks for aid" in both.scotts.reread(aid)["pages"][0]["text"]
    assert both.sonoma.refusal("approveRequest", requestId=aid["id"])["code"] == "FORBIDDEN"

    accepted = both.scotts.change_request("approveRequest", requestId=aid["id"])
    gone = [row["resource"]["callSign"] for row in accepted["assignments"]]
    assert (accepted["status"], gone) == ("AWAITING_APPROVAL", ["E3110"])
    assert both.scotts.refusal("approveRequest", requestId=aid["id"])["code"] == "FORBIDDEN"
    approved = both.duty_chief.change_request("approveRequest", requestId=aid["id"])

    # Two engines of four would pass the district's seven people out of county.
    whole = {"E1": False, "E2": False, "E3": False, "L1": False, "E2510": True, "E3110": True}
    assert both.roster(both.sonoma) == both.roster(both.scotts) == whole
    assert both.sonoma.reread(both.request)["status"] == "FILLED"
    assert "fire_chief" in [page["recipient"] for page in approved["pages"]]

    both.sonoma.do("closeRequest", requestId=both.request["id"])
    assert both.scotts.reread(aid)["status"] == "CLOSED"
    assert both.scotts.field("resource", "status", id=both.lent["E2510"])["status"] == "AVAILABLE"


def test_a_lender_that_declines_leaves_the_shortfall_and_the_borrower_is_told(both):
    aid = both.ask()
    both.scotts.do("denyRequest", requestId=aid["id"], reason="Red flag day at home")
    request = both.sonoma.reread(both.request)
    assert request["shortfalls"][0]["missing"] == 2
    assert any("Red flag day at home" in page["text"] for page in request["pages"])
    assert both.scotts.field("team", "id", id=request["team"]["id"]) is None


def test_a_lender_owes_no_more_than_the_borrower_still_lacks(both):
    aid = both.ask()
    status_in_sonoma(both.sonoma, type_1_engines(4)[3:])
    accepted = both.scotts.change_request("approveRequest", requestId=aid["id"])
    assert list(current(accepted)) == ["E2510"]
    assert len(both.roster(both.sonoma)) == 6


def test_a_lent_unit_that_declines_is_replaced_by_its_lender(both):
    aid = both.scotts.change_request("approveRequest", requestId=both.ask()["id"])
    both.scotts.move(current(aid)["E2510"], "DECLINED")
    assert [sign for sign, lent in both.roster(both.sonoma).items() if lent] == ["E3110", "E2511"]


def test_a_lenders_floor_holds(both):
    query = '{ jurisdiction(key: "scotts_valley") { agencies { id } } }'
    for agency in both.scotts(query)["jurisdiction"]["agencies"]:
        floor = {"keepHome": [{"kind": "engine", "units": 1}]}
        both.scotts.do("updateAgency", agencyId=agency["id"], input=floor)
    aid = both.scotts.change_request("approveRequest", requestId=both.ask()["id"])
    assert (aid["status"], list(current(aid))) == ("PARTLY_FILLED", ["E2510"])


def test_aid_is_refused_where_it_makes_no_sense(both):
    ask = {"requestId": both.request["id"]}
    assert both.sonoma.refusal("requestAid", **ask, lender="sonoma")["code"] == "INVALID"
    assert both.sonoma.refusal("requestAid", **ask, lender="marin")["code"] == "NOT_FOUND"
    both.ask()
    assert both.sonoma.refusal("requestAid", **ask, lender="scotts_valley")["code"] == "CONFLICT"


def test_a_lenders_fault_does_not_hold_the_borrowers_own_units(api, monkeypatch):
    def broken(*_):
        raise PluginError("franklin", "toneout_word_page raised KeyError")

    api.upsert("rogue_valley", [unit("E1", "engine")])
    api.upsert("franklin", [unit("E2", "engine")])
    request = api.request("rogue_valley", slots=[{"kinds": ["engine"], "count": 2}], level="alert")
    aid = api.change_request("requestAid", requestId=request["id"], lender="franklin")
    api.do("approveRequest", requestId=aid["id"])
    api.do("setActivationLevel", requestId=request["id"], level="standby")
    api.move(current(api.reread(aid))["E2"], "EN_ROUTE")
    monkeypatch.setattr(five_plans()["franklin"], "word_page", broken)
    sent = api.change_request("setActivationLevel", requestId=request["id"], level="respond")
    assert current(sent)["E1"]["status"] == "PAGED"
    assert any("could not be given its new orders" in page["text"] for page in sent["pages"])


def test_a_lent_unit_is_due_at_the_borrowers_rendezvous(both):
    aid = both.scotts.change_request("approveRequest", requestId=both.ask()["id"])
    lent = both.sonoma.field("assignment", "rendezvousBy", id=current(aid)["E3110"]["id"])
    assert lent == {"rendezvousBy": "2026-06-03T19:00:00+00:00"}


def test_a_lender_that_declined_keeps_the_incident_as_it_was_until_it_is_asked_again(both):
    own, lender = {"incidentId": both.request["incident"]["id"]}, both.scotts
    fields = "name address cadNumber notes { text } pars { id }"

    def correct(name, address, number):
        given = {"name": name, "location": {"address": address}, "cadNumber": number}
        both.sonoma.do("correctIncident", input=own | given)

    def found(text):
        given = {"filter": {"text": text}}
        return [
            lender.field(n, "totalCount", **given)["totalCount"] for n in ("incidents", "requests")
        ]

    correct("Barn fire", "1 Elm St", "C-1")
    aid = both.ask()
    lender.do("denyRequest", requestId=aid["id"], reason="None to spare.")
    correct("Homicide scene", "9 Secret Ln", "C-777")
    both.sonoma.do("addIncidentNote", input=own | {"text": "Victim Smith", "shared": True})
    both.sonoma.do("callPar", **own)
    then = {"name": "Barn fire", "address": "1 Elm St", "cadNumber": "C-1", "notes": [], "pars": []}
    assert lender.field("request", f"incident {{ {fields} }}", id=aid["id"])["incident"] == then
    assert lender.field("incident", fields, id=own["incidentId"]) == then
    assert found("homicide") == found("victim") == [0, 0]
    assert lender.field("incidents", "nodes { id }", filter={"cadNumber": "C-777"})["nodes"] == []
    both.ask()
    live = lender.field("incident", fields, id=own["incidentId"])
    assert (live["name"], len(live["notes"]), len(live["pars"])) == ("Homicide scene", 1, 1)
    assert found("homicide")[0] == 1


def test_a_shortfall_says_when_it_was_last_tried(api):
    api.upsert("franklin", [unit("E1", "engine", staffing=4)])
    slots = [{"kinds": ["engine"], "count": 1}]
    first, short = (api.request("franklin", slots=slots) for _ in range(2))
    tried = api.now()
    api.advance(hours=2)
    api.move(current(first)["E1"], "RELEASED")
    fields = "shortfalls { reason explanation triedAt }"
    [each] = api.field("request", fields, id=short["id"])["shortfalls"]
    assert datetime.fromisoformat(each["triedAt"]) == tried
    assert each["explanation"].startswith(f"{each['reason']} That was at ")
    assert "13:00" in each["explanation"] and "trying again may help" in each["explanation"]
