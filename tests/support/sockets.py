"""A `graphql-transport-ws` client."""

import json
from contextlib import contextmanager

from websockets.sync.client import connect

EVENTS = """subscription($after: String, $jurisdictions: [String!]) {
    events(after: $after, jurisdictions: $jurisdictions) { cursor type at actor summary }
}"""


class Socket:
    def __init__(self, connection):
        self.connection, self._count = connection, 0

    def send(self, **message):
        self.connection.send(json.dumps(message))

    def receive(self):
        return json.loads(self.connection.recv(timeout=60))

    def subscribe(self, query=EVENTS, **variables):
        self._count += 1
        payload = {"query": query, "variables": variables}
        self.send(type="subscribe", id=str(self._count), payload=payload)

    def data(self):
        message = self.receive()
        assert message["type"] == "next" and "errors" not in message["payload"], message
        return message["payload"]["data"]

    def event(self):
        return self.data()["events"]

    def ask(self, query, /, **variables):
        """A subscription's first result, in the shape of an answer to a query."""
        self.subscribe(query, **variables)
        message = self.receive()
        self.send(type="complete", id=message["id"])
        return message["payload"] if message["type"] == "next" else {"errors": message["payload"]}

    def until(self, cursor):
        events = [self.event()]
        while events[-1]["cursor"] != cursor:
            events.append(self.event())
        return events


@contextmanager
def socket_to(address, token, **options):
    url = f"{address.replace('http', 'ws')}/graphql"
    with connect(url, subprotocols=["graphql-transport-ws"], proxy=None, **options) as connection:
        socket = Socket(connection)
        socket.send(type="connection_init", payload={"token": token})
        assert socket.receive()["type"] == "connection_ack"
        yield socket
