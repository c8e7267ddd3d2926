"""Changing a request's activation level."""

from toneout.context.idempotency import idempotent
from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, Name, ResponseCode
from toneout.lifecycle.create_request import require_allowed_code
from toneout.lifecycle.level_change import apply_action, change_code, code_if_allowed
from toneout.paging.page_text import request_title
from toneout.planning.parse_need import get_level
from toneout.planning.request_queries import get_open_request


@idempotent()
@requires(dispatcher, of="requestId")
def set_activation_level(
    uow: UnitOfWork, request_id: Id, level: Name, response_code: ResponseCode | None = None
) -> int:
    """Raises or lowers the level. Units that move up are checked again, and replaced if they
    can no longer go. It also starts a request for later at once."""
    request = get_open_request(uow, request_id)
    plan = uow.plan(request.jurisdiction, "requestId")
    new = get_level(plan, level, "level")
    assert new is not None
    if request.parent_id and new.action is not request.action:
        message = "Whether lent units are alerted, held or sent follows the borrower's request."
        raise refuse(Code.CONFLICT, message, "level")
    code = require_allowed_code(new, response_code, "responseCode") or code_if_allowed(
        new, request.response_code
    )
    if (new.key, new.action) == (request.level, request.action):
        change_code(uow, request, code)
        return request.id
    request.level, request.response_code = new.key, code
    summary = f"{request_title(uow, request)} is now at {new.name}."
    uow.log("request.level", summary, request, shared=True)
    apply_action(uow, request, new.action, raise_refusal=True)
    return request.id
