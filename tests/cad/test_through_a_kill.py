"""Made-up messages, repeated, reordered and damaged, by HTTP and by mail, through kill -9."""

import json
import random
import time
from concurrent.futures import ThreadPoolExecutor
from datetime import datetime, timedelta
from email.message import EmailMessage
from html import escape
from zoneinfo import ZoneInfo

import httpx
import pytest

from tests.faults import invariants, size
from tests.faults.record import Record
from tests.support.dovecot import PASSWORD
from tests.support.rosters import units
from tests.support.servers import eventually

STREETS = ("Peña Blvd", "O'Neil Rd", "Café Ln", "Oak St")
ENCODINGS = ("utf-8", "utf-8-sig", "utf-16", "cp1252", "iso-8859-1")
LAYOUTS = (
    lambda said: "\r\n".join(f"{label}: {value}" for label, value in said.items()),
    lambda said: "; ".join(f"{label}:{value}" for label, value in said.items()),
    lambda said: json.dumps({label.lower(): v for label, v in said.items()}, ensure_ascii=False),
)


def as_html(said):
    rows = (f"<tr><th>{label}</th><td>{escape(value)}</td></tr>" for label, value in said.items())
    return f"<html><body><table>{''.join(rows)}</table></body></html>"


def made_up_calls(dice, count, start):
    """Returns what each message says, and by number each call's last address, unit and clear."""
    messages, expected = [], {}
    while len(messages) < count:
        number = len(expected) + 1
        unit, is_cleared = f"E{number}" if number % 3 == 0 else None, number % 4 == 0
        said = []
        for version in range(dice.randint(1, 3)):
            address = f"{number}{version} {dice.choice(STREETS)}"
            labels = dice.choice((("CALL", "ADDR"), ("TYPE", "LOC")))
            said.append(dict(zip(labels, ("Car Fire", address), strict=True)))
            said[-1] |= {"UNITS": unit} if unit else {}
        said += [{"STATUS": "CLEAR"}] if is_cleared else []
        for step, each in enumerate(said):
            at = start + timedelta(seconds=number + 20 * step)
            when = {"DATE": f"{at:%m/%d/%Y}", "TIME": f"{at:%H:%M:%S}"}
            messages.append({"ID": f"F-{number}", **when, **each, "INFO": "Made up. ADDR: 0 No St"})
        expected[f"F-{number}"] = address, unit, is_cleared
    return messages, expected


def pack(dice, said, damage=None):
    """An e-mail, or the bytes of an HTTP body."""
    encoding, by_mail = dice.choice(ENCODINGS), dice.random() < 0.5
    is_html = by_mail and not damage and dice.random() < 0.5
    text = damage or (as_html(said) if is_html else dice.choice(LAYOUTS)(said))
    if not by_mail:
        return text.encode(encoding)
    mail = EmailMessage()
    mail["From"] = "cad@county.example"
    charset = encoding.removesuffix("-sig")
    cte = "base64" if charset == "utf-16" else dice.choice(("base64", "quoted-printable"))
    subtype, parameters = "html" if is_html else "plain", {"charset": charset}
    mail.set_content(text.encode(charset), "text", subtype, cte=cte, params=parameters)
    return mail


def damaged(dice, mark):
    ways = [
        f'{{"info": "{mark}", "call": "Car Fire", "addr": "12 O',
        f"{mark} ~~ line noise ~~",
        f"PLACE: {mark}\nCALL: Car Fire\nADDR: 1\x07\x1b Oak St",
        f"INFO: {mark}\nCALL: Car Fire\nAD",
    ]
    return pack(dice, {}, dice.choice(ways))


@pytest.mark.slow
def test_each_incident_comes_once_with_its_latest_address(serve, dovecot):
    dice, total = random.Random(14), size(60, 1000)
    start = datetime.now(ZoneInfo("America/Chicago")) - timedelta(minutes=10)
    said, expected = made_up_calls(dice, total * 7 // 10, start)
    marks = [f"damaged-{number}." for number in range(total // 10)]
    messages = [pack(dice, each) for each in said] + [damaged(dice, mark) for mark in marks]
    while len(messages) < total:
        messages.append(dice.choice([dice.choice(messages), pack(dice, dice.choice(said))]))
    dice.shuffle(messages)

    server = serve("--workers", 2, mailboxes_file=dovecot.mailboxes_file(), jurisdictions="rogers")
    api, cad = server.api(), server.api("cad", ["rogers"]).http
    api.upsert("rogers", units("E", len(expected), "engine"))
    deadline = time.monotonic() + size(300, 1800)

    def post(body):
        """As a CAD would: again and again, until it is told that the message is saved."""
        while time.monotonic() < deadline:
            try:
                answer = cad.post("/cad/rogers", content=body)
            except httpx.TransportError:
                time.sleep(0.2)
                continue
            if answer.status_code in (200, 202):
                return
            assert answer.status_code in (429, 503), answer.text
            time.sleep(int(answer.headers["retry-after"]))
        raise AssertionError("it was never saved")

    def saved():
        return api.field("cadMessages", "totalCount")["totalCount"]

    kills, mails, midway = size(2, 8), 0, 0
    with ThreadPoolExecutor(2) as pool:
        for batch in (messages[n::kills] for n in range(kills)):
            before, by_mail = saved(), [each for each in batch if not isinstance(each, bytes)]
            dovecot.deliver(*by_mail)
            mails += len(by_mail)
            posts = [pool.submit(post, each) for each in batch if isinstance(each, bytes)]
            eventually(lambda least=before + 3: saved() >= least)
            server.kill()
            [box] = Record.at(server.url).mailboxes.values()
            midway += box.last_uid < mails and not all(each.done() for each in posts)
            server.start()
            for each in posts:
                each.result()
    assert midway, "no kill came with mail and posts both under way"

    def has_read_all():
        time.sleep(0.5)
        return [box.last_uid for box in Record.at(server.url).mailboxes.values()] == [mails]

    eventually(has_read_all, size(120, 900))
    record = Record.at(server.url)
    invariants.check(record)
    found = [(i.cad_number, i.address, bool(i.closed_at)) for i in record.incidents.values()]
    assert sorted(found) == sorted((n, at, over) for n, (at, _, over) in expected.items())
    out = {record.unit(row).call_sign for row in record.holding}
    assert out == {unit for _, unit, over in expected.values() if unit and not over}
    items = api.field("attention", "messageId")
    held = [api.field("cadMessage", "text", id=i["messageId"]) for i in items if i["messageId"]]
    assert sorted(next(m for m in marks if m in each["text"]) for each in held) == sorted(marks)
    assert api.http.get("/healthz").json()["mailboxes"] == "ok"
    assert PASSWORD not in server.log.read_text()
