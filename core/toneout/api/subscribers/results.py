"""Runs a subscription's selection, and holds the result ready to send to any number of clients."""

import asyncio
from collections.abc import Callable, Iterable, Mapping
from contextlib import closing
from dataclasses import dataclass
from typing import Any

import orjson

from toneout.api.execution.error_format import Formatted
from toneout.api.execution.fast_executor import ResponseTooLarge
from toneout.api.execution.query_limits import Operation
from toneout.api.execution.run import execute
from toneout.api.schema.context import Basis, Context
from toneout.context.actor import Actor
from toneout.runtime.region import Region

#: Once the results of one run are this large, they are sent before any more are made.
_MAX_BYTES = 1 << 20


@dataclass(frozen=True)
class Result:
    #: As JSON.
    data: bytes
    errors: tuple[Formatted, ...] = ()

    def is_like(self, other: "Result") -> bool:
        """The same fault has a new id in its message each time."""

        def faults(result: Result) -> list[object]:
            return [(e.get("path"), e.get("extensions", {}).get("code")) for e in result.errors]

        return self is other or (self.data == other.data and faults(self) == faults(other))


@dataclass(frozen=True)
class Rendering:
    results: list[Result]
    #: Of the snapshot that they were read from.
    version: int
    access_version: int
    #: None if they can change at any time.
    basis: Basis | None


#: Starts a rendering on another thread.
Read = Callable[[], asyncio.Future[Rendering]]


def render(
    region: Region,
    actor: Actor,
    operation: Operation,
    variables: Mapping[str, Any],
    roots: Callable[[Context], Iterable[object]],
) -> Rendering:
    """A result for each root, or for as many of the first as fit, from one snapshot."""
    results, size = [], 0
    with closing(Context(region, actor)) as context, region.time_limits():
        ledger = context.loader.ledger
        for root in roots(context):
            try:
                body = execute(operation, variables, context, root)
            except ResponseTooLarge:
                raise ResponseTooLarge.error from None
            results.append(Result(orjson.dumps(body["data"]), tuple(body.get("errors", ()))))
            if (size := size + len(results[-1].data)) > _MAX_BYTES:
                break
        return Rendering(results, ledger.version, ledger.access_version, context.basis(set()))
