"""Whether this server can do its job."""

import asyncio

from prometheus_client import CONTENT_TYPE_LATEST
from starlette.requests import Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from toneout.api.routes.services import Services, services_of, with_token
from toneout.context.actor import Actor
from toneout.errors import forbidden

_TIMEOUT_SECONDS = 8


async def _database_problem(request: Request) -> str | None:
    # One check at a time, so that checks do not pile up on a frozen database.
    services = services_of(request)
    if (check := services.database_check) is None or check.done():
        in_thread = asyncio.to_thread(services.region.database.health_problem)
        check = services.database_check = asyncio.ensure_future(in_thread)
    await asyncio.wait([check], timeout=_TIMEOUT_SECONDS)
    return check.result() if check.done() else "The database does not answer."


async def healthz(request: Request) -> Response:
    """Needs no token, so it says what is wrong but shows no data."""
    problems = {"database": await _database_problem(request)}
    problems |= {loop.name: loop.health_problem() for loop in services_of(request).worker.loops}
    status, code = ("failing", 503) if any(problems.values()) else ("ok", 200)
    report = {name: problem or "ok" for name, problem in problems.items()}
    if (mailboxes := services_of(request).mailboxes).readers:
        # Not a failure of this server: a load balancer must not take it away for that.
        report["mailboxes"] = mailboxes.health()
    return JSONResponse({"status": status, **report}, code)


@with_token
async def metrics(_: Request, services: Services, actor: Actor) -> Response:
    if actor.jurisdictions:
        raise forbidden("read the metrics, which cover every jurisdiction")
    subscriptions = services.subscribers.count
    text = await services.threads.read(lambda: services.metrics.render(subscriptions))
    return Response(text, media_type=CONTENT_TYPE_LATEST)


routes = [Route("/healthz", healthz), Route("/metrics", metrics)]
