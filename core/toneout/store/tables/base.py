"""The base of the tables that a dispatch writes."""

from collections.abc import Callable
from functools import cache
from typing import TYPE_CHECKING, Any

from sqlmodel import SQLModel


class QuickRow(SQLModel):
    """Skips pydantic when a row is made or changed, which checks nothing for a table anyway.

    SQLModel's own constructor takes as long as saving the row does.
    """

    if not TYPE_CHECKING:
        __setattr__ = object.__setattr__

        def __init__(self, **values: Any) -> None:
            defaults, factories = _defaults(type(self))
            if unknown := values.keys() - defaults.keys():
                raise TypeError(f"{type(self).__name__} has no {', '.join(unknown)}")
            made = {name: make() for name, make in factories.items()}
            self.__dict__.update(defaults, **made | values)


@cache
def _defaults(table: type[SQLModel]) -> tuple[dict[str, Any], dict[str, Callable[..., Any]]]:
    fields = table.model_fields.items()
    return (
        {name: None if f.is_required() or f.default_factory else f.default for name, f in fields},
        {name: field.default_factory for name, field in fields if field.default_factory},
    )
