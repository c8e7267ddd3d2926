"""The operations that are timed."""

from collections.abc import Awaitable, Callable
from itertools import cycle
from typing import Any

from benchmarks.client import Connection

ROSTERS = """{ teams(filter: {active: true}, first: 20) { nodes {
    callSign roster { status resource { callSign agency { name } } crew { name } }
} } }"""
_COUNTS = "kind available committed unavailable outOfService"
_HEADING = "id name status jurisdiction { key } team { callSign } incident { name address }"
#: What release 5c83831's board polls.
REGION = f"""query Region {{
  jurisdictions {{ key dispatchModes {{ key name active office }} }}
  summary {{
    jurisdiction {{ key }} total {{ {_COUNTS} }} kinds {{ {_COUNTS} }} fieldable {{ name count }}
  }}
  attention {{
    concern summary since due pageIds jurisdiction {{ key }}
    request {{ {_HEADING} aidFor {{ id }} }}
    assignment {{ id resource {{ id callSign jurisdiction {{ key name }} agency {{ id name }} }} }}
  }}
  waiting: requests(filter: {{ statuses: [AWAITING_APPROVAL] }}, first: 200) {{ nodes {{
    {_HEADING} phantomId approvals {{
      id office reason status acceptsAid namesPhantom askedAt decidedAt decidedBy
      source {{ document section reading }}
    }}
  }} }}
  requests(filter: {{ active: true }}, first: 200, newestFirst: true) {{ totalCount nodes {{
    {_HEADING} requestedAt endedAt aidFor {{ jurisdiction {{ key }} }} shortfalls {{ missing }}
    assignments {{ id status endedAt overdue lent resource {{ callSign }} }}
  }} }}
  events(first: 4, newestFirst: true) {{
    nodes {{ cursor at actor summary jurisdictionKey requestId }}
  }}
}}"""
_DISPATCH = """mutation($need: NeedInput!) { requestResources(input: {need: $need}) {
    errors { message }
    request { id status incident { id } team { roster { id resource { callSign } crew { name } } } }
} }"""
_STATUS = """mutation($id: ID!) { setAssignmentStatus(assignmentId: $id, status: EN_ROUTE) {
    errors { message } assignment { status }
} }"""
_CLOSE = "mutation($id: ID!) { closeIncident(incidentId: $id) { errors { message } } }"
_AN_AGENCY = """{ teams(filter: {active: true}, first: 1) { nodes {
    roster { resource { agency { id } } }
} } }"""
_RENAME = """mutation($id: ID!, $name: String!) {
    renameAgency(agencyId: $id, name: $name) { errors { message } }
}"""


async def renamer(connection: Connection) -> Callable[[], Awaitable[str]]:
    """Makes a write that changes the rosters, so that no cache can keep them. It returns a name
    that they must then have."""
    (team,) = (await connection.timed(_AN_AGENCY))[1]["teams"]["nodes"]
    names = cycle(["Renamed North", "Renamed South"])

    async def rename() -> str:
        agency = team["roster"][0]["resource"]["agency"]["id"]
        await connection.send(_RENAME, id=agency, name=(name := next(names)))
        return name

    return rename


async def dispatch(connection: Connection, need: dict[str, Any]) -> tuple[float, Any]:
    """Seconds, and the request."""
    seconds, data = await connection.timed(_DISPATCH, need=need)
    request = data["requestResources"]["request"]
    if request["status"] != "FILLED":
        raise RuntimeError(f"The team was {request['status']}")
    return seconds, request


async def report_en_route(connection: Connection, request: Any) -> float:
    return (await connection.timed(_STATUS, id=request["team"]["roster"][0]["id"]))[0]


async def close(connection: Connection, request: Any) -> None:
    await connection.send(_CLOSE, id=request["incident"]["id"])


async def incident(connection: Connection, need: dict[str, Any]) -> tuple[float, float]:
    """Sends a team, reports one unit en route, and closes. Returns the first two times."""
    seconds, request = await dispatch(connection, need)
    status = await report_en_route(connection, request)
    await close(connection, request)
    return seconds, status
