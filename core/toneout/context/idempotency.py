"""Idempotency keys: a retry gets the first result, and changes nothing.

A use case takes a key by being declared `@idempotent()`, and never sees the key itself.
"""

import hashlib
import inspect
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from pydantic import TypeAdapter
from pydantic.alias_generators import to_snake

from toneout.context.actor import Actor
from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.errors import Code, Refused, refuse
from toneout.inputs.fields import Name
from toneout.inputs.validation import client_parameters, validate
from toneout.plan import Note
from toneout.store.documents import dump_note, load_note
from toneout.store.tables import IdempotencyKeyRow

F = TypeVar("F", bound=Callable[..., object])
T = TypeVar("T")
UseCase = Callable[..., object]


@dataclass(frozen=True)
class Keying:
    #: Keys are compared only within a series.
    series: str
    #: Whether a field that is null is other input than one that is left out.
    null_clears: bool
    #: Finds the result for a key that an earlier format stored elsewhere.
    stored_before: "Callable[[UnitOfWork, IdempotencyKey], object] | None"


IDEMPOTENT: dict[UseCase, Keying] = {}


def idempotent(
    *,
    series: str = "",
    null_clears: bool = False,
    stored_before: "Callable[[UnitOfWork, IdempotencyKey], object] | None" = None,
) -> Callable[[F], F]:
    """Gives a use case an `idempotencyKey`. Its result is stored as its return annotation says."""

    def declare(use_case: F) -> F:
        IDEMPOTENT[use_case] = Keying(series, null_clears, stored_before)
        return use_case

    return declare


def has_key_in_input(use_case: UseCase) -> bool:
    """The key is a field of `input` where that is the only argument, and otherwise an argument."""
    return use_case in IDEMPOTENT and [p.name for p in client_parameters(use_case)] == ["input"]


@dataclass(frozen=True)
class IdempotencyKey:
    """The key that a client sent, and what it sent with it."""

    use_case: UseCase
    party: str
    text: str
    field: str
    digest: str

    def run_once(self, uow: UnitOfWork, operation: Callable[[UnitOfWork], T]) -> T:
        """The key is saved in the operation's transaction, so a refusal does not use it up."""
        keying, results = IDEMPOTENT[self.use_case], _result_adapter(self.use_case)
        if stored := self.stored_result(uow):
            uow.notes += stored[1]
            return stored[0]  # type: ignore[no-any-return]
        if keying.stored_before and (first := keying.stored_before(uow, self)) is not None:
            return first  # type: ignore[return-value]
        value = operation(uow)
        notes = [dump_note(note) for note in uow.notes]
        result = {"value": results.dump_python(value, mode="json"), "notes": notes}
        uow.add(
            IdempotencyKeyRow(**self._identity, digest=self.digest, result=result, used_at=uow.now)
        )
        return value

    @property
    def _identity(self) -> dict[str, str]:
        return {"party": self.party, "series": IDEMPOTENT[self.use_case].series, "key": self.text}

    def stored_result(self, ctx: ReadContext) -> tuple[Any, list[Note]] | None:
        """The first result and its notes, if the key has been used."""
        if (row := ctx.session.get(IdempotencyKeyRow, self._identity)) is None:
            return None
        if row.digest != self.digest:
            raise self.conflict()
        value = _result_adapter(self.use_case).validate_python(row.result["value"])
        return value, [*map(load_note, row.result["notes"])]

    def conflict(self) -> Refused:
        message = f"The key {self.text!r} was used for a different request. Use a new key."
        return refuse(Code.CONFLICT, message, self.field)


@cache
def _result_adapter(use_case: UseCase) -> TypeAdapter[Any]:
    return TypeAdapter(inspect.signature(use_case).return_annotation)


def key_sent(
    actor: Actor, use_case: UseCase, arguments: Mapping[str, Any], jurisdictions: Sequence[str]
) -> IdempotencyKey | None:
    """`jurisdictions` own what the arguments name. None if no key was sent."""
    if use_case not in IDEMPOTENT:
        return None
    if has_key_in_input(use_case):
        field, sent = "input.idempotencyKey", arguments["input"]
    else:
        # Defaults are left out, so that an argument added in a later release changes no digest.
        defaults = {p.name: p.default for p in client_parameters(use_case)}
        field = "idempotencyKey"
        sent = {name: value for name, value in arguments.items() if value != defaults.get(name)}
    sent = {to_snake(name): value for name, value in sent.items()}
    if (text := sent.pop("idempotency_key", None)) is None:
        return None
    digest = digest_of_input([use_case.__name__, sent], IDEMPOTENT[use_case].null_clears)
    party = _party(actor, jurisdictions)
    return IdempotencyKey(use_case, party, validate(Name, text, field), field, digest)


def _party(actor: Actor, jurisdictions: Sequence[str]) -> str:
    """Whose keys these are. It is not the token, so a retry may come from another console."""
    if actor.agency_ids:
        return f"agencies:{','.join(map(str, sorted(actor.agency_ids)))}"
    # A borrower may act on what is its lender's, and does so in its own name.
    keys = [key for key in jurisdictions if actor.is_in(key)][:1] or sorted(actor.jurisdictions)
    party = f"jurisdictions:{','.join(keys)}"
    if all(map(actor.dispatches, keys)):
        return party
    return f"{party} offices:{','.join(sorted(actor.offices))}"


def digest_of_input(sent: object, keep_nulls: bool = False) -> str:
    """`sent` is the input before validation. Stored digests depend on every detail of this."""
    text = json.dumps(_canonical(sent, keep_nulls), sort_keys=True, default=str)
    return hashlib.sha256(text.encode()).hexdigest()


_snake = cache(to_snake)


def _canonical(value: object, keep_nulls: bool) -> object:
    if isinstance(value, dict):
        kept = ((name, item) for name, item in value.items() if keep_nulls or item is not None)
        return {_snake(name): _canonical(item, keep_nulls) for name, item in kept}
    return [_canonical(item, keep_nulls) for item in value] if isinstance(value, list) else value
