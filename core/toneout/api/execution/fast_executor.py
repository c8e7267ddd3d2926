"""Middleware that builds lists of objects itself, in under half of graphql-core's CPU time.

graphql-core builds a path and an info object for every value. Here a selection with no arguments
is compiled once to plain functions, graphql-core is given an empty list, and `fill_in` adds the
items afterward. After any error graphql-core does the rest, and so reports that error itself.
"""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter
from typing import Any

import graphql
from graphql import FieldNode, GraphQLObjectType, get_directive_values

from toneout.api.execution.query_limits import fragment_applies, over_limit

#: The cost is an estimate. This bounds the memory of an answer whose lists turn out longer.
MAX_VALUES = 500_000

_Step = Callable[[Any], Any]


class ResponseTooLarge(BaseException):
    """Not an Exception, so that graphql-core does not treat it as one field's error."""

    error = over_limit("values in its answer", MAX_VALUES)


class FastExecutor:
    def __init__(self, context: Any) -> None:
        self._context, self._values_left, self._failed = context, MAX_VALUES, False
        self._plans: dict[tuple[int, ...], _Step | None] = {}
        self._lists: list[tuple[list[str | int], list[Any]]] = []

    def resolve(self, resolver: Any, root: Any, info: Any, /, **args: Any) -> Any:
        self._count(1)
        value = resolver(root, info, **args)
        if value is None or not info.field_nodes[0].selection_set:
            return value
        if not graphql.is_list_type(graphql.get_nullable_type(info.return_type)):
            self._count(1)
            return value
        if (rows := list(value)) and not self._failed:
            try:
                if plan := self._plan(info.return_type, info.field_nodes, info):
                    self._lists.append((info.path.as_list(), plan(rows)))
                    return []
            except Exception:
                self._failed = True
        self._count(len(rows))
        return rows

    def fill_in(self, data: Any) -> None:
        for path, items in self._lists:
            target = data
            for key in path:
                # An error in another field may have set a parent to null.
                target = None if target is None else target[key]
            if target is not None:
                target.extend(items)

    def _count(self, values: int) -> None:
        """Each field counts as a value, and so does each object."""
        self._values_left -= values
        if self._values_left < 0:
            raise ResponseTooLarge

    def _plan(self, kind: Any, nodes: Sequence[FieldNode], info: Any) -> _Step | None:
        """A function from a resolved value to its JSON, or None if graphql-core is needed."""
        if (key := (id(kind), *map(id, nodes))) not in self._plans:
            inner = graphql.get_nullable_type(kind)
            step: _Step | None
            if isinstance(inner, graphql.GraphQLList):
                item = self._plan(inner.of_type, nodes, info)
                step = item and (lambda values: [item(value) for value in values])
            elif isinstance(inner, GraphQLObjectType):
                step = self._plan_object(inner, nodes, info)
            elif graphql.is_abstract_type(inner):
                step = None
            else:
                step = inner.coerce_output_value
            self._plans[key] = step and _check_null(step, kind)
        return self._plans[key]

    def _plan_object(self, kind: Any, nodes: Sequence[FieldNode], info: Any) -> _Step | None:
        by_key: dict[str, list[FieldNode]] = {}
        for node in _subfields(kind, nodes, info, set()):
            by_key.setdefault((node.alias or node.name).value, []).append(node)
        steps: list[tuple[str, _Step, _Step]] = []
        for key, merged in by_key.items():
            if (name := merged[0].name.value) == "__typename":
                steps.append((key, lambda _: kind.name, str))
                continue
            field = kind.fields[name]
            read = self._reader(field)
            if not read or not (complete := self._plan(field.type, merged, info)):
                return None
            steps.append((key, read, complete))

        def complete_object(row: Any) -> dict[str, Any]:
            self._count(len(steps) + 1)
            return {key: complete(read(row)) for key, read, complete in steps}

        return complete_object

    def _reader(self, field: graphql.GraphQLField) -> _Step | None:
        definition = field.extensions.get("strawberry-definition")
        if definition is None or field.args:
            return None
        if read := definition.metadata.get("read"):
            return lambda row: read(row, self._context.loader)
        return None if definition.base_resolver else attrgetter(definition.python_name)


def _subfields(kind: Any, nodes: Sequence[Any], info: Any, seen: set[str]) -> Iterator[FieldNode]:
    for each in (each for node in nodes for each in node.selection_set.selections):
        skip = get_directive_values(graphql.GraphQLSkipDirective, each, info.variable_values)
        include = get_directive_values(graphql.GraphQLIncludeDirective, each, info.variable_values)
        if (skip and skip["if"]) or (include and not include["if"]):
            continue
        if isinstance(each, FieldNode):
            yield each
            continue
        if isinstance(each, graphql.FragmentSpreadNode):
            if each.name.value in seen:
                continue
            seen.add(each.name.value)
            each = info.fragments[each.name.value]
        if fragment_applies(each, kind):
            yield from _subfields(kind, [each], info, seen)


def _check_null(complete: _Step, kind: object) -> _Step:
    def checked(value: Any) -> Any:
        if value is not None:
            return complete(value)
        if graphql.is_non_null_type(kind):
            raise TypeError("null in a field that may not be null")
        return None

    return checked
