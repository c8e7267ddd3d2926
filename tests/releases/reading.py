"""Opens a stored dump and reads it through the routes, the same way to record and to check."""

import asyncio
import csv
import gzip
import io
import sqlite3
from contextlib import closing, contextmanager
from datetime import datetime
from html.parser import HTMLParser

import httpx

from tests.support.sites import Site
from toneout.api.app import create_app
from toneout.store.backup import restore

#: The real clock of every recording. A dump holds how far its exercise has run ahead of it.
CLOCK = datetime.fromisoformat("2026-06-03T10:00:00-07:00")


def text_of(path):
    content = path.read_bytes()
    return (gzip.decompress(content) if path.suffix == ".gz" else content).decode()


class Reader:
    """No worker runs, so no timer fires and no page is sent."""

    def __init__(self, site, app, runner):
        self.site, self._runner = site, runner
        transport = httpx.ASGITransport(app)
        self._http = httpx.AsyncClient(transport=transport, base_url="http://127.0.0.1")

    def send(self, method, path, token, **options):
        headers = {"authorization": f"Bearer {token}"} if token else {}
        return self._runner.run(self._http.request(method, path, headers=headers, **options))

    def get(self, path, token=None):
        response = self.send("GET", path, token)
        assert response.status_code == 200, f"{path}: {response.text}"
        return response.text

    def ask(self, query, variables, token):
        given = {"query": query, "variables": variables}
        body = self.send("POST", "/graphql", token, json=given).json()
        assert "errors" not in body, body["errors"]
        [answer] = body["data"].values()
        return answer


@contextmanager
def app_of(site):
    """Closes the site afterwards."""
    with closing(site):
        app = create_app(site.region)
        with closing(app.state.services):
            yield app


@contextmanager
def opened(dump, file, url=None):
    """Upgrades `file` in place, as a server would, or restores it into `url`."""
    with closing(sqlite3.connect(file)) as connection:
        connection.executescript(text_of(dump))
    if url:
        restore(file, url)
    site = Site(url or str(file), start=CLOCK, exercise=False)
    with app_of(site) as app, asyncio.Runner() as runner:
        yield Reader(site, app, runner)


def table_of(text):
    """The header, then the rows."""
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"), newline="")))


class _Facts(HTMLParser):
    _PRINTED_TAGS = frozenset({"head", "h1", "h2", "th"})
    _PRINTED_CLASSES = frozenset({"label", "footnote", "choice"})

    def __init__(self):
        super().__init__()
        self.facts, self._skipped_tag = [], None

    def handle_starttag(self, tag, attributes):
        found = dict(attributes)
        # A heading across a whole table names what it lists, such as the team that was ordered.
        is_caption = tag == "th" and "colspan" in found and "class" not in found
        is_printed = tag in self._PRINTED_TAGS or found.get("class") in self._PRINTED_CLASSES
        if is_printed and not is_caption and not self._skipped_tag:
            self._skipped_tag = tag

    def handle_endtag(self, tag):
        if tag == self._skipped_tag:
            self._skipped_tag = None

    def handle_data(self, data):
        if not self._skipped_tag:
            self.facts += filter(None, (" ".join(line.split()) for line in data.splitlines()))


def facts_of(html):
    """What is filled in on a form, in order, without what is printed on a blank one."""
    parser = _Facts()
    parser.feed(html)
    return parser.facts
