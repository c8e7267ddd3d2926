"""The route behind a call-out's link. Opening it changes nothing; its buttons do."""

from functools import partial
from urllib.parse import parse_qs, parse_qsl

from starlette.requests import Request
from starlette.responses import PlainTextResponse, Response
from starlette.routing import Route

from toneout.api.routes.crew_page import render_crew_page
from toneout.api.routes.graphql_http import read_body
from toneout.api.routes.http_errors import as_http_error
from toneout.api.routes.services import Services, services_of
from toneout.context.actor import SYSTEM
from toneout.errors import Code, Refused, refuse
from toneout.inputs.cover import PositionInput
from toneout.inputs.crew_answer import Answer, CrewAnswer
from toneout.inputs.validation import validate
from toneout.operations.assignments.answer_link import answer_call_out, report_position_by_link
from toneout.operations.assignments.crew_view import CrewView, crew_view

_STATUS = {Code.NOT_FOUND: 404, Code.FORBIDDEN: 410, Code.CONFLICT: 409}
_MAX_BODY_BYTES = 32_768


async def _view(services: Services, token: str) -> CrewView:
    def read() -> CrewView:
        with services.region.read(SYSTEM) as ctx:
            return crew_view(ctx, token)

    return await services.threads.read(read)


async def _answer_in(request: Request) -> CrewAnswer:
    form = parse_qs((await read_body(request, _MAX_BODY_BYTES)).decode(errors="replace"))
    if form.get("answer") not in [[answer.value] for answer in Answer]:
        raise refuse(Code.INVALID, "No answer was sent. Press one of the buttons.")
    fields = {name: values if name == "people" else values[-1] for name, values in form.items()}
    given: CrewAnswer = validate(CrewAnswer, fields)
    return given


async def answer(request: Request) -> Response:
    services, token = services_of(request), request.path_params["token"]
    view, given, done, problem, status = None, None, True, None, 200
    try:
        # Read first, so that a forged link never takes the write lock.
        view = await _view(services, token)
        if request.method == "POST":
            given = await _answer_in(request)
            try:
                done = await services.threads.write(
                    lambda: services.region.write(
                        SYSTEM, lambda uow: answer_call_out(uow, token, given)
                    )
                )
            finally:
                view = await _view(services, token)
    except Refused as refused:
        first = refused.problems[0]
        problem, status = str(refused), _STATUS.get(first.code, 400)
        # The question stays open where the crew can mend its answer.
        done = first.code is not Code.INVALID and first.field != "reason"
    except Exception as error:
        status = as_http_error(error).status
        problem = "Toneout could not do that just now. Answer by radio or phone."
    return render_crew_page(request, view, None if done else given, problem, status)


async def position(request: Request) -> Response:
    services, token = services_of(request), request.path_params["token"]

    def report(given: PositionInput) -> None:
        with services.region.read(SYSTEM) as ctx:
            report_position_by_link(ctx, token, given)

    try:
        form = dict(parse_qsl((await read_body(request, 1024)).decode(errors="replace")))
        await services.threads.read(partial(report, validate(PositionInput, form)))
    except Refused as refused:
        return PlainTextResponse(str(refused), _STATUS.get(refused.problems[0].code, 400))
    except Exception as error:
        return as_http_error(error).response()
    return Response(status_code=204)


routes = [
    Route("/answer/{token}", answer, methods=["GET", "POST"]),
    Route("/answer/{token}/position", position, methods=["POST"]),
]
