"""Nothing is closed, freed or moved on doubtful evidence. Every message here is made up.

The site's clock is at 12:00 on 3 June 2026 in Rogers. A slash with spaces is a new line.
"""

from email.message import EmailMessage

from toneout.cad.incoming import from_mail

OAK = "12 Oak St"


def send(desk, text):
    return desk.try_report(text.replace(" / ", "\n"))


def mailed(subject, body):
    mail = EmailMessage()
    mail["Subject"] = subject
    mail.set_content(body.replace(" / ", "\n"))
    return from_mail(bytes(mail)).text


def test_a_new_call_is_not_closed_by_a_time_that_cannot_be_its_clear(desk):
    times = ["00:00:00", "0001-01-01T00:00:00", "1900-01-01 00:00:00", "1/1/1970", "TBD", "11:00"]
    times += ["14:00", "12:00", "6/3/2026 12:00:00 AM", "Engine 1 11:59"]
    for number, cleared in enumerate(times, 1):
        assert desk.fire(ID=number, ADDR=f"{number} Elm St", CLEARED=cleared)["closedAt"] is None
    assert [bool("may have cleared" in str(c["doubts"])) for c in desk.waiting()] == [
        *[False] * 5,
        *[True] * 5,
    ]
    assert desk.fire(TIME="11:00", CLEARED="11:40")["closedAt"]
    assert desk.report(ID=1, CLEARED="12:00")["closedAt"]


def test_doubtful_updates_leave_the_crews_where_they_are(desk):
    desk.fire(UNITS="E1 E3", CITY="Rogers", GPS="36.3, -94.1")
    where = dict.fromkeys(["E1", "E3"], f"{OAK}, Rogers")
    status, office = "STATUS: ON SCENE / UNIT: E3", "Address: 1 Courthouse Sq"
    quiet = [
        f"{status} /  / --  / Benton County 911 / {office}",
        "INFO: Ok / -----Original Message----- / ID: F26-1 / ADDR: 5 Elm St / STATUS: CLOSED",
        *(f"ADDR: {each}" for each in ("<UNKNOWN>", "TBD", "0", "Unknown location", "{addr}")),
        "LAT: -361 / LNG: -361 / CITY: UNK / APT: 0 / CLEARED: false",
        "LAT: -1.0 / LNG: -1.0",
    ]
    told = [
        f"{status} /  / Benton County 911 / ADDRESS: 2 Courthouse Sq",
        f"{status} / {office}",
        "NARRATIVE: / CLEAR: 08:14 PER PD ALL OCCUPANTS OUT",
        "NARRATIVE: PD says / STATUS: CLOSED",
        "NARRATIVE: PD says / CLEARED: E1",
        "NARRATIVE: Caller is at / LOCATION: 5 Elm St",
        "CLEARED: 11:00",
        "CLEARED: 12:00 / STATUS: ON SCENE",
        "ADDR: 12 Oa",
        f"ADDR: {OAK} / CITY: Rog",
    ]
    held = ["APPARATUS: E3 / STATUS: AVAILABLE", "UNIT: / STATUS: CLEAR", "STATUS: IN SERVICE"]
    held += ["WHO: Engine 3 / STATUS: CLEAR", "UNIT: N/A / CLEARED: 12:00"]
    for text in quiet + told + held:
        before = desk.waiting()[0]["doubts"]
        answer = send(desk, f"ID: F26-1 / {text}")
        assert bool(answer["errors"]) == (text in held), text
        assert (desk.waiting()[0]["doubts"] != before) == (text in told), text
        assert {sign: at for sign, (_, at) in desk.out().items()} == where, text
        assert text in held or answer["incident"]["latitude"] == 36.3, text
    send(desk, mailed("Fwd: call", "ID: F26-1 / ADDR: 5 Elm St / STATUS: CLOSED"))
    assert len(desk.out()) == 2 and desk.incidents()[0]["address"] == where["E1"]

    desk.mean("LABEL", "Status", "STATUS")
    assert send(desk, "ID: F26-1 / INFO: Out / STATUS: CLEAR")["incident"]["closedAt"]


def test_a_placeholder_is_no_number(desk):
    for at, number in enumerate(("PENDING", "PENDING", "0", "0"), 1):
        desk.fire(ID=number, ADDR=f"{at} Elm St")
    assert [each["cadNumber"] for each in desk.incidents()] == [None] * 4


def test_a_call_that_may_be_off_is_opened_and_not_sent_by_itself(desk):
    desk.mean("CALL_TYPE", "STRF", "House Fire", automatic=True)
    cases = [
        ("CALL CANCELLED MA3", "", "CALL CANCELLED MA3"),
        ("Fw: call", "", "forwarded"),
        ("Call", "*** DRILL ***", "DRILL"),
        ("Call", "IsTest: true", "Test: true"),
        ("Call", "INFO: This is a test", "This is a test"),
        ("Call", "STATUS: AVAILABLE", "names no unit"),
    ]
    for number, (subject, more, shown) in enumerate(cases, 1):
        send(desk, mailed(subject, f"CALL: STRF / ADDR: {number} Elm St / ID: {number} / {more}"))
        assert shown in desk.items("CALL_WAITING")[-1]["summary"] and desk.out() == {}
    body = "CALL: STRF / LOC: 9 Clear Creek Rd / ID: 9 / Test: N /  / County 911 / Address: 1 Sq"
    send(desk, mailed("STRF 9 Clear Creek Rd", body))
    assert {at for _, at in desk.out().values()} == {"9 Clear Creek Rd"}


def test_a_repeat_that_may_be_a_change_back_is_told_once(desk):
    for address in (OAK, OAK, "40 Elm St", "40 Elm St"):
        desk.fire(ADDR=address)
    assert desk.items("NOTICE") == []
    assert [desk.fire()["address"] for _ in range(2)] == ["40 Elm St"] * 2
    [notice] = desk.items("NOTICE")
    assert f"earlier address, {OAK}, again" in notice["summary"]
