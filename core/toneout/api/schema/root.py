"""The whole schema."""

from graphql import GraphQLSchema, print_schema
from strawberry import Schema

from toneout.api.schema.declarations import graphql_type
from toneout.api.schema.mutations.admin import AdminMutations
from toneout.api.schema.mutations.assignments import AssignmentMutations
from toneout.api.schema.mutations.incidents import IncidentMutations
from toneout.api.schema.mutations.requests import RequestMutations
from toneout.api.schema.mutations.roster import RosterMutations
from toneout.api.schema.queries import Query
from toneout.api.schema.subscriptions import Subscription


@graphql_type
class Mutation(
    RequestMutations, AssignmentMutations, IncidentMutations, RosterMutations, AdminMutations
):
    """Changes. Each is one transaction: it is done whole, or its payload's `errors` say why not."""


# Strawberry builds the schema. It is run on graphql-core directly, in threads: see `runner`.
schema: GraphQLSchema = Schema(Query, Mutation, Subscription)._schema


def schema_text() -> str:
    return print_schema(schema) + "\n"
