"""Agencies and their stations."""

from typing import TypedDict

from toneout import checks
from toneout.context.unit_of_work import UnitOfWork
from toneout.plan import name_key
from toneout.store.tables import AgencyRow, StationRow
from toneout.text import join_names


class FloorEntry(TypedDict, total=False):
    kind: str | None
    units: int


class StationEntry(TypedDict):
    name: str
    latitude: float
    longitude: float


class AgencyEntry(TypedDict, total=False):
    """A key that is left out keeps its value."""

    zone: str | None
    tags: list[str] | None
    keep_home: list[FloorEntry] | None
    stations: list[StationEntry] | None


def update_agency(uow: UnitOfWork, agency_id: str, entry: AgencyEntry) -> int:
    agency = uow.get_by_public_id(AgencyRow, agency_id, "agencyId")
    uow.actor.must_act_for(agency.jurisdiction, agency.id, "agencyId")
    plan = uow.plan(agency.jurisdiction, "agencyId")
    changes = []
    if "zone" in entry:
        agency.zone = checks.optional_text(entry["zone"], "input.zone")
        changes.append(f"zone {agency.zone or 'none'}")
    if "tags" in entry:
        # Tags say what an agency has signed, which is not the agency's to declare.
        uow.actor.must_dispatch(plan.key)
        agency.tags = checks.word_list(entry["tags"], "input.tags")
        changes.append(f"tags {join_names(agency.tags) or 'none'}")
    if "keep_home" in entry:
        floors = {}
        for index, floor in enumerate(checks.short(entry["keep_home"], "input.keepHome")):
            at = f"input.keepHome.{index}"
            units = checks.number(floor["units"], f"{at}.units", 0, 10_000)
            word = floor.get("kind")
            for kind in checks.kinds(plan, [word], f"{at}.kind") if word else [""]:
                floors[kind] = units or 0
        agency.keep_home = {kind: units for kind, units in floors.items() if units}
        kept = (f"{units} {kind or 'apparatus'}" for kind, units in agency.keep_home.items())
        changes.append(f"keeps {join_names(kept) or 'nothing'} at home")
    for index, station in enumerate(checks.short(entry.get("stations"), "input.stations", 1000)):
        name = checks.text(station["name"], f"input.stations.{index}.name")
        latitude, longitude = station["latitude"], station["longitude"]
        checks.position(latitude, longitude, f"input.stations.{index}.")
        uow.session.merge(
            StationRow(
                agency_id=agency.id,
                key=name_key(name),
                name=name,
                latitude=latitude,
                longitude=longitude,
            )
        )
        changes.append(f"position of station {name}")
    if changes:
        summary = f"{agency.name}: {join_names(changes)}."
        uow.log("agency.changed", summary, plan.key, agency_ids=[agency.id])
        uow.jurisdictions_with_free_units.add(plan.key)
    return agency.id
