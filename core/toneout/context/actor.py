"""Who is asking: a token's role and scope."""

import hashlib
import secrets
from dataclasses import dataclass
from typing import Any

from sqlalchemy import Connection, select
from sqlmodel import col

from toneout.errors import Code, forbidden, refuse
from toneout.plan import DISPATCHER
from toneout.plan.loaded import Plan
from toneout.store.states import Role
from toneout.store.tables import TokenRow

EVERYONE = "everyone"


def jurisdiction_audience(key: str) -> str:
    return f"jurisdiction:{key}"


def agency_audience(agency_id: int) -> str:
    return f"agency:{agency_id}"


def all_agencies_audience(key: str) -> str:
    return f"agencies:{key}"


def office_audience(key: str, office: str) -> str:
    return f"office:{key}:{office}"


@dataclass(frozen=True)
class Actor:
    """An empty `jurisdictions` is all of them; an empty `agency_ids` is all of their agencies."""

    name: str
    role: Role
    jurisdictions: frozenset[str] = frozenset()
    agency_ids: frozenset[int] = frozenset()
    offices: frozenset[str] = frozenset()
    token_id: int | None = None
    #: Set if the token is a person's sign-in.
    account_id: int | None = None

    @property
    def scope(self) -> tuple[object, ...]:
        """Tokens with the same scope get the same answers."""
        return self.role, self.jurisdictions, self.agency_ids, self.offices

    def is_in(self, key: str) -> bool:
        """A CAD's token belongs to no jurisdiction. It only reports calls to some."""
        return self.role is not Role.CAD and (not self.jurisdictions or key in self.jurisdictions)

    def reports_calls(self, key: str) -> bool:
        in_scope = not self.jurisdictions or key in self.jurisdictions
        return in_scope if self.role is Role.CAD else self.dispatches(key)

    def oversees(self, key: str) -> bool:
        """Whether it sees the whole jurisdiction, rather than one agency's part."""
        return self.is_in(key) and not self.agency_ids

    def sees_agency(self, key: str, agency_id: int) -> bool:
        return self.oversees(key) or agency_id in self.agency_ids

    def sees_all_units(self, plan: Plan) -> bool:
        shared = plan.status_keeping.status_for_another
        return self.oversees(plan.key) or (shared and self.is_in(plan.key))

    def dispatches(self, key: str) -> bool:
        return self.oversees(key) and self.role in (Role.DISPATCHER, Role.COORDINATOR, Role.ADMIN)

    def acts_for(self, key: str, agency_id: int | None) -> bool:
        return self.dispatches(key) or (self.role is Role.AGENCY and agency_id in self.agency_ids)

    def sees_costs(self, key: str, agency_id: int) -> bool:
        """A viewer of a whole jurisdiction does not, since it may be on any agency's wall."""
        return self.dispatches(key) or agency_id in self.agency_ids

    def holds(self, key: str, office: str) -> bool:
        if office == DISPATCHER:
            return self.dispatches(key)
        return self.is_in(key) and (office in self.offices or self.role is Role.ADMIN)

    @property
    def audiences(self) -> frozenset[str] | None:
        """The audiences whose events it may read. None means every event."""
        if self.agency_ids:
            own = {
                *map(agency_audience, self.agency_ids),
                *map(all_agencies_audience, self.jurisdictions),
                *(
                    office_audience(k, office)
                    for k in self.jurisdictions
                    for office in self.offices
                ),
            }
            return frozenset({EVERYONE, *own})
        if self.jurisdictions:
            return frozenset({EVERYONE, *map(jurisdiction_audience, self.jurisdictions)})
        return None


#: The actor for timers, and for whatever the plan does on its own.
SYSTEM = Actor("Toneout", Role.ADMIN)
#: Whoever can open the database can do anything.
COMMAND_LINE = Actor("command line", Role.ADMIN)


def refuse_cad(actor: Actor) -> None:
    if actor.role is Role.CAD:
        raise forbidden("do anything but report calls")


def digest_of(token: str) -> str:
    # Tokens are 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()


def new_secret(prefix: str = "") -> tuple[str, str]:
    """A secret to show once, and its digest to store."""
    secret = f"{prefix}{secrets.token_urlsafe(32)}"
    return secret, digest_of(secret)


def _actor_of(row: Any) -> Actor:
    scope = frozenset(row.jurisdictions), frozenset(row.agency_ids), frozenset(row.offices)
    return Actor(row.name, row.role, *scope, row.id, row.account_id)


def require_unchanged(actor: Actor, token: TokenRow) -> None:
    """For work that goes on after its token was looked up: a queued write or a subscription."""
    if token.revoked_at:
        raise forbidden("be used any more: it has been revoked")
    if _actor_of(token).scope != actor.scope:
        raise refuse(Code.FORBIDDEN, "Your role or scope has just been changed. Try again.")


def actor_for(connection: Connection, token: str) -> Actor | None:
    """None if the token is unknown or revoked."""
    row = connection.execute(
        select(TokenRow).where(
            col(TokenRow.digest) == digest_of(token), col(TokenRow.revoked_at).is_(None)
        )
    ).first()
    return None if row is None else _actor_of(row)
