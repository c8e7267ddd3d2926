"""Adding, changing and retiring resources."""

from collections.abc import Sequence

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.planning.load_units import committed_assignment, resources_named
from toneout.roster.save_people import set_fields
from toneout.store.states import Availability


def retire_resources(uow: UnitOfWork, resource_ids: Sequence[str]) -> list[int]:
    """They leave every list, and stay in the record of the incidents that they went to."""
    retired = []
    for field, row in resources_named(uow, resource_ids):
        uow.actor.must_act_for(row.jurisdiction, row.agency_id, field)
        if committed_assignment(uow, row.id):
            raise refuse(Code.CONFLICT, f"{row.call_sign} is committed. Release it first.", field)
        if set_fields(row, {"retired": True}):
            set_fields(row, {"availability": Availability.OUT_OF_SERVICE, "available_until": None})
            summary = f"{row.call_sign} was retired from the roster."
            uow.log("resource.retired", summary, row.jurisdiction, agency_ids=[row.agency_id])
        retired.append(row.id)
    return retired
