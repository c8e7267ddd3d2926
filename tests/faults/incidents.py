"""What must be true of every incident, however it was corrected, upgraded, undone or shared."""

import html
import re
from collections import defaultdict
from datetime import datetime
from itertools import pairwise

from tests.plans.rogers_sop import CLASSES
from toneout.context.actor import COMMAND_LINE
from toneout.exports import forms, tables
from toneout.operations.incidents.par import call_par
from toneout.store.tables import ParEntryRow

HIGH_RISE = "2710 S Rife Medical Lane"
_KINDS = {
    "E": {"engine"},
    "L": {"ladder"},
    "FC": {"engine", "ladder"},
    "Med": {"ambulance"},
    "R": {"rescue"},
    "BC": {"command"},
    "BFU": {"brush"},
}


def times_are_in_order(record):
    now = record.events[record.ledger.position].at
    for row in record.assignments.values():
        times = [datetime.fromisoformat(step["at"]) for step in row.history]
        assert times == sorted(times) and times[-1] <= now, row
        left = [at for at, step in zip(times, row.history, strict=True) if _has_left(step)]
        sent = [
            at for at, step in zip(times, row.history, strict=True) if step["status"] == "PAGED"
        ]
        if row.paged_at and left and sent and sent[0] <= left[0]:
            assert row.paged_at <= left[0], row
        assert row.ended_at in (None, times[-1]), row
    spells = defaultdict(list)
    for rider in record.riders.values():
        assert rider.boarded_at <= (rider.left_at or now), rider
        row = record.assignments[rider.assignment_id]
        # A page that was called off took nobody anywhere.
        if not row.ended_at or any(map(_has_left, row.history)):
            spells[rider.person_id].append((rider.boarded_at, rider.left_at or now))
    for own in spells.values():
        assert all(one[1] <= other[0] for one, other in pairwise(sorted(own))), own


def _has_left(step):
    return step["status"] in ("EN_ROUTE", "AT_RENDEZVOUS", "STAGED", "ON_SCENE")


def _most_matched(places, units):
    """The size of the largest matching of places to units, each given as its set of kinds."""
    holder = {}

    def seat(place, tried):
        for number, kinds in enumerate(units):
            if kinds & places[place] and number not in tried:
                tried.add(number)
                if number not in holder or seat(holder[number], tried):
                    holder[number] = place
                    return True
        return False

    return sum(seat(place, set()) for place in range(len(places)))


def a_filled_call_meets_its_card(record):
    """Once none of a Rogers call's requests is short, its units make up the class in SOP 207."""
    for incident in record.incidents.values():
        requests = [r for r in record.requests.values() if r.incident_id == incident.id]
        roots = [
            request for request in requests if not (request.parent_id or request.need.get("covers"))
        ]
        calls = [request for request in roots if request.need.get("call_type")]
        given_up = any(r.shortfalls or r.status == "CANCELLED" or not r.filled_at for r in roots)
        if given_up or not calls or calls[-1].status != "FILLED":
            continue
        if not (name := calls[-1].need.get("assignment_class")):
            continue
        topped_up = calls[-1].need.get("alarm", 1) > 1 and not _was_moved(record, incident)
        if name == "A" and topped_up and calls[-1].need.get("address") == HIGH_RISE:
            name = "A (High Rise)"
        cells = re.findall(r"(?<![(\w])(\d)([A-Za-z]+)", CLASSES[name])
        places = [_KINDS[word] for count, word in cells for _ in range(int(count))]
        went = [row for request in roots for row in record.roster(request) if row.keeps_place]
        units = [set(record.unit(row).kinds) for row in went]
        assert _most_matched(places, units) == len(places), (name, calls[-1], units)


def _was_moved(record, incident):
    """A corrected address sends nothing by itself, so the old card may stand."""
    moves = ("incident.corrected", "incident.merged")
    return any(e.type in moves and e.incident_id == incident.id for e in record.events.values())


def a_refill_leaves_no_place_that_could_be_filled(before, after):
    """Checked in Franklin, whose plan rules out no unit, on units that share no crew."""
    dropped = {
        row.request_id
        for row in before.live
        if after.assignments[row.id].status in ("DECLINED", "TIMED_OUT")
    }
    for request in (after.requests[number] for number in dropped):
        rows = after.roster(request)
        if (
            request.jurisdiction != "franklin"
            or request.parent_id
            or request.status != "PARTLY_FILLED"
        ):
            continue
        if request.action.name != "SEND" or any(
            map(_has_left, (s for r in rows for s in r.history))
        ):
            continue
        if any(row.ended_at and row.keeps_place for row in rows) or not _is_plain(request.slots):
            continue
        tried = {
            row.resource_id
            for row in after.assignments.values()
            if not row.ended_at or after.requests[row.request_id].incident_id == request.incident_id
        }
        free = [
            u for u in after.resources.values() if u.id not in tried and _stands_alone(after, u)
        ]
        members = [after.unit(row) for row in rows if not row.ended_at and row.slot_indexes]
        places = [set(slot["kinds"]) for slot in request.slots for _ in range(slot.get("count", 1))]
        assert _most_matched(places, [set(u.kinds) for u in (*members, *free)]) == len(members), (
            request
        )


def _is_plain(slots):
    return all(slot.keys() <= {"label", "kinds", "count"} for slot in slots)


def _stands_alone(record, unit):
    seated = any(seat.resource_id == unit.id for seat in record.seats.values())
    paired = unit.companion_id or any(u.companion_id == unit.id for u in record.resources.values())
    ready = unit.availability == "AVAILABLE" and unit.staffing and not unit.retired
    floor = record.agencies[unit.agency_id].keep_home
    return unit.jurisdiction == "franklin" and ready and not (seated or paired or floor)


def every_open_place_is_shown(record, api):
    items = api("{ attention { concern request { id } } }")["attention"]
    shown = {i["request"]["id"] for i in items if i["concern"] in ("SHORTFALL", "APPROVAL")}
    for request in record.open:
        if request.status != "FILLED" and request.action.name != "ALERT":
            assert f"request-{request.id}" in shown, request


def track_missing(missing, name, arguments, before, after):
    """Keeps who is missing, as (assignment, person or None), from the orders and the log alone."""
    events = list(after.events.values())[before.ledger.position :]
    found = [event.summary for event in events if event.type == "par.accounted"]
    assert not found or name in ("answerPar", "accountForMissing"), name
    for unit, person in list(missing) if found else ():
        call_sign = after.unit(after.assignments[_number(unit)]).call_sign
        who = after.people[_number(person)].name if person else "unnamed"
        said = (f" {who} of {call_sign}," in text and "Still missing" not in text for text in found)
        if any(said) and (person or unit == arguments["assignmentId"]):
            missing.remove((unit, person))
    if name == "answerPar":
        people = [*(arguments.get("missingPersonIds") or ())]
        people += [None] if arguments.get("unnamedMissing") else []
        missing.update((arguments["assignmentId"], person) for person in people)


def _number(public_id):
    return int(public_id.partition("-")[2])


def the_missing_are_shown(missing, record, api):
    """They come first in `attention`, and are unaccounted for on their incident's latest PAR."""
    if not missing:
        return
    items = api("{ attention { concern personId assignment { id } } }")["attention"]
    first = [item for item in items[: len(missing)] if item["concern"] == "MISSING_PERSON"]
    assert {(item["assignment"]["id"], item["personId"]) for item in first} == missing, items
    for unit, person in missing:
        row = record.assignments[_number(unit)]
        incident_id = record.requests[row.root_id].incident_id
        latest = max(par.id for par in record.pars.values() if par.incident_id == incident_id)
        lines = {(e.par_id, e.assignment_id, e.person_id): e for e in record.par_entries.values()}
        line = lines[latest, row.id, person and _number(person)]
        assert line.answered_at is None if person else line.unnamed_missing, line


def everyone_on_scene_is_in_the_par_and_the_forms(record, region, incident_ids):
    on_scene = defaultdict(list)
    for row in record.live:
        if row.status == "ON_SCENE" and not row.covers:
            on_scene[record.requests[row.request_id].incident_id].append(row)
    for number in on_scene.keys() & incident_ids:
        incident = f"incident-{number}"
        with region.read(COMMAND_LINE) as ctx:
            papers = [html.unescape(form(ctx, incident)) for form in (forms.ics211, forms.ics214)]
            times = tables.incident_times_csv(ctx, incident)
        counted = _trial_par(region, incident)
        for row in on_scene[number]:
            assert all(record.unit(row).call_sign in paper for paper in (*papers, times)), row
            assert {(row.id, None), *((row.id, p.id) for p in record.aboard(row))} <= counted, row
            assert all(person.name in papers[1] for person in record.aboard(row)), row


def _trial_par(region, incident_id):
    """Who a PAR would cover now. It is rolled back."""

    def trial(uow):
        entries = uow.rows(ParEntryRow, ParEntryRow.par_id == call_par(uow, incident_id))
        return {(entry.assignment_id, entry.person_id) for entry in entries}

    return region.write(COMMAND_LINE, trial, dry_run=True)
