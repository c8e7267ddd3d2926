"""Who may approve for an office: its holder, or a dispatcher who names the holder."""

from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse, unknown
from toneout.plan import Source
from toneout.plan.loaded import Plan


def find_approver(uow: UnitOfWork, key: str, office: str, approved_by: str | None) -> str | None:
    """Who approves, in words for the log. None if this actor cannot approve for the office."""
    actor = uow.actor
    if approved_by and (actor.dispatches(key) or actor.holds(key, office)):
        return f"{approved_by}, recorded by {actor.name}"
    return actor.name if actor.holds(key, office) else None


def find_explicit_approver(
    uow: UnitOfWork, key: str, office: str, approved_by: str | None
) -> str | None:
    """For an approval that is part of another step, which an admin must not give by accident."""
    meant = approved_by or office in uow.actor.offices
    return find_approver(uow, key, office, approved_by) if meant else None


def require_approver(
    uow: UnitOfWork, plan: Plan, office: str, approved_by: str | None, source: Source | None
) -> str:
    if approver := find_approver(uow, plan.key, office, approved_by):
        return approver
    message = (
        f"That takes the approval of {uow.office_name(plan.key, office)}. Use a token that holds "
        "the office or, as a dispatcher, name who gave it."
    )
    raise refuse(Code.FORBIDDEN, message, "approvedBy", source=source)


def require_office(plan: Plan, office: str, field: str = "office") -> str:
    if office not in plan.offices:
        raise unknown("office", office, plan.offices, field)
    return office
