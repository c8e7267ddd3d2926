"""Speaking for an office: by holding it, or by recording what its holder said."""

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse, unknown
from toneout.plan import Source
from toneout.plan.loaded import Plan


def find_approver(uow: UnitOfWork, key: str, office: str, said_by: str | None) -> str | None:
    """Who speaks for the office, in words for the log. None if this actor cannot."""
    actor = uow.actor
    if said_by and (actor.dispatches(key) or actor.holds(key, office)):
        return f"{said_by}, recorded by {actor.name}"
    return actor.name if actor.holds(key, office) else None


def find_explicit_approver(
    uow: UnitOfWork, key: str, office: str, said_by: str | None
) -> str | None:
    """For an approval that another step brings with it. An admin must not give one unawares."""
    meant = said_by or office in uow.actor.offices
    return find_approver(uow, key, office, said_by) if meant else None


def require_approver(
    uow: UnitOfWork, plan: Plan, office: str, approved_by: str | None, source: Source | None
) -> str:
    said_by = checks.optional_text(approved_by, "approvedBy")
    if speaker := find_approver(uow, plan.key, office, said_by):
        return speaker
    message = (
        f"That takes the approval of the office {office}. Use a token that holds it or, as a "
        "dispatcher, name in approvedBy who gave it."
    )
    raise refuse(Code.FORBIDDEN, message, "approvedBy", source=source)


def require_office(plan: Plan, office: str, field: str = "office") -> str:
    if office not in plan.offices:
        raise unknown("office", checks.text(office, field), plan.offices, field)
    return office
