"""Records the code that is running as a release: `python -m tests.releases NAME`."""

import gzip
import hashlib
import json
import os
import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import graphql
from itsdangerous import Signer

from tests.faults import formats
from tests.releases import FOLDER
from tests.releases.interface import interface, migration_hashes
from tests.releases.queries import fields_with_a_value, query_for
from tests.releases.reading import CLOCK, app_of, facts_of, opened, table_of
from tests.releases.region import Morning
from tests.support.api import document_for
from tests.support.dumps import dump_sql
from tests.support.servers import run_toneout
from tests.support.sites import Site

_LINK_SECRET = "made up"
_NEEDS = [
    {"jurisdiction": "franklin", "template": "brush_task_force"}
    | {"location": {"latitude": 39.9, "longitude": -77.7}},
    {"jurisdiction": "scotts_valley", "template": "strike_team_type_1"},
    {"jurisdiction": "sonoma", "template": "task_force"},
    {"jurisdiction": "franklin", "template": "strike_team"},
]
#: The list that gives an id to each query that takes one.
_LISTS = {"resource": "resources", "team": "teams", "request": "requests", "incident": "incidents"}
_READ_WITH_A_SCOPE = ("viewer", "resources", "requests", "pages", "events")


def _token(name):
    return formats.TOKEN if name == "admin" else f"toneout_a-made-up-{name}-token"


def _digest(content):
    return hashlib.sha256(content).hexdigest()


def _write(path, text):
    content = text.encode()
    path.write_bytes(gzip.compress(content, mtime=0) if path.suffix == ".gz" else content)


def _write_dump(path, scratch):
    with closing(Site(str(scratch / "morning.db"), start=CLOCK)) as site:
        morning = Morning(site)
    with closing(sqlite3.connect(scratch / "morning.db")) as connection:
        for name, token in morning.tokens.items():
            digests = [_digest(each.encode()) for each in (_token(name), token)]
            connection.execute("UPDATE tokens SET digest = ? WHERE digest = ?", digests)
        connection.execute("UPDATE ledger SET link_secret = ?", [_LINK_SECRET])
        _write(path, dump_sql(connection))
    return morning


def _answers(reader, schema, scopes):
    found = []

    def ask(name, token=formats.TOKEN, **variables):
        query = query_for(schema, name)
        answer = reader.ask(query, variables, token)
        found.append(
            {"name": name, "token": token, "query": query, "variables": variables, "answer": answer}
        )
        return answer

    def ask_for_all(name, token=formats.TOKEN):
        if "after" not in schema.query_type.fields[name].args:
            return ask(name, token)
        nodes, page = [], {"hasNextPage": True, "endCursor": None}
        while page["hasNextPage"]:
            answer = ask(name, token, first=100, after=page["endCursor"])
            nodes, page = nodes + answer["nodes"], answer["pageInfo"]
        return nodes

    read = {
        name: ask_for_all(name)
        for name, field in schema.query_type.fields.items()
        if not field.args.keys() & {"id", "key", "need"}
    }
    for name, listed in _LISTS.items():
        ask(name, id=read[listed][0]["id"])
    assignments = [each for request in read["requests"] for each in request["assignments"]]
    for unit in sorted(_ids(each["resource"] for each in assignments) - _ids(read["resources"])):
        ask("resource", id=unit)
    ask("assignment", id=assignments[0]["id"])
    ask("jurisdiction", key="sonoma")
    for need in _NEEDS:
        ask("recommend", need=need)
    ask("regionalOptions", need=_NEEDS[0])
    for scope in scopes:
        for name in _READ_WITH_A_SCOPE:
            ask_for_all(name, _token(scope))
    return found, read


def _ids(nodes):
    return {node["id"] for node in nodes}


def _record(dump, path, schema, scratch, morning=None):
    scopes = [name for name in morning.tokens if name != "admin"] if morning else []
    with opened(dump, scratch / f"{path.name}.db") as reader:
        answers, read = _answers(reader, schema, scopes)
        incidents, keys = sorted(_ids(read["incidents"])), [j["key"] for j in read["jurisdictions"]]
        forms = [f"{form}?incident={each}" for form in ("ics211", "ics214") for each in incidents]
        forms += [f"ics213rr?request={each}" for each in sorted(_ids(read["requests"]))]
        tables = [f"times.csv?incident={each}" for each in incidents]
        tables += [
            f"{t}.csv?jurisdiction={k}" for t in ("resources", "people", "times") for k in keys
        ]

        def downloads(paths, parse):
            return {each: parse(reader.get(f"/export/{each}", formats.TOKEN)) for each in paths}

        recording = {
            "dump": Path(os.path.relpath(dump, path.parent)).as_posix(),
            "sha256": _digest(dump.read_bytes()),
            "token": formats.TOKEN,
            "answers": answers,
            "forms": downloads(forms, facts_of),
            "tables": downloads(tables, table_of),
            "retries": [_retry(reader, *each) for each in morning.keyed] if morning else [],
            "links": [_link(reader, morning.unanswered, read["pages"])] if morning else [],
        }
    _write(path, json.dumps(recording, indent=1, ensure_ascii=False))
    return {
        field
        for each in answers
        for field in fields_with_a_value(schema.query_type, {each["name"]: each["answer"]})
    }


def _retry(reader, mutation, variables, request):
    query = document_for(mutation, "errors { code message } request { id }", variables)
    answer = reader.ask(query, variables, formats.TOKEN)
    assert answer == {"errors": [], "request": {"id": request}}, answer
    return {"query": query, "variables": variables, "answer": answer}


def _link(reader, assignment, pages):
    """The link in a call-out that a crew has yet to answer."""
    page = next(page for page in pages if page["assignmentId"] == assignment["id"])
    signer = Signer(_LINK_SECRET, salt="page", digest_method=hashlib.sha256)
    path = f"/answer/{signer.sign(page['id'].removeprefix('page-')).decode()}"
    call_sign = assignment["resource"]["callSign"]
    assert call_sign in reader.get(path)
    return {"path": path, "shows": call_sign}


def record(folder, scratch):
    _write(folder / "schema.graphql", text := run_toneout("schema").stdout)
    schema = graphql.build_schema(text)
    with app_of(Site(str(scratch / "empty.db"))) as app:
        _write(folder / "interface.txt", "\n".join(interface(app)) + "\n")
    _write(folder / "migrations.sha256", "\n".join(migration_hashes()) + "\n")

    morning = _write_dump(dump := folder / "region.sql.gz", scratch)
    reached = _record(dump, folder / "region.json.gz", schema, scratch, morning)
    newest = max(formats.FOLDER.glob("*.sql"))
    reached |= _record(newest, folder / f"format-{newest.stem}.json.gz", schema, scratch)
    types = {field.partition(".")[0] for field in reached}
    every = {f"{kind}.{name}" for kind in types for name in schema.type_map[kind].fields}
    print(f"{len(reached)} fields have a value. None has: {', '.join(sorted(every - reached))}")


if __name__ == "__main__":
    if len(sys.argv) != 2 or (FOLDER / sys.argv[1]).exists():
        sys.exit("Give the name of a release that has no folder yet.")
    (FOLDER / sys.argv[1]).mkdir()
    with TemporaryDirectory() as temporary:
        record(FOLDER / sys.argv[1], Path(temporary))
