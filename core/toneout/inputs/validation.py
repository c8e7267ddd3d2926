"""Validates an input with pydantic, and reports the first fault as a user's error."""

import inspect
from collections.abc import Callable, Mapping
from functools import cache
from typing import Annotated, Any, TypeVar, get_args

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetPydanticSchema,
    TypeAdapter,
    ValidationError,
    create_model,
)
from pydantic.alias_generators import to_camel
from pydantic_core import core_schema

from toneout.errors import Refused, invalid

T = TypeVar("T")


class Input(BaseModel):
    # Deferred, so that a command builds only the validators that it uses.
    model_config = ConfigDict(alias_generator=to_camel, validate_by_name=True, defer_build=True)

    def has(self, name: str) -> bool:
        """Whether the field was sent. Null clears a value, but leaving it out keeps it."""
        return name in self.model_fields_set

    def omit(self, *names: str) -> None:
        """Treats these optional fields as if they had been left out."""
        for name in names:
            setattr(self, name, None)
        self.model_fields_set.difference_update(names)


def required(description: str) -> Any:
    return Field(description=description)


def optional(description: str) -> Any:
    return Field(default=None, description=description)


class FieldError(ValueError):
    """Raised by a model's validator to blame one of its fields."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(problem)
        self.field = field


def refusal_for(error: ValidationError, path: str = "") -> Refused:
    """`path` is where the value sits in the mutation's arguments, such as `resources.2`."""
    first = error.errors(include_url=False)[0]
    cause = first.get("ctx", {}).get("error")
    parts = [path] if path else []
    parts += (to_camel(str(part)) for part in first["loc"])
    parts += [cause.field] if isinstance(cause, FieldError) else []
    return invalid(".".join(parts), str(cause or f"is not valid: {first['msg']}."))


_adapter: Callable[[Any], TypeAdapter[Any]] = cache(TypeAdapter)


def validate(annotation: Any, value: object, path: str = "", context: object = None) -> Any:
    try:
        return _adapter(annotation).validate_python(value, context=context)
    except ValidationError as error:
        raise refusal_for(error, path) from None


@cache
def client_parameters(function: Callable[..., object]) -> list[inspect.Parameter]:
    """The parameters that a client fills in, as opposed to those that the server supplies."""
    supplied = ("uow", "ctx", "region", "actor", "idempotency_key", "self", "info")
    return [p for p in inspect.signature(function).parameters.values() if p.name not in supplied]


@cache
def _arguments_model(function: Callable[..., object]) -> type[Input]:
    fields: dict[str, Any] = {
        p.name: (p.annotation, ... if p.default is p.empty else p.default)
        for p in client_parameters(function)
    }
    return create_model("Arguments", __base__=Input, **fields)


def validate_arguments(
    function: Callable[..., object], arguments: Mapping[str, Any], context: object = None
) -> dict[str, Any]:
    """Validates a client's arguments against the function's annotations."""
    return dict(validate(_arguments_model(function), arguments, context=context))


def value_or_error(value: object, validate_value: Callable[[object], object]) -> object:
    try:
        return validate_value(value)
    except ValidationError as error:
        return error


#: An entry of a batch. A bad one is kept as its error, so that one answer can list it together
#: with the faults that only the roster can show.
OrError = Annotated[
    T | ValidationError,
    GetPydanticSchema(
        lambda source, handler: core_schema.no_info_wrap_validator_function(
            value_or_error, handler(get_args(source)[0])
        )
    ),
]


def require_valid(entry: T | ValidationError, path: str) -> T:
    if isinstance(entry, ValidationError):
        raise refusal_for(entry, path)
    return entry
