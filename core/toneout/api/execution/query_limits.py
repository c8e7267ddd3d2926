"""Parses and validates a GraphQL document once, and refuses one that asks for too much.

Strawberry's limiters and caches work only inside its own execution. Its alias and depth rules also
run as part of validation, which can take over a second on a document that is refused here in 30 ms.
"""

import threading
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import graphql
from graphql import DocumentNode, FieldNode, GraphQLError, OperationDefinitionNode, SelectionSetNode

from toneout.api.schema.pagination import DEFAULT_FIRST, MAX_FIRST
from toneout.api.schema.root import schema

MAX_QUERY_TOKENS = 50_000
MAX_SELECTIONS = 1_000
MAX_ALIASES = 100
MAX_DEPTH = 20
MAX_COST = 1_000_000

#: The length that the cost assumes for a list with no `first`.
_ASSUMED_LENGTH = 6
#: The cost of each field that runs the solver, or searches the map.
_SOLVER_COSTS = dict.fromkeys(
    ("recommend", "regionalOptions", "summary", "rotation", "coverage", "setupGaps"), 20_000
) | dict.fromkeys(("leavesUncovered", "closerNeighbors", "findAddress", "completeAddress"), 1_000)
_SOLVER_COSTS["offer"] = _SOLVER_COSTS["recommend"]
_SOLVER_COSTS["roadLines"] = 200_000
_MAX_CACHED, _MAX_CACHED_LENGTH = 256, 20_000


class InvalidQuery(Exception):
    """Nothing was run."""

    def __init__(self, *errors: GraphQLError) -> None:
        self.errors = errors


def over_limit(what: str, limit: int) -> InvalidQuery:
    message = f"The query has too many {what}: the most is {limit:,}. Ask for less at a time."
    return InvalidQuery(GraphQLError(message, extensions={"code": "LIMIT"}))


@dataclass(frozen=True)
class Operation:
    document: DocumentNode
    node: OperationDefinitionNode
    name: str | None
    kind: graphql.OperationType
    #: The names of the fields that it selects, at any depth, whose values are objects.
    fields: frozenset[str]

    @property
    def takes_write_lock(self) -> bool:
        """Every mutation does, except a report of a position."""
        return self.kind is graphql.OperationType.MUTATION and not all(
            isinstance(each, graphql.FieldNode) and each.name.value == "reportPosition"
            for each in self.node.selection_set.selections
        )

    @property
    def imports_a_file(self) -> bool:
        return self.kind is graphql.OperationType.MUTATION and any(
            isinstance(each, graphql.FieldNode) and each.name.value.startswith("import")
            for each in self.node.selection_set.selections
        )


class Documents:
    """Caches valid documents, so that a known mutation never queues for a reader thread."""

    def __init__(self) -> None:
        self._cache: dict[str, DocumentNode] = {}
        self._lock = threading.Lock()

    def is_cached(self, query: str) -> bool:
        """If so, `operation` is quick enough for the event loop."""
        return query in self._cache

    def operation(self, query: str, name: str | None, variables: Mapping[str, Any]) -> Operation:
        document = self._cache.get(query) or self._parse(query)
        if (node := graphql.get_operation_ast(document, name)) is None:
            problem = f"has no operation named {name!r}" if name else "needs an operationName"
            raise InvalidQuery(GraphQLError(f"The document {problem}."))
        defaults = {
            each.variable.name.value: graphql.value_from_ast_untyped(each.default_value)
            for each in node.variable_definitions or ()
            if each.default_value
        }
        root = schema.get_root_type(node.operation)
        estimate = _Estimate(document, {**defaults, **variables})
        cost, depth = estimate.of(node.selection_set, root, None)
        if depth > MAX_DEPTH:
            raise over_limit("levels of depth", MAX_DEPTH)
        if cost > MAX_COST:
            raise over_limit(f"values (its cost is {cost:,})", MAX_COST)
        return Operation(document, node, name, node.operation, frozenset(estimate.fields))

    def _parse(self, query: str) -> DocumentNode:
        try:
            document = graphql.parse(
                query, max_tokens=MAX_QUERY_TOKENS, max_comments=MAX_QUERY_TOKENS
            )
            _check_size(document)
            errors = graphql.validate(schema, document, max_errors=20)
        except GraphQLError as error:
            raise InvalidQuery(error) from error
        except RecursionError as error:
            raise over_limit("levels of depth", MAX_DEPTH) from error
        if errors:
            raise InvalidQuery(*errors)
        if len(query) <= _MAX_CACHED_LENGTH:
            with self._lock:
                self._cache[query] = document
                if len(self._cache) > _MAX_CACHED:
                    del self._cache[next(iter(self._cache))]
        return document


def _check_size(document: DocumentNode) -> None:
    """Runs before validation, whose time grows with the square of the selections."""
    sets = [getattr(definition, "selection_set", None) for definition in document.definitions]
    selections = aliases = 0
    while sets:
        for selection in found.selections if (found := sets.pop()) else ():
            selections += 1
            aliases += getattr(selection, "alias", None) is not None
            sets.append(getattr(selection, "selection_set", None))
    if aliases > MAX_ALIASES:
        raise over_limit("aliases", MAX_ALIASES)
    if selections > MAX_SELECTIONS:
        raise over_limit("selections", MAX_SELECTIONS)


def fragment_applies(fragment: Any, kind: Any) -> bool:
    """A fragment on an interface can hold fragments on other types than this one."""
    if fragment.type_condition is None:
        return True
    named: Any = schema.type_map[fragment.type_condition.name.value]
    return named is kind or (graphql.is_abstract_type(named) and schema.is_sub_type(named, kind))


class _Estimate:
    """How many values a query could return, and how deep it goes. Nested lists multiply."""

    def __init__(self, document: DocumentNode, variables: dict[str, Any]) -> None:
        self._variables = variables
        self._fragments = {
            each.name.value: each
            for each in document.definitions
            if isinstance(each, graphql.FragmentDefinitionNode)
        }
        self.fields: set[str] = set()
        self._memo: dict[tuple[int, object, int | None], tuple[int, int]] = {}

    def of(self, selections: SelectionSetNode, parent: object, size: int | None) -> tuple[int, int]:
        if isinstance(parent, graphql.GraphQLInterfaceType):
            # An object is of only one type, so it costs what the dearest would.
            types = [self.of(selections, kind, size) for kind in schema.get_possible_types(parent)]
            return max(cost for cost, _ in types), max(depth for _, depth in types)
        if (key := (id(selections), parent, size)) not in self._memo:
            parts = []
            for each in selections.selections:
                if isinstance(each, FieldNode):
                    parts.append(self._field(each, parent, size))
                    continue
                fragment: Any = each
                if isinstance(each, graphql.FragmentSpreadNode):
                    fragment = self._fragments[each.name.value]
                if parent is None or fragment_applies(fragment, parent):
                    parts.append(self.of(fragment.selection_set, parent, size))
            self._memo[key] = sum(c for c, _ in parts), max((d for _, d in parts), default=0)
        return self._memo[key]

    def _field(self, node: FieldNode, parent: object, size: int | None) -> tuple[int, int]:
        name = node.name.value
        field = parent.fields.get(name) if isinstance(parent, graphql.GraphQLObjectType) else None
        if node.selection_set is None:
            return 1, 1
        self.fields.add(name)
        first = self._page_size(node) if field and "first" in field.args else None
        inner = graphql.get_named_type(field.type) if field else None
        cost, depth = self.of(node.selection_set, inner, first)
        if field and graphql.is_list_type(graphql.get_nullable_type(field.type)):
            cost *= _ASSUMED_LENGTH if size is None else size
        return cost + _SOLVER_COSTS.get(name, 1), depth + 1

    def _page_size(self, node: FieldNode) -> int:
        """With both `first` and `last`, it is `first` that says how many rows are read."""
        values = {argument.name.value: argument.value for argument in node.arguments or ()}
        for given in filter(None, map(values.get, ("first", "last"))):
            count = graphql.value_from_ast_untyped(given, self._variables)
            if isinstance(count, int | float):
                return max(0, min(int(count), MAX_FIRST))
        return DEFAULT_FIRST
