"""Runs one query or mutation, start to end, on the calling thread."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, cast

from graphql import ExecutionResult

from toneout.api.execution import error_format
from toneout.api.execution.fast_executor import FastExecutor, ResponseTooLarge
from toneout.api.execution.query_limits import InvalidQuery, Operation
from toneout.api.schema.context import Context
from toneout.api.schema.root import schema
from toneout.context.actor import Actor
from toneout.runtime.region import Region


@dataclass(frozen=True)
class Answer:
    body: dict[str, Any]
    #: It would be the same for any token of this scope until the next write.
    reusable: bool = False

    @classmethod
    def of(cls, rejected: InvalidQuery) -> "Answer":
        return cls({"errors": [error_format.formatted(error) for error in rejected.errors]})


def executor_for(
    operation: Operation,
    variables: Mapping[str, Any],
    context: object,
    root: object = None,
    *,
    sync: bool = True,
) -> FastExecutor:
    never: Any = (lambda _: False) if sync else None
    built = FastExecutor.build(
        schema,
        operation.document,
        root,
        context,
        dict(variables),
        operation.name,
        is_awaitable=never,
        is_async_iterable=never,
    )
    if isinstance(built, list):
        raise InvalidQuery(*built)
    return cast(FastExecutor, built)


def answer_of(result: object, reusable: bool = False) -> Answer:
    assert isinstance(result, ExecutionResult)
    if not result.errors:
        return Answer({"data": result.data}, reusable)
    return Answer(
        {"data": result.data, "errors": [error_format.formatted(e) for e in result.errors[:20]]}
    )


def run(region: Region, actor: Actor, operation: Operation, variables: Mapping[str, Any]) -> Answer:
    context = Context(region, actor)
    answer = _execute(context, operation, variables)
    if context.saved and "errors" in answer.body:
        # Otherwise a client would take a team that is on its way for one that was refused.
        answer.body["errors"].append(error_format.saved(context.saved))
    return answer


def _execute(context: Context, operation: Operation, variables: Mapping[str, Any]) -> Answer:
    try:
        try:
            result = executor_for(operation, variables, context).execute_operation()
            return answer_of(result, context.reusable)
        finally:
            context.close()
    except InvalidQuery as rejected:
        return Answer.of(rejected)
    except ResponseTooLarge:
        return Answer({"data": None, **Answer.of(ResponseTooLarge.rejected).body})
    except Exception as error:
        return Answer({"data": None, "errors": [error_format.describe(error)]})
