"""Bearer tokens. Only a digest is stored: the token itself is shown once."""

import secrets
from collections.abc import Sequence

from sqlmodel import col

from toneout.context.actor import digest_of
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse, unknown
from toneout.inputs.fields import Name, OptionalName
from toneout.inputs.validation import validate
from toneout.plan import name_key
from toneout.roster.agencies import get_or_create_agency
from toneout.store.states import Role
from toneout.store.tables import AgencyRow, TokenRow
from toneout.text import join_names


def create_token(
    uow: UnitOfWork,
    role: Role,
    jurisdictions: Sequence[str] = (),
    agencies: Sequence[str] = (),
    offices: Sequence[str] = (),
    name: str | None = None,
) -> str:
    keys = [uow.plan(key).key for key in dict.fromkeys(jurisdictions)]
    if role is Role.AGENCY and not agencies:
        raise refuse(Code.INVALID, "An agency token needs its agency.", "agency")
    if agencies and role not in (Role.AGENCY, Role.VIEWER):
        message = f"A {role} works for a whole jurisdiction. Use the role agency or viewer."
        raise refuse(Code.INVALID, message, "agency")
    rows = [_agency(uow, validate(Name, agency, "agency"), keys) for agency in agencies]
    keys = list(dict.fromkeys(row.jurisdiction for row in rows)) or keys
    known = [o.key for key in keys or uow.plans for o in uow.plan(key).jurisdiction.offices]
    for office in offices:
        if office not in known:
            raise unknown("office", office, known, "office")

    token = f"toneout_{secrets.token_urlsafe(32)}"
    row = uow.add(
        TokenRow(
            digest=digest_of(token),
            name="",
            role=role,
            jurisdictions=tuple(keys),
            agency_ids=[agency.id for agency in rows],
            offices=tuple(offices),
            created_at=uow.now,
        )
    )
    holder = validate(OptionalName, name, "name") or " and ".join(offices) or role
    acts_for = f" of {join_names(agency.name for agency in rows)}" if rows else ""
    row.name = f"{holder}{acts_for} (token {row.id})"
    uow.log("token.created", f"A token was made for {row.name}, with the role {role}.", None)
    return token


def _agency(uow: UnitOfWork, name: str, keys: list[str]) -> AgencyRow:
    every = uow.rows(AgencyRow, col(AgencyRow.jurisdiction).in_(keys or list(uow.plans)))
    found = [agency for agency in every if agency.key == name_key(name)]
    if len(found) == 1:
        return found[0]
    if found:
        where = ", ".join(agency.jurisdiction for agency in found)
        raise refuse(Code.INVALID, f"{name} is in {where}. Give one jurisdiction.", "agency")
    if len(keys) == 1:
        return get_or_create_agency(uow, keys[0], name)
    message = f"There is no agency {name!r} yet. Give one jurisdiction to create it in."
    raise refuse(Code.NOT_FOUND, message, "agency")


def revoke_token(uow: UnitOfWork, number_or_token: str) -> str:
    """Returns the token's name."""
    tokens = uow.rows(TokenRow)
    wanted = digest_of(number_or_token)
    row = next((t for t in tokens if number_or_token == str(t.id) or t.digest == wanted), None)
    if row is None:
        raise refuse(Code.NOT_FOUND, "There is no such token. Give its number from the list.", "id")
    if row.revoked_at is None:
        row.revoked_at = uow.now
        uow.log("token.revoked", f"The token of {row.name} was revoked.", None)
    return row.name
