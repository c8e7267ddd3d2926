"""Adding, changing and retiring resources."""

from typing import Annotated

from toneout.context.idempotency import idempotent
from toneout.context.permissions import agency_or_dispatcher, requires, roster_keeper
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import MAX_BATCH_LENGTH, ResourceIds, at_most
from toneout.inputs.roster import ResourceInput
from toneout.inputs.validation import OrError
from toneout.planning.load_units import committed_assignment, get_resources
from toneout.roster.save_people import set_fields
from toneout.roster.save_resources import save_resources
from toneout.store.states import Availability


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
    return [change.id for change in save_resources(uow, jurisdiction, resources)]


@requires(agency_or_dispatcher, of="resourceIds")
def retire_resources(uow: UnitOfWork, resource_ids: ResourceIds) -> list[int]:
    """Takes units off the roster and keeps their history. An upsert brings one back."""
    retired = []
    for field, row in get_resources(uow, resource_ids):
        if committed_assignment(uow, row.id):
            raise refuse(Code.CONFLICT, f"{row.call_sign} is committed. Release it first.", field)
        if set_fields(row, {"retired": True}):
            set_fields(row, {"availability": Availability.OUT_OF_SERVICE, "available_until": None})
            summary = f"{row.call_sign} was retired from the roster."
            uow.log("resource.retired", summary, row.jurisdiction, agency_ids=[row.agency_id])
        retired.append(row.id)
    return retired
