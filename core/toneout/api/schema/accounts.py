"""The people who can sign in, their invitations, and tokens: the types, queries and mutations."""

from collections import defaultdict
from collections.abc import Callable
from datetime import datetime
from typing import Any

import strawberry
from sqlmodel import col

from toneout.api.schema.arguments import mutation, resolver
from toneout.api.schema.batch_loader import Loader
from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import Derived, Node, described, graphql_type, id_field
from toneout.api.schema.types.catalog import Note, UserError
from toneout.api.schema.types.roster import Agency
from toneout.context import access
from toneout.context.access import administers
from toneout.operations.accounts import links, manage, tokens
from toneout.operations.accounts.sign_ins import IS_VALID
from toneout.store.states import Role
from toneout.store.tables import AccountRow, InvitationRow, TokenRow

_access, _account = Derived[access.Access](), Derived[AccountRow]()
_token, _invitation = Derived[TokenRow](), Derived[InvitationRow]()
_IS_SIGN_IN = col(TokenRow.account_id).is_not(None)


@graphql_type
class Access:
    """A role and a scope."""

    role: Role = described("What it may do.")
    jurisdictions: list[str] = described("Their keys. Empty means every one.")
    agencies: list[Agency] = _access(
        "If not empty, its scope is these agencies alone.",
        lambda given, load: load.agencies.many(given.agency_ids),
    )
    offices: list[str] = described("The keys of the offices that it holds.")


@graphql_type
class Token(Node):
    """A bearer token, or one sign-in of a person. Its secret is never given."""

    id: strawberry.ID = id_field(TokenRow)
    name: str = described("How the log names it.")
    access: Access = _token("What it may do.", lambda row, _: access.Access.of(row))
    browser: str | None = described("For a sign-in: the browser and its network address.")
    created_at: datetime = described("When it was made, or the person signed in.")
    last_used_at: datetime | None = described("It can be a minute behind. Null if not known.")
    revoked_at: datetime | None = described("Null while it works.")
    current: bool = _token(
        "It is the one that is asking.", lambda row, load: row.id == load.actor.token_id
    )


def _sign_ins(account: AccountRow, load: Loader) -> list[TokenRow]:
    def by_account() -> dict[int | None, list[TokenRow]]:
        found = defaultdict(list)
        for row in load.ctx.rows(TokenRow, _IS_SIGN_IN, IS_VALID):
            found[row.account_id].append(row)
        return found

    return load.once("sign-ins", by_account)[account.id]


@graphql_type
class Account(Node):
    """Someone who can sign in. A `Person` is a member of a roster, and needs no account."""

    id: strawberry.ID = id_field(AccountRow)
    name: str = described("The log gives it with the user name, which tells namesakes apart.")
    username: str = described("It is never changed, and never given to anyone else.")
    access: Access = _account("What they may do.", lambda row, _: access.Access.of(row))
    single_sign_on: bool = _account(
        "They sign in through the provider, whose groups decide their access.",
        lambda row, _: row.issuer is not None,
    )
    sign_ins: list[Token] = _account("Where they are signed in now, oldest first.", _sign_ins)
    created_at: datetime = described("When they first signed in.")
    removed_at: datetime | None = described("Null while they can sign in.")


@graphql_type
class Invitation(Node):
    """A link that works once. Its address is given only when it is made."""

    id: strawberry.ID = id_field(InvitationRow)
    name: str | None = described("Whom it is for. Null if they give their own name.")
    access: Access = _invitation(
        "What it gives.", lambda row, load: links.access_given_by(load.ctx, row)
    )
    resets_password: bool = _invitation(
        "It is for someone who has an account.", lambda row, _: row.account_id is not None
    )
    invited_by: str = described("Who made it.")
    expires_at: datetime = described("When it stops working.")


def _result(description: str, read: Callable[[Any, Loader], object]) -> Any:
    return Derived[Outcome]()(
        f"{description} Null on error.",
        lambda outcome, load: None if outcome.errors else read(outcome.value, load),
    )


_ERRORS, _NOTES = "Why nothing was changed. Empty on success.", "What else the admin should know."


@graphql_type
class AccountPayload:
    """The result of a change to an account."""

    account: Account | None = _result(
        "As it now stands.", lambda number, load: load.ctx.row(AccountRow, number)
    )
    errors: list[UserError] = described(_ERRORS)
    notes: list[Note] = described(_NOTES)


@graphql_type
class InvitationPayload:
    """The result of making or withdrawing a link."""

    invitation: Invitation | None = _result(
        "As it now stands.", lambda issued, load: load.ctx.row(InvitationRow, issued.id)
    )
    link: str | None = _result(
        "A new link's address. Whoever has it can sign in, and it cannot be shown again.",
        lambda issued, load: (
            issued.secret and links.link_to(load.region.settings.public_url, issued.secret)
        ),
    )
    errors: list[UserError] = described(_ERRORS)
    notes: list[Note] = described(_NOTES)


@graphql_type
class TokenPayload:
    """The result of making or revoking a token."""

    token: Token | None = _result(
        "As it now stands.", lambda issued, load: load.ctx.row(TokenRow, issued.id)
    )
    secret: str | None = _result(
        "What a new token's holder sends after `Bearer`. It cannot be shown again.",
        lambda issued, _: issued.secret,
    )
    errors: list[UserError] = described(_ERRORS)


def administered_accounts(load: Loader) -> list[AccountRow]:
    return [row for row in load.ctx.rows(AccountRow) if administers(load.actor, row.jurisdictions)]


def administered_invitations(load: Loader) -> list[InvitationRow]:
    return [
        row
        for row in links.open_links(load.ctx)
        if administers(load.actor, links.access_given_by(load.ctx, row).jurisdictions)
    ]


def _administered_tokens(load: Loader) -> list[TokenRow]:
    valid = load.ctx.rows(TokenRow, ~_IS_SIGN_IN, IS_VALID)
    return [row for row in valid if administers(load.actor, row.jurisdictions)]


def administered_tokens_and_sign_ins(load: Loader) -> list[TokenRow]:
    sign_ins = (row for each in administered_accounts(load) for row in _sign_ins(each, load))
    return [*_administered_tokens(load), *sign_ins]


@graphql_type
class AccountQueries:
    @resolver(list[Account])
    def accounts(self, info: Info) -> list[AccountRow]:
        """For an admin: the people whose whole scope is within theirs, removed ones included."""
        return administered_accounts(info.context.loader)

    @resolver(list[Invitation])
    def invitations(self, info: Info) -> list[InvitationRow]:
        """For an admin: the links that still work, and that give nothing beyond their scope."""
        return administered_invitations(info.context.loader)

    @resolver(list[Token])
    def tokens(self, info: Info) -> list[TokenRow]:
        """For an admin: the bearer tokens that still work, within their scope."""
        return _administered_tokens(info.context.loader)


@graphql_type
class AccountMutations:
    invite_person = mutation(manage.invite_person, InvitationPayload)
    withdraw_invitation = mutation(manage.withdraw_invitation, InvitationPayload)
    reset_password = mutation(manage.reset_password, InvitationPayload)
    change_account = mutation(manage.change_account, AccountPayload)
    remove_account = mutation(manage.remove_account, AccountPayload)
    restore_account = mutation(manage.restore_account, AccountPayload)
    create_token = mutation(tokens.create_token, TokenPayload)
    revoke_token = mutation(tokens.revoke_token, TokenPayload)
