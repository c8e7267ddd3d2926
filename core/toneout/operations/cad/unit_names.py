"""Finds the units that a call names and that were not known when it named them."""

from toneout.cad.facts import CallFacts
from toneout.context.unit_of_work import UnitOfWork
from toneout.operations.cad.unit_moves import borrowed_units
from toneout.operations.cad.vocabulary import Vocabulary, unit_key
from toneout.plan import sign_key
from toneout.roster.spellings import CallSigns
from toneout.store.tables import IncidentRow, ResourceRow


def name_units(
    uow: UnitOfWork, words: Vocabulary, incident: IncidentRow, facts: CallFacts
) -> dict[str, str | None]:
    """Returns doubts, and None for those settled."""
    doubts: dict[str, str | None] = {}
    for key, unit in list(facts.units.items()):
        if unit.resource_id:
            continue
        unit.resource_id, doubts[f"unit {key}"] = words.unit_id(unit.name), None
        if unit.resource_id:
            facts.units.setdefault(unit_key(unit.name, unit.resource_id), facts.units.pop(key))
        elif words.is_ignored(unit.name):
            del facts.units[key]
        elif len(found := words.on_roster(unit.name) or _borrowed(uow, incident, unit.name)) == 1:
            # It keeps the key of its name, which is what later messages will give.
            unit.resource_id = found[0].id
        else:
            why = "fits more than one unit" if found else "is not on the roster"
            doubts[f"unit {key}"] = f"CAD's unit {unit.name} {why}, so its status was not changed."
    return doubts


def _borrowed(uow: UnitOfWork, incident: IncidentRow, name: str) -> list[ResourceRow]:
    units = borrowed_units(uow, incident)
    exact = [unit for unit in units if sign_key(unit.call_sign) == sign_key(name)]
    return exact or CallSigns(uow.plan(incident.jurisdiction), units).called(name)
