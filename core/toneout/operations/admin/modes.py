"""Switching dispatch modes on and off."""

from toneout.context.office_authority import require_approver
from toneout.context.permissions import Scope, dispatcher, officer_or_dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import find
from toneout.inputs.fields import Name, OptionalName
from toneout.store.tables import ActiveModeRow


@requires(officer_or_dispatcher, of="jurisdiction")
def set_dispatch_mode(
    uow: UnitOfWork, jurisdiction: str, mode: Name, active: bool, approved_by: OptionalName = None
) -> str:
    """Switches a mode. A dispatcher who does not hold its office names who approved."""
    plan = uow.plan(jurisdiction)
    found = find("mode", mode, plan.modes, lambda each: each.key, "mode")
    approval = ""
    if found.office is None:
        dispatcher(uow, Scope(jurisdiction, "mode"))
    else:
        approver = require_approver(uow, plan, found.office, approved_by, found.source)
        approval = f", approved by {approver}"
    row = uow.session.get(ActiveModeRow, (jurisdiction, found.key))
    if active == (row is not None):
        return jurisdiction
    if row:
        uow.session.delete(row)
    else:
        uow.session.add(ActiveModeRow(jurisdiction=jurisdiction, mode=found.key))
    summary = f"{found.name} is {'on' if active else 'off'}{approval}."
    uow.log("mode.set", summary, jurisdiction, all_agencies=True)
    return jurisdiction
