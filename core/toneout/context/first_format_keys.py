"""Honors the idempotency keys that the first format stored on the requests that they made.

Their digests cannot be converted, so each function here digests the input as that format did.
"""

import unicodedata

from sqlmodel import col

from toneout.context.idempotency import IdempotencyKey, digest_of_input
from toneout.context.unit_of_work import UnitOfWork
from toneout.store.tables import RequestRow


def find_request(uow: UnitOfWork, key: IdempotencyKey) -> int | None:
    sent = uow.arguments["input"]
    return _find_own(uow, key, sent["need"]["jurisdiction"], sent)


def find_alarm(uow: UnitOfWork, key: IdempotencyKey) -> int | None:
    first = uow.get_by_public_id(RequestRow, uow.arguments["request_id"], "requestId")
    sent = ["escalate", first.id, *map(uow.arguments.get, ("slots", "override_reason"))]
    return _find_own(uow, key, first.jurisdiction, sent)


def find_aid(uow: UnitOfWork, key: IdempotencyKey) -> int | None:
    """The key is on the lender's request, after the borrower's name. Several may have it."""
    sent = uow.arguments
    request = uow.get_by_public_id(RequestRow, sent["request_id"], "requestId")
    lender = uow.plan(sent["lender"], "lender").key
    text = unicodedata.normalize("NFC", f"{request.jurisdiction}/{sent['idempotency_key']}")
    found = uow.rows(
        RequestRow,
        col(RequestRow.jurisdiction).in_(list(uow.plans)),
        col(RequestRow.idempotency_key) == " ".join(text.split()),
        col(RequestRow.parent_id).is_not(None),
    )
    return _same_input(key, found, lender, ["aid", request.id, sent.get("reach")])


def _find_own(uow: UnitOfWork, key: IdempotencyKey, jurisdiction: str, sent: object) -> int | None:
    found = uow.rows(
        RequestRow,
        col(RequestRow.jurisdiction) == jurisdiction,
        col(RequestRow.idempotency_key) == key.text,
        col(RequestRow.parent_id).is_(None),
    )
    return _same_input(key, found, jurisdiction, sent)


def _same_input(
    key: IdempotencyKey, found: list[RequestRow], jurisdiction: str, sent: object
) -> int | None:
    for row in found:
        if (row.jurisdiction, row.input_digest) == (jurisdiction, digest_of_input(sent)):
            return row.id
    if found:
        raise key.conflict()
    return None
