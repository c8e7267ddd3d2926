"""Changing a request's activation level."""

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.lifecycle.create_request import require_allowed_code
from toneout.lifecycle.level_change import apply_action, change_code, code_if_allowed
from toneout.paging.page_text import request_title
from toneout.planning.parse_need import get_level
from toneout.planning.request_queries import request_to_dispatch


def set_activation_level(
    uow: UnitOfWork, request_id: str, key: str, code: int | None = None
) -> int:
    request = request_to_dispatch(uow, request_id)
    plan = uow.plan(request.jurisdiction, "requestId")
    level = get_level(plan, key, "level")
    assert level is not None
    if request.parent_id and level.action is not request.action:
        message = "Whether lent units are alerted, held or sent follows the borrower's request."
        raise refuse(Code.CONFLICT, message, "level")
    code = require_allowed_code(level, code, "responseCode") or code_if_allowed(
        level, request.response_code
    )
    if (level.key, level.action) == (request.level, request.action):
        change_code(uow, request, code)
        return request.id
    request.level, request.response_code = level.key, code
    summary = f"{request_title(uow, request)} is now at {level.name}."
    uow.log("request.level", summary, request, shared=True)
    apply_action(uow, request, level.action, asked=True)
    return request.id
