"""Weighs a message against its call. Nothing is closed, freed or moved on doubtful evidence."""

from datetime import datetime, timedelta

from toneout.cad.facts import CallFacts, Stamp
from toneout.cad.message import Message
from toneout.cad.words import PLACE_PARTS, Part, Status, Unreadable, label_key
from toneout.dispatch.addresses import is_respelling
from toneout.dispatch.places import Place
from toneout.operations.cad.vocabulary import Vocabulary
from toneout.plan import sign_key

#: A time may be given without its seconds.
_ROUNDING = timedelta(minutes=1)


def drop_doubtful(
    words: Vocabulary, facts: CallFacts, message: Message, stamp: Stamp, first_at: datetime
) -> None:
    """Takes out of the message what cannot be trusted, and says so. Raises `Unreadable`."""
    is_new = facts.place == Place()
    _weigh_clear_time(facts, message, stamp, first_at)
    is_bare_clear = message.clears_call and message.status is Status.CLEAR
    if is_bare_clear and (message.is_about_units or any(map(words.names_a_unit, message.unread))):
        if not (is_new and Part.CALL in message.parts):
            raise Unreadable(
                "It frees a unit, and Toneout cannot tell which. Nobody was freed. If a label "
                "names the unit, an admin can map it to UNITS."
            )
        message.status = None
        message.doubt_clear("it names no unit")
    if not is_new:
        _weigh_move(facts, message)
    elif message.unsure & {Part.ADDR, Part.CITY, Part.APT}:
        message.held_back = message.held_back or "its address may be from remarks or a signature"


def _weigh_clear_time(facts: CallFacts, message: Message, stamp: Stamp, first_at: datetime) -> None:
    if (at := message.cleared_at) is None:
        return
    if facts.place != Place():
        stamps = [stamp, *(fact.stamp for fact in facts.parts.values())]
        is_possible = at > min([first_at, *(each.at for each in stamps if each.at)]) - _ROUNDING
    else:
        # A call is over as it comes only if it shows that it began earlier.
        is_possible = Part.CALL not in message.parts or bool(stamp.at and stamp.at < at)
    if not is_possible:
        message.status = None
        message.doubt_clear("the time of the clear is not after that of the call")


def _weigh_move(facts: CallFacts, message: Message) -> None:
    given = {part: message.parts[part] for part in PLACE_PARTS if part in message.parts}
    cut = {part for part, value in given.items() if _is_cut_short(part, value, facts)}
    if not (doubtful := cut | (message.unsure & given.keys())):
        return
    changes = [given[part] for part in given if part in doubtful and _moves(part, facts, message)]
    # What goes with a doubtful address is as doubtful.
    for part in given if changes and Part.ADDR in doubtful else doubtful:
        del message.parts[part]
        if part in (Part.GPS, Part.LAT, Part.LNG):
            message.position = None
    if changes:
        why = "looks cut short" if cut else "may be from remarks, a signature or a forwarded mail"
        message.doubts["unsure place"] = (
            f"CAD's message gives the place as {', '.join(changes)!r}, which {why}. "
            "The call was not moved for it. Correct the incident if it is right."
        )


def _is_cut_short(part: Part, value: str, facts: CallFacts) -> bool:
    if part not in (Part.ADDR, Part.CITY, Part.APT, Part.PLACE):
        return False
    known, given = (" ".join(map(label_key, t.split())) for t in (facts[part] or "", value))
    return known != given and known.startswith(given)


def _moves(part: Part, facts: CallFacts, message: Message) -> bool:
    if part in (Part.GPS, Part.LAT, Part.LNG):
        return message.position not in (None, (facts.place.latitude, facts.place.longitude))
    if part is Part.PLACE and facts[Part.ADDR]:
        return False
    known, given = facts[part] or "", message.parts[part]
    return label_key(known) != label_key(given) and not (
        part is Part.ADDR and is_respelling(known, given)
    )


def undone_by_repeat(facts: CallFacts, message: Message, stamp: Stamp) -> dict[str, str]:
    """A repeat may be CAD going back to what it said before. Returns doubts, by subject."""
    _weigh_move(facts, message)
    trial, doubts = facts.model_copy(deep=True), {}
    trial.add(message, stamp, {}, {})
    ask = "It may be a repeat or a change back. Ask CAD."
    earlier, now = trial.place.address or "", facts.place.address or ""
    if earlier != now and not is_respelling(earlier, now):
        doubts["address"] = (
            f"CAD sent its earlier address, {trial.place.address}, again. "
            f"The call was not moved from {facts.place.address}. {ask}"
        )
    if sign_key(trial[Part.CALL] or "") != sign_key(facts[Part.CALL] or ""):
        doubts["earlier type"] = (
            f"CAD sent its earlier type, {trial[Part.CALL]}, again. "
            f"The call stays {facts[Part.CALL]}. {ask}"
        )
    return doubts
