"""Works out in which jurisdictions a query's root fields look, so that its answer can outlast a
write in another. Whatever is in doubt looks in all of them."""

from collections.abc import Mapping
from typing import Any

from graphql import FieldNode, value_from_ast_untyped

from toneout.api.execution.query_limits import Operation
from toneout.context.actor import Actor
from toneout.store.tables.record import EVERY_JURISDICTION

#: The fields that show only what is in the token's scope, or is shared with it. Each has the path
#: of the argument that narrows it to some jurisdictions, if it has one.
_WITHIN_SCOPE: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("jurisdictions", "events", "team", "request", "incident"), ()),
    **dict.fromkeys(("summary", "attention", "recalls"), ("jurisdictions",)),
    **dict.fromkeys(("resources", "teams", "requests", "incidents"), ("filter", "jurisdictions")),
    "jurisdiction": ("key",),
    "setupGaps": ("jurisdiction",),
}
#: Another filter, such as a search, may match on what a lender has since renamed.
_PLAIN_FILTERS = {"jurisdictions", "active", "statuses", "agencyIds", "callSigns", "requestId"}


def jurisdictions_asked(
    operation: Operation, variables: Mapping[str, Any], actor: Actor
) -> set[str]:
    keys: set[str] = set()
    for node in operation.node.selection_set.selections:
        if not isinstance(node, FieldNode) or node.name.value not in _WITHIN_SCOPE:
            return {EVERY_JURISDICTION}
        given: Any = {
            argument.name.value: value_from_ast_untyped(argument.value, dict(variables))
            for argument in node.arguments or ()
        }
        if isinstance(by := given.get("filter"), dict) and any(
            value for name, value in by.items() if name not in _PLAIN_FILTERS
        ):
            return {EVERY_JURISDICTION}
        for name in _WITHIN_SCOPE[node.name.value]:
            given = given.get(name) if isinstance(given, dict) else None
        named = [given] if isinstance(given, str) else given if isinstance(given, list) else []
        keys.update(map(str, named or actor.jurisdictions or [EVERY_JURISDICTION]))
    return keys
