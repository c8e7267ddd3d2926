"""A webhook receiver, an SMS gateway and a mail server on loopback, which can be made to fail."""

import base64
import email
import email.policy
import json
import socket
import sys
import threading
from collections import defaultdict
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller
from standardwebhooks import Webhook

SECRET = "whsec_" + base64.b64encode(b"a made-up secret for tests alone").decode()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class _HttpServer(ThreadingHTTPServer):
    request_queue_size = 128

    def handle_error(self, request, client_address):
        """A server that is killed leaves its connections broken."""
        if not isinstance(sys.exception(), ConnectionError):
            super().handle_error(request, client_address)


class _HttpReceiver:
    def __init__(self):
        self.port, self.release, self._server = free_port(), threading.Event(), None
        self.release.set()

    def answer(self, path, headers, body):
        """Returns the status, the headers and the body, or None to hang up."""
        raise NotImplementedError

    def start(self):
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["content-length"]))
                if answer := receiver.answer(self.path, dict(self.headers), body):
                    self.send_response(answer[0])
                    for name, value in answer[1].items():
                        self.send_header(name, value)
                    self.end_headers()
                    self.wfile.write(answer[2])

            def log_message(self, *_):
                pass

        self._server = _HttpServer(("127.0.0.1", self.port), Handler)
        threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()
        return self

    def stop(self):
        self.release.set()
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None


class WebhookReceiver(_HttpReceiver):
    """Keeps only what `standardwebhooks` verifies. `release` is cleared to make it hang."""

    def __init__(self):
        super().__init__()
        self.status, self.headers, self.received, self.paths = 204, {}, [], []
        #: It answers 400 to a page whose text holds `refuses`. `accepted` is what got a 2xx.
        self.refuses, self.accepted = None, []

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}/hook/path-is-a-secret"

    def destination(self, jurisdiction, **recipient):
        """The input of `addDestination`."""
        webhook = {"kind": "WEBHOOK", "url": self.url, "secret": SECRET}
        return {"jurisdiction": jurisdiction, **webhook, **recipient}

    def pages(self, type="page.call_out"):
        return [message["data"] for message in self.received if message["type"] == type]

    def answer(self, path, headers, body):
        self.paths.append(path)
        message = Webhook(SECRET).verify(body, headers)
        self.received.append({**message, "webhook-id": headers["webhook-id"]})
        self.release.wait()
        refused = self.refuses and self.refuses in message["data"]["text"]
        status = 400 if refused else self.status
        if status < 300:
            self.accepted.append(message)
        return status, self.headers, b""


class SmsGateway(_HttpReceiver):
    """Speaks SMSEagle's API, which Apprise can reach on any host. It takes 1,200 characters."""

    def __init__(self, phones=1, options=""):
        super().__init__()
        self.phones, self.options = [f"120255501{n:02}" for n in range(phones)], options
        self.tried, self.texts = defaultdict(list), defaultdict(list)
        #: Given a phone and a text, it says whether the gateway takes it.
        self.takes = lambda phone, text: True

    def destination(self, jurisdiction, **recipient):
        url = f"smseagle://token@127.0.0.1:{self.port}/{'/'.join(self.phones)}{self.options}"
        return {"jurisdiction": jurisdiction, "kind": "APPRISE", "url": url, **recipient}

    def answer(self, path, headers, body):
        given = json.loads(body)["params"]
        phone, text = given["to"].lstrip("+"), given["message"]
        self.tried[phone].append(text)
        if not self.takes(phone, text):
            return 500, {}, b""
        self.texts[phone].append(text)
        return 200, {}, b'{"result": {"status": "ok"}}'


class MailServer:
    def __init__(self):
        self.port, self.received, self._controller = free_port(), [], None
        self.to, self.delivered_to = "to=pager@example.org", []

    def destination(self, jurisdiction, **recipient):
        url = f"mailto://127.0.0.1:{self.port}?from=toneout@example.org&{self.to}"
        return {"jurisdiction": jurisdiction, "kind": "APPRISE", "url": url, **recipient}

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("dead@"):
            return "550 No such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.delivered_to += envelope.rcpt_tos
        self.received.append(email.message_from_bytes(envelope.content, policy=email.policy.SMTP))
        return "250 OK"

    def start(self):
        self._controller = Controller(self, "127.0.0.1", self.port, ready_timeout=60)
        self._controller.start()
        return self

    def stop(self):
        if self._controller:
            self._controller.stop()
            self._controller = None
