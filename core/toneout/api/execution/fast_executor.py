"""Middleware that builds lists of objects itself, in a fraction of graphql-core's CPU time.

graphql-core builds a path and an info object for every value. Here a selection with no arguments
is compiled once to plain functions, each of which does one field for many rows. graphql-core is
given an empty list, and `fill_in` adds the items afterward. After any error graphql-core does the
rest, and so reports that error itself.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, islice, repeat
from operator import attrgetter
from typing import Any

import graphql
from graphql import FieldNode, GraphQLObjectType, get_directive_values

from toneout.api.execution.query_limits import fragment_applies, over_limit

#: The cost is an estimate. This bounds the memory of an answer whose lists turn out longer.
MAX_VALUES = 500_000

#: Rows are taken this many at a time, so that an answer is counted before it can grow far.
_ROWS_AT_ONCE = 200
#: A value of just this type is already what the scalar would make of it.
_NATIVE = {"String": str, "ID": str, "Boolean": bool}

#: From a list of values to a list of results, one for each.
_Step = Callable[[list[Any]], list[Any]]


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
                    self._lists.append((info.path.as_list(), plan([rows])[0]))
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
        self._lists.clear()

    def _count(self, values: int) -> None:
        """Each field counts as a value, and so does each object."""
        self._values_left -= values
        if self._values_left < 0:
            raise ResponseTooLarge

    def _plan(self, kind: Any, nodes: Sequence[FieldNode], info: Any) -> _Step | None:
        """A function from resolved values to their JSON, or None if graphql-core is needed."""
        if (key := (id(kind), *map(id, nodes))) not in self._plans:
            inner = graphql.get_nullable_type(kind)
            step: _Step | None
            if isinstance(inner, graphql.GraphQLList):
                item = self._plan(inner.of_type, nodes, info)
                step = item and partial(_complete_lists, item)
            elif isinstance(inner, GraphQLObjectType):
                step = self._plan_object(inner, nodes, info)
            elif graphql.is_abstract_type(inner):
                step = None
            else:
                step = partial(_complete_leaves, inner)
            self._plans[key] = step and partial(_complete_nullable, step, kind)
        return self._plans[key]

    def _plan_object(self, kind: Any, nodes: Sequence[FieldNode], info: Any) -> _Step | None:
        by_key: dict[str, list[FieldNode]] = {}
        for node in _subfields(kind, nodes, info, set()):
            by_key.setdefault((node.alias or node.name).value, []).append(node)
        steps: list[tuple[_Step, _Step]] = []
        for merged in by_key.values():
            if (name := merged[0].name.value) == "__typename":
                steps.append((lambda rows: [kind.name] * len(rows), list))
                continue
            field = kind.fields[name]
            read = self._reader(field)
            if not read or not (complete := self._plan(field.type, merged, info)):
                return None
            steps.append((read, complete))

        def complete_objects(rows: list[Any]) -> list[dict[str, Any]]:
            self._count(len(rows) * (len(steps) + 1))
            objects: list[dict[str, Any]] = [{} for _ in rows]
            for start in range(0, len(rows), _ROWS_AT_ONCE):
                some = slice(start, start + _ROWS_AT_ONCE)
                for key, (read, complete) in zip(by_key, steps, strict=True):
                    for each, value in zip(objects[some], complete(read(rows[some])), strict=True):
                        each[key] = value
            return objects

        return complete_objects

    def _reader(self, field: graphql.GraphQLField) -> _Step | None:
        definition = field.extensions.get("strawberry-definition")
        if definition is None or field.args:
            return None
        if read := definition.metadata.get("read"):
            return lambda rows: list(map(read, rows, repeat(self._context.loader)))
        get = attrgetter(definition.python_name)
        return None if definition.base_resolver else lambda rows: list(map(get, rows))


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


def _complete_nullable(complete: _Step, kind: object, values: list[Any]) -> list[Any]:
    present = [value for value in values if value is not None]
    if len(present) == len(values):
        return complete(values)
    if graphql.is_non_null_type(kind):
        raise TypeError("null in a field that may not be null")
    results = iter(complete(present))
    return [None if value is None else next(results) for value in values]


def _complete_lists(complete: _Step, values: list[Any]) -> list[Any]:
    lists = [list(value) for value in values]
    results = iter(complete(list(chain.from_iterable(lists))))
    return [list(islice(results, len(each))) for each in lists]


def _complete_leaves(kind: Any, values: list[Any]) -> list[Any]:
    if set(map(type, values)) == {_NATIVE.get(kind.name)}:
        return values
    if isinstance(kind, graphql.GraphQLEnumType):
        names = {value: kind.coerce_output_value(value) for value in set(values)}
        return [names[value] for value in values]
    return list(map(kind.coerce_output_value, values))
