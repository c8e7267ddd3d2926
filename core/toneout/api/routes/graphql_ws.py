"""GraphQL over WebSocket. Strawberry speaks the protocol; operations run as they do over HTTP."""

import asyncio
import inspect
from collections.abc import AsyncGenerator, Mapping
from contextlib import aclosing, suppress
from datetime import timedelta
from typing import Any, cast

import orjson
from graphql import GraphQLError, OperationType, create_source_event_stream
from starlette.types import Receive, Scope, Send
from strawberry.asgi import ASGIWebSocketAdapter, GraphQL
from strawberry.exceptions import ConnectionRejectionError
from strawberry.subscriptions import GRAPHQL_TRANSPORT_WS_PROTOCOL
from strawberry.types import ExecutionResult
from strawberry.types.execution import PreExecutionError
from strawberry.types.unset import UNSET

from toneout.api.execution.query_limits import InvalidQuery, Operation
from toneout.api.execution.run import Answer, build_executor
from toneout.api.routes.http_errors import as_http_error, invalid_request, no_token
from toneout.api.routes.services import Services
from toneout.api.subscribers.listener import Listener
from toneout.context.actor import Actor
from toneout.logs import logger

MAX_SUBSCRIPTIONS_PER_CONNECTION = 20
MAX_SUBSCRIPTIONS_PER_TOKEN = 2000
#: A client that reads nothing for this long is dropped. It can resume from its cursor.
SLOW_SECONDS = 10.0


class _Socket(ASGIWebSocketAdapter):
    _dropped = False

    async def send_json(self, message: Mapping[str, object]) -> None:
        if not self._dropped:
            with suppress(TimeoutError):
                async with asyncio.timeout(SLOW_SECONDS):
                    return await super().send_json(message)
        if not self._dropped:
            self._dropped = True
            logger.warning("A slow subscriber was dropped")
            self.ws.scope["toneout.deadline"].reschedule(0)
        # Block until canceled. A later event would hide the gap, and `complete` would stop retries.
        await asyncio.Future()


def _result(body: dict[str, Any]) -> ExecutionResult:
    errors = [
        GraphQLError(each["message"], path=each.get("path"), extensions=each.get("extensions"))
        for each in body.get("errors", ())
    ]
    if "data" in body:
        return ExecutionResult(body["data"], errors or None)
    return PreExecutionError(data=None, errors=errors)


class _SchemaAdapter:
    """Takes the place of the Strawberry schema, of which the protocol calls only `stream`."""

    def __init__(self, services: Services) -> None:
        self._services = services

    async def stream(self, query: object, **given: Any) -> AsyncGenerator[ExecutionResult, None]:
        variables, name = given["variable_values"] or {}, given["operation_name"]
        return self._results(given["context_value"]["authorization"], query, variables, name)

    async def _results(
        self, authorization: str | None, query: object, variables: object, name: object
    ) -> AsyncGenerator[ExecutionResult, None]:
        services = self._services
        try:
            if not (
                isinstance(query, str)
                and isinstance(variables, dict)
                and isinstance(name, str | None)
            ):
                raise invalid_request("Send a query, and variables as an object.")
            if (caller := await services.authenticate(authorization)) is None:
                raise no_token()
            operation = await services.parse(query, name, variables)
            if operation.kind is OperationType.SUBSCRIPTION:
                results = self._subscribe(caller.actor, operation, variables, query)
                async with aclosing(results):
                    async for result in results:
                        yield result
            else:
                yield _result((await services.execute(caller.actor, operation, variables)).body)
        except InvalidQuery as error:
            yield _result(Answer.of(error).body)
        except Exception as error:
            yield _result(as_http_error(error).body)

    async def _subscribe(
        self, actor: Actor, operation: Operation, variables: dict[str, Any], query: str
    ) -> AsyncGenerator[ExecutionResult, None]:
        shared = self._services.subscribers
        if shared.tokens.open[actor.token_id] >= MAX_SUBSCRIPTIONS_PER_TOKEN:
            message = f"A token may have {MAX_SUBSCRIPTIONS_PER_TOKEN} subscriptions."
            raise InvalidQuery(GraphQLError(message, extensions={"code": "LIMIT"}))
        with shared.tokens.subscribed(actor):
            listener = Listener(shared, actor, query, operation, variables)
            source: Any = create_source_event_stream(build_executor(operation, variables, listener))
            source = await source if inspect.isawaitable(source) else source
            if not hasattr(source, "aclose"):
                raise InvalidQuery(*source.errors)
            async with aclosing(source):
                async for result in source:
                    yield _result({"data": orjson.Fragment(result.data), "errors": result.errors})


class GraphQLWebSocket(GraphQL[Any, None]):
    websocket_adapter_class = _Socket

    def __init__(self, services: Services) -> None:
        super().__init__(
            cast(Any, _SchemaAdapter(services)),
            subscription_protocols=[GRAPHQL_TRANSPORT_WS_PROTOCOL],
            connection_init_wait_timeout=timedelta(seconds=10),
            max_subscriptions_per_connection=MAX_SUBSCRIPTIONS_PER_CONNECTION,
            allowed_origins=services.region.settings.cors_origins,
        )
        self._services = services

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(None) as deadline:
                scope["toneout.deadline"] = deadline
                await super().__call__(scope, receive, send)

    async def on_ws_connect(self, context: dict[str, Any]) -> Any:
        given = {name.lower(): value for name, value in context["connection_params"].items()}
        if isinstance(header := given.get("authorization"), str):
            context["authorization"] = header
        elif isinstance(token := given.get("token"), str):
            context["authorization"] = f"Bearer {token}"
        else:
            context["authorization"] = context["request"].headers.get("authorization")
        if await self._services.caller(context["authorization"]) is None:
            raise ConnectionRejectionError
        return UNSET

    def encode_json(self, data: object) -> str:
        return orjson.dumps(data).decode()

    def decode_json(self, data: str | bytes) -> object:
        message = orjson.loads(data)
        if not isinstance(message, dict):
            return {}
        # The protocol allows a null payload here, which Strawberry refuses.
        if message.get("type") == "connection_init" and message.get("payload") is None:
            message["payload"] = {}
        return message
