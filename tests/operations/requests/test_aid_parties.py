"""Each party to aid ends, changes and reads only what is its own."""

import json

import pytest

from tests.support.api import current
from tests.support.rosters import person, unit, units


def engines(count):
    return [{"kinds": ["engine"], "count": count}]


def missing(request):
    return sum(shortfall["missing"] for shortfall in request["shortfalls"])


def to_dispatcher(request):
    return " ".join(page["text"] for page in request["pages"] if page["recipient"] == "dispatcher")


class Loan:
    """Rogue Valley has no engine, and borrows from a lender that has some."""

    def __init__(self, site, wanted=2, has=2, lender="franklin", **need):
        self.site, self.key = site, lender
        self.borrower = site.api("dispatcher", ["rogue_valley"])
        self.lender = site.api("dispatcher", [lender])
        self.ids = self.lender.upsert(lender, units("E", has, "engine", agency="Lenders"))
        self.request = self.borrower.request("rogue_valley", slots=engines(wanted), **need)
        self.aid = self.lender.change_request("approveRequest", requestId=self.ask(lender)["id"])
        self.lent = current(self.aid)

    def ask(self, lender):
        given = {"requestId": self.request["id"], "lender": lender}
        return self.borrower.change_request("requestAid", **given)

    def borrowers(self):
        return self.borrower.reread(self.request)


@pytest.mark.parametrize("ending", ["closeRequest", "cancelRequest"])
@pytest.mark.parametrize("who", ["lender", "borrower"])
def test_aid_that_ends_before_its_units_arrive_reopens_their_places(site, ending, who):
    loan = Loan(site)
    loan.lender.move(loan.lent["E1"], "EN_ROUTE")
    getattr(loan, who).do(ending, requestId=loan.aid["id"], reason="Fire at home")
    request = loan.borrowers()
    assert (request["status"], missing(request)) == ("UNFILLED", 2)
    assert "open again: E1, E2. Fire at home" in to_dispatcher(request)
    assert ("has ended" in to_dispatcher(loan.lender.reread(loan.aid))) == (who == "borrower")

    again = loan.lender.change_request("approveRequest", requestId=loan.ask("franklin")["id"])
    assert sorted(current(again)) == ["E1", "E2"]


def test_closed_aid_reopens_only_the_place_of_the_unit_that_had_not_arrived(site):
    loan = Loan(site)
    loan.lender.move(loan.lent["E1"], "ON_SCENE")
    loan.lender.do("closeRequest", requestId=loan.aid["id"])
    request = loan.borrowers()
    assert (request["status"], missing(request)) == ("PARTLY_FILLED", 1)


def test_a_place_that_reopens_goes_to_the_borrowers_own_free_unit(site):
    loan = Loan(site, wanted=1)
    loan.borrower.upsert("rogue_valley", [unit("Own", "engine")])
    loan.lender.do("closeRequest", requestId=loan.aid["id"])
    assert list(current(loan.borrowers())) == ["Own"]


def test_the_borrowers_request_closes_when_all_that_it_asked_for_has_served(site):
    loan = Loan(site)
    for assignment in loan.lent.values():
        loan.lender.move(assignment, "ON_SCENE")
    loan.lender.do("closeRequest", requestId=loan.aid["id"])
    assert loan.borrowers()["status"] == "CLOSED"


@pytest.mark.parametrize("how", ["close", "release"])
def test_a_unit_that_only_staged_on_standby_gives_its_place_back(site, how):
    loan = Loan(site, wanted=1, has=1, level="standby")
    loan.lender.move(loan.lent["E1"], "STAGED")
    if how == "close":
        loan.lender.do("closeRequest", requestId=loan.aid["id"])
    else:
        loan.lender.move(loan.lent["E1"], "RELEASED")
    assert loan.borrowers()["status"] == "UNFILLED"


@pytest.mark.parametrize("how", ["close", "release", "its agency releases"])
def test_a_lender_never_closes_a_request_that_is_still_short(site, how):
    loan = Loan(site, wanted=2, has=1)
    other = loan.ask("rogers")
    loan.lender.move(loan.lent["E1"], "ON_SCENE")
    if how == "close":
        loan.lender.do("closeRequest", requestId=loan.aid["id"])
    else:
        api = loan.lender if how == "release" else site.api("agency", ["franklin"], ["Lenders"])
        api.move(loan.lent["E1"], "RELEASED")
    request = loan.borrowers()
    assert (request["status"], missing(request)) == ("PARTLY_FILLED", 1)
    assert "Close it if its work is over" in to_dispatcher(request)
    assert loan.borrower.reread(other)["status"] == "AWAITING_APPROVAL"


@pytest.mark.parametrize(("asked", "status"), [(True, "PARTLY_FILLED"), (False, "CLOSED")])
def test_an_agencys_last_crew_closes_a_short_request_unless_aid_is_awaited(site, asked, status):
    site.admin.upsert("rogue_valley", [unit("E1", "engine")])
    request = site.admin.request("rogue_valley", slots=engines(2))
    if asked:
        site.admin.do("requestAid", requestId=request["id"], lender="franklin")
    agency = site.api("agency", ["rogue_valley"], ["Station 1"])
    for step in ("ON_SCENE", "RELEASED"):
        agency.move(current(request)["E1"], step)
    assert site.admin.reread(request)["status"] == status


@pytest.mark.parametrize("name", ["assignResource", "divertResource"])
def test_a_lender_adds_no_unit_to_aid_that_lacks_none(site, name):
    loan = Loan(site, wanted=1, lender="rogers")
    if name == "divertResource":
        loan.lender.request("rogers", slots=engines(1))
    given = {"requestId": loan.aid["id"], "resourceId": loan.ids["E2"], "reason": "Spare"}
    assert "sends only what is lacking" in loan.lender.refusal(name, **given)["message"]
    assert list(current(loan.borrowers())) == ["E1"]


def test_a_lender_fills_an_open_place_by_hand_only_with_a_unit_that_fits_it(site):
    loan = Loan(site, wanted=2, has=1, lender="rogers")
    ids = loan.lender.upsert("rogers", [unit("E9", "engine"), unit("L9", "ladder")])
    given = {"requestId": loan.aid["id"], "reason": "Spare"}
    refused = loan.lender.refusal("assignResource", **given, resourceId=ids["L9"])
    assert "fits no open place" in refused["message"]
    loan.lender.do("assignResource", **given, resourceId=ids["E9"])
    assert loan.borrowers()["status"] == "FILLED"


@pytest.mark.parametrize("name", ["selfAssign", "substituteResource"])
def test_a_lenders_swap_is_one_for_one(site, name):
    loan = Loan(site, wanted=1, lender="rogers")
    given = {"requestId": loan.aid["id"]}
    if name == "substituteResource":
        given = {"assignmentId": loan.lent["E1"]["id"]}
    loan.lender.do(name, **given, resourceId=loan.ids["E2"])
    assert list(current(loan.borrowers())) == ["E2"]


def test_the_borrower_does_not_learn_where_a_lent_unit_was_diverted_to(site):
    loan = Loan(site, wanted=1, has=1, lender="rogers")
    call = loan.lender.request("rogers", {"incidentName": "PRIVATE fire"}, slots=engines(1))
    given = {"requestId": call["id"], "resourceId": loan.ids["E1"], "reason": "PRIVATE reason"}
    loan.lender.do("divertResource", **given)
    seen = loan.borrower.field("request", "assignments { endReason }", id=loan.request["id"])
    assert seen["assignments"] == [{"endReason": "E1 was diverted to another call."}]
    assert "PRIVATE" not in json.dumps([loan.borrowers(), loan.borrower.events()])
    assert "PRIVATE reason" in json.dumps(loan.lender.reread(loan.aid)["notes"])


def test_a_borrower_reads_a_lent_units_status_only_while_it_has_the_unit(site):
    loan = Loan(site, wanted=1, has=1)

    def status(api):
        read = api.field("assignment", "resource { status }", id=loan.lent["E1"]["id"])
        return read["resource"]["status"]

    assert status(loan.borrower) == "COMMITTED"
    loan.borrower.do("closeIncident", incidentId=loan.request["incident"]["id"])
    assert (status(loan.borrower), status(loan.lender)) == ("UNAVAILABLE", "AVAILABLE")
    loan.lender.request("franklin", slots=engines(1))
    assert (status(loan.borrower), status(loan.lender)) == ("UNAVAILABLE", "COMMITTED")


def test_what_a_lender_changes_after_the_loan_does_not_show_to_the_borrower(site):
    ann = person("Ann", "FF1")
    first = unit("E1", "engine", agency="Lenders", zone="North", crew=[ann], staffing=4)
    site.admin.upsert("franklin", [first])
    loan = Loan(site, wanted=1, has=1)
    selection = "resource { status retired zone agency { zone } } crew { qualifications }"

    def seen():
        return loan.borrower.field("assignment", selection, id=loan.lent["E1"]["id"])

    during = seen()
    assert (during["resource"]["zone"], during["crew"]) == ("North", [{"qualifications": ["FF1"]}])
    loan.borrower.do("closeRequest", requestId=loan.request["id"])
    after = seen()
    loan.lender.upsert("franklin", [first | {"zone": "South", "crew": [person("Ann", "FF2")]}])
    agency = loan.lent["E1"]["resource"]["agency"]["id"]
    loan.lender.do("updateAgency", agencyId=agency, input={"zone": "East"})
    loan.lender.do("retireResources", resourceIds=[loan.ids["E1"]])
    assert seen() == after


def test_a_refused_self_assignment_names_no_unit_of_another_agency(site):
    near = unit("Near", "engine", agency="Theirs", latitude=36.33, longitude=-94.12)
    far = unit("Far", "engine", agency="Ours", latitude=36.4, longitude=-94.2)
    ids = site.admin.upsert("rogers", [near, far])
    place = {"latitude": 36.33, "longitude": -94.121}
    request = site.admin.request("rogers", slots=engines(1), location=place)
    given = {"requestId": request["id"], "resourceId": ids["Far"]}
    message = site.api("agency", ["rogers"], ["Ours"]).refusal("selfAssign", **given)["message"]
    assert message.startswith("Far is no closer than any unit that it could replace.")
    assert "no closer than Near" in site.admin.refusal("selfAssign", **given)["message"]
