"""The parts of one running server."""

from collections.abc import Awaitable, Callable
from functools import wraps

from starlette.requests import Request
from starlette.responses import Response

from toneout.api.execution.event_feed import Feed
from toneout.api.execution.gateway import Gateway
from toneout.api.routes.graphql_http import caller_of
from toneout.api.routes.http_errors import HttpError, failed, no_token
from toneout.api.routes.metrics import Metrics
from toneout.context.actor import Actor
from toneout.delivery.worker import Worker
from toneout.runtime.region import Region


class Services:
    def __init__(self, region: Region) -> None:
        self.region = region
        self.gateway = Gateway(region, region.settings.requests_per_minute)
        self.feed = Feed(self.gateway)
        self.metrics = Metrics(region)
        self.worker = Worker(region)


def services_of(request: Request) -> Services:
    services: Services = request.app.state.services
    return services


def with_token(
    endpoint: Callable[[Request, Services, Actor], Awaitable[Response]],
) -> Callable[[Request], Awaitable[Response]]:
    """For a route beside GraphQL: the same tokens, rate limit and errors."""

    @wraps(endpoint)
    async def guarded(request: Request) -> Response:
        services = services_of(request)
        try:
            if (caller := await caller_of(services.gateway, request)) is None:
                raise no_token()
            return await endpoint(request, services, caller.actor)
        except HttpError as turned:
            return turned.response()
        except Exception as error:
            return failed(error).response()

    return guarded
