"""The whole schema."""

from typing import Any

from graphql import GraphQLSchema, assert_enum_type, assert_interface_type, print_schema
from strawberry import Schema
from strawberry.extensions import SchemaExtension

from toneout.api.schema.accounts import AccountMutations
from toneout.api.schema.argument_descriptions import describe_arguments
from toneout.api.schema.declarations import ENUM_DESCRIPTIONS, graphql_type
from toneout.api.schema.mutations.admin import AdminMutations
from toneout.api.schema.mutations.assignments import AssignmentMutations
from toneout.api.schema.mutations.cad import CadMutations
from toneout.api.schema.mutations.cover import CoverMutations
from toneout.api.schema.mutations.incidents import IncidentMutations
from toneout.api.schema.mutations.recalls import RecallMutations
from toneout.api.schema.mutations.records import RecordMutations
from toneout.api.schema.mutations.requests import RequestMutations
from toneout.api.schema.mutations.roster import RosterMutations
from toneout.api.schema.nodes.by_id import type_of_node
from toneout.api.schema.queries import Query
from toneout.api.schema.subscriptions import Subscription


@graphql_type
class Mutation(
    RequestMutations,
    AssignmentMutations,
    IncidentMutations,
    RosterMutations,
    CoverMutations,
    RecallMutations,
    RecordMutations,
    CadMutations,
    AdminMutations,
    AccountMutations,
):
    """Changes. Each is one transaction: it is done whole, or its payload's `errors` say why not.
    Only a large import is saved in several, once all of its rows have been checked."""


class _ReturnSchema(SchemaExtension):
    """An extension's `info` is Strawberry's only public way to its graphql-core schema."""

    def resolve(self, _next: Any, root: Any, info: Any, *args: Any, **kwargs: Any) -> Any:
        info.context.append(info.schema)
        return _next(root, info, *args, **kwargs)


_found: list[GraphQLSchema] = []
Schema(Query, Mutation, Subscription, extensions=[_ReturnSchema]).execute_sync(
    "{ __typename }", context_value=_found
)
#: Strawberry only builds the schema. `execution/run.py` runs it on graphql-core.
schema = _found[0]
_node = assert_interface_type(schema.type_map["Node"])
_node.resolve_type = type_of_node
for _kind in schema.get_possible_types(_node):
    # Strawberry would have each row be an instance of the class that declares its type.
    _kind.is_type_of = None
describe_arguments(schema)
for _name, _descriptions in ENUM_DESCRIPTIONS.items():
    for _key, _value in assert_enum_type(schema.type_map[_name]).values.items():
        _value.description = _descriptions[_key]


def schema_text() -> str:
    return print_schema(schema) + "\n"
