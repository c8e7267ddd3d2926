"""Puts a unit's crew aboard its assignment, and takes it off."""

from collections.abc import Iterable

from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.choices import Choice
from toneout.store.batching.groups import RIDERS_OF_ASSIGNMENT
from toneout.store.tables import AssignmentRow, RiderRow


def add_riders(uow: UnitOfWork, going: list[tuple[AssignmentRow, Choice]]) -> None:
    aboard: set[int] = set()
    # Someone on both a company and the unit that it escorts drives that unit.
    for row, choice in sorted(going, key=lambda pair: pair[1].escort_id is None):
        crew = [person.id for person in choice.unit.crew if person.id not in aboard]
        if row.headcount is not None:
            row.headcount -= len(choice.unit.crew) - len(crew)
        aboard.update(crew)
        uow.session.add_all(
            RiderRow(assignment_id=row.id, person_id=person_id, boarded_at=uow.now)
            for person_id in crew
        )


def remove_riders(uow: UnitOfWork, assignment_ids: Iterable[int]) -> None:
    """For a unit that never left. Its crew must not be recorded as having gone."""
    aboard = [rider for number in assignment_ids for rider in riders_aboard(uow, number)]
    for rider in aboard:
        uow.session.delete(rider)
    if aboard:
        # The same people may board again at once.
        uow.session.flush()


def riders_aboard(uow: UnitOfWork, assignment_id: int) -> list[RiderRow]:
    return [rider for rider in uow.find(RIDERS_OF_ASSIGNMENT, assignment_id) if not rider.left_at]
