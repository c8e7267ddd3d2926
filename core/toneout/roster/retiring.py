"""Ends what belonged to a retired unit or person, so that none of it comes back with them."""

from collections import defaultdict
from collections.abc import Sequence

from sqlmodel import col

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.assignments.move_up_state import end_move_up
from toneout.paging.end_destinations import end_destination
from toneout.plan import Note
from toneout.planning.load_situation import current_week_list
from toneout.roster.links import unlink
from toneout.store import tables as t
from toneout.store.states import TimerKind


def end_ties_of_person(uow: UnitOfWork, person: t.PersonRow) -> None:
    _unseat(uow, uow.rows(t.SeatRow, col(t.SeatRow.person_id) == person.id))
    theirs = col(t.DestinationRow.person_id) == person.id
    for destination in uow.rows(t.DestinationRow, theirs, ~col(t.DestinationRow.removed)):
        end_destination(uow, destination, person.name)
    person.off_duty_since = person.off_duty_until = None
    uow.clear_timers(person.id, TimerKind.BACK_ON_DUTY)
    unlink(uow, person)


def end_ties_of_units(uow: UnitOfWork, key: str, units: Sequence[t.ResourceRow]) -> None:
    """The last deployment stays, or a unit that came back would jump the rotation."""
    gone = {unit.id: unit for unit in units}
    _unseat(uow, uow.rows(t.SeatRow, col(t.SeatRow.resource_id).in_(gone)))
    for unit in units:
        unit.companion_id, unit.restaffed, unit.rotation_order = None, False, None
    for staffed in uow.rows(t.ResourceRow, col(t.ResourceRow.companion_id).in_(gone)):
        company = gone[staffed.companion_id or 0].call_sign
        staffed.companion_id, staffed.restaffed = None, False
        text = f"{staffed.call_sign} has no companion now, because {company} was retired."
        uow.log("resource.companion_ended", text, key, agency_ids=[staffed.agency_id], unit=staffed)
        uow.notes.append(Note("COMPANION_ENDED", text))
    for move_up in uow.rows(t.MoveUpRow, col(t.MoveUpRow.resource_id).in_(gone)):
        end_move_up(uow, move_up, "It was retired.")
    theirs = col(t.DestinationRow.resource_id).in_(gone)
    for destination in uow.rows(t.DestinationRow, theirs, ~col(t.DestinationRow.removed)):
        end_destination(uow, destination, gone[destination.resource_id or 0].call_sign)
    _leave_box_cards(uow, key, gone)
    _leave_week_lists(uow, key, gone)


def _unseat(uow: UnitOfWork, seats: Sequence[t.SeatRow]) -> None:
    for seat in seats:
        unit = uow.row(t.ResourceRow, seat.resource_id)
        uow.session.delete(seat)
        if unit.staffing:
            unit.staffing -= 1
    if numbers := {seat.resource_id for seat in seats}:
        uow.session.flush()
        left = uow.rows(t.SeatRow, col(t.SeatRow.resource_id).in_(numbers))
        for number in numbers - {seat.resource_id for seat in left}:
            # Zero means that nobody is aboard, while None means that nobody has said.
            unit = uow.row(t.ResourceRow, number)
            unit.staffing = unit.staffing or 0


def _leave_box_cards(uow: UnitOfWork, key: str, gone: dict[int, t.ResourceRow]) -> None:
    boxes: dict[int, list[str]] = defaultdict(list)
    for card in uow.rows(t.BoxCardRow, col(t.BoxCardRow.jurisdiction) == key):
        for number in (number for number in card.resource_ids if number in gone):
            text = f"Box {card.box}: {gone[number].call_sign} is retired, and is off the card."
            uow.log("box_card.set", text, key)
            boxes[number].append(card.box)
        card.resource_ids = [number for number in card.resource_ids if number not in gone]
        if not card.resource_ids:
            uow.session.delete(card)
    for number, names in boxes.items():
        cards = f"{'cards for boxes' if names[1:] else 'card for box'} {', '.join(names)}"
        text = f"{gone[number].call_sign} is retired, and is off the {cards}."
        uow.notes.append(Note("OFF_BOX_CARDS", f"{text} If it comes back, add it there again."))


def _leave_week_lists(uow: UnitOfWork, key: str, gone: dict[int, t.ResourceRow]) -> None:
    """The list in effect and any that is coming. Earlier lists are history."""
    in_effect = current_week_list(uow, uow.plans[key]) if key in uow.plans else None
    since = col(t.WeekListRow.effective_at) >= (in_effect.effective_at if in_effect else uow.now)
    dropped: dict[int, None] = {}
    for week in uow.rows(t.WeekListRow, col(t.WeekListRow.jurisdiction) == key, since):
        dropped |= {each["unit_id"]: None for each in week.listings if each["unit_id"] in gone}
        week.listings = [
            each | {"unit_id": 0} if each["unit_id"] in gone else each
            for each in week.listings
            if each["unit_id"] not in gone or _has_stand_in(uow, gone[each["unit_id"]])
        ]
    for number in dropped:
        text = f"{gone[number].call_sign} is retired, and is off the week's list."
        uow.log("week_list.changed", text, key, all_agencies=True)
        uow.notes.append(Note("OFF_WEEK_LIST", text))


def _has_stand_in(uow: UnitOfWork, unit: t.ResourceRow) -> bool:
    """The turn of an apparatus is its agency's, which keeps it if it has another of the kind."""
    own = col(t.ResourceRow.agency_id) == unit.agency_id
    others = uow.rows(t.ResourceRow, own, ~col(t.ResourceRow.retired))
    return "overhead" not in unit.kinds and any(set(o.kinds) & set(unit.kinds) for o in others)
