"""Helpers that declare output types. Resolvers return plain rows, never these classes."""

import inspect
from collections.abc import Callable, Mapping
from enum import Enum
from typing import Any, Generic, TypeVar

import strawberry
from sqlmodel import SQLModel

from toneout.api.schema.batch_loader import Loader
from toneout.context.public_ids import id_prefix, public_id
from toneout.plan.loaded import Plan
from toneout.store.as_it_was import as_on
from toneout.store.tables import AssignmentRow

R = TypeVar("R")
T = TypeVar("T")


def description_of(item: object) -> str:
    return " ".join((inspect.getdoc(item) or "").split())


def graphql_type(cls: type[T]) -> type[T]:
    """An output type, described by its docstring."""
    return strawberry.type(cls, description=description_of(cls))


def make_type(name: str, description: str, fields: Mapping[str, tuple[Any, Any]]) -> type:
    """An output type from a table of each field's type and declaration."""
    namespace = {field: declaration for field, (_, declaration) in fields.items()}
    annotations = {field: annotation for field, (annotation, _) in fields.items()}
    return graphql_type(
        type(name, (), {**namespace, "__annotations__": annotations, "__doc__": description})
    )


def described(description: str) -> Any:
    """A field that returns the row's attribute of the same name."""
    return strawberry.field(description=description)


class Derived(Generic[R]):
    """Makes fields that are worked out from a row of type R."""

    def __call__(self, description: str, read: Callable[[R, Loader], object]) -> Any:
        def resolve(root: Any, info: strawberry.Info):  # type: ignore[no-untyped-def]
            return read(root, info.context.loader)

        return strawberry.field(resolve, description=description, metadata={"read": read})


def cached_per_plan(description: str, read: Callable[[Plan, Loader], object]) -> Any:
    """Read once, however many rows lead to the jurisdiction."""
    return Derived[Plan]()(
        description, lambda plan, load: load.once((read, plan.key), lambda: read(plan, load))
    )


def id_field(table: type[SQLModel], column: str = "id", description: str = "Its id.") -> Any:
    prefix = id_prefix(table)

    def read(row: Any, _: Loader) -> str | None:
        number = getattr(row, column)
        return None if number is None else f"{prefix}-{number}"

    return Derived[Any]()(description, read)


def cache_key_field(table: type[SQLModel]) -> Any:
    def read(row: Any, _: Loader) -> str:
        own, ended = public_id(table, row.id), as_on(row)
        return own if ended is None else f"{own}@{public_id(AssignmentRow, ended)}"

    return Derived[Any]()(
        "What a normalized cache should store it under. It equals `id`, except where an ended "
        "assignment shows it as it was then, which must not overwrite how it is today.",
        read,
    )


@strawberry.interface(description="An object that `node` can fetch again by its id.")
class Node:
    id: strawberry.ID = described("Unique among all types.")


#: By enum and value. Strawberry has no public way to describe the values of a plain enum.
ENUM_DESCRIPTIONS: dict[str, dict[str, str]] = {}


def enum(cls: type[Enum], name: str, description: str, /, **values: str) -> None:
    """Describes one of the core's enums, so that the core need not know about GraphQL."""
    strawberry.enum(cls, name=name, description=description)
    ENUM_DESCRIPTIONS[name] = values
