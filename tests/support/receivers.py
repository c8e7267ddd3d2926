"""A webhook receiver and a mail server on loopback, which can be taken down and brought back."""

import base64
import email
import email.policy
import socket
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from aiosmtpd.controller import Controller
from standardwebhooks import Webhook

SECRET = "whsec_" + base64.b64encode(b"a made-up secret for tests alone").decode()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class WebhookReceiver:
    """Keeps only what `standardwebhooks` verifies. `release` is cleared to make it hang."""

    def __init__(self):
        self.port, self.status, self.headers = free_port(), 204, {}
        self.received, self.paths, self.release = [], [], threading.Event()
        self.release.set()
        #: It answers 400 to a page whose text holds `refuses`. `accepted` is what got a 2xx.
        self.refuses, self.accepted = None, []
        self._server = None

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}/hook/path-is-a-secret"

    def destination(self, jurisdiction, **recipient):
        """The input of `addDestination`."""
        webhook = {"kind": "WEBHOOK", "url": self.url, "secret": SECRET}
        return {"jurisdiction": jurisdiction, **webhook, **recipient}

    def pages(self, type="page.call_out"):
        return [message["data"] for message in self.received if message["type"] == type]

    def start(self):
        receiver = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body = self.rfile.read(int(self.headers["content-length"]))
                receiver.paths.append(self.path)
                message = Webhook(SECRET).verify(body, dict(self.headers))
                receiver.received.append({**message, "webhook-id": self.headers["webhook-id"]})
                receiver.release.wait()
                refused = receiver.refuses and receiver.refuses in message["data"]["text"]
                status = 400 if refused else receiver.status
                if status < 300:
                    receiver.accepted.append(message)
                self.send_response(status)
                for name, value in receiver.headers.items():
                    self.send_header(name, value)
                self.end_headers()

            def log_message(self, *_):
                pass

        self._server = ThreadingHTTPServer(("127.0.0.1", self.port), Handler)
        threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()
        return self

    def stop(self):
        self.release.set()
        if self._server:
            self._server.shutdown()
            self._server.server_close()
            self._server = None


class MailServer:
    def __init__(self):
        self.port, self.received, self._controller = free_port(), [], None

    def destination(self, jurisdiction, **recipient):
        url = f"mailto://127.0.0.1:{self.port}?from=toneout@example.org&to=pager@example.org"
        return {"jurisdiction": jurisdiction, "kind": "APPRISE", "url": url, **recipient}

    async def handle_DATA(self, server, session, envelope):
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
