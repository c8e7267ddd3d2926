"""Reading a real IMAP server."""

import logging
import socket
import threading
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from email.message import EmailMessage

import pytest
from imapclient import IMAPClient
from imapclient.exceptions import IMAPClientError

from tests.cad.desk import Desk, lines
from tests.faults.record import Record
from tests.support.dovecot import PASSWORD
from toneout.mailboxes.config import read_mailboxes
from toneout.mailboxes.reader import MailboxReader
from toneout.settings import SettingError


@pytest.fixture
def desk(open_site):
    return Desk(open_site(start=datetime.now(UTC)))


@pytest.fixture
def reader(desk, dovecot, monkeypatch):
    monkeypatch.setattr("toneout.mailboxes.reader._SECONDS_AFTER_REFUSAL", 0)
    readers = []

    def opened(**changes):
        [box] = read_mailboxes(dovecot.mailboxes_file(**changes), ["rogers"])
        readers.append(MailboxReader(desk.site.region, box))
        return readers[-1]

    yield opened
    for each in readers:
        each.close()


def mail(number, sender="CAD <CAD@county.example>", headers=(), **labels):
    message = EmailMessage()
    for name, value in (("From", sender), *headers):
        message[name] = value
    message.set_content(lines(**{"CALL": "Car Fire", "ADDR": "1 Oak St", "ID": number} | labels))
    return message


def numbers(desk):
    return [incident["cadNumber"] for incident in desk.incidents()]


def test_each_mail_from_a_listed_sender_is_read_once_by_two_workers(desk, dovecot, reader):
    dovecot.deliver(mail("old"), msg_time=datetime.now(UTC) - timedelta(hours=2))
    dovecot.deliver(mail(1), flags=[b"\\Seen"])
    dovecot.deliver(mail(2, '"cad@county.example" <x@spam.example>'), mail(3, "y@spam.example"))
    one, other = reader(), reader(security="starttls", port=dovecot.port)
    one.step()
    # Someone moves it in from the spam folder, with the time at which it first came.
    dovecot.deliver(mail(4), msg_time=datetime.now(UTC) - timedelta(hours=3))
    dovecot.deliver(mail(5, INFO="x " * 2**19))
    for worker in (other, one, other):
        worker.step()
    assert numbers(desk) == ["1", "4"]
    assert len(Record(desk.site.region.database).cad_messages) == 3
    assert "The whole of it is in the mailbox" in desk.said("CAD_MESSAGE")
    assert len(desk.items("NOTICE")) == 1 and "x@spam.example was left unread" in desk.said()
    with dovecot.client() as client:
        client.select_folder("INBOX", readonly=True)
        assert (len(client.search("ALL")), len(client.search("SEEN"))) == (6, 1)


def test_the_date_orders_updates_that_all_give_the_calls_time(desk, dovecot, reader):
    def update(address, minutes_ago):
        date = ("Date", desk.site.time - timedelta(minutes=minutes_ago))
        return mail(1, headers=[date], ADDR=address, TIME=desk.site.time.isoformat())

    worker = reader()
    for sent, expected in (
        ([("1 Oak St", 4), ("3 Oak St", 2), ("2 Oak St", 3), ("1 Oak St", 4)], "3 Oak St"),
        ([("1 Oak St", 1)], "1 Oak St"),
    ):
        dovecot.deliver(*(update(*each) for each in sent))
        worker.step()
        assert [incident["address"] for incident in desk.incidents()] == [expected]


def test_a_backlog_sends_a_call_only_after_its_newest_mail(desk, dovecot, reader):
    desk.mean("CALL_TYPE", "Car Fire", "Car Fire", automatic=True)
    second = {"ADDR": "40 Elm St"}
    dovecot.deliver(mail(1), mail(2, **second), mail(1, STATUS="CANCELED"))
    dovecot.deliver(*[mail(2, **second, INFO="Second caller")] * 2)
    reader().step()
    assert desk.paged() and all("40 Elm St" in text for text in desk.paged())
    assert desk.waiting() == [] and desk.paged("STAND_DOWN") == []


def test_a_server_can_be_made_to_vouch_for_the_sender(desk, dovecot, reader):
    def results(*verdicts):
        return [("Authentication-Results", verdict) for verdict in verdicts]

    good = "mx.example; spf=pass; dmarc=pass (p=REJECT) header.from=county.example"
    forged = results("mx.example; dmarc=fail (x; dmarc=pass )", good)
    dovecot.deliver(mail(1), mail(2, headers=forged), mail(3, headers=results(good)))
    reader(verified_by="mx.example", senders=["@county.example"]).step()
    assert numbers(desk) == ["3"]


def test_an_outage_is_shown_without_the_password_and_loses_nothing(desk, dovecot, reader, caplog):
    caplog.set_level(logging.INFO)
    with dovecot.client() as client:
        client.create_folder("CAD")
    worker = reader(folder="CAD")
    for wrong, why in (
        ({"password": f"{PASSWORD}-wrong"}, "refused the user name"),
        ({"ca_file": None}, "not trusted"),
    ):
        reader(folder="CAD", **wrong).step()
        assert why in desk.said("MAILBOX_DOWN")
        worker.step()
        assert desk.items("MAILBOX_DOWN") == []
    dovecot.deliver(mail(1), mail(2), folder="CAD")
    worker.step()
    dovecot.stop()
    worker.step()
    assert "cannot be reached" in desk.said("MAILBOX_DOWN")

    # The folder is restored, and its mail has new numbers.
    dovecot.start()
    with dovecot.client() as client:
        client.delete_folder("CAD")
        client.create_folder("CAD")
    dovecot.deliver(mail(3), mail(2), folder="CAD")
    worker.step()
    assert numbers(desk) == ["1", "2", "3"] and desk.items("MAILBOX_DOWN") == []
    assert (
        PASSWORD not in f"{Record(desk.site.region.database).tables} {caplog.text} {vars(worker)}"
    )


def test_a_mail_that_is_not_given_is_passed_and_tried_again(desk, dovecot, reader, monkeypatch):
    monkeypatch.setattr("toneout.mailboxes.reader._RETRY_SECONDS", 0)
    fetch, refused = IMAPClient.fetch, [[1]]

    def refusing(client, uids, wanted):
        if uids in refused:
            raise IMAPClientError("NO")
        return fetch(client, uids, wanted)

    monkeypatch.setattr(IMAPClient, "fetch", refusing)
    dovecot.deliver(mail(1), mail(2))
    reader().step()
    assert numbers(desk) == ["2"] and "does not give it" in desk.said("CAD_MESSAGE")
    refused.clear()
    for _ in range(2):
        reader().step()
    assert numbers(desk) == ["2", "1"] and desk.items("CAD_MESSAGE") == []


def test_a_server_that_drips_a_mail_is_an_outage(desk, dovecot, reader, monkeypatch):
    monkeypatch.setattr("toneout.mailboxes.reader._RETRY_SECONDS", 0)
    dripping, over = threading.Event(), threading.Event()

    def carry(source, sink):
        with source, suppress(OSError):
            while data := source.recv(65536):
                if dripping.is_set() and b"BODY[]<0>" in data:
                    while data and not over.wait(0.1):
                        sink.sendall(data[:1])
                        data = data[1:]
                sink.sendall(data)
            sink.shutdown(socket.SHUT_RDWR)

    def relay(listener):
        with suppress(OSError):
            while True:
                ends = listener.accept()[0], socket.create_connection(("127.0.0.1", dovecot.port))
                for pair in (ends, ends[::-1]):
                    threading.Thread(target=carry, args=pair, daemon=True).start()

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=relay, args=[listener], daemon=True).start()
        worker = reader(security="none", host="127.0.0.1", port=listener.getsockname()[1])
        worker.step()
        dovecot.deliver(mail(1))
        dripping.set()
        with monkeypatch.context() as patch:
            patch.setattr("toneout.mailboxes.connection._DEADLINE_SECONDS", 2)
            worker.step()
        assert "too slow" in desk.said("MAILBOX_DOWN") and "too slow" in worker.problem
        over.set()
        worker.step()
        listener.shutdown(socket.SHUT_RDWR)
    assert numbers(desk) == ["1"]
    assert desk.items("MAILBOX_DOWN") == desk.items("CAD_MESSAGE") == []


@pytest.mark.parametrize(
    ("more", "why"),
    [
        ('senders = "cad@county.example"\nsecurity = "none"', "without TLS"),
        ("senders = []", "senders"),
        ('senders = ["county.example"]', "must be like"),
        ('sender = "cad@county.example"', "no such key"),
    ],
)
def test_a_fault_in_the_file_is_named(tmp_path, more, why):
    keys = 'jurisdiction = "rogers"\nhost = "mail.invalid"\nusername = "calls"'
    (path := tmp_path / "m.toml").write_text(
        f'[[mailbox]]\n{keys}\npassword = "{PASSWORD}"\n{more}'
    )
    with pytest.raises(SettingError, match=why) as caught:
        read_mailboxes(path, ["rogers"])
    assert PASSWORD not in str(caught.value)
