"""A dispatcher's answer to cover that is due, and a covering unit's to its page."""

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_or_dispatcher, dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id, OptionalProse
from toneout.lifecycle.assignments.move_up_state import stop_waiting_for_answer
from toneout.lifecycle.cover.cover_state import dismiss, log_cover, news_of, pass_over
from toneout.lifecycle.cover.ruled_cover import keep_ruled_cover
from toneout.lifecycle.cover.standards import rows_to_tell
from toneout.lifecycle.recalls.from_cover import give_up_cover
from toneout.paging.queue_pages import page_office
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import DISPATCHER
from toneout.planning.locations.stations import station_label
from toneout.store.states import AssignmentStatus, CoverState, PagePurpose
from toneout.store.tables import CoverRow, MoveUpRow, ResourceRow

_ANSWERS = AssignmentStatus.EN_ROUTE, AssignmentStatus.ON_SCENE, AssignmentStatus.DECLINED


def _get_prompted(uow: UnitOfWork, cover_id: str) -> CoverRow:
    row = uow.get_by_public_id(CoverRow, cover_id, "coverId")
    if row.prompt is None:
        raise refuse(Code.CONFLICT, "That cover has been dealt with already.", "coverId")
    return row


def _place(row: CoverRow) -> str:
    return station_label(row.station) if row.station else "an unknown station"


@idempotent()
@requires(dispatcher, of="coverId")
def accept_cover(uow: UnitOfWork, cover_id: Id) -> list[int]:
    """Moves up the unit that is recommended. From then on the cover is kept like automatic cover:
    it is backfilled, and it ends as the plan says."""
    row = _get_prompted(uow, cover_id)
    if row.offered_id is None:
        raise refuse(Code.CONFLICT, f"No unit is recommended. {row.prompt}", "coverId")
    row.automatic = True
    log_cover(uow, row, "cover.accepted", f"The cover of {_place(row)} is accepted.")
    keep_ruled_cover(uow, uow.plan(row.jurisdiction, "coverId"))
    return [row.resource_id] if row.resource_id else []


@idempotent()
@requires(dispatcher, of="coverId")
def dismiss_cover(uow: UnitOfWork, cover_id: Id, reason: OptionalProse = None) -> str:
    """Does without cover that is recommended or that nobody can give. The same call or trigger
    does not ask for it again. Nobody is moved."""
    row = _get_prompted(uow, cover_id)
    if row.state is CoverState.DUE:
        text = f"The cover of {_place(row)} is dismissed. {reason or ''}"
    else:
        text = f"The unit at {_place(row)} stays there until it is sent home. {reason or ''}"
    dismiss(uow, row, text.strip())
    row.resource_id, row.moved = None, False
    return row.jurisdiction


@idempotent()
@requires(agency_or_dispatcher, of="resourceId")
def set_cover_status(
    uow: UnitOfWork, resource_id: Id, status: AssignmentStatus, reason: OptionalProse = None
) -> list[int]:
    """For a unit that is moved up: EN_ROUTE, ON_SCENE once it is at the station, or DECLINED with
    a reason. A unit that declines is sent home at once, and the plan's cover goes to the next
    due."""
    unit = uow.get_by_public_id(ResourceRow, resource_id, "resourceId")
    if status not in _ANSWERS:
        message = "A unit that covers is en route, on scene at the station, or has declined."
        raise refuse(Code.INVALID, message, "status", choices=_ANSWERS)
    if (move_up := uow.session.get(MoveUpRow, unit.id)) is None:
        raise refuse(Code.CONFLICT, f"{unit.call_sign} covers no station.", "resourceId")
    place = station_label(move_up.station)
    if status is AssignmentStatus.DECLINED:
        if not reason:
            raise invalid("reason", "is needed to decline cover.")
        text = f"{unit.call_sign} has declined to cover {place}: {reason}"
        rows = rows_to_tell(uow, unit)
        uow.log("cover.declined", text, unit.jurisdiction, unit=unit)
        subject = news_of(rows[0]) if rows else None
        page_office(uow, unit.jurisdiction, DISPATCHER, text, subject=subject)
        if uow.plan(unit.jurisdiction).cover_policy.agency_declines:
            _pass_over_agency(uow, unit, rows)
        give_up_cover(uow, unit, "has declined")
    elif move_up.status != status:
        move_up.status = status
        stop_waiting_for_answer(uow, move_up)
        # It has its orders, whatever became of the page.
        withdraw_queued_pages(uow, [PagePurpose.COVER], resource_id=unit.id, answered=True)
        where = "is at" if status is AssignmentStatus.ON_SCENE else "is en route to"
        summary = f"{unit.call_sign} {where} {place}. {reason or ''}".strip()
        uow.log(
            "cover.answered", summary, unit.jurisdiction, agency_ids=[unit.agency_id], unit=unit
        )
    return [unit.id]


def _pass_over_agency(uow: UnitOfWork, unit: ResourceRow, rows: list[CoverRow]) -> None:
    source = uow.plan(unit.jurisdiction).cover_policy.source
    why = f"is not asked, since {unit.call_sign} has declined for its agency [{source}]"
    for other in uow.rows(ResourceRow, col(ResourceRow.agency_id) == unit.agency_id):
        for row in rows if other is not unit else ():
            pass_over(row, other.id, why)
