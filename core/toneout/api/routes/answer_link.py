"""The form behind a call-out's link. Opening it changes nothing; its buttons do."""

from pathlib import Path
from urllib.parse import parse_qs

from jinja2 import Environment, StrictUndefined
from starlette.requests import Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Route

from toneout.api.routes.graphql_http import read_body
from toneout.api.routes.http_errors import as_http_error
from toneout.api.routes.services import Services, services_of
from toneout.context.actor import SYSTEM
from toneout.errors import Code, Refused, refuse
from toneout.operations.assignments.answer_link import ANSWERS, CallOut, answer_page, call_out_for
from toneout.store.states import AssignmentStatus

_HEADERS = {
    "cache-control": "no-store",
    "referrer-policy": "no-referrer",
    "x-robots-tag": "noindex",
    "content-security-policy": "default-src 'none'; style-src 'unsafe-inline'; "
    "form-action 'self'; frame-ancestors 'none'",
}
_STATUS = {Code.NOT_FOUND: 404, Code.FORBIDDEN: 410, Code.CONFLICT: 409}
_TEMPLATE = Environment(autoescape=True, undefined=StrictUndefined).from_string(
    Path(__file__).with_name("answer_link.html").read_text(encoding="utf-8")
)


async def _call_out(services: Services, token: str) -> CallOut:
    def read() -> CallOut:
        with services.region.read(SYSTEM) as ctx:
            return call_out_for(ctx, token)

    return await services.threads.read(read)


async def _answer_in(request: Request) -> AssignmentStatus:
    given = parse_qs((await read_body(request, 1024)).decode(errors="replace")).get("answer")
    for answer in ANSWERS:
        if given == [answer]:
            return answer
    raise refuse(Code.INVALID, "No answer was sent. Press one of the buttons.")


async def answer(request: Request) -> Response:
    services, token = services_of(request), request.path_params["token"]
    call_out, problem, status = None, None, 200
    try:
        # Read first, so that a forged link never takes the write lock.
        call_out = await _call_out(services, token)
        if request.method == "POST":
            given = await _answer_in(request)
            try:
                await services.threads.write(
                    lambda: services.region.write(SYSTEM, lambda w: answer_page(w, token, given))
                )
            finally:
                call_out = await _call_out(services, token)
    except Refused as refused:
        problem, status = str(refused), _STATUS.get(refused.problems[0].code, 400)
    except Exception as error:
        status = as_http_error(error).status
        problem = "Toneout could not do that just now. Answer by radio or phone."
    return HTMLResponse(_TEMPLATE.render(call_out=call_out, problem=problem), status, _HEADERS)


routes = [Route("/answer/{token}", answer, methods=["GET", "POST"])]
