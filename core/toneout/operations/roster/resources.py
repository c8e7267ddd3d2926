"""Adding, changing and retiring resources."""

from collections import defaultdict
from typing import Annotated

from sqlmodel import col

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_or_dispatcher, requires, roster_keeper
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import MAX_BATCH_LENGTH, ResourceIds, at_most
from toneout.inputs.roster import ResourceInput
from toneout.inputs.validation import OrError
from toneout.lifecycle.refill import end_and_refill
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher
from toneout.plan import Note
from toneout.planning.cover.recall_rules import waiting_recall
from toneout.planning.load_units import get_resources
from toneout.planning.locations.stations import station_label
from toneout.roster.changes import set_fields
from toneout.roster.retiring import end_ties_of_units
from toneout.roster.save_resources import save_resources
from toneout.store.states import AssignmentStatus, Availability
from toneout.store.tables import AssignmentRow, MoveUpRow, RequestRow, ResourceRow


@idempotent(null_clears=True)
@requires(agency_or_dispatcher, of="resources.agency")
@requires(roster_keeper, of="jurisdiction")
def upsert_resources(
    uow: UnitOfWork,
    jurisdiction: str,
    resources: Annotated[list[OrError[ResourceInput]], at_most(MAX_BATCH_LENGTH)],
) -> list[int]:
    """Keyed by jurisdiction, agency and call sign; creates agencies as needed; omitted fields
    keep their values. All or nothing: every bad entry is reported."""
    return [change.row.id for change in save_resources(uow, jurisdiction, resources)]


@requires(agency_or_dispatcher, of="resourceIds")
def retire_resources(uow: UnitOfWork, resource_ids: ResourceIds) -> list[int]:
    """Takes units off the roster and keeps their history. It ends their alerts, bookings, seats,
    companions, destinations, and places on box cards and lists. An upsert brings a unit back,
    without those."""
    given = list(get_resources(uow, resource_ids))
    current: dict[int, list[AssignmentRow]] = defaultdict(list)
    for assignment in uow.rows(AssignmentRow, col(AssignmentRow.ended_at).is_(None)):
        current[assignment.resource_id].append(assignment)
    leaving: dict[str, list[ResourceRow]] = defaultdict(list)
    for field, row in given:
        _refuse_if_held(uow, row, field)
        if not all(_only_waits(uow, assignment) for assignment in current[row.id]):
            raise refuse(Code.CONFLICT, f"{row.call_sign} is committed. Release it first.", field)
        if set_fields(row, {"retired": True}):
            set_fields(row, {"availability": Availability.OUT_OF_SERVICE, "available_until": None})
            summary = f"{row.call_sign} was retired from the roster."
            uow.log(
                "resource.retired", summary, row.jurisdiction, agency_ids=[row.agency_id], unit=row
            )
            leaving[row.jurisdiction].append(row)
    # All are retired before any place is refilled, so that none replaces another.
    for key, rows in leaving.items():
        end_ties_of_units(uow, key, rows)
    retired = [row for rows in leaving.values() for row in rows]
    _give_up_places(uow, [assignment for row in retired for assignment in current[row.id]])
    return [row.id for _, row in given]


def _refuse_if_held(uow: UnitOfWork, row: ResourceRow, field: str) -> None:
    """Retiring must not uncover a station unseen, or get around a rule on recalls."""
    if waiting_recall(uow, row.id):
        message = f"The recall of {row.call_sign} is waiting. Let it finish, or override it, first."
        raise refuse(Code.CONFLICT, message, field)
    if move_up := uow.session.get(MoveUpRow, row.id):
        message = f"{row.call_sign} covers {station_label(move_up.station)}. Send it home first."
        raise refuse(Code.CONFLICT, message, field)


def _only_waits(uow: UnitOfWork, row: AssignmentRow) -> bool:
    """It is alerted, or booked for a later start."""
    is_booked = uow.row(RequestRow, row.request_id).start_at is not None
    return row.held_at is None or (is_booked and row.status is AssignmentStatus.STANDBY)


def _give_up_places(uow: UnitOfWork, rows: list[AssignmentRow]) -> None:
    for row in rows:
        call_sign = uow.row(ResourceRow, row.resource_id).call_sign
        title = request_title(uow, uow.row(RequestRow, row.request_id))
        text = f"{call_sign} was retired, and gives up its place on {title}."
        uow.notes.append(Note("PLACE_GIVEN_UP", text))
        for request_id in dict.fromkeys([row.request_id, row.root_id]):
            notify_dispatcher(
                uow, uow.row(RequestRow, request_id), "assignment.retired", text, unit=row
            )
    end_and_refill(uow, rows, AssignmentStatus.RELEASED, "It was retired.", reopen=True)
