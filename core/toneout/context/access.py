"""A role and a scope, and the rule that nobody can grant more than they hold."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from toneout.context.actor import Actor
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, forbidden, refuse, unknown
from toneout.store.states import Role
from toneout.store.tables import AccountRow, AgencyRow, InvitationRow, TokenRow
from toneout.text import join_names

Holder = AccountRow | InvitationRow | TokenRow


@dataclass(frozen=True)
class Access:
    """An empty `jurisdictions` is all of them; an empty `agency_ids` is all of their agencies."""

    role: Role
    jurisdictions: tuple[str, ...] = ()
    agency_ids: tuple[int, ...] = ()
    offices: tuple[str, ...] = ()

    @classmethod
    def of(cls, row: Holder) -> "Access":
        return cls(row.role, row.jurisdictions, tuple(row.agency_ids), row.offices)

    @property
    def columns(self) -> dict[str, Any]:
        return {**vars(self), "agency_ids": list(self.agency_ids)}

    def in_words(self, ctx: ReadContext) -> str:
        """Such as `dispatcher for Example County`."""
        names = [ctx.row(AgencyRow, number).name for number in self.agency_ids]
        names = names or [ctx.jurisdiction_name(key) for key in self.jurisdictions]
        offices = f", holding {join_names(self.offices)}" if self.offices else ""
        return f"{self.role} for {join_names(names) if names else 'every jurisdiction'}{offices}"


def administers(admin: Actor | Access | Holder, jurisdictions: Sequence[str]) -> bool:
    """An admin holds every role, agency and office of their jurisdictions, and nothing else.

    No list means those that are added later too, so only an admin with no list covers it.
    """
    if admin.role is not Role.ADMIN:
        return False
    own = set(admin.jurisdictions)
    return not own or (bool(jurisdictions) and own.issuperset(jurisdictions))


def require_admin(actor: Actor) -> None:
    if actor.role is not Role.ADMIN:
        raise forbidden("do that: it takes an admin")


def require_administers(actor: Actor, jurisdictions: Sequence[str], field: str | None) -> None:
    require_admin(actor)
    if not administers(actor, jurisdictions):
        own = join_names(sorted(actor.jurisdictions))
        raise refuse(Code.FORBIDDEN, f"You can give or change access only within {own}.", field)


def checked_access(
    ctx: ReadContext,
    role: Role,
    jurisdictions: Sequence[str],
    agencies: Sequence[AgencyRow],
    offices: Sequence[str],
) -> Access:
    """Every token, invitation and change of role gets its access from here."""
    if role is Role.AGENCY and not agencies:
        raise refuse(Code.INVALID, "The role agency needs its agency.", "agency")
    if agencies and role not in (Role.AGENCY, Role.VIEWER):
        message = f"A {role} works for a whole jurisdiction. Use the role agency or viewer."
        raise refuse(Code.INVALID, message, "agency")
    if offices and role is Role.CAD:
        raise refuse(
            Code.INVALID, "The role cad only reports calls, and holds no office.", "office"
        )
    given = [agency.jurisdiction for agency in agencies] or jurisdictions
    keys = tuple(dict.fromkeys(ctx.plan(key).key for key in given))
    require_administers(ctx.actor, keys, "jurisdictions")
    known = [o.key for key in keys or ctx.plans for o in ctx.plan(key).jurisdiction.offices]
    for office in offices:
        if office not in known:
            raise unknown("office", office, known, "office")
    agency_ids = tuple(dict.fromkeys(agency.id for agency in agencies))
    return Access(role, keys, agency_ids, tuple(dict.fromkeys(offices)))


def for_a_person(access: Access) -> Access:
    if access.role is Role.CAD:
        message = "The role cad is for a token. A person could do nothing with it."
        raise refuse(Code.INVALID, message, "access.role")
    return access
