"""Naming who holds an office."""

from toneout import checks
from toneout.context.office_authority import require_office
from toneout.context.unit_of_work import UnitOfWork
from toneout.store.tables import OfficeHolderRow


def set_office_holder(uow: UnitOfWork, key: str, office: str, name: str) -> str:
    """Names who holds an office for now, for pages that mention them. It grants nothing."""
    plan = uow.plan(key)
    if not uow.actor.holds(key, office):
        uow.actor.must_dispatch(key)
    name = checks.text(name, "name")
    uow.session.merge(
        OfficeHolderRow(jurisdiction=key, office=require_office(plan, office), name=name)
    )
    uow.log("office.held", f"{name} is the {plan.offices[office]}.", key, all_agencies=True)
    return key
