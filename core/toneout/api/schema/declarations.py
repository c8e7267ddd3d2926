"""How types are declared. A type's values are plain rows: the classes only describe them."""

import inspect
from collections.abc import Callable
from dataclasses import fields, is_dataclass
from enum import Enum
from typing import Any, Generic, TypeVar

import strawberry
from sqlmodel import SQLModel

from toneout.api.schema.batch_loader import Loader
from toneout.context.public_ids import id_prefix
from toneout.plan.loaded import Plan

R = TypeVar("R")
T = TypeVar("T")
E = TypeVar("E", bound=type[Enum])


def _doc(item: object) -> str:
    return " ".join((inspect.getdoc(item) or "").split())


def graphql_type(cls: type[T]) -> type[T]:
    """Its docstring is its description."""
    return strawberry.type(cls, description=_doc(cls))


def graphql_input(cls: type[T]) -> type[T]:
    """An input type."""
    return strawberry.input(cls, description=_doc(cls))


def described(description: str) -> Any:
    """A required input, or an output that is the row's attribute of the same name."""
    return strawberry.field(description=description)


def optional_field(description: str) -> Any:
    """An input that may be left out, which is not always the same as null."""
    return strawberry.field(description=description, default=strawberry.UNSET)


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


def resolver(graphql_type: Any) -> Callable[[Callable[..., Any]], Any]:
    """A field with arguments. Its docstring is its description."""
    return lambda resolver: strawberry.field(
        resolver, graphql_type=graphql_type, description=_doc(resolver)
    )


def enum(cls: E, name: str, description: str, /, **values: str) -> E:
    """Describes one of the core's enums without the core having to know of GraphQL."""
    described: Any = strawberry.enum(cls, name=name, description=description)
    for value in described.__strawberry_definition__.values:
        value.description = values[value.name]
    return cls


def entry(value: Any) -> Any:
    """An input as the dictionary that operations take, holding only the keys that were sent."""
    if isinstance(value, list):
        return [entry(item) for item in value]
    if not is_dataclass(value):
        return value
    sent = ((field.name, getattr(value, field.name)) for field in fields(value))
    return {name: entry(item) for name, item in sent if item is not strawberry.UNSET}
