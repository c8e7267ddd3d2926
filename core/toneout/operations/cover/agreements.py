"""A jurisdiction's agreement to let a neighbor see when it has the closest unit."""

from toneout.context.actor import jurisdiction_audience
from toneout.context.permissions import admin, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import invalid
from toneout.store.tables import ClosestUnitAgreementRow


@requires(admin, of="jurisdiction")
def share_closest_units(
    uow: UnitOfWork, jurisdiction: str, neighbor: str, shared: bool = True
) -> str:
    """Lets the neighbor's dispatchers see the call sign and distance of a unit that is much closer
    to their call than their own, and ask for it. It works one way, and aid is still approved."""
    lender, other = uow.plan(jurisdiction), uow.plan(neighbor, "neighbor")
    if other is lender:
        raise invalid("neighbor", "is the jurisdiction itself.")
    row = uow.session.get(ClosestUnitAgreementRow, (lender.key, other.key))
    if shared == (row is not None):
        return lender.key
    if row:
        uow.session.delete(row)
    else:
        uow.add(ClosestUnitAgreementRow(lender=lender.key, neighbor=other.key))
    does = "shares" if shared else "no longer shares"
    summary = f"{lender.jurisdiction.name} {does} its closest units with {other.jurisdiction.name}."
    uow.log("closest_units.set", summary, lender.key, also=[jurisdiction_audience(other.key)])
    return lender.key
