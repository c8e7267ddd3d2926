"""A GraphQL client that runs the schema in this process, without a server."""

from collections.abc import Iterable
from typing import Any

from toneout.api.execution.query_limits import Documents, InvalidQuery
from toneout.api.execution.run import Answer, run
from toneout.context.actor import COMMAND_LINE, Actor
from toneout.errors import unknown
from toneout.runtime.region import Region

_DOCUMENTS = Documents()


class Mismatch(AssertionError):
    """A scenario is written wrongly, or did not go as it says."""


def no_such(what: str, given: object, choices: Iterable[str]) -> str:
    """Return a "There is no ..." message that suggests the nearest match."""
    return str(unknown(what, str(given), choices, None))


class Client:
    def __init__(self, region: Region, actor: Actor = COMMAND_LINE) -> None:
        self.region, self.actor = region, actor

    def post(self, query: str, /, **variables: Any) -> Any:
        """Return the whole response body, as a server would send it."""
        try:
            operation = _DOCUMENTS.operation(query, None, variables)
        except InvalidQuery as rejected:
            return Answer.of(rejected).body
        return run(self.region, self.actor, operation, variables).body

    def __call__(self, query: str, /, **variables: Any) -> Any:
        """Return the response's data. Raise Mismatch on an error outside a payload."""
        body = self.post(query, **variables)
        if "errors" in body:
            raise Mismatch(" ".join(error["message"] for error in body["errors"]))
        return body["data"]
