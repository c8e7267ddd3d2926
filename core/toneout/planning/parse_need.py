"""Turns what was asked for into the plan's own terms and slots."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime

from sqlmodel import col

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.cards.table import CARD_ROW, Moment, find_rows, missing_row
from toneout.dispatch.places import Place
from toneout.dispatch.run_cards import read_card, with_rows
from toneout.dispatch.teams.standing import describe_amounts, totals_of
from toneout.errors import Code, Refused, find, invalid, refuse, unknown
from toneout.inputs.requests import LocationInput, NeedInput, Numbers, SlotInput
from toneout.plan import ActivationLevel, Need, Note, Reach, Slot, Source, sign_key, word_key
from toneout.plan.loaded import Plan
from toneout.plan.rules.card_index import alarm_key, alarm_number
from toneout.planning.local_kinds import LocalKinds
from toneout.planning.locations.box_cards import without_doubt_of_known_box
from toneout.planning.locations.districts import District, find_district, parse_district
from toneout.planning.locations.listed_buildings import listed_at
from toneout.planning.locations.locate_call import locate_call
from toneout.planning.locations.stations import find_station, load_stations, station_at
from toneout.store.batching.groups import MODES_IN
from toneout.store.documents import load_need
from toneout.store.tables import IncidentRow, RequestRow

#: Such as `Sta 4` or `Staton 4`. With no position, a mistyped one would leave its unit nowhere.
_LIKE_A_STATION = re.compile(r"\bst[a-z]+\W*\d+\w?$", re.IGNORECASE)


@dataclass
class Order:
    """A need that has been turned into slots, ready to be filled."""

    need: Need
    slots: tuple[Slot, ...] = ()
    source: Source | None = None
    level: ActivationLevel | None = None
    team: bool = False
    notes: list[Note] = field(default_factory=list)
    #: A booking's card is read for this time.
    start_at: datetime | None = None


def active_modes(ctx: ReadContext, plan: Plan) -> frozenset[str]:
    if not plan.modes:
        return frozenset()
    rows = ctx.find(MODES_IN, plan.key)
    return frozenset(row.mode for row in rows)


def moment_now(
    ctx: ReadContext, plan: Plan, level: ActivationLevel | None, start_at: datetime | None = None
) -> Moment:
    local = start_at.astimezone(plan.zone) if start_at else ctx.local_now(plan)
    return Moment(local, active_modes(ctx, plan), level.key if level else None)


def parse_alarm(plan: Plan, number: int | None, name: str | None, at: str) -> int | None:
    """An alarm is given by its number, or by the plan's name for it."""
    if name is None:
        return number
    if number is not None:
        raise invalid(f"{at}.alarmName", "does not go with alarm. Send one or the other.")
    names = plan.jurisdiction.alarms
    if alarm_key(name) not in (keys := [alarm_key(each) for each in names]):
        raise unknown("alarm", name, names, f"{at}.alarmName")
    return keys.index(alarm_key(name)) + 1


def opening_alarm(plan: Plan, need: Need, entry: NeedInput, at: str) -> int:
    """The alarm that is asked for, or else the call type's. A list of units has only the first."""
    own = (c.opens_at for c in plan.call_types if c.name == need.call_type and not entry.slots)
    asked = parse_alarm(plan, entry.alarm, entry.alarm_name, at)
    return asked or alarm_number(plan.jurisdiction.alarms, next(own, 1))


def get_level(plan: Plan, key: str | None, field: str) -> ActivationLevel | None:
    if key is None:
        return max(plan.levels, key=lambda level: level.urgency, default=None)
    return find("level", key, plan.levels, lambda level: level.key, field, lambda level: level.name)


def parse_kinds(
    known: Plan | LocalKinds, words: Sequence[str] | None, field: str
) -> tuple[str, ...]:
    """Turns local words, such as `tanker`, into kinds."""
    found: list[str] = []
    for word in words or ():
        if (meant := known.kinds_for(word)) is None:
            raise unknown("kind", word, known.kinds, field, Code.INVALID)
        found += meant
    if not found:
        message = f"Give at least one kind. Choices: {', '.join(known.kinds)}."
        raise refuse(Code.INVALID, message, field, choices=known.kinds)
    return tuple(dict.fromkeys(found))


def parse_slots(
    known: Plan | LocalKinds, entries: Sequence[SlotInput] | None, at: str, *, on_card: bool = True
) -> tuple[Slot, ...]:
    for index, entry in enumerate(entries or ()):
        if on_card and (entry.total_gallons or entry.total_people):
            problem = "has a total, which a run card cannot. Order it by itself on the incident."
            raise invalid(f"{at}.{index}", problem)
    return tuple(_slot(known, entry, f"{at}.{i}.kinds") for i, entry in enumerate(entries or ()))


def _slot(known: Plan | LocalKinds, entry: SlotInput, field: str) -> Slot:
    kinds = parse_kinds(known, entry.kinds, field)
    for word in entry.kinds:
        one_kind(known, word, field)
    types, qualification = tuple(dict.fromkeys(entry.nims_types or ())), entry.qualification
    typed = f"Type {' or '.join(map(str, types))} " if types else ""
    label = typed + " or ".join(kinds) + (f" ({qualification})" if qualification else "")
    return Slot(
        label[0].upper() + label[1:],
        kinds,
        entry.count,
        nims_types=types,
        min_tank_gallons=entry.min_tank_gallons,
        qualifications=(qualification,) if qualification else (),
        equipment=entry.equipment or (),
        total_gallons=entry.total_gallons,
        total_people=entry.total_people,
    )


def _name_of(slot: Slot) -> str:
    totals = totals_of(slot)
    return f"{describe_amounts(totals)} ({slot.label})" if totals else f"{slot.count} {slot.label}"


def one_kind(known: Plan | LocalKinds, word: str, field: str) -> str:
    """A slot's kinds are alternatives, so a word for two kinds at once would ask for either."""
    kinds = parse_kinds(known, [word], field)
    if len(kinds) > 1:
        message = f"{word!r} means {' and '.join(kinds)} at once. Ask for the one that is needed."
        raise refuse(Code.INVALID, message, field, choices=kinds)
    return kinds[0]


def parse_numbers(plan: Plan, entries: Numbers, at: str) -> dict[str, int]:
    known, numbers = [number.key for number in plan.jurisdiction.numbers], dict[str, int]()
    for index, entry in enumerate(entries or ()):
        if (key := word_key(entry.key)) not in known:
            raise unknown("number", entry.key, known, f"{at}.{index}.key")
        if numbers.setdefault(key, entry.value) != entry.value:
            raise invalid(f"{at}.{index}.key", f"gives {key} a second value. Give it once.")
    return numbers


def parse_need(
    ctx: ReadContext,
    plan: Plan,
    entry: NeedInput,
    at: str,
    incident: IncidentRow | None = None,
    departure_reason: str | None = None,
    start_at: datetime | None = None,
) -> Order:
    """`at` is the path of the need in the input, for errors."""
    order = locate_need(ctx, plan, entry, at, incident)
    order.level = get_level(plan, entry.level, f"{at}.level")
    order.start_at = start_at
    on_card = entry.call_type is not None
    given = parse_slots(LocalKinds(ctx, plan), entry.slots, f"{at}.slots", on_card=on_card)
    ways = {
        "template": entry.template,
        "callType": entry.call_type,
        "assignmentClass": entry.assignment_class,
        "phantomId": entry.phantom_id,
    }
    named = {way: name for way, name in ways.items() if name is not None}
    if len(named) > 1 or not (named or given):
        message = f"Give exactly one of {', '.join(ways)} or slots."
        raise refuse(Code.INVALID, message, at, choices=(*ways, "slots"))
    way, name = next(iter(named.items()), ("slots", ""))
    if entry.kind is not None and way != "template":
        raise invalid(f"{at}.kind", "goes only with a template that asks for it.")

    if way == "template":
        _from_template(ctx, plan, order, name, entry.kind, given, at)
    elif way == "callType":
        _from_call_type(ctx, plan, order, name, given, at, departure_reason)
        if given:
            # An officer's own slots replace the card, so the plugin does not adjust them.
            return order
    elif way == "slots":
        order.slots = given
        order.need = replace(order.need, name=", ".join(map(_name_of, given)))
    elif given:
        raise invalid(f"{at}.slots", f"do not go with {way}. Send one or the other.")
    elif way == "assignmentClass":
        found = find("assignment class", name, plan.classes, lambda c: c.name, f"{at}.{way}")
        order.need = replace(order.need, name=f"Class {found.name}", assignment_class=found.name)
        order.slots, order.source = found.slots, found.source
    else:
        _from_phantom(plan, order, name, f"{at}.{way}")
    return adjust_slots(plan, order, f"{at}.slots", opening_alarm(plan, order.need, entry, at))


def adjust_slots(plan: Plan, order: Order, field: str, alarm: int | None = None) -> Order:
    """Lets the plugin adjust the slots, and refuses a need that has none.

    A table's card may begin above the first alarm, so one that goes on to `alarm` may have none.
    """
    slots = plan.adjust_slots(order.slots, order.need)
    order.slots = tuple(s for s in slots if s.only_if in (None, *order.need.conditions))
    why = missing_row(plan, order.need) if not order.slots else ""
    if not order.slots and not (why and (alarm or 1) > 1):
        raise plan_silent(order.need.name, field, order.source, why)
    return order


def plan_silent(what: str, field: str, source: Source | None, why: str = "") -> Refused:
    message = (
        f"{why}The plan does not say which units make up {what}. "
        "Say which kinds of unit to send, and how many. Send slots to do so."
    )
    return refuse(Code.PLAN_SILENT, message, field, source=source)


def _usual_reach(ctx: ReadContext, plan: Plan, incident: IncidentRow | None) -> Reach:
    """A later request on an incident has the same reach as its first request."""
    if incident is None:
        return plan.jurisdiction.nearest_reach
    return load_need(ctx.rows(RequestRow, col(RequestRow.incident_id) == incident.id)[0].need).reach


def locate_need(
    ctx: ReadContext, plan: Plan, entry: NeedInput, at: str, incident: IncidentRow | None
) -> Order:
    location = entry.location or LocationInput()
    place, notes = locate_call(ctx, plan, Place.of(location))
    stated = parse_district(ctx, plan, location, f"{at}.location")
    numbers = parse_numbers(plan, entry.numbers, f"{at}.numbers")
    if incident:
        placed = place if place.position else Place.of(incident)
        address, box = place.address or incident.address, place.box or incident.box
        place = replace(placed, address=address, box=box)
        numbers = {**incident.numbers, **numbers}
        if stated.agency in (None, incident.agency):
            stated = District(incident.agency, stated.zone or incident.zone)
    district = find_district(ctx, plan, place, stated)
    known, field = plan.jurisdiction.conditions, f"{at}.conditions"
    conditions = tuple(
        find("condition", given, known, lambda c: c.key, field, lambda c: c.name).key
        for given in entry.conditions or ()
    )
    reach = entry.reach or _usual_reach(ctx, plan, incident)
    need = Need(name="", reach=reach, conditions=conditions, numbers=numbers, **vars(place))
    return Order(replace(need, **vars(district)), notes=notes)


def _from_template(
    ctx: ReadContext,
    plan: Plan,
    order: Order,
    key: str,
    word: str | None,
    given: tuple[Slot, ...],
    at: str,
) -> None:
    template = find(
        "template", key, plan.templates, lambda t: t.key, f"{at}.template", lambda t: t.name
    )
    name, slots = template.name, template.slots
    if plan.run_cards:
        need = replace(order.need, template=template.key)
        rows = find_rows(plan, need, moment_now(ctx, plan, order.level, order.start_at))
        slots = with_rows(plan, rows, slots, order.notes)
    kind = None if word is None else one_kind(plan, word, f"{at}.kind")
    if template.takes_kind:
        choices = template.takes_kind
        if kind is None:
            message = f"Say in kind what this {name} is made of: {', '.join(choices)}."
            raise refuse(
                Code.PLAN_SILENT, message, f"{at}.kind", choices=choices, source=template.source
            )
        if kind not in choices:
            raise unknown(f"{name} of the kind", kind, choices, f"{at}.kind", Code.INVALID)
        title = kind.upper() if kind in ("als", "arff") else kind.replace("_", " ").title()
        name = f"{title} {name}"
        slots = tuple(s if s.kinds else replace(s, label=title, kinds=(kind,)) for s in slots)
    elif kind is not None:
        raise invalid(f"{at}.kind", f"does not go with {template.key}, which takes none.")
    if template.takes_slots and not given:
        raise plan_silent(f"a {name}", f"{at}.slots", template.source)
    if given and not template.takes_slots:
        message = f"The plan fixes what a {name} holds. Request other units by kind."
        raise refuse(Code.PLAN_FORBIDS, message, f"{at}.slots", source=template.source)
    order.need = replace(order.need, name=name, template=template.key)
    order.slots, order.source, order.team = (*given, *slots), template.source, template.team


def _from_call_type(
    ctx: ReadContext,
    plan: Plan,
    order: Order,
    name: str,
    given: tuple[Slot, ...],
    at: str,
    departure_reason: str | None,
) -> None:
    call_type = find("call type", name, plan.call_types, lambda c: c.name, f"{at}.callType")
    listed = listed_at(ctx, plan, order.need.address)
    order.need = replace(
        order.need, name=call_type.name, call_type=call_type.name, emergency=call_type.emergency
    )
    card = read_card(
        plan, call_type, order.need, listed, moment_now(ctx, plan, order.level, order.start_at)
    )
    card.notes = without_doubt_of_known_box(ctx, plan.key, order.need.box, card.notes)
    order.slots, order.source = given or card.slots, card.source or call_type.source
    order.notes += (note for note in card.notes if not (given and note.code == CARD_ROW))
    if call_type.moves_up:
        _for_move_up(ctx, plan, order, f"{at}.location.address")
    if not given:
        order.need = replace(order.need, assignment_class=card.assignment_class)
    elif card.slots:
        rule = plan.jurisdiction.departure_from_card
        if not (rule and departure_reason):
            how = "Give a reason to depart from it." if rule else "Do not list units."
            message = f"The run card fixes the response to {call_type.name}. {how}"
            raise refuse(Code.PLAN_FORBIDS, message, f"{at}.slots", source=rule or call_type.source)
        order.notes.append(Note("OVERRIDE", f"Departs from the run card: {departure_reason}", rule))


def _for_move_up(ctx: ReadContext, plan: Plan, order: Order, field: str) -> None:
    place = Place.of(order.need)
    station = station_at(ctx, plan.key, place)
    if not (station or place.position) and _LIKE_A_STATION.search(place.address or ""):
        stations = list(load_stations(ctx, plan.key).values())
        station = find_station(stations, place.address or "", None, field) if stations else None
    if station and station.position:
        latitude, longitude = station.position
        order.need = replace(order.need, latitude=latitude, longitude=longitude)
        order.notes = [note for note in order.notes if not note.code.startswith("ADDRESS_")]
    where = station.label if station else place.address or place.coordinates
    order.need = replace(order.need, covers=where or "the station that dispatch names")


def _from_phantom(plan: Plan, order: Order, call_sign: str, field: str) -> None:
    for phantom in plan.phantoms:
        if sign_key(phantom.call_sign) == sign_key(call_sign):
            name = f"{phantom.call_sign} ({phantom.slot.label})"
            order.need = replace(order.need, name=name, phantom_id=phantom.call_sign)
            order.slots, order.source = (phantom.slot,), phantom.source
            return
    raise unknown("phantom ID", call_sign, (phantom.call_sign for phantom in plan.phantoms), field)
