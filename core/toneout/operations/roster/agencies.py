"""An agency's zone, tags, floors and stations."""

from toneout.context.permissions import Scope, agency_or_dispatcher, dispatcher, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.inputs.fields import Id
from toneout.inputs.roster import AgencyInput
from toneout.plan import name_key
from toneout.planning.parse_need import parse_kinds
from toneout.store.tables import AgencyRow, StationRow
from toneout.text import join_names


def _dispatcher_if_tags_change(ctx: ReadContext, scope: Scope) -> None:
    """Tags record what an agency has signed, so the agency cannot set them itself."""
    if "tags" in ctx.arguments["input"]:
        dispatcher(ctx, scope)


@requires(agency_or_dispatcher, of="agencyId")
@requires(_dispatcher_if_tags_change, of="agencyId")
def update_agency(uow: UnitOfWork, agency_id: Id, input: AgencyInput) -> int:
    """Sets an agency's zone, tags, floors of units that stay home, and station positions."""
    agency = uow.get_by_public_id(AgencyRow, agency_id, "agencyId")
    plan = uow.plan(agency.jurisdiction, "agencyId")
    changes = []
    if input.has("zone"):
        agency.zone = input.zone
        changes.append(f"zone {agency.zone or 'none'}")
    if input.has("tags"):
        agency.tags = input.tags or ()
        changes.append(f"tags {join_names(agency.tags) or 'none'}")
    if input.has("keep_home"):
        floors = {}
        for index, floor in enumerate(input.keep_home or ()):
            field = f"input.keepHome.{index}.kind"
            for kind in parse_kinds(plan, [floor.kind], field) if floor.kind else [""]:
                floors[kind] = floor.units
        agency.keep_home = {kind: units for kind, units in floors.items() if units}
        kept = (f"{units} {kind or 'apparatus'}" for kind, units in agency.keep_home.items())
        changes.append(f"keeps {join_names(kept) or 'nothing'} at home")
    for station in input.stations or ():
        uow.session.merge(
            StationRow(agency_id=agency.id, key=name_key(station.name), **dict(station))
        )
        changes.append(f"position of station {station.name}")
    if changes:
        summary = f"{agency.name}: {join_names(changes)}."
        uow.log("agency.changed", summary, plan.key, agency_ids=[agency.id])
        uow.jurisdictions_with_free_units.add(plan.key)
    return agency.id
