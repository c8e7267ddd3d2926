"""The yardstick for a first read: Starlette running Toneout's own statements, with no GraphQL."""

import os
from collections import defaultdict
from datetime import UTC, datetime
from typing import Any

import orjson
from sqlalchemy import event
from starlette.applications import Starlette
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from benchmarks.work import ROSTERS
from tests.support.sites import Site


def create_app() -> Starlette:
    site = Site(os.environ["TONEOUT_DATABASE_URL"], start=datetime.now(UTC), exercise=False)
    database, statements = site.region.database, []

    def keep(_: Any, statement: Any, many: Any, parameters: Any, __: Any) -> None:
        statements.append((statement, many or parameters))

    event.listen(database.engine, "before_execute", keep)
    site.admin(ROSTERS)
    event.remove(database.engine, "before_execute", keep)

    def rosters(_: Request) -> Response:
        with database.snapshot() as connection:
            teams, members, units, agencies, people = (
                connection.execute(*statement).all() for statement in statements
            )
        names = {row.id: {"name": row.name} for row in agencies}
        resources = {r.id: {"callSign": r.call_sign, "agency": names[r.agency_id]} for r in units}
        crews, by_request = defaultdict(list), defaultdict(list)
        for row in people:
            crews[row[0]].append({"name": row.name})
        for row in members:
            member = {"status": row.status, "resource": resources[row.resource_id]}
            by_request[row[0]].append(member | {"crew": crews[row.id]})
        nodes = [{"callSign": t.call_sign, "roster": by_request[t.request_id]} for t in teams]
        return Response(orjson.dumps({"data": {"teams": {"nodes": nodes}}}))

    return Starlette(routes=[Route("/graphql", rosters, methods=["POST"])])
