"""Keeps an incident's agency, zone and numbers, and carries them to its requests."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from toneout.context.incident_parties import log_to_parties, requests_of
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.cards.table import orders_at
from toneout.dispatch.places import Place
from toneout.inputs.requests import LocationInput
from toneout.plan import Need
from toneout.plan.loaded import Plan
from toneout.planning.locations.districts import District, find_district
from toneout.planning.request_queries import members_of
from toneout.store.documents import (
    Document,
    dump_slot,
    load_need,
    load_slots,
    revise_need,
)
from toneout.store.tables import IncidentRow, RequestRow

DISTRICT_FIELDS = ("agency", "zone")


def stated_district(incident: IncidentRow) -> District:
    return District(**{name: getattr(incident, name) for name in incident.stated})


def set_district(uow: UnitOfWork, incident: IncidentRow, stated: District) -> None:
    """Keeps what was stated, and works the rest out from the incident's place."""
    plan = uow.plans.get(incident.jurisdiction)
    found = find_district(uow, plan, Place.of(incident), stated) if plan else stated
    incident.agency, incident.zone = found.agency, found.zone
    incident.stated = tuple(name for name in DISTRICT_FIELDS if getattr(stated, name))


def take_district(incident: IncidentRow, need: Need, given: LocationInput | None) -> bool:
    """A request gives its incident the agency and zone that it lacks, but replaces neither."""
    lacking = [n for n in DISTRICT_FIELDS if getattr(need, n) and not getattr(incident, n)]
    for name in lacking:
        setattr(incident, name, getattr(need, name))
    incident.stated = (*incident.stated, *(n for n in lacking if getattr(given, n, None)))
    return bool(lacking)


def number_changes(plan: Plan | None, old: Mapping[str, int], new: Mapping[str, int]) -> list[str]:
    names = {each.key: each.name for each in plan.jurisdiction.numbers} if plan else {}
    return [
        f"{names.get(key, key)}: {value} (was {old.get(key, 'not known')})."
        for key, value in new.items()
        if old.get(key) != value
    ]


def record_numbers(uow: UnitOfWork, incident: IncidentRow, numbers: Mapping[str, int]) -> bool:
    """Returns whether any of them is news."""
    changes = number_changes(uow.plans.get(incident.jurisdiction), incident.numbers, numbers)
    if changes:
        incident.numbers = {**incident.numbers, **numbers}
        log_to_parties(uow, incident, "incident.corrected", " ".join(changes))
        pass_to_requests(incident, requests_of(uow, incident))
    return bool(changes)


def pass_to_requests(incident: IncidentRow, requests: Sequence[RequestRow]) -> None:
    """A lender gets only the numbers: it may have an agency or a zone of the same name."""
    for request in (request for request in requests if not request.need.get("covers")):
        need = replace(load_need(request.need), numbers=incident.numbers)
        if request.parent_id is None:
            need = replace(need, agency=incident.agency, zone=incident.zone)
        request.need = revise_need(request.need, need)


def drop_old_orders(uow: UnitOfWork, request: RequestRow, before: Need) -> None:
    """After a move to another card, a replacement must not come from the old box's next due."""
    if (plan := uow.plans.get(request.jurisdiction)) is None or request.parent_id:
        return
    if not (stale := orders_at(plan, before) - orders_at(plan, load_need(request.need))):
        return

    def without_order(documents: list[Document]) -> list[Document]:
        return [
            dump_slot(replace(s, due=(), or_closest=True, source=None))
            if s.kinds and s.due in stale
            else dump_slot(s)
            for s in load_slots(documents)
        ]

    request.slots = without_order(request.slots)
    for row in members_of(uow, request):
        row.slots = without_order(row.slots)


def follow_agency_rename(uow: UnitOfWork, key: str, old: str, new: str) -> None:
    """Closed incidents follow too, because one may be reopened."""
    for incident in uow.rows(
        IncidentRow, IncidentRow.jurisdiction == key, IncidentRow.agency == old
    ):
        incident.agency = new
        pass_to_requests(incident, requests_of(uow, incident))
