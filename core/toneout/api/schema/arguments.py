"""Makes GraphQL arguments and input types from annotations, so that each is declared once."""

import inspect
import operator
from collections.abc import Callable, Collection
from dataclasses import MISSING, replace
from functools import cache, reduce
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin

import strawberry
from pydantic import ValidationError
from strawberry.types import get_object_definition

from toneout.api.schema.context import Info, Outcome
from toneout.api.schema.declarations import description_of
from toneout.context.idempotency import IDEMPOTENT, has_key_in_input
from toneout.inputs.fields import Id
from toneout.inputs.validation import Input, client_parameters, validate_arguments
from toneout.plan import Note

_KEY = (
    "A retry with the same key and input returns the first result, and changes nothing. The same "
    "key with other input is a CONFLICT."
)


def _graphql_annotation(annotation: Any) -> Any:
    origin, inner = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _graphql_annotation(inner[0])
    if origin in (Union, UnionType):
        members = (_graphql_annotation(each) for each in inner if each is not ValidationError)
        return reduce(operator.or_, members)
    if origin in (list, tuple):
        return list[_graphql_annotation(inner[0])]  # type: ignore[misc]
    if isinstance(annotation, type) and issubclass(annotation, Input):
        return _input_type(annotation)
    return strawberry.ID if annotation is Id else annotation


@cache
def _input_type(model: type[Input], *, with_key: bool = False) -> type:
    """`strawberry.pydantic` would validate before permissions, and report outside the payload."""
    fields = {
        name: strawberry.field(
            description=field.description,
            graphql_type=_graphql_annotation(field.annotation),
            default=MISSING if field.is_required() else strawberry.UNSET,
        )
        for name, field in model.model_fields.items()
    }
    if with_key:
        fields["idempotency_key"] = strawberry.field(
            description=_KEY, graphql_type=str | None, default=strawberry.UNSET
        )
    made: type = strawberry.input(
        type(model.__name__, (), fields), description=description_of(model)
    )
    # Resolvers get the dictionary that was sent, and pydantic takes it from there.
    get_object_definition(made, strict=True).from_input = lambda _, sent, __: sent
    return made


def _graphql_parameters(function: Callable[..., object]) -> list[inspect.Parameter]:
    """The function's own, and the idempotency key if it takes one."""
    own = client_parameters(function)
    if has_key_in_input(function):
        return [own[0].replace(annotation=_input_type(own[0].annotation, with_key=True))]
    parameters = [p.replace(annotation=_graphql_annotation(p.annotation)) for p in own]
    if function in IDEMPOTENT:
        text = Annotated[str | None, strawberry.argument(description=_KEY)]
        kind = inspect.Parameter.KEYWORD_ONLY
        parameters.append(inspect.Parameter("idempotency_key", kind, default=None, annotation=text))
    return parameters


def field_for(
    function: Callable[..., object],
    returns: Any,
    resolve: Callable[[Any, Info, dict[str, Any]], object],
    without: Collection[str] = (),
) -> Any:
    """A field with the function's arguments and docstring. `resolve` gets them unvalidated."""

    def resolver(root: Any, info: Info, **arguments: Any) -> object:
        return resolve(root, info, arguments)

    supplied = list(inspect.signature(resolver).parameters.values())[:2]
    sent = [p for p in _graphql_parameters(function) if p.name not in without]
    resolver.__signature__ = inspect.Signature([*supplied, *sent])  # type: ignore[attr-defined]
    description, metadata = description_of(function), {"function": function}
    return strawberry.field(
        resolver, graphql_type=returns, description=description, metadata=metadata
    )


def resolver(returns: Any, without: Collection[str] = ()) -> Callable[[Callable[..., object]], Any]:
    """Makes a field of a method, which is called with its arguments validated."""
    return lambda method: field_for(
        method,
        returns,
        lambda root, info, sent: method(root, info, **validate_arguments(method, sent)),
        without,
    )


def mutation(use_case: Callable[..., object], payload: type) -> Any:
    """Makes a field of a use case. `Region.execute` checks, validates and runs it."""

    def resolve(_: object, info: Info, sent: dict[str, Any]) -> Outcome:
        context, notes = info.context, list[Note]()
        outcome = context.attempt(
            lambda: context.region.execute(context.actor, use_case, sent, notes)
        )
        return outcome if outcome.errors else replace(outcome, notes=tuple(dict.fromkeys(notes)))

    return field_for(use_case, payload, resolve)
