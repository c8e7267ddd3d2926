"""Parses and validates a GraphQL document, once, and refuses one that asks for too much."""

import threading
from collections import OrderedDict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import graphql
from graphql import (
    DocumentNode,
    FieldNode,
    FragmentDefinitionNode,
    FragmentSpreadNode,
    GraphQLError,
    GraphQLObjectType,
    InlineFragmentNode,
    IntValueNode,
    OperationDefinitionNode,
    SelectionSetNode,
    VariableNode,
)

from toneout.api.schema.pagination import DEFAULT_FIRST, MAX_FIRST

MAX_QUERY_TOKENS = 50_000
MAX_SELECTIONS = 1_000
MAX_ALIASES = 100
MAX_DEPTH = 20
MAX_COST = 1_000_000

#: What the cost takes a list with no `first` to hold.
_USUAL_LIST = 6
#: Fields that run the solver, at what one of them costs.
_SOLVES = dict.fromkeys(("recommend", "regionalOptions", "summary", "rotation"), 20_000)
_KEPT, _LONGEST_KEPT = 256, 20_000


class InvalidQuery(Exception):
    """Nothing was run."""

    def __init__(self, *errors: GraphQLError) -> None:
        self.errors = errors


def too_much(what: str, most: int) -> InvalidQuery:
    message = f"The query has too many {what}: the most is {most:,}. Ask for less at a time."
    return InvalidQuery(GraphQLError(message, extensions={"code": "LIMIT"}))


@dataclass(frozen=True)
class Operation:
    document: DocumentNode
    node: OperationDefinitionNode
    name: str | None


class Documents:
    def __init__(self, schema: graphql.GraphQLSchema) -> None:
        self.schema = schema
        self._kept: OrderedDict[str, DocumentNode] = OrderedDict()
        self._lock = threading.Lock()

    def is_known(self, query: str) -> bool:
        """If so, `operation` is quick enough for the event loop."""
        return query in self._kept

    def operation(self, query: str, name: str | None, variables: Mapping[str, Any]) -> Operation:
        document = self._kept.get(query) or self._read(query)
        if (node := graphql.get_operation_ast(document, name)) is None:
            problem = f"has no operation named {name!r}" if name else "needs an operationName"
            raise InvalidQuery(GraphQLError(f"The document {problem}."))
        defaults = {
            each.variable.name.value: graphql.value_from_ast_untyped(each.default_value)
            for each in node.variable_definitions or ()
            if each.default_value
        }
        root = self.schema.get_root_type(node.operation)
        cost, depth = _Estimate(document, {**defaults, **variables}).of(
            node.selection_set, root, None
        )
        if depth > MAX_DEPTH:
            raise too_much("levels of depth", MAX_DEPTH)
        if cost > MAX_COST:
            raise too_much(f"values (its cost is {cost:,})", MAX_COST)
        return Operation(document, node, name)

    def _read(self, query: str) -> DocumentNode:
        try:
            document = graphql.parse(
                query, max_tokens=MAX_QUERY_TOKENS, max_comments=MAX_QUERY_TOKENS
            )
            _count(document)
            errors = graphql.validate(self.schema, document, max_errors=20)
        except GraphQLError as error:
            raise InvalidQuery(error) from error
        except RecursionError as error:
            raise too_much("levels of depth", MAX_DEPTH) from error
        if errors:
            raise InvalidQuery(*errors)
        if len(query) <= _LONGEST_KEPT:
            with self._lock:
                self._kept[query] = document
                if len(self._kept) > _KEPT:
                    self._kept.popitem(last=False)
        return document


def _count(document: DocumentNode) -> None:
    """Before validation, whose time grows with the square of the selections."""
    sets = [getattr(definition, "selection_set", None) for definition in document.definitions]
    selections = aliases = 0
    while sets:
        for selection in found.selections if (found := sets.pop()) else ():
            selections += 1
            aliases += getattr(selection, "alias", None) is not None
            sets.append(getattr(selection, "selection_set", None))
    if aliases > MAX_ALIASES:
        raise too_much("aliases", MAX_ALIASES)
    if selections > MAX_SELECTIONS:
        raise too_much("selections", MAX_SELECTIONS)


class _Estimate:
    """How many values a query could return, and how deep it goes. Nested lists multiply."""

    def __init__(self, document: DocumentNode, variables: Mapping[str, Any]) -> None:
        self._variables = variables
        self._fragments = {
            each.name.value: each
            for each in document.definitions
            if isinstance(each, FragmentDefinitionNode)
        }
        self._known: dict[tuple[int, int | None], tuple[int, int]] = {}

    def of(self, selections: SelectionSetNode, parent: object, page: int | None) -> tuple[int, int]:
        if (key := (id(selections), page)) not in self._known:
            parts = []
            for each in selections.selections:
                if isinstance(each, FieldNode):
                    parts.append(self._field(each, parent, page))
                elif isinstance(each, FragmentSpreadNode):
                    parts.append(
                        self.of(self._fragments[each.name.value].selection_set, parent, page)
                    )
                elif isinstance(each, InlineFragmentNode):
                    parts.append(self.of(each.selection_set, parent, page))
            self._known[key] = sum(c for c, _ in parts), max((d for _, d in parts), default=0)
        return self._known[key]

    def _field(self, node: FieldNode, parent: object, page: int | None) -> tuple[int, int]:
        name = node.name.value
        field = parent.fields.get(name) if isinstance(parent, GraphQLObjectType) else None
        if node.selection_set is None:
            return 1, 1
        paged = self._first(node) if field and "first" in field.args else None
        inner = graphql.get_named_type(field.type) if field else None
        cost, depth = self.of(node.selection_set, inner, paged)
        if field and graphql.is_list_type(graphql.get_nullable_type(field.type)):
            cost *= _USUAL_LIST if page is None else page
        return cost + _SOLVES.get(name, 1), depth + 1

    def _first(self, node: FieldNode) -> int:
        given: object = None
        for argument in node.arguments or ():
            if argument.name.value == "first" and isinstance(argument.value, VariableNode):
                given = self._variables.get(argument.value.name.value)
            elif argument.name.value == "first" and isinstance(argument.value, IntValueNode):
                given = int(argument.value.value)
        return (
            max(0, min(int(given), MAX_FIRST)) if isinstance(given, int | float) else DEFAULT_FIRST
        )
