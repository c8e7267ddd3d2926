"""The layouts, encodings and times that CADs send. Every message here is made up."""

from datetime import UTC, datetime
from email.message import EmailMessage
from itertools import permutations
from zoneinfo import ZoneInfo

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from toneout.cad.facts import CallFacts, Stamp
from toneout.cad.incoming import from_http, from_mail, from_text
from toneout.cad.message import Dialect, read_message
from toneout.cad.times import read_time
from toneout.cad.words import LABELS, STATUSES, Part, Status, Unreadable

CENTRAL = ZoneInfo("America/Chicago")
NOW = datetime(2026, 6, 3, 17, 5, tzinfo=UTC)
PLAIN = "CALL: House Fire\nADDR: 12 Peña Blvd\nID: F26-1\nUNIT: E1 E2\nINFO: Smoke showing"
SAYS = {"CALL": "House Fire", "ADDR": "12 Peña Blvd", "ID": "F26-1", "UNITS": "E1 E2"}


def read(incoming, **labels):
    incoming = from_text(incoming) if isinstance(incoming, str) else incoming
    if incoming.problem:
        raise Unreadable(incoming.problem)
    return read_message(incoming.text, Dialect(LABELS | labels, STATUSES, CENTRAL), NOW)


def mail(body, subtype="plain", **options):
    message = EmailMessage()
    message.set_content(body, subtype=subtype, **options)
    return message


def table():
    cells = (line.split(": ") for line in PLAIN.splitlines())
    rows = "".join(f"<tr><td><p>{label}</p></td>\n<td>{value}</td></tr>" for label, value in cells)
    return f"<html><head><style>p: x</style></head><table>{rows}</table>".replace("ñ", "&ntilde;")


ALIKE = [
    PLAIN,
    f"\x02\ufeff{PLAIN}\n\x03".replace("\n", "\r\n"),
    PLAIN.replace("\n", "\r").replace("ñ", "n\u0303"),
    PLAIN.replace("\n", "; ") + ";",
    PLAIN.replace("\n", " "),
    PLAIN.replace("ADDR: ", "ADDR:\n"),
    "Type = House Fire\nLoc = 12 Peña\xa0Blvd\nCAD # = F26-1\n"
    "Units = E1 E2\nRemarks = Smoke showing",
    '{"callType": "House Fire", "address": "12 Pe\\u00f1a Blvd", "id": "F26-1", "place": null, '
    '"units": "E1 E2", "remarks": "Smoke showing"}',
    table(),
    "<p>" + PLAIN.replace("\n", "<br>\n") + "</p>",
    f"<html><body>{PLAIN}</body></html>",
    *(from_http(PLAIN.encode(name), "") for name in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
    from_http(PLAIN.encode(), "text/plain; charset=iso-8859-1"),
    from_http(PLAIN.encode("cp1252"), "text/plain; charset=utf-8"),
    from_http(PLAIN.encode("cp850"), "text/plain; charset=cp850"),
    from_http(PLAIN.encode(), "application/x-www-form-urlencoded"),
    from_http(
        b"call=House+Fire&addr=12+Pe%C3%B1a+Blvd&id=F26-1&units=E1+E2&info=Smoke+showing",
        "application/x-www-form-urlencoded",
    ),
    from_http(
        b'--x\r\nContent-Disposition: form-data; name="text"\r\n\r\n%s\r\n--x--' % PLAIN.encode(),
        "multipart/form-data; boundary=x",
    ),
    from_mail(bytes(mail(PLAIN, charset="iso-8859-1", cte="quoted-printable"))),
    from_mail(bytes(mail(table(), "html", cte="base64"))),
]


@pytest.mark.parametrize("number", range(len(ALIKE)))
def test_every_layout_and_encoding_says_the_same(number):
    message = read(ALIKE[number])
    assert (message.parts, message.remarks) == (SAYS, "Smoke showing")


def test_a_line_with_no_labels_is_read_only_by_the_jurisdictions_own_order():
    line = "House Fire;12 Peña Blvd;;F26-1;E1 E2;Smoke; ADDR: 5 Elm St is next door"
    with pytest.raises(Unreadable, match="no labels"):
        read(line)
    order = dict(
        zip("123456", map(Part, ["CALL", "ADDR", "CITY", "ID", "UNITS", "INFO"]), strict=True)
    )
    message = read(line, **order)
    assert (message.parts, message.remarks) == (SAYS, "Smoke; ADDR: 5 Elm St is next door")
    with pytest.raises(Unreadable, match="3 fields, and 6"):
        read("House Fire;12 Peña Blvd;Rog", **order)


def test_labels_inside_the_remarks_stay_remarks():
    said = (
        " STATUS: CLEAR; UNITS: E9\nADDR: 5 Elm St\nstatus: clear\n  CLEARED: E1\nGPS: 36.3N 94.1W"
    )
    message = read(PLAIN + said)
    assert {part: message.parts[part] for part in SAYS} == SAYS
    assert (message.status, message.position) == (None, (36.3, -94.1))
    assert Part.CLEARED not in message.parts
    assert "ADDR: 5 Elm St" in message.remarks
    assert read(f"{PLAIN} STATUS: CLEAR".replace("\n", " ")).status is None


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("", "empty"),
        ("Hello", "no label"),
        ('{"call": "Fire", "addr": "12 O', "not valid JSON"),
        ('{"call": "Fire", "location": {"street": "Oak"}}', "not flat"),
        ("CALL: Fire\nADDR: 12 Oak St\nADDR: 5 Elm St", "two calls"),
        (f"{PLAIN}\nCALL: Fall\nADDR: 5 Elm St\nID: F26-2", "two calls"),
        ("CALL: Fire\nADDR: 1\x002 Oak St", "not text"),
        (PLAIN + "x" * 20_000, "the most is 20,000"),
        ("UNIT: E1 " * 101, "more than 100 labels"),
        (from_http(bytes(range(256)), ""), "encoding"),
        (
            from_mail(b"Content-Type: multipart/mixed; boundary=x\r\n\r\n--x\r\n\r\nADDR: 12 Oa"),
            "cut short",
        ),
    ],
    ids=range(11),
)
def test_what_cannot_be_read_says_why(text, why):
    with pytest.raises(Unreadable, match=why):
        read(text)


@settings(max_examples=300)
@given(st.data())
def test_any_damage_is_read_or_refused_and_never_crashes(data):
    whole = f"{PLAIN}\nDATE: 6/3/2026\nTIME: 12:00 CDT\nGPS: 36.3, -94.1"
    content = data.draw(st.sampled_from([whole.encode(), bytes(mail(table(), "html"))]))
    at = data.draw(st.integers(0, len(content)))
    content = content[:at] + data.draw(st.binary(max_size=6)) + content[at + 2 :]
    for incoming in (from_http(content, ""), from_mail(content)):
        assert b"\x00" not in incoming.text.encode()
        try:
            assert read(incoming).parts is not None
        except Unreadable as error:
            assert str(error).endswith(".")


@pytest.mark.parametrize(
    ("date", "time", "near", "expected"),
    [
        ("06/03/2026", "12:01:30", NOW, "2026-06-03T17:01:30"),
        ("6/3/26", "1201", NOW, "2026-06-03T17:01"),
        ("6/3", "12:01 PM", NOW, "2026-06-03T17:01"),
        ("2026-06-03 12:01", "", NOW, "2026-06-03T17:01"),
        ("", "2026-06-03T13:01:00-04:00", NOW, "2026-06-03T17:01"),
        ("", "2026-06-03T17:01:00Z", NOW, "2026-06-03T17:01"),
        ("", "1780506060", NOW, "2026-06-03T17:01"),
        # Just after midnight, and after New Year.
        ("", "23:58", "2026-06-04T05:02", "2026-06-04T04:58"),
        ("12/31", "23:58", "2027-01-01T06:02", "2027-01-01T05:58"),
        # On 1 November 2026, 1:00 to 2:00 comes at 06:00 UTC and again at 07:00.
        ("11/1/2026", "01:50", "2026-11-01T07:05", "2026-11-01T06:50"),
        ("11/1/2026", "01:04", "2026-11-01T07:05", "2026-11-01T07:04"),
        ("11/1/2026", "01:04 CDT", "2026-11-01T07:05", "2026-11-01T06:04"),
    ],
)
def test_times_are_local_unless_they_say_otherwise(date, time, near, expected):
    near = datetime.fromisoformat(f"{near}Z") if isinstance(near, str) else near
    assert read_time(date, time, CENTRAL, near)[0] == datetime.fromisoformat(f"{expected}Z")


def test_a_bad_time_or_position_is_a_doubt_and_does_not_lose_the_call():
    message = read("CALL: Fire\nADDR: 12 Oak St\nTIME: 25:61\nLAT: 136.3\nLNG: -94.1")
    assert (message.at, message.position) == (None, None)
    assert message.doubts.keys() == {"time", "position"}
    assert read("CALL: Fire\nADDR: 12 Oak St\nGPS: 0.0, 0.0").doubts == {}


def test_partial_updates_give_the_same_call_in_any_order():
    texts = [
        "CALL: Alarm\nADDR: 12 Oak St\nCITY: Rogers\nBOX: 1\nUNITS: E1 E2",
        "ADDR: 40 Elm St\nCITY: Rogers",
        "CALL: House Fire\nUNITS: E1 E2 L1",
        "UNIT: E2\nSTATUS: Clear",
        "GPS: 36.3, -94.1",
    ]
    messages = [read(f"TIME: 12:0{minute}\n{text}") for minute, text in enumerate(texts)]
    for order in permutations(messages):
        facts = CallFacts()
        for message in order:
            listed = {name: (name, None) for name in message.parts.get(Part.UNITS, "").split()}
            facts.add(message, Stamp(at=message.at, received_at=NOW), listed, {})
        assert str(facts.place) == "40 Elm St, Rogers, position 36.30000, -94.10000"
        assert facts[Part.CALL] == "House Fire"
        assert {unit.name for unit in facts.units_out} == {"E1", "L1"}
        assert facts.units["E2"].status is Status.CLEAR
