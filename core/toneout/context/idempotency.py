"""Idempotency keys: a retry gets the first answer, never a second team."""

import hashlib
import json
from dataclasses import dataclass

from sqlmodel import col

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.store.tables import RequestRow


@dataclass(frozen=True)
class Retry:
    key: str | None
    digest: str | None
    #: The request that the first try made.
    first: RequestRow | None = None


def find_retry(
    uow: UnitOfWork, jurisdiction: str, given: str | None, field: str, asked: object
) -> Retry:
    if given is None:
        return Retry(None, None)
    key = checks.text(given, field)
    text = json.dumps(_without_nulls(asked), sort_keys=True, default=str)
    digest = hashlib.sha256(text.encode()).hexdigest()
    found = uow.rows(
        RequestRow,
        col(RequestRow.jurisdiction) == jurisdiction,
        col(RequestRow.idempotency_key) == key,
    )
    if found and found[0].input_digest != digest:
        message = f"The key {key!r} was used for a different request. Use a new key."
        raise refuse(Code.CONFLICT, message, field)
    return Retry(key, digest, found[0] if found else None)


def _without_nulls(value: object) -> object:
    """Null and left out are the same input, also once a later release has added fields."""
    if isinstance(value, dict):
        return {name: _without_nulls(item) for name, item in value.items() if item is not None}
    return [_without_nulls(item) for item in value] if isinstance(value, list) else value
