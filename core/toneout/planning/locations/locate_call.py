"""Completes a call's place from the jurisdiction's map."""

from dataclasses import replace

from toneout.context.unit_of_work import ReadContext
from toneout.dispatch.places import Place
from toneout.plan import Note
from toneout.plan.loaded import Plan
from toneout.planning.locations.listed_buildings import read_address
from toneout.planning.locations.load_map import load_map

#: An address and a position that are farther apart than this are not one place.
_APART_MILES = 0.5


def locate_call(ctx: ReadContext, plan: Plan, given: Place) -> tuple[Place, list[Note]]:
    """What was given always stands. The map only adds a position and a box."""
    place, notes = given, []
    if given.address and load_map(ctx, plan.key).gazetteers:
        found, listed = read_address(ctx, plan, given.address)
        if found.match:
            mapped = replace(given, latitude=found.match.latitude, longitude=found.match.longitude)
            if given.position is None:
                place = mapped
                notes += [Note("ADDRESS_ASSUMED", found.assumed)] if found.assumed else []
            elif (miles := given.miles_to(mapped) or 0) > _APART_MILES:
                message = f"The map puts {given.address} {miles:.1f} miles from the position given."
                notes.append(Note("ADDRESS_ELSEWHERE", f"{message} Units go by the position."))
        elif listed.disputed or (found.suggestions and given.position is None):
            buildings = [f"{each.name}, {each.address}" for each in listed.disputed]
            offered = " or ".join([*buildings, *(each.label for each in found.suggestions)])
            notes.append(Note("ADDRESS_IN_DOUBT", f"For {given.address}, did you mean {offered}?"))
    return replace(place, box=place.box or box_at(ctx, plan.key, place)), notes


def not_placed_note(ctx: ReadContext, plan: Plan, place: Place) -> Note:
    if not place.address:
        why = "The call has a box and no position"
    elif load_map(ctx, plan.key).gazetteers:
        why = f"{place.address} could not be placed on the map"
    else:
        why = f"{place.address} could not be placed, because no map of addresses is loaded"
    return Note("NOT_PLACED", f"{why}, so the closest units are not known.")


def box_at(ctx: ReadContext, key: str, place: Place) -> str | None:
    area = place.position and load_map(ctx, key).area_at(place.position)
    return area.box if area else None


def district_at(ctx: ReadContext, key: str, place: Place) -> str | None:
    area = place.position and load_map(ctx, key).area_at(place.position)
    return area.agency if area else None
