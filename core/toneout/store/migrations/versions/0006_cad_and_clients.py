"""Calls from CAD, rates, and what clients search by."""

from importlib import import_module
from pkgutil import iter_modules

from toneout.store.migrations import steps

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    for module in iter_modules(steps.__path__):
        import_module(f"{steps.__name__}.{module.name}").upgrade()
