"""Reads about people, who may be listed by more than one agency."""

from collections.abc import Sequence

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.store.tables import PersonRow, RiderRow


def records_of(ctx: ReadContext, person: PersonRow) -> list[PersonRow]:
    """The person, as each of their agencies lists them."""
    if person.link_id is None:
        return [person]
    return ctx.rows(PersonRow, col(PersonRow.link_id) == person.link_id)


def riding(ctx: ReadContext, people: Sequence[PersonRow]) -> list[RiderRow]:
    """Where these people are aboard now, for whichever of their agencies."""
    identities = [person.link_id or person.id for person in people]
    aboard = col(RiderRow.left_at).is_(None)
    return ctx.rows(RiderRow, aboard, col(RiderRow.identity_id).in_(identities))
