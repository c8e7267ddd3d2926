"""Moves an incident to where CAD has its call, unless a dispatcher chose the place."""

from typing import Any

from toneout.cad.facts import CallFacts
from toneout.cad.words import Part
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.addresses import is_respelling, may_be_same_address, reads_the_same
from toneout.dispatch.places import Place
from toneout.inputs.incident_record import CorrectIncidentInput
from toneout.inputs.requests import LocationInput
from toneout.operations.cad.matching import is_merged_away
from toneout.operations.incidents.correct import correct_incident
from toneout.store.tables import CadCallRow, IncidentRow


def take_location(
    uow: UnitOfWork,
    call: CadCallRow,
    incident: IncidentRow,
    before: CallFacts,
    facts: CallFacts,
    doubts: dict[str, str | None],
) -> bool:
    """Returns whether the incident's location changed, and adds to `doubts`."""
    now, here = facts.place, Place.of(incident)
    was = before.place
    if now == was:
        return False
    differs = not _is_same(now.address, here.address)
    is_first = was == Place()
    if is_merged_away(incident, call) or (
        differs and (is_first or _is_same(now.address, was.address))
    ):
        # A dispatcher chose this place, and CAD has not moved the call since.
        is_moved = not (was.address and _is_same(now.address, was.address))
        is_respelled = is_respelling(before[Part.ADDR] or "", facts[Part.ADDR] or "")
        if differs and (is_moved or not (is_respelled or "address" in call.doubts)):
            doubts["address"] = f"CAD has the call at {now}. The incident stays at {here}."
        return False
    if differs and not _is_same(was.address, here.address):
        doubts["address"] = f"CAD moved the call to {now}. A dispatcher had it at {here}."
    elif now.address != was.address:
        doubts["address"] = None
    given: dict[str, Any] = {}
    adds_nothing = reads_the_same(now.address, was.address) and here.address != was.address
    if now.address != was.address and not (adds_nothing or (is_first and here.address)):
        given["address"] = now.address
    if now.position and (differs or now.position != was.position):
        given |= {"latitude": now.latitude, "longitude": now.longitude}
    if now.box and (differs or now.box != was.box):
        given["box"] = now.box
    if is_first:
        given = {name: value for name, value in given.items() if getattr(here, name) is None}
    if given:
        number, location = public_id(IncidentRow, incident.id), LocationInput(**given)
        input = CorrectIncidentInput(incident_id=number, location=location, reason="From CAD.")
        correct_incident(uow, input)
    return Place.of(incident) != here


def _is_same(one: str | None, other: str | None) -> bool:
    """An address that is not known contradicts none."""
    return not (one and other) or may_be_same_address(one, other)
