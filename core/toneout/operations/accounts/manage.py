"""What an administrator does about the people who can sign in."""

from dataclasses import dataclass, field

from sqlmodel import col

from toneout.context.access import Access, administers, for_a_person
from toneout.context.permissions import requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.accounts import AccessInput
from toneout.inputs.fields import Id, Name, OptionalName
from toneout.operations.accounts import links
from toneout.operations.accounts.changes import shut_out, update_account
from toneout.operations.accounts.granting import access_from, admin_over, holder_of_access
from toneout.operations.accounts.sign_ins import IS_VALID
from toneout.plan import Note, name_key
from toneout.store.states import Role
from toneout.store.tables import AccountRow, AgencyRow, InvitationRow, TokenRow
from toneout.text import join_names

_admin_of_account = requires(admin_over(AccountRow, "accountId"), of=None)
_PRESENT = col(AccountRow.removed_at).is_(None)


@dataclass(frozen=True)
class Issued:
    """A row's id, with its secret if it has just been made."""

    id: int
    secret: str | None = field(default=None, repr=False)


@requires(holder_of_access, of=None)
def invite_person(uow: UnitOfWork, name: Name, access: AccessInput) -> Issued:
    """Makes a link with which one person chooses a user name and a password. It works once, for
    seven days, and only while whoever made it could still make it."""
    given = for_a_person(access_from(uow, access))
    namesakes = [a for a in uow.rows(AccountRow, _PRESENT) if name_key(a.name) == name_key(name)]
    if namesakes:
        text = (
            f"{join_names(a.log_name for a in namesakes)} can sign in already. If this is the same "
            "person, withdraw this link and reset their password."
        )
        uow.notes.append(Note("NAMESAKE", text))
    row, secret = links.make_link(uow, given, links.INVITATION_LASTS, name)
    uow.log("invitation.made", f"{name} was invited as {given.in_words(uow)}.", None)
    return Issued(row.id, secret)


@_admin_of_account
def reset_password(uow: UnitOfWork, account_id: Id) -> Issued:
    """Makes a link with which a person sets a new password. It works once, for 24 hours. Their old
    password and sign-ins work until it is used."""
    account = uow.get_by_public_id(AccountRow, account_id, "accountId")
    row, secret = links.make_password_link(uow, account)
    return Issued(row.id, secret)


@requires(admin_over(InvitationRow, "invitationId"), of=None)
def withdraw_invitation(uow: UnitOfWork, invitation_id: Id) -> Issued:
    """Stops a link from working. It is a CONFLICT if the link has been used."""
    row = uow.get_by_public_id(InvitationRow, invitation_id, "invitationId")
    whom = row.name or "a new administrator"
    if row.end_reason == links.USED:
        message = f"The link for {whom} has been used. To shut them out, remove the person."
        raise refuse(Code.CONFLICT, message, "invitationId")
    if row.ended_at is None:
        links.end_link(uow, row, "has been withdrawn")
        uow.log("invitation.withdrawn", f"The link for {whom} was withdrawn.", None)
    return Issued(row.id)


def _require_another_admin(uow: UnitOfWork, account: AccountRow, after: Access | None) -> None:
    """Somebody must be left who could undo the change without a shell."""
    keys = account.jurisdictions
    if account.role is not Role.ADMIN or account.removed_at or (after and administers(after, keys)):
        return
    if keys and account.id != uow.actor.account_id:
        return
    others = uow.rows(AccountRow, _PRESENT, col(AccountRow.id) != account.id)
    if not any(administers(a, keys) and (a.password_hash or a.issuer) for a in others):
        message = (
            f"{account.log_name} is the last {Access.of(account).in_words(uow)}. Make another "
            "person one first, and let them sign in."
        )
        raise refuse(Code.CONFLICT, message, "accountId")


def _note_tokens_made(uow: UnitOfWork, account: AccountRow) -> None:
    made = uow.rows(TokenRow, col(TokenRow.maker_id) == account.id, IS_VALID)
    if kept := [
        t.name for t in made if account.removed_at or not administers(account, t.jurisdictions)
    ]:
        text = (
            f"{account.log_name} made {join_names(kept)}. A token goes on working, so that no "
            "system stops unawares. Revoke any that they may have kept."
        )
        uow.notes.append(Note("TOKENS_KEPT", text))


@_admin_of_account
@requires(holder_of_access, of=None)
def change_account(
    uow: UnitOfWork, account_id: Id, name: OptionalName = None, access: AccessInput | None = None
) -> int:
    """Changes a person's name, or their role and scope. It applies at once to every screen on
    which they are signed in. The last admin cannot be made less."""
    account = uow.get_by_public_id(AccountRow, account_id, "accountId")
    if account.issuer:
        message = (
            f"The sign-on provider gives {account.log_name} their name and role. Change them there."
        )
        raise refuse(Code.CONFLICT, message, "accountId")
    given = for_a_person(access_from(uow, access)) if access else Access.of(account)
    _require_another_admin(uow, account, given)
    update_account(uow, account, name or account.name, given)
    _note_tokens_made(uow, account)
    return account.id


@_admin_of_account
def remove_account(uow: UnitOfWork, account_id: Id) -> int:
    """Ends a person's sign-ins, password and invitations. Single sign-on will not let them back
    in either. The last admin cannot be removed."""
    account = uow.get_by_public_id(AccountRow, account_id, "accountId")
    if account.removed_at is None:
        _require_another_admin(uow, account, None)
        shut_out(uow, account)
        _note_tokens_made(uow, account)
    return account.id


@_admin_of_account
def restore_account(uow: UnitOfWork, account_id: Id) -> int:
    """Undoes `removeAccount`. Someone who had a password then needs `resetPassword`."""
    account = uow.get_by_public_id(AccountRow, account_id, "accountId")
    if account.removed_at is None:
        return account.id
    agencies = (uow.row(AgencyRow, number) for number in account.agency_ids)
    if not account.issuer and (gone := [a.name for a in agencies if a.removed_at]):
        message = f"{gone[0]} has been removed. Change this person's role or scope first."
        raise refuse(Code.CONFLICT, message, "accountId")
    account.removed_at = None
    uow.log("account.restored", f"{account.log_name} may sign in again.", None)
    if not account.issuer:
        text = f"{account.log_name} has no password now. Reset it, and send them the link."
        uow.notes.append(Note("NEEDS_PASSWORD", text))
    return account.id
