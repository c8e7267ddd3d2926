"""Runs one query or mutation, start to end, on the calling thread."""

from collections.abc import Mapping
from contextlib import closing
from typing import Any

import orjson
from graphql import ExecutionResult, Executor, FieldNode, OperationType

from toneout.api.execution import error_format
from toneout.api.execution.fast_executor import FastExecutor, ResponseTooLarge
from toneout.api.execution.query_limits import InvalidQuery, Operation
from toneout.api.execution.root_fields import jurisdictions_asked
from toneout.api.schema.context import Basis, Context
from toneout.api.schema.root import schema
from toneout.context.actor import Actor, refuse_cad
from toneout.runtime.region import Region


class Answer:
    """Holds its body encoded, which is how it is cached and sent."""

    def __init__(self, body: dict[str, Any], basis: Basis | None = None) -> None:
        self.content, self.executed = orjson.dumps(body), "data" in body
        #: While this holds, it is the answer for any token of this scope. None if it is not.
        self.basis = basis
        errors = body.get("errors")
        self.outcome = errors[0].get("extensions", {}).get("code", "INVALID") if errors else "ok"

    @classmethod
    def of(cls, invalid: InvalidQuery) -> "Answer":
        return cls({"errors": [error_format.formatted(error) for error in invalid.errors]})

    @property
    def body(self) -> Any:
        return orjson.loads(self.content)


def build_executor(
    operation: Operation, variables: Mapping[str, Any], context: object, **options: Any
) -> Executor[Any]:
    options |= {"raw_variable_values": dict(variables), "operation_name": operation.name}
    built = Executor.build(schema, operation.document, context_value=context, **options)
    if isinstance(built, list):
        raise InvalidQuery(*built)
    return built


def execute(
    operation: Operation, variables: Mapping[str, Any], context: object, root: object = None
) -> dict[str, Any]:
    """Returns the answer's body. Every resolver is synchronous."""
    fast = FastExecutor(context)
    sync = {"is_awaitable": lambda _: False, "is_async_iterable": lambda _: False}
    executor = build_executor(
        operation, variables, context, root_value=root, middleware=[fast], **sync
    )
    result = executor.execute_operation()
    assert isinstance(result, ExecutionResult)
    fast.fill_in(result.data)
    errors = [error_format.formatted(error) for error in (result.errors or [])[:20]]
    return {"data": result.data, "errors": errors} if errors else {"data": result.data}


def is_introspection(operation: Operation) -> bool:
    fields = operation.node.selection_set.selections
    public = all(isinstance(f, FieldNode) and f.name.value.startswith("__") for f in fields)
    return public and operation.kind is OperationType.QUERY


def run(region: Region, actor: Actor, operation: Operation, variables: Mapping[str, Any]) -> Answer:
    context = Context(region, actor)
    try:
        with closing(context), region.time_limits():
            if operation.kind is not OperationType.MUTATION and not is_introspection(operation):
                refuse_cad(actor)
            body = execute(operation, variables, context)
            if "errors" not in body:
                return Answer(body, context.basis(jurisdictions_asked(operation, variables, actor)))
    except InvalidQuery as error:
        return Answer.of(error)
    except ResponseTooLarge:
        body = {"data": None, **Answer.of(ResponseTooLarge.error).body}
    except Exception as error:
        body = {"data": None, "errors": [error_format.describe(error)]}
    if context.saved:
        # Without this, a client would think that a team on its way had been refused.
        what = "One change was" if context.saved == 1 else f"{context.saved} changes were"
        message = f"{what} saved all the same. Read the state before you try again."
        body["errors"].append(error_format.plain("SAVED", message))
    return Answer(body)
