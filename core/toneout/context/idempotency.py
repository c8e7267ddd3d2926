"""Idempotency keys: a retry gets the first answer, never a second team."""

import hashlib
import json
from dataclasses import dataclass

from pydantic.alias_generators import to_snake
from sqlmodel import col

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
    uow: UnitOfWork, jurisdiction: str, key: str | None, field: str, sent: object
) -> Retry:
    """`sent` is the input before validation, because stored digests were made from that."""
    if key is None:
        return Retry(None, None)
    text = json.dumps(_canonical(sent), sort_keys=True, default=str)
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


def _canonical(value: object) -> object:
    """Drops nulls, so that a field added in a later release does not change a digest."""
    if isinstance(value, dict):
        return {to_snake(k): _canonical(item) for k, item in value.items() if item is not None}
    return [_canonical(item) for item in value] if isinstance(value, list) else value
