"""Signs in someone whom the provider has vouched for, with the access that their groups give."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import count

from sqlmodel import col

from toneout.context.access import Access, checked_access, for_a_person
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, Refused, find, refuse
from toneout.inputs.accounts import MAX_USERNAME_LENGTH
from toneout.inputs.fields import MAX_NAME_LENGTH
from toneout.logs import logger
from toneout.operations.accounts.changes import update_account
from toneout.operations.accounts.provider_file import Group, Provider
from toneout.operations.accounts.sign_ins import (
    account_named,
    as_actor,
    end_sign_ins,
    start_sign_in,
)
from toneout.plan import name_key
from toneout.store.states import Role
from toneout.store.tables import AccountRow, AgencyRow


@dataclass(frozen=True)
class Identity:
    """Only the issuer and the subject say who it is. Names and addresses change hands."""

    issuer: str
    subject: str
    name: str
    username: str
    groups: frozenset[str]


def access_of_group(ctx: ReadContext, group: Group) -> Access:
    try:
        keys = [ctx.plan(key).key for key in group.jurisdictions]
        within = col(AgencyRow.jurisdiction).in_(keys or list(ctx.plans))
        known = ctx.rows(AgencyRow, within, col(AgencyRow.removed_at).is_(None))
        agencies = []
        for name in group.agencies:
            former = [agency for agency in known if name_key(name) in agency.former_keys]
            if not any(agency.key == name_key(name) for agency in known) and former:
                name = former[0].name
            agencies.append(agency := find("agency", name, known, lambda a: a.name, "agency"))
            if sum(other.key == agency.key for other in known) > 1:
                raise refuse(Code.INVALID, f"Several have an agency {name}. Give one jurisdiction.")
        return for_a_person(checked_access(ctx, group.role, keys, agencies, group.offices))
    except Refused as refused:
        message = f"The single sign-on file is wrong about the group {group.name}. {refused}"
        raise refuse(Code.INVALID, message) from None


def _access_today(ctx: ReadContext, group: Group) -> Access:
    """Stopping one jurisdiction or removing one agency must not lock a whole group out.

    So what no longer exists is left out. A list is never emptied, since that would widen it.
    """
    try:
        return access_of_group(ctx, group)
    except Refused as refused:
        logger.warning("%s", refused)

    def usable(part: Group, key: str) -> tuple[str, ...]:
        kept = []
        for name in getattr(group, key):
            with suppress(Refused):
                access_of_group(ctx, part.model_copy(update={key: (name,)}))
                kept.append(name)
        return tuple(kept)

    part = Group(name=group.name, role=Role.VIEWER)
    for key in ("jurisdictions", "agencies"):
        part = part.model_copy(update={key: usable(part, key) or getattr(group, key)})
    rest = {"role": group.role, "offices": usable(part, "offices")}
    return access_of_group(ctx, part.model_copy(update=rest))


def _union(first: Access, other: Access) -> Access:
    """Only groups that differ in nothing but scope add up, so the sum gives nothing new."""
    kinds = {(a.role, frozenset(a.offices), bool(a.agency_ids)) for a in (first, other)}
    if len(kinds) > 1:
        return first
    everywhere = not (first.jurisdictions and other.jurisdictions)
    keys = () if everywhere else tuple(dict.fromkeys(first.jurisdictions + other.jurisdictions))
    agency_ids = tuple(dict.fromkeys(first.agency_ids + other.agency_ids))
    return replace(first, jurisdictions=keys, agency_ids=agency_ids)


def _access_for(ctx: ReadContext, provider: Provider, identity: Identity) -> Access | None:
    """The first of their groups in the file decides the role."""
    theirs = [group for group in provider.group if group.name in identity.groups]
    if not theirs:
        return None
    access = _access_today(ctx, theirs[0])
    for group in theirs[1:]:
        if group.role is access.role:
            with suppress(Refused):
                access = _union(access, _access_today(ctx, group))
    return access


def _free_username(ctx: ReadContext, wanted: str) -> str:
    stem = re.sub(r"[^\w.-]+", ".", wanted.partition("@")[0].casefold()).strip(".-")
    stem = stem[: MAX_USERNAME_LENGTH - 4] or "user"
    candidates = (stem if number == 1 else f"{stem}{number}" for number in count(1))
    return next(name for name in candidates if not account_named(ctx, name))


def sign_in_by_provider(
    uow: UnitOfWork, provider: Provider, identity: Identity, browser: str
) -> tuple[AccountRow, str] | Refused:
    """The refusal is returned and not raised where what led to it must still be saved."""
    same = col(AccountRow.issuer) == identity.issuer, col(AccountRow.subject) == identity.subject
    account = next(iter(uow.rows(AccountRow, *same)), None)
    name = " ".join("".join(c if c.isprintable() else " " for c in identity.name).split())
    name = name[:MAX_NAME_LENGTH] or "Unnamed"
    if account and account.removed_at:
        message = "An administrator has removed you from Toneout. Ask them to restore you."
        raise refuse(Code.FORBIDDEN, message)
    if (access := _access_for(uow, provider, identity)) is None:
        if account:
            end_sign_ins(uow, account, "ended, as none of their groups has a role any more")
            if account.role is Role.ADMIN:
                # So that their links die, and they do not count as an admin who is left.
                update_account(uow, account, name, replace(Access.of(account), role=Role.VIEWER))
        sent = "none of your groups has a role here" if identity.groups else "it named no groups"
        message = (
            f"The provider knows you as {name}, but {sent}. Ask an administrator to add you to a "
            "group that may use Toneout."
        )
        return refuse(Code.FORBIDDEN, message)
    if account:
        update_account(uow, account, name, access)
    else:
        account = AccountRow(
            name=name,
            username=_free_username(uow, identity.username),
            issuer=identity.issuer,
            subject=identity.subject,
            created_at=uow.real_now,
            **access.columns,
        )
        with uow.acting_as(as_actor(uow.add(account))):
            summary = f"{account.log_name} joined as {access.in_words(uow)}, by single sign-on."
            uow.log("account.added", summary, None)
    return account, start_sign_in(uow, account, browser)
