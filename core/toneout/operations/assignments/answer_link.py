"""The link in a page, on which a crew accepts or declines without a token."""

from dataclasses import dataclass

from sqlmodel import col

from toneout.context.actor import Actor
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.lifecycle.assignments.assignment_state import next_statuses
from toneout.operations.assignments.set_status import set_assignment_status
from toneout.paging.link_signing import assignment_for_link
from toneout.store.states import AssignmentStatus, PagePurpose, Role
from toneout.store.tables import AssignmentRow, PageRow, ResourceRow

ANSWERS = AssignmentStatus.ACKNOWLEDGED, AssignmentStatus.DECLINED


@dataclass(frozen=True)
class CallOut:
    """What a link shows."""

    call_sign: str
    #: The unit's newest orders, which may be later than the page that the link came in.
    text: str
    status: AssignmentStatus
    end_reason: str | None
    answers: tuple[AssignmentStatus, ...]


def call_out_for(ctx: ReadContext, token: str) -> CallOut:
    row = assignment_for_link(ctx, token)
    pages = ctx.rows(
        PageRow, col(PageRow.assignment_id) == row.id, col(PageRow.purpose) == PagePurpose.CALL_OUT
    )
    return CallOut(
        ctx.row(ResourceRow, row.resource_id).call_sign,
        pages[-1].text,
        row.status,
        row.end_reason,
        tuple(answer for answer in ANSWERS if answer in next_statuses(row.status)),
    )


def answer_page(uow: UnitOfWork, token: str, answer: AssignmentStatus) -> None:
    """The link acts for one assignment only, and the log says that the link was used."""
    row = assignment_for_link(uow, token)
    if answer is row.status:
        return
    name = f"{uow.row(ResourceRow, row.resource_id).call_sign}, by the link in its page"
    crew = Actor(name, Role.AGENCY, frozenset([row.jurisdiction]), frozenset([row.agency_id]))
    with uow.acting_as(crew):
        set_assignment_status(uow, public_id(AssignmentRow, row.id), answer)
