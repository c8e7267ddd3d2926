"""GraphQL over HTTP, as its specification defines it.

Strawberry's view, given the same cache, takes a third more CPU for a cached answer. It also lacks
the `graphql-response+json` media type, and sends its own errors as plain text with no code.
"""

import time
from functools import partial
from typing import Any

import orjson
from graphql import OperationType
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from strawberry.http.ides import get_graphql_ide_html

from toneout.api.execution import error_format
from toneout.api.execution.fast_executor import ResponseTooLarge
from toneout.api.execution.query_limits import InvalidQuery, Operation
from toneout.api.execution.run import Answer, execute, is_introspection
from toneout.api.routes.accept_header import AcceptHeader
from toneout.api.routes.http_errors import HttpError, as_http_error, invalid_request, no_token
from toneout.api.routes.services import Services, services_of

MAX_BODY_BYTES = 8 << 20
#: Enough for introspection, which is all that a client without a token may do.
_MAX_ANONYMOUS_BYTES = 16 << 10
_MAX_CACHED_BODY_BYTES = 20_000
_JSON, _GRAPHQL_JSON = "application/json", "application/graphql-response+json"


async def graphql_http(request: Request) -> Response:
    services, started = services_of(request), time.perf_counter()
    accept = AcceptHeader(", ".join(request.headers.getlist("accept")))
    is_bare = request.method != "POST" and "query" not in request.query_params
    if is_bare and accept.prefers("text/html", _JSON, _GRAPHQL_JSON):
        return HTMLResponse(get_graphql_ide_html("graphiql"), headers={"vary": "accept"})
    # A client that names neither, as with `*/*`, may be older than the newer type.
    is_known = accept.names(_GRAPHQL_JSON) or accept.names(_JSON)
    media_type = _GRAPHQL_JSON if is_known and accept.prefers(_GRAPHQL_JSON, _JSON) else _JSON
    content_type = f"{media_type}; charset=utf-8"
    try:
        if accept.refuses(media_type):
            raise invalid_request(f"Accept {_JSON} or {_GRAPHQL_JSON}. Nothing was run.", 406)
        answer = await _answer(services, request)
        # A client that asks for plain JSON expects 200 whenever the body is a GraphQL answer.
        status = 200 if answer.executed or media_type != _GRAPHQL_JSON else 400
        response = Response(answer.content, status, {"cache-control": "no-store"}, content_type)
        outcome = answer.outcome
    except ClientDisconnect:
        return Response(status_code=400)
    except Exception as error:
        failure = as_http_error(error)
        outcome, response = failure.code, failure.response(content_type)
    services.metrics.count(outcome, time.perf_counter() - started)
    return response


async def _answer(services: Services, request: Request) -> Answer:
    caller = await services.authenticate(request.headers.get("authorization"), admits_cad=True)
    body = await _json_body(request, anonymous=caller is None)
    cacheable = len(body) <= _MAX_CACHED_BODY_BYTES
    if caller and cacheable and (cached := await caller.cache.get(caller.actor, body)):
        return cached
    query, name, variables = _parameters(body)
    try:
        operation = await services.parse(query, name, variables)
        if operation.kind is OperationType.MUTATION and request.method != "POST":
            raise invalid_request("Send a mutation by POST.", 405, allow="POST")
        if caller is None:
            return await services.threads.read(lambda: _introspect(operation, variables))
    except InvalidQuery as error:
        return Answer.of(error)
    if operation.kind is OperationType.SUBSCRIPTION:
        raise invalid_request("Subscribe over WebSocket, with the protocol graphql-transport-ws.")
    start = partial(services.execute, caller.actor, operation, variables)
    if cacheable and operation.kind is OperationType.QUERY:
        return await caller.cache.store(caller.actor, body, start)
    return await start()


def _introspect(operation: Operation, variables: dict[str, Any]) -> Answer:
    """The schema is public, so that GraphiQL and code generators work before signing in."""
    if not is_introspection(operation):
        raise no_token()
    try:
        return Answer(execute(operation, variables, None))
    except ResponseTooLarge:
        raise ResponseTooLarge.error from None


async def read_body(request: Request, limit: int) -> bytes:
    """Starlette's own `max_body_size` answers in plain text, with no error code."""
    declared, body = request.headers.get("content-length", ""), bytearray()
    if not declared.isdecimal() or int(declared) <= limit:
        async for chunk in request.stream():
            body += chunk
            if len(body) > limit:
                break
        else:
            return bytes(body)
    message = f"The body is too large: the most is {limit:,} bytes."
    raise HttpError(413, error_format.plain("LIMIT", message))


async def _json_body(request: Request, anonymous: bool) -> bytes:
    """For a GET, the body that the same request would have as a POST."""
    if request.method != "POST":
        given: dict[str, Any] = dict(request.query_params)
        for name in {"variables", "extensions"} & given.keys():
            given[name] = _parse_json(given[name] or "null", name)
        return orjson.dumps(given)
    media_type = request.headers.get("content-type", "").partition(";")[0]
    if media_type.strip().lower() != "application/json":
        raise invalid_request("Send the body with Content-Type: application/json.", 415)
    try:
        return await read_body(request, _MAX_ANONYMOUS_BYTES if anonymous else MAX_BODY_BYTES)
    except HttpError as error:
        raise (no_token() if anonymous else error) from None


def _parse_json(text: bytes | str, what: str) -> Any:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError as error:
        raise invalid_request(f"{what} is not valid JSON: {error.msg}.") from error


def _parameters(body: bytes) -> tuple[str, str | None, dict[str, Any]]:
    given = _parse_json(body, "The body")
    if not isinstance(given, dict) or not isinstance(given.get("query"), str):
        raise invalid_request('Send one JSON object with the document as a string under "query".')
    for name, kind in (("operationName", str), ("variables", dict), ("extensions", dict)):
        if given.get(name) is not None and not isinstance(given[name], kind):
            expected = "a string" if kind is str else "an object"
            raise invalid_request(f"{name} must be {expected} or null.")
    return given["query"], given.get("operationName") or None, given.get("variables") or {}
