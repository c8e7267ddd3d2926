"""graphql-core's executor, with a short cut for selections that take no arguments.

The usual way builds a path and an info object for every value, which is most of a roster's time.
The short cut turns a selection into plain functions once. It reports nothing itself: at the first
fault the rest of the operation goes the usual way, which meets the fault again and reports it.
"""

from collections.abc import Callable
from operator import attrgetter
from typing import Any

import graphql
from graphql import GraphQLObjectType, GraphQLOutputType
from graphql.execution import Executor
from graphql.execution.collect_fields import FieldDetailsList
from graphql.pyutils import Path

from toneout.api.execution.query_limits import too_much

#: The cost is an estimate. This bounds the memory of an answer whose lists turn out longer.
MAX_VALUES = 500_000

_Complete = Callable[[Any], Any]


class ResponseTooLarge(BaseException):
    """Not an Exception, so that graphql-core does not take it for one field's error."""

    rejected = too_much("values in its answer", MAX_VALUES)


class FastExecutor(Executor[Any]):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._plans: dict[int, _Complete | None] = {}
        self._careful = False
        self._values_left = MAX_VALUES

    def collect_and_execute_subfields(
        self,
        return_type: GraphQLObjectType,
        field_details_list: FieldDetailsList,
        path: Path,
        result: Any,
        position_context: Any,
    ) -> Any:
        if not self._careful and (quick := self._plan(return_type, field_details_list)):
            try:
                return quick(result)
            except Exception:
                self._careful = True
        self._spend(len(self.collect_subfields(return_type, field_details_list)[0]))
        return super().collect_and_execute_subfields(
            return_type, field_details_list, path, result, position_context
        )

    def _spend(self, values: int) -> None:
        # An object counts as one more, since it takes more memory than any value in it.
        self._values_left -= values + 1
        if self._values_left < 0:
            raise ResponseTooLarge

    def _plan(self, parent: GraphQLObjectType, details: FieldDetailsList) -> _Complete | None:
        if id(details) not in self._plans:
            self._plans[id(details)] = self._object(parent, details)
        return self._plans[id(details)]

    def _object(self, parent: GraphQLObjectType, details: FieldDetailsList) -> _Complete | None:
        steps: list[tuple[str, _Complete, _Complete]] = []
        for key, inner in self.collect_subfields(parent, details)[0].items():
            name = inner[0].node.name.value
            if name == "__typename":
                steps.append((key, _constant(parent.name), str))
                continue
            field = parent.fields.get(name)
            if field is None or (read := self._reader(field)) is None:
                return None
            if (complete := self._completer(field.type, inner)) is None:
                return None
            steps.append((key, read, complete))
        spend, size = self._spend, len(steps)

        def complete_object(row: Any) -> dict[str, Any]:
            spend(size)
            return {key: complete(read(row)) for key, read, complete in steps}

        return complete_object

    def _reader(self, field: graphql.GraphQLField) -> _Complete | None:
        definition = field.extensions.get("strawberry-definition")
        if definition is None or field.args:
            return None
        if read := definition.metadata.get("read"):
            context = self.context_value
            return lambda row: read(row, context.loader)
        return None if definition.base_resolver else attrgetter(definition.python_name)

    def _completer(self, kind: GraphQLOutputType, details: FieldDetailsList) -> _Complete | None:
        required = isinstance(kind, graphql.GraphQLNonNull)
        inner = graphql.get_nullable_type(kind)
        complete: _Complete | None = None
        if isinstance(inner, graphql.GraphQLList):
            if each := self._completer(inner.of_type, details):
                complete = _listing(each)
        elif isinstance(inner, GraphQLObjectType):
            complete = self._plan(inner, details)
        elif isinstance(inner, graphql.GraphQLScalarType | graphql.GraphQLEnumType):
            complete = inner.coerce_output_value
        if complete is None:
            return None
        if inner is graphql.GraphQLString or inner is graphql.GraphQLID:
            return _text(_guarded(complete, required))
        return _guarded(complete, required)


def _constant(value: str) -> _Complete:
    return lambda _: value


def _listing(each: _Complete) -> _Complete:
    return lambda values: [each(value) for value in values]


def _text(otherwise: _Complete) -> _Complete:
    return lambda value: value if value.__class__ is str else otherwise(value)


def _guarded(complete: _Complete, required: bool) -> _Complete:
    def guarded(value: Any) -> Any:
        if value is not None:
            return complete(value)
        if required:
            raise TypeError("null in a field that may not be null")
        return None

    return guarded
