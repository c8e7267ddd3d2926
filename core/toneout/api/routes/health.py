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


async def _database_trouble(request: Request) -> str | None:
    # One check at a time, so that checks do not pile up on a frozen database.
    state = request.app.state
    check: asyncio.Future[str | None] | None = getattr(state, "database_check", None)
    if check is None or check.done():
        trouble = services_of(request).region.database.trouble
        check = state.database_check = asyncio.ensure_future(asyncio.to_thread(trouble))
    await asyncio.wait([check], timeout=_TIMEOUT_SECONDS)
    return check.result() if check.done() else "The database does not answer."


async def healthz(request: Request) -> Response:
    """Needs no token, so it says what is wrong but shows no data."""
    troubles = {"database": await _database_trouble(request)}
    troubles |= {loop.name: loop.trouble() for loop in services_of(request).worker.loops}
    healthy = not any(troubles.values())
    report = {name: trouble or "ok" for name, trouble in troubles.items()}
    return JSONResponse(
        {"status": "ok" if healthy else "failing", **report}, 200 if healthy else 503
    )


@with_token
async def metrics(_: Request, services: Services, actor: Actor) -> Response:
    if actor.jurisdictions:
        raise forbidden("read the metrics, which cover every jurisdiction")
    text = await services.threads.read(lambda: services.metrics.render(services.feed.subscribers))
    return Response(text, media_type=CONTENT_TYPE_LATEST)


routes = [Route("/healthz", healthz), Route("/metrics", metrics)]
