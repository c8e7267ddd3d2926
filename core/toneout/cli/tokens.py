"""`toneout token`."""

from typing import Annotated

import typer
from rich.table import Table
from sqlmodel import col

from toneout.cli.common import DatabaseOption, err, opened, out
from toneout.context.actor import COMMAND_LINE
from toneout.context.unit_of_work import UnitOfWork
from toneout.operations.admin.tokens import create_token, revoke_token
from toneout.store.states import Role
from toneout.store.tables import TokenRow

app = typer.Typer(help="Make, list and revoke bearer tokens.", no_args_is_help=True)


@app.command()
def create(
    role: Annotated[Role, typer.Option(help="What it may do. `cad` only reports calls.")],
    jurisdiction: Annotated[
        list[str] | None, typer.Option(help="Its scope; repeatable. Default: all.")
    ] = None,
    agency: Annotated[list[str] | None, typer.Option(help="An agency's name; repeatable.")] = None,
    office: Annotated[
        list[str] | None, typer.Option(help="An office that it holds; repeatable.")
    ] = None,
    name: Annotated[str | None, typer.Option(help="Its holder, as the log will name them.")] = None,
    database: DatabaseOption = None,
) -> None:
    """Print a new token. It cannot be shown again."""

    def make(uow: UnitOfWork) -> tuple[str, list[str]]:
        token = create_token(uow, role, jurisdiction or (), agency or (), office or (), name)
        return token, [entry.summary for entry in uow.events if entry.type == "agency.added"]

    with opened(database) as region:
        token, new_agencies = region.write(COMMAND_LINE, make)
    for summary in new_agencies:
        err.print(summary)
    out.print(token)


@app.command("list")
def list_tokens(database: DatabaseOption = None) -> None:
    """List the bearer tokens, without their secrets."""
    table = Table("Number", "Holder", "Role", "Jurisdictions", "Offices", "State", box=None)
    for column in table.columns:
        column.overflow = "fold"
    with opened(database) as region, region.read(COMMAND_LINE) as ctx:
        for row in ctx.rows(TokenRow, col(TokenRow.account_id).is_(None)):
            scope = " ".join(row.jurisdictions) or "all"
            state = "revoked" if row.revoked_at else "active"
            table.add_row(str(row.id), row.name, row.role, scope, " ".join(row.offices), state)
    out.print(table, soft_wrap=False)


@app.command()
def revoke(
    token: Annotated[str, typer.Argument(help="Its number in the list, or the token itself.")],
    database: DatabaseOption = None,
) -> None:
    """Revoke a token. Its subscriptions end too."""
    with opened(database) as region:
        out.print(f"Revoked: {region.write(COMMAND_LINE, lambda uow: revoke_token(uow, token))}")
