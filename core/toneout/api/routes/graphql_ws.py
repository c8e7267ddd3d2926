"""GraphQL over WebSocket. Strawberry speaks the protocol; operations go the same way as by HTTP."""

import asyncio
import inspect
from collections import Counter
from collections.abc import AsyncGenerator, Mapping
from contextlib import aclosing, suppress
from dataclasses import dataclass, field
from datetime import timedelta
from types import SimpleNamespace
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

from toneout.api.execution import error_format
from toneout.api.execution.event_feed import Feed
from toneout.api.execution.gateway import Caller, Gateway
from toneout.api.execution.query_limits import InvalidQuery, Operation
from toneout.api.execution.run import Answer, answer_of, executor_for
from toneout.api.schema.subscriptions import Listener
from toneout.logs import logger

MAX_SUBSCRIPTIONS_PER_CONNECTION = 20
MAX_SUBSCRIPTIONS_PER_TOKEN = 500
#: A client that takes nothing for this long is dropped. It can resume from its cursor.
SLOW_SECONDS = 10.0
_RENDERINGS_KEPT = 8


@dataclass
class _Connection:
    authorization: str | None
    connection_params: dict[str, Any] = field(default_factory=dict)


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
        # Until cancelled: a later event would hide a gap, and `complete` would end its retries.
        await asyncio.Future()


def _failure(problems: list[error_format.Formatted]) -> PreExecutionError:
    listed = [GraphQLError(each["message"], extensions=each.get("extensions")) for each in problems]
    return PreExecutionError(data=None, errors=listed)


def _result(body: dict[str, Any]) -> ExecutionResult:
    failure = _failure(body.get("errors", []))
    return ExecutionResult(body["data"], failure.errors or None) if "data" in body else failure


class _Operations:
    """Stands where Strawberry expects its schema."""

    def __init__(self, gateway: Gateway, feed: Feed) -> None:
        self._gateway, self._feed = gateway, feed
        self._subscriptions: Counter[int | None] = Counter()

    async def stream(
        self,
        query: object,
        variable_values: object,
        context_value: _Connection,
        operation_name: object,
        **_: object,
    ) -> AsyncGenerator[ExecutionResult, None]:
        return self._results(context_value, query, variable_values or {}, operation_name)

    async def _results(
        self, connection: _Connection, query: object, variables: object, name: object
    ) -> AsyncGenerator[ExecutionResult, None]:
        gateway = self._gateway
        try:
            if not (
                isinstance(query, str)
                and isinstance(variables, dict)
                and isinstance(name, str | None)
            ):
                yield _failure(
                    [error_format.plain("INVALID", "Send a query, and variables as an object.")]
                )
            elif (caller := await gateway.caller(connection.authorization)) is None:
                yield _failure([error_format.NO_TOKEN])
            elif gateway.wait_needed(caller.actor):
                yield _failure([error_format.TOO_OFTEN])
            elif (
                operation := await gateway.operation(query, name, variables)
            ).node.operation is not OperationType.SUBSCRIPTION:
                yield _result(
                    orjson.loads((await gateway.run(caller, operation, variables)).content)
                )
            elif self._subscriptions[caller.actor.token_id] >= MAX_SUBSCRIPTIONS_PER_TOKEN:
                yield _failure(
                    [
                        error_format.plain(
                            "LIMIT",
                            f"A token may have {MAX_SUBSCRIPTIONS_PER_TOKEN} subscriptions.",
                        )
                    ]
                )
            else:
                async with aclosing(self._events(caller, operation, variables, query)) as events:
                    async for event in events:
                        yield event
        except InvalidQuery as rejected:
            yield _result(Answer.of(rejected).body)
        except Exception as error:
            yield _failure([error_format.describe(error)])

    async def _events(
        self, caller: Caller, operation: Operation, variables: dict[str, Any], query: str
    ) -> AsyncGenerator[ExecutionResult, None]:
        listener = Listener(self._gateway.region, caller.actor, self._feed)
        source: Any = create_source_event_stream(
            executor_for(operation, variables, listener, sync=False)
        )
        source = await source if inspect.isawaitable(source) else source
        if not hasattr(source, "aclose"):
            yield _failure(answer_of(source).body["errors"])
            return
        # Only a Boolean can change what is selected, so clients at any cursor share the work.
        switches = frozenset(
            (name, value) for name, value in variables.items() if isinstance(value, bool)
        )
        same = query, operation.name, switches
        self._subscriptions[caller.actor.token_id] += 1
        try:
            async with aclosing(source):
                async for logged in source:
                    if (result := logged.rendered.get(same)) is None:
                        executor = executor_for(operation, variables, _NO_ROWS, logged.row)
                        result = _result(answer_of(executor.execute_operation(False)).body)
                        if len(logged.rendered) < _RENDERINGS_KEPT and len(query) < 2000:
                            logged.rendered[same] = result
                    yield result
        finally:
            self._subscriptions[caller.actor.token_id] -= 1


#: An event's fields are all its own, so rendering one never touches the database.
_NO_ROWS = SimpleNamespace(loader=None)


class Sockets(GraphQL[Any, None]):
    websocket_adapter_class = _Socket

    def __init__(self, gateway: Gateway, feed: Feed, origins: tuple[str, ...]) -> None:
        super().__init__(
            cast(Any, _Operations(gateway, feed)),
            subscription_protocols=[GRAPHQL_TRANSPORT_WS_PROTOCOL],
            connection_init_wait_timeout=timedelta(seconds=10),
            max_subscriptions_per_connection=MAX_SUBSCRIPTIONS_PER_CONNECTION,
            allowed_origins=origins,
        )
        self._gateway = gateway

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with suppress(TimeoutError):
            async with asyncio.timeout(None) as deadline:
                scope["toneout.deadline"] = deadline
                await super().__call__(scope, receive, send)

    async def get_context(self, request: Any, response: Any) -> _Connection:
        return _Connection(request.headers.get("authorization"))

    async def on_ws_connect(self, context: _Connection) -> Any:
        given = {name.lower(): value for name, value in context.connection_params.items()}
        if isinstance(header := given.get("authorization"), str):
            context.authorization = header
        elif isinstance(token := given.get("token"), str):
            context.authorization = f"Bearer {token}"
        if await self._gateway.caller(context.authorization) is None:
            raise ConnectionRejectionError
        return UNSET

    def encode_json(self, data: object) -> str:
        return orjson.dumps(data).decode()

    def decode_json(self, data: str | bytes) -> object:
        message = orjson.loads(data)
        return message if isinstance(message, dict) else {}
