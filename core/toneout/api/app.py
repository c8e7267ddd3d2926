"""The Starlette app."""

import asyncio
import gc
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.middleware import Middleware
from starlette.middleware.cors import CORSMiddleware
from starlette.routing import BaseRoute, Route, WebSocketRoute

from toneout import logs
from toneout.api.routes import answer_link, board, exports, health
from toneout.api.routes.graphql_http import GraphQLOverHttp
from toneout.api.routes.graphql_ws import Sockets
from toneout.api.routes.services import Services
from toneout.runtime.region import Region
from toneout.settings import Settings


def create_app(region: Region) -> Starlette:
    """`region` has been started."""
    services, settings = Services(region), region.settings
    gateway, feed = services.gateway, services.feed

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        loop = asyncio.get_running_loop()

        def wake() -> None:
            if feed.followers:
                loop.call_soon_threadsafe(feed.wake)

        region.on_commit.append(wake)
        feeding = asyncio.create_task(feed.run())
        services.worker.start()
        try:
            yield
        finally:
            feeding.cancel()
            region.on_commit.remove(wake)
            await asyncio.to_thread(services.worker.stop)
            await asyncio.to_thread(gateway.close)

    routes: list[BaseRoute] = [
        Route("/graphql", GraphQLOverHttp(gateway, services.metrics), methods=["GET", "POST"]),
        WebSocketRoute("/graphql", Sockets(gateway, feed, settings.cors_origins)),
        *health.routes,
        *answer_link.routes,
        *exports.routes,
        *board.routes,
    ]
    cors = Middleware(
        CORSMiddleware,
        allow_origins=settings.cors_origins,
        allow_methods=["GET", "POST"],
        allow_headers=["*"],
        expose_headers=["content-disposition", "retry-after"],
    )
    app = Starlette(
        routes=routes, middleware=[cors] if settings.cors_origins else [], lifespan=lifespan
    )
    app.state.services = services
    return app


def app_from_environment() -> Starlette:
    """What each worker process of `toneout serve` runs."""
    logs.configure()
    app = create_app(Region.open(Settings.from_environment()))
    # A writer gives up the interpreter at each statement, and would wait 5 ms to get it back.
    sys.setswitchinterval(0.0005)
    # What has been loaded is there for good. Searching it for garbage would stall a dispatch.
    gc.collect()
    gc.freeze()
    return app
