"""GraphQL over HTTP, as its specification has it."""

import time
from math import ceil
from typing import Any

import orjson
from graphql import FieldNode, OperationType
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.types import Receive, Scope, Send
from strawberry.http.ides import get_graphql_ide_html

from toneout.api.execution import error_format
from toneout.api.execution.fast_executor import ResponseTooLarge
from toneout.api.execution.gateway import Caller, Gateway, Reply
from toneout.api.execution.query_limits import InvalidQuery, Operation
from toneout.api.execution.run import Answer, answer_of, executor_for
from toneout.api.routes.http_errors import HttpError, failed, no_token
from toneout.api.routes.metrics import Metrics

MAX_BODY_BYTES = 8 << 20
#: Enough for introspection, which is all that a client without a token may do.
_MAX_ANONYMOUS_BYTES = 16 << 10
_LONGEST_REUSED = 20_000

_GRAPHQL_JSON = "application/graphql-response+json"


def _bad(message: str, status: int = 400, **headers: str) -> HttpError:
    return HttpError(status, error_format.plain("INVALID", message), **headers)


async def caller_of(gateway: Gateway, request: Request) -> Caller | None:
    """Also counts the request against its token's rate."""
    caller = await gateway.caller(request.headers.get("authorization"))
    if caller and (wait := gateway.wait_needed(caller.actor)):
        raise HttpError(429, error_format.TOO_OFTEN, retry_after=str(ceil(wait)))
    return caller


async def body_of(request: Request, most: int) -> bytes:
    declared = request.headers.get("content-length", "")
    chunks, size = [], int(declared) if declared.isdecimal() else 0
    if size <= most:
        size = 0
        async for chunk in request.stream():
            chunks.append(chunk)
            if (size := size + len(chunk)) > most:
                break
    if size > most:
        raise HttpError(
            413, error_format.plain("LIMIT", f"The body is too large: the most is {most:,} bytes.")
        )
    return b"".join(chunks)


class GraphQLOverHttp:
    def __init__(self, gateway: Gateway, metrics: Metrics) -> None:
        self._gateway, self._metrics = gateway, metrics

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request, started = Request(scope, receive), time.perf_counter()
        accept = request.headers.get("accept", "")
        if request.method != "POST" and "query" not in request.query_params and _is_browser(accept):
            await HTMLResponse(get_graphql_ide_html("graphiql"))(scope, receive, send)
            return
        media_type = _GRAPHQL_JSON if _GRAPHQL_JSON in accept else "application/json"
        with_charset = f"{media_type}; charset=utf-8"
        try:
            reply = await self._reply(request)
            # A client that asks for plain JSON expects 200 whenever the body is a GraphQL answer.
            status = 200 if reply.executed or media_type != _GRAPHQL_JSON else 400
            outcome, response = (
                reply.outcome,
                Response(reply.content, status, _PRIVATE, with_charset),
            )
        except ClientDisconnect:
            return
        except Exception as error:
            turned = error if isinstance(error, HttpError) else failed(error)
            outcome, response = turned.error["extensions"]["code"], turned.response(with_charset)
        self._metrics.count(outcome, time.perf_counter() - started)
        await response(scope, receive, send)

    async def _reply(self, request: Request) -> Reply:
        gateway = self._gateway
        caller = await caller_of(gateway, request)
        if request.method == "POST":
            if (
                request.headers.get("content-type", "").partition(";")[0].strip().lower()
                != "application/json"
            ):
                raise _bad("Send the body with Content-Type: application/json.", 415)
            try:
                asked = await body_of(request, MAX_BODY_BYTES if caller else _MAX_ANONYMOUS_BYTES)
            except HttpError as turned:
                raise (turned if caller else no_token()) from None
        else:
            asked = _from_address(request)
        reusable = len(asked) <= _LONGEST_REUSED
        if caller and reusable and (reply := await gateway.known(caller, asked)):
            return reply
        query, name, variables = _parameters(asked)
        try:
            operation = await gateway.operation(query, name, variables)
            if operation.node.operation is OperationType.MUTATION and request.method != "POST":
                raise _bad("Send a mutation by POST.", 405, allow="POST")
            if caller is None:
                return await gateway.read(lambda: _introspect(operation, variables))
        except InvalidQuery as rejected:
            return Reply.of(Answer.of(rejected))
        if operation.node.operation is OperationType.SUBSCRIPTION:
            raise _bad("Subscribe over WebSocket, with the protocol graphql-transport-ws.")
        return await gateway.run(caller, operation, variables, asked if reusable else None)


_PRIVATE = {"cache-control": "no-store"}


def _is_browser(accept: str) -> bool:
    return "text/html" in accept or accept in ("", "*/*")


def _introspect(operation: Operation, variables: dict[str, Any]) -> Reply:
    """The schema is public, so that GraphiQL and code generators work before signing in."""
    fields = operation.node.selection_set.selections
    public = all(isinstance(f, FieldNode) and f.name.value.startswith("__") for f in fields)
    if not public or operation.node.operation is not OperationType.QUERY:
        raise no_token()
    try:
        return Reply.of(answer_of(executor_for(operation, variables, None).execute_operation()))
    except ResponseTooLarge:
        raise ResponseTooLarge.rejected from None


def _json(text: bytes | str, what: str) -> Any:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        raise _bad(f"{what} is not valid JSON: {error.msg}.") from error


def _from_address(request: Request) -> bytes:
    given: dict[str, Any] = dict(request.query_params)
    for name in {"variables", "extensions"} & given.keys():
        given[name] = _json(given[name] or "null", name)
    return orjson.dumps(given)


def _parameters(asked: bytes) -> tuple[str, str | None, dict[str, Any]]:
    given = _json(asked, "The body")
    if not isinstance(given, dict) or not isinstance(given.get("query"), str):
        raise _bad('Send one JSON object with the document as a string under "query".')
    for name, kind in (("operationName", str), ("variables", dict), ("extensions", dict)):
        if given.get(name) is not None and not isinstance(given[name], kind):
            raise _bad(f"{name} must be {'a string' if kind is str else 'an object'} or null.")
    return given["query"], given.get("operationName") or None, given.get("variables") or {}
