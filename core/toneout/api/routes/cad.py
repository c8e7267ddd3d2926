"""Takes a CAD's message as a plain POST, for senders that cannot speak GraphQL."""

import asyncio
from base64 import b64decode
from functools import partial

from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.routing import Route

from toneout.api.execution import error_format
from toneout.api.routes.graphql_http import read_body
from toneout.api.routes.http_errors import HttpError, as_http_error
from toneout.api.routes.services import services_of
from toneout.cad.incoming import from_http
from toneout.context.permissions import Scope, call_reporter
from toneout.context.public_ids import public_id
from toneout.inputs.cad import MAX_MESSAGE_BYTES
from toneout.operations.cad.receive import Receipt, TooMany, receive
from toneout.store.tables import CadMessageRow, IncidentRow

_SECONDS_AFTER_OUTAGE = 5


def _as_bearer(authorization: str) -> str:
    """Many CADs can send only a user name and a password. The token is the password."""
    scheme, _, encoded = authorization.strip().partition(" ")
    if scheme.lower() != "basic":
        return authorization
    try:
        return f"Bearer {b64decode(encoded).decode().partition(':')[2]}"
    except ValueError:
        return ""


async def _take(request: Request) -> Receipt:
    services, key = services_of(request), request.path_params["jurisdiction"]
    authorization = _as_bearer(request.headers.get("authorization", ""))
    if not (caller := await services.authenticate(authorization, admits_cad=True)):
        raise HttpError(401, error_format.NO_TOKEN, {"www-authenticate": 'Basic realm="Toneout"'})
    region, actor = services.region, caller.actor

    def check() -> None:
        with region.read(actor) as ctx:
            call_reporter(ctx, Scope(ctx.plan(key).key, "jurisdiction"))

    await services.threads.read(check)
    body = await read_body(request, MAX_MESSAGE_BYTES)
    content_type = request.headers.get("content-type", "")
    incoming = await services.threads.read(partial(from_http, body, content_type))
    write = partial(region.write, actor, lambda uow: receive(uow, key, incoming))
    # Shielded, so that it finishes even if the sender hangs up.
    return await asyncio.shield(services.threads.write(write))


async def report_call(request: Request) -> Response:
    """Any 2xx means that the message is saved, and need not be sent again."""
    try:
        receipt = await _take(request)
    except ClientDisconnect:
        return Response(status_code=400)
    except TooMany as error:
        wait = {"retry-after": str(error.seconds)}
        return HttpError(429, error_format.describe(error), wait).response()
    except Exception as error:
        response = as_http_error(error).response()
        if response.status_code >= 500:
            response.headers["retry-after"] = str(_SECONDS_AFTER_OUTAGE)
        return response
    body = {
        "outcome": "HELD" if receipt.problem else "REPEAT" if receipt.is_repeat else "READ",
        "messageId": public_id(CadMessageRow, receipt.message_id),
        "incidentId": receipt.incident_id and public_id(IncidentRow, receipt.incident_id),
        "problem": receipt.problem,
    }
    return JSONResponse(body, 202 if receipt.problem else 200, {"cache-control": "no-store"})


routes = [Route("/cad/{jurisdiction}", report_call, methods=["POST"])]
