"""What the commands share."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer
from rich.console import Console

from toneout.runtime.region import Region
from toneout.settings import Settings
from toneout.store.database import parse_url

DatabaseOption = Annotated[
    str | None,
    typer.Option(
        "--database",
        metavar="URL",
        help="A SQLite file, or a sqlite:// or postgresql:// URL. "
        "Default: TONEOUT_DATABASE_URL, else toneout.db here.",
    ),
]

# Markup is off because users' text may hold brackets. Lines never wrap, so they can be pasted.
out = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
err = Console(markup=False, highlight=False, emoji=False, soft_wrap=True, stderr=True)


def settings_for(database: str | None) -> Settings:
    settings = Settings.from_environment()
    return replace(settings, database_url=database or settings.database_url)


@contextmanager
def opened(database: str | None, *, announce: bool = True) -> Iterator[Region]:
    """The region, with its database brought up to date."""
    settings = settings_for(database)
    url = parse_url(settings.database_url)
    is_new = url.drivername == "sqlite" and not Path(url.database or "").exists()
    region = Region.open(settings)
    if is_new and announce:
        # Without this, a command run in the wrong folder would fill a new database unnoticed.
        err.print(f"Created a new database at {region.database.path.absolute()}.")
    with closing(region.database):
        yield region
