"""The Starlette app."""

import asyncio
import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.middleware.cors import CORSMiddleware
from starlette.routing import BaseRoute, Route, WebSocketRoute

from toneout import logs
from toneout.api.execution.heap import share_one_heap
from toneout.api.routes import answer_link, board, cad, exports, health, map_upload
from toneout.api.routes.graphql_http import graphql_http
from toneout.api.routes.graphql_ws import GraphQLWebSocket
from toneout.api.routes.services import Services
from toneout.api.routes.sign_in import passwords, single_sign_on
from toneout.api.routes.sign_in.oidc import OidcClient
from toneout.api.routes.sign_in.throttle import Throttle
from toneout.runtime.region import Region
from toneout.settings import Settings


def create_app(region: Region) -> Starlette:
    """`region` has been started."""
    services = Services(region)
    subscribers = services.subscribers

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        loop = asyncio.get_running_loop()

        def wake() -> None:
            if subscribers.tokens.open:
                loop.call_soon_threadsafe(subscribers.wake)

        region.on_commit.append(wake)
        parts = subscribers.feed, subscribers.answers, services.last_used
        tasks = [asyncio.create_task(each.run()) for each in parts]
        services.worker.start()
        await asyncio.to_thread(services.mailboxes.start)
        try:
            yield
        finally:
            for task in tasks:
                task.cancel()
            region.on_commit.remove(wake)
            await asyncio.to_thread(services.mailboxes.stop)
            await asyncio.to_thread(services.worker.stop)
            await asyncio.to_thread(services.close)

    routes: list[BaseRoute] = [
        Route("/graphql", graphql_http, methods=["GET", "POST"]),
        WebSocketRoute("/graphql", GraphQLWebSocket(services)),
        *health.routes,
        *answer_link.routes,
        *passwords.routes,
        *single_sign_on.routes,
        *cad.routes,
        *exports.routes,
        *map_upload.routes,
        *board.routes,
    ]
    app = Starlette(routes=routes, lifespan=lifespan)
    if origins := region.settings.cors_origins:
        app.add_middleware(
            CORSMiddleware,
            allow_origins=origins,
            allow_methods=["GET", "POST"],
            allow_headers=["*"],
            expose_headers=["content-disposition", "retry-after"],
        )
    app.state.services, app.state.throttle = services, Throttle()
    if region.settings.oidc_file:
        app.state.oidc = OidcClient(region.settings.oidc_client_secret)
    return app


def app_from_environment() -> Starlette:
    """What each worker process of `toneout serve` runs."""
    logs.configure()
    share_one_heap()
    app = create_app(Region.open(Settings.from_environment()))
    # A full collection now skips all that startup loaded, and stalls a dispatch 10 ms, not 100.
    gc.collect()
    gc.freeze()
    # A dispatch waits this long for a busy thread after each statement. The default is 5 ms.
    sys.setswitchinterval(0.0005)
    # By default it would collect several times in each read, and find nothing to free.
    gc.set_threshold(20_000)
    return app
