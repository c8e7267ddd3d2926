"""Naming who holds an office."""

from toneout.context.office_authority import require_office
from toneout.context.permissions import Scope, dispatcher, requires
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.inputs.fields import Name
from toneout.store.tables import OfficeHolderRow


def _holder_or_dispatcher(ctx: ReadContext, scope: Scope) -> None:
    if not ctx.actor.holds(scope.jurisdiction, ctx.arguments["office"]):
        dispatcher(ctx, scope)


@requires(_holder_or_dispatcher, of="jurisdiction")
def set_office_holder(uow: UnitOfWork, jurisdiction: str, office: Name, name: Name) -> str:
    """Names who holds an office, for the pages that mention them. It grants no rights."""
    plan = uow.plan(jurisdiction)
    uow.session.merge(
        OfficeHolderRow(jurisdiction=jurisdiction, office=require_office(plan, office), name=name)
    )
    uow.log(
        "office.held", f"{name} is the {plan.offices[office]}.", jurisdiction, all_agencies=True
    )
    return jurisdiction
