"""Cost worksheets. Every expected figure was worked out from the stated rules, not by Toneout."""

from datetime import date, datetime, timedelta

import pytest

from tests.operations.cover.line import Line
from tests.support.api import current
from tests.support.files import Form, load, records, refusal, workbook
from tests.support.rosters import person, unit, units

ENGINE = [{"kinds": ["engine"], "count": 1}]
JUNE = "from=2026-06-01&to=2026-06-30"


def agency_id(api, name, key="franklin"):
    agencies = api.field("jurisdiction", "agencies { id name }", key=key)["agencies"]
    return next(agency["id"] for agency in agencies if agency["name"] == name)


def rate(hourly, day="2026-01-01", **whom):
    return {"hourly": hourly, "effectiveOn": day, **whom}


def set_rates(api, name, *rates, key="franklin"):
    api.do("setRates", agencyId=agency_id(api, name, key), rates=list(rates))


def send(api, key="franklin", slots=ENGINE, **input):
    """Returns the one unit's assignment, en route."""
    [row] = current(api.request(key, input, slots=slots)).values()
    api.move(row, "EN_ROUTE")
    return row


def sheet(client, query, columns="name count hours hourly_rate amount"):
    response = client(f"costs.csv?{query}")
    assert response.status_code == 200, response.text
    return [" ".join(row[name] for name in columns.split()) for row in records(response.text)]


def test_a_deployment_is_priced_by_unit_and_person_from_page_to_quarters(api, browser):
    crew = [person("=Ann Lee", "FF1", "Captain"), person("Bo Diaz", "FF1")]
    api.upsert("franklin", [unit("E1", "engine", agency="Elm", nimsType=3, crew=crew, staffing=4)])
    set_rates(
        api,
        "Elm",
        rate("999", kind="engine"),
        rate("$100.10", kind="engine", nimsType=3),
        rate("110", "2026-06-04", kind="engine", nimsType=3),
        rate("30.125", qualification="ff1"),
        rate("50", qualification="Captain"),
        rate("20", everyone=True),
    )
    row = send(api, incidentName="<b>Ridge")
    api.advance(hours=10, minutes=20)
    api.do("rotateCrew", assignmentId=row["id"], crew=[crew[0], person("Cy Young")], staffing=3)
    api.advance(hours=2)
    client = browser("agency", ["franklin"], ["Elm"])
    assert "Not final: a unit is still out." in Form(client("costs?incident=incident-1").text).text
    api.move(row, "RELEASED")
    assert "end at its release" in sheet(client, "incident=incident-1", "remarks")[0]
    api.advance(hours=3)
    back = (api.now() - timedelta(hours=1)).isoformat()
    api.do("recordReturn", assignmentId=row["id"], at=back)

    # Paged at 13:00, relieved at 23:20, a new rate at midnight, and back in quarters at 03:20.
    expected = [
        "E1 1 11.00 100.10 1101.10",
        "E1 1 3.33 110.00 366.30",
        "'=Ann Lee 1 14.33 50.00 716.50",
        "Bo Diaz 1 10.33 30.125 311.19",
        "Cy Young 1 4.00 20.00 80.00",
        "Crew not named 2 10.33 20.00 413.20",
        "Crew not named 1 4.00 20.00 80.00",
    ]
    assert sheet(client, "incident=incident-1") == expected
    form = Form(client("costs?incident=incident-1").text)
    assert "14.33 6. Personnel Hours 53.32 7. Total $3,068.29 8." in form.text
    assert "<b>Ridge" in form.text and "EXERCISE" in form.text

    # Neither a promotion, a new type nor a later rate changes an old bill.
    promoted = [person("Bo Diaz", "Captain")]
    api.upsert("franklin", [unit("E1", "engine", agency="Elm", nimsType=1, crew=promoted)])
    set_rates(api, "Elm", rate("99", "2026-06-05", everyone=True))
    assert sheet(client, f"jurisdiction=franklin&{JUNE}") == expected
    assert (
        "From 06/01/2026 through 06/30/2026"
        in Form(client(f"costs?incident=incident-1&{JUNE}").text).text
    )
    assert sheet(client, "incident=incident-1&from=2026-06-04", "hours") == ["3.33"] * 4


def test_a_missing_rate_or_crew_size_is_never_zero_and_a_refusal_has_no_hours(api, browser):
    api.upsert("franklin", [unit("E1", "engine", agency="Elm", staffing=None)])
    api.upsert("franklin", [unit("T1", "tender", agency="Elm")])
    row = send(api)
    tanker = [{"kinds": ["tender"], "count": 1}]
    declining = current(api.request("franklin", {"incidentId": "incident-1"}, slots=tanker))["T1"]
    api.advance(minutes=1)
    api.move(declining, "DECLINED")
    api.advance(minutes=29)
    api.move(row, "RELEASED")
    client = browser()
    assert sheet(client, "incident=incident-1") == [
        "E1 1 0.50 MISSING MISSING",
        "Crew not named MISSING 0.50 MISSING MISSING",
        "T1    ",
    ]
    text = Form(client("costs?incident=incident-1").text).text
    assert "Total MISSING Incomplete: 2 lines" in text and "$0" not in text
    assert "It declined, so that order has no hours." in text
    own = {"resourceId": row["resource"]["id"]}
    set_rates(api, "Elm", rate("0.01", kind="engine"), rate("0", **own))
    assert sheet(client, "incident=incident-1")[0] == "E1 1 0.50 0.00 0.00"
    set_rates(api, "Elm", rate(None, "2026-06-01", ends=True, **own))
    # Half a cent rounds up.
    assert sheet(client, "incident=incident-1")[0] == "E1 1 0.50 0.01 0.01"


@pytest.mark.parametrize(
    "start, hours", [("2026-10-31T22:00-04:00", "25"), ("2026-03-07T22:00-05:00", "23")]
)
def test_a_day_on_which_the_clocks_change_has_its_real_hours(site, api, browser, start, hours):
    site.time = datetime.fromisoformat(start)
    api.upsert("franklin", [unit("E1", "engine")])
    row, day = send(api), site.time.date() + timedelta(days=1)
    api.advance(hours=30)
    api.move(row, "RELEASED")
    lines = sheet(browser(), f"jurisdiction=franklin&from={day}&to={day}", "hours remarks")
    assert lines[0] == f"{hours}.00 Its hours outside these dates are left out."


def test_standby_has_its_own_rate_and_an_alert_or_a_booking_is_free(api, browser):
    crew = [person(f"Sample {n}", "FF1", "FFT2") for n in range(3)]
    api.upsert("rogue_valley", [unit("E1", "engine", agency="Elm", crew=crew)])
    rates = rate("100", kind="engine", standbyHourly="40"), rate("30", everyone=True)
    set_rates(api, "Elm", *rates, key="rogue_valley")
    levels = api.field("jurisdiction", "activationLevels { key action }", key="rogue_valley")
    level = {each["action"]: each["key"] for each in levels["activationLevels"]}
    request = api.request("rogue_valley", slots=ENGINE, level=level["HOLD"])
    row = current(request)["E1"]
    for hours, action in ((1, "ALERT"), (5, "HOLD"), (2, "SEND")):
        api.advance(hours=hours)
        api.do("setActivationLevel", requestId=request["id"], level=level[action])
    api.move(row, "EN_ROUTE")
    api.advance(hours=4)
    api.move(row, "RELEASED")
    # It was really paged half an hour sooner.
    paged = {"assignmentId": row["id"], "status": "PAGED", "at": "2026-06-04T00:30:00Z"}
    api.do("correctAssignmentTime", input=paged)
    later = {"startAt": "2026-06-20T00:00:00Z"}
    assert current(api.request("rogue_valley", later, slots=ENGINE))
    api.advance(hours=1)
    assert sheet(browser(), f"jurisdiction=rogue_valley&{JUNE}", "name activity count amount") == [
        "E1 standby 1 40.00",
        "E1 standby 1 60.00",
        "E1 response 1 450.00",
        *(f"Sample {n} response 1 135.00" for n in range(3)),
        "Crew not named standby 3 MISSING",
        "Crew not named standby 3 MISSING",
    ]


def test_time_on_a_call_is_not_also_billed_as_cover(api, browser):
    line = Line(api)
    api.move(*current(line.call(4)).values(), "EN_ROUTE")
    need = {"callType": "Move Up", "slots": ENGINE, "location": {"address": "Station 2"}}
    [(sign, cover)] = current(api.request("rogers", **need)).items()
    api.move(cover, "EN_ROUTE")
    api.advance(hours=1)
    api.move(call := current(line.call(4))[sign], "EN_ROUTE")
    api.advance(hours=2)
    api.move(call, "RELEASED")
    api.advance(hours=4)
    line.move(sign)
    lines = sheet(browser(), f"jurisdiction=rogers&{JUNE}", "name activity hours")
    assert [each for each in lines if each.startswith(sign)] == [
        f"{sign} {each}" for each in ("cover 1.00", "cover 4.00", "response 2.00")
    ]


def test_a_unit_or_a_linked_person_sent_again_on_the_way_home_is_paid_once(api, browser):
    engine = unit("E1", "engine", agency="Elm", crew=[person("Ann Lee")])
    api.upsert("franklin", [engine, unit("B1", "boat", agency="Oak", crew=[person("A. Lee")])])
    ids = [each["id"] for each in api.field("people", "nodes { id }")["nodes"]]
    api.do("linkPeople", personIds=ids)
    first = send(api)
    own = {"assignmentId": first["id"], "at": api.now().isoformat()}
    assert "has not been released" in api.refusal("recordReturn", **own)["message"]
    api.advance(hours=1)
    api.move(first, "RELEASED")
    assert "is before E1 was released" in api.refusal("recordReturn", **own)["message"]
    for slots in ([{"kinds": ["boat"], "count": 1}], ENGINE):
        api.advance(hours=1)
        row = send(api, slots=slots)
        api.advance(minutes=30)
        api.move(row, "RELEASED")
    api.do("recordReturn", assignmentId=first["id"], at=api.now().isoformat())
    assert sheet(browser(), f"jurisdiction=franklin&{JUNE}", "agency name hours") == [
        *("Elm E1 3.50", "Elm Ann Lee 2.00", "Elm E1 0.50", "Elm Ann Lee 0.50"),
        *("Oak B1 0.50", "Oak A. Lee 0.50"),
    ]


def test_only_an_agency_and_its_own_dispatchers_see_its_rates_and_costs(site, api, browser):
    api.upsert(
        "franklin", [*units("T", 2, "tender", agency="Elm"), unit("T3", "tender", agency="Oak")]
    )
    lent = api.upsert("rogers", [unit("E77", "engine", agency="Lender")])
    set_rates(api, "Lender", rate("777.77", kind="engine"), key="rogers")
    request = api.request("franklin", template="water_supply_task_force")
    aid = api.change_request("requestAid", requestId=request["id"], lender="rogers")
    while any(approval["status"] == "PENDING" for approval in aid["approvals"]):
        aid = api.change_request("approveRequest", requestId=aid["id"])
    api.advance(minutes=1)
    for scope, expected in (
        (("dispatcher", ["franklin"]), {"Elm", "Oak"}),
        (("dispatcher", ["rogers"]), {"Lender"}),
        (("agency", ["franklin"], ["Elm"]), {"Elm"}),
        (("viewer", ["franklin"], ["Oak"]), {"Oak"}),
    ):
        client, is_lender = browser(*scope), expected == {"Lender"}
        for query in ("incident=incident-1", f"jurisdiction={scope[1][0]}&{JUNE}"):
            assert set(sheet(client, query, "agency")) == expected
            assert ("777.77" in client(f"costs?{query}").text) == is_lender
            for name in ("lender", agency_id(api, "Lender", "rogers")):
                assert client(f"costs?{query}&agency={name}").status_code == (
                    200 if is_lender else 404
                )
        selection = "assignments { resource { agency { rates { hourly } } } }"
        seen = site.api(*scope).field("request", selection, id=request["id"])
        assert ("777.77" in str(seen)) == is_lender
    assert browser("viewer")("costs?incident=incident-1").status_code == 403
    assert browser("admin", ["sonoma"])("costs?incident=incident-1").status_code == 404
    assert "777" not in str(api.events())
    theirs = [rate("1", resourceId=lent["E77"])]
    assert (
        api.refusal("setRates", agencyId=agency_id(api, "Elm"), rates=theirs)["code"] == "NOT_FOUND"
    )


def test_a_wrong_rate_or_range_is_refused_with_its_cause(api, browser):
    api.upsert("franklin", [unit("E1", "engine", agency="Elm")])
    elm, good = agency_id(api, "Elm"), rate("1", kind="engine")
    for wrong, cause in (
        *((rate(text, everyone=True), "dollars an hour") for text in ("-5", "12,50", "NaN", "")),
        (rate("1.00001", everyone=True), "four decimal places"),
        (rate(None, everyone=True), "Give 0"),
        (rate("1"), "Say whom"),
        (rate("1", kind="engine", everyone=True), "cannot go with kind"),
        (rate("1", kind="engin"), "Did you mean 'engine'?"),
        (rate("2", kind="Engine"), "given twice"),
    ):
        assert cause in api.refusal("setRates", agencyId=elm, rates=[good, wrong])["message"]
    key = {"kind": "engine", "effectiveOn": "2026-01-01"}
    assert "no such rate" in api.refusal("setRates", agencyId=elm, remove=[key])["message"]
    client = browser()
    for query, cause in (
        ("", "first and last day"),
        ("&from=6/1/2026&to=2026-06-30", "a day such as"),
        ("&from=2026-02-30&to=2026-06-30", "a day such as"),
        ("&from=2026-07-01&to=2026-06-30", "before from"),
        (f"&{JUNE}&to=2026-06-30", "given twice"),
        (f"&{JUNE}&agnecy=Elm", "Did you mean 'agency'?"),
    ):
        response = client(f"costs?jurisdiction=franklin{query}")
        assert (response.status_code, cause in response.text) == (400, True), query


def test_rates_load_from_a_spreadsheet_as_people_keep_it(site, api):
    api.upsert("franklin", [unit("E1", "engine", agency="Elm", crew=[person("Ann Lee")])])
    api.upsert("franklin", [unit("E2", "engine", agency="Oak")])
    elm = site.api("agency", ["franklin"], ["Elm"])
    text = """Unit,Kind,Name,Rank,Effective Date,Rate,Standby
e-1,Engine,,,7/1/2026,"$1,250.5",0
,tanker,,,2026-07-01,80/hr,
,,ann lee,Captain,"Jul 1, 2026",41.2345,
,,,everyone,1-Jul-26,20,
"""
    report = load(elm, text, "Rates", agency="Elm")
    assert (report["added"], "7/1/2026 is 2026-07-01" in str(report["notes"])) == (4, True)
    assert load(elm, text, "Rates", agency="Elm")["unchanged"] == 4
    book = workbook(Rates=[["Kind", "From", "Rate"], ["tender", date(2026, 7, 1), 0.1 + 0.2]])
    assert load(elm, book, "Rates", agency="Elm")["changed"] == 1
    for wrong, cause in (
        ("Agency,Kind,From,Rate\nOak,engine,2026-07-01,1", "may not act for that agency"),
        ("Unit,From,Rate\nE2,2026-07-01,1", "There is no unit 'E2'"),
        ("Unit,From,Rate\nE1,2026-07-01,", "It has no rate"),
        ("Unit,From,Rate\n,2026-07-01,5", "It is for nobody"),
        ("Unit;From;Rate\nE1;01.07.2026;12,50", "not clearly a day"),
        ("Unit,From,Rate\nE1,2026-07-01,1\nE1,2026-07-01,2", "rows disagree"),
    ):
        assert cause in refusal(elm, wrong, "Rates", agency="Elm")
    selection = "agencies { rates { effectiveOn hourly standbyHourly } }"
    [agency, _] = api.field("jurisdiction", selection, key="franklin")["agencies"]
    assert {tuple(each.values()) for each in agency["rates"]} == {
        ("2026-07-01", "1250.50", "0.00"),
        *(("2026-07-01", hourly, None) for hourly in ("0.30", "41.2345", "20.00")),
    }


def test_a_late_rotation_is_billed_at_its_time_and_no_correction_destroys_another(api, browser):
    api.upsert("franklin", [unit("E1", "engine", crew=[person("José Ruiz")], staffing=4)])
    row, start, client = send(api), api.now(), browser()
    own, crew = {"assignmentId": row["id"]}, {"crew": [person("Jose Ruiz")], "staffing": 3}

    def at(hour):
        return (start + timedelta(hours=hour)).isoformat()

    def refused(**given):
        return api.refusal("correctAssignmentTime", input=own | given)["message"]

    def hours():
        return sheet(client, "incident=incident-1", "count hours")

    def moved(was, to):
        return [{"was": at(was), "at": at(to)}]

    api.advance(hours=10)
    for hour, cause in ((11, "future"), (-1, "first crew was called")):
        assert cause in api.refusal("rotateCrew", **own, **crew, at=at(hour))["message"]
    notes = api.do("rotateCrew", "notes { message }", **own, **crew, at=at(6))["notes"]
    assert "Jose Ruiz (beside José Ruiz)" in notes[0]["message"]
    assert "last crew change" in api.refusal("rotateCrew", **own, **crew, at=at(5))["message"]
    early = api.refusal("setAssignmentStatus", **own, status="RELEASED", at=at(5))
    assert "before its crew change" in early["message"]
    api.move(row, "RELEASED")
    api.advance(hours=3)
    api.do("recordReturn", **own, at=at(11))
    assert hours() == ["1 11.00", "1 6.00", "1 5.00", "3 6.00", "2 5.00"]

    left = [{"status": "EN_ROUTE", "at": at(7)}]
    assert "before its crew change" in refused(status="RELEASED", at=at(5))
    assert "after its first crew was called" in refused(status="PAGED", at=at(6), also=left)
    assert "after it was back in quarters" in refused(status="RELEASED", at=at(12))
    assert "before its crew change" in refused(crewChanges=moved(6, 10.5))
    assert "did not change at" in refused(crewChanges=moved(5, 4))
    assert "is missing" in refused(status="RELEASED")
    api.do("correctAssignmentTime", input=own | {"crewChanges": moved(6, 8)})
    assert hours() == ["1 11.00", "1 8.00", "1 3.00", "3 8.00", "2 3.00"]
    together = {"status": "RELEASED", "at": at(5), "crewChanges": moved(8, 2)}
    api.do("correctAssignmentTime", input=own | together)
    assert hours() == ["1 11.00", "1 2.00", "1 9.00", "3 2.00", "2 9.00"]
    assert api.field("assignment", "crewChangedAt", id=row["id"])["crewChangedAt"] == [at(2)]
    events = api.field("events", "nodes { summary }", filter={"text": "correction crew changed"})
    assert len(events["nodes"]) == 2


def two_records(api):
    engine = unit("E1", "engine", agency="Elm", crew=[person("Ann Lee")])
    api.upsert("franklin", [engine, unit("B1", "boat", agency="Oak", crew=[person("A. Lee")])])
    return [each["id"] for each in api.field("people", "nodes { id }")["nodes"]]


def test_a_linked_person_is_not_corrected_into_two_places_and_a_late_link_is_remarked(
    site, api, browser
):
    ids = two_records(api)
    api.do("linkPeople", personIds=ids)
    first = send(api)
    api.advance(hours=10)
    api.move(first, "RELEASED")
    api.advance(hours=2)
    second = send(api, slots=[{"kinds": ["boat"], "count": 1}])
    api.advance(hours=1)
    late = {"assignmentId": first["id"], "status": "RELEASED", "at": api.now().isoformat()}
    error = site.api("agency", ["franklin"], ["Elm"]).refusal("correctAssignmentTime", input=late)
    assert error["code"] == "CONFLICT"
    assert "another assignment of Ann Lee, with another agency. " in error["message"]
    api.do("unlinkPerson", personId=ids[0])
    api.do("correctAssignmentTime", input=late)
    api.move(second, "RELEASED")
    assert "also recorded" not in str(sheet(browser(), "incident=incident-1", "remarks"))
    api.do("linkPeople", personIds=ids)
    for number, name in enumerate(["Ann Lee", "A. Lee"], 1):
        remarks = sheet(browser(), f"incident=incident-{number}", "remarks")
        assert f"{name} is also recorded on another unit" in str(remarks)


def test_unlinking_says_which_past_hours_change_to_the_agency_whose_they_are(site, api, browser):
    ids = two_records(api)
    api.do("linkPeople", personIds=ids)
    first = send(api)
    api.advance(hours=10)
    api.move(first, "RELEASED")
    api.advance(hours=2)
    send(api, slots=[{"kinds": ["boat"], "count": 1}])
    api.advance(hours=4)
    api.do("recordReturn", assignmentId=first["id"], at=api.now().isoformat())
    assert "Ann Lee 12.00" in sheet(browser(), "incident=incident-1", "name hours")
    elm, oak = (site.api("agency", ["franklin"], [name]) for name in ("Elm", "Oak"))
    [other] = oak.field("people", "nodes { id }")["nodes"]
    [note] = oak.do("unlinkPerson", "notes { code message }", personId=other["id"])["notes"]
    assert note["code"] == "PAST_HOURS_CHANGED" and "E1" not in note["message"]
    assert "Ann Lee 16.00" in sheet(browser(), "incident=incident-1", "name hours")
    told = str(elm.events())
    assert "Ann Lee's hours now run on past" in told and "on E1 (incident-1)" in told
    assert "run on past" not in str(oak.events())
