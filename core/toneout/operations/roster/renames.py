"""Renaming units, people and agencies. Each keeps its id, and ended assignments keep old names."""

import re
from collections.abc import Sequence

from sqlmodel import col

from toneout.context.permissions import agency_or_dispatcher, dispatcher, requires
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, refuse
from toneout.inputs.fields import Id, Name, OptionalName
from toneout.inputs.roster import RenameResourceInput
from toneout.lifecycle.assignments.missing import warn_of_person
from toneout.lifecycle.incident_facts import follow_agency_rename
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher, page_cover, page_office, page_unit
from toneout.plan import DISPATCHER, Note, name_key, sign_key
from toneout.planning.locations.stations import station_label
from toneout.planning.named_by_plan import notes_on_agency_name, notes_on_call_sign
from toneout.roster.agencies import get_agency
from toneout.roster.decide_resources import refuse_phantom
from toneout.roster.identify_people import Directory, name_key_of
from toneout.roster.spellings import CallSigns
from toneout.store import tables as t
from toneout.store.states import PagePurpose
from toneout.text import join_names


@requires(agency_or_dispatcher, of="input.resourceId")
def rename_resource(uow: UnitOfWork, input: RenameResourceInput) -> list[int]:
    """Changes a unit's call sign, and pages it the new one if it is out. `notes` lists the plan's
    rules that stop or start applying to it."""
    row = uow.get_by_public_id(t.ResourceRow, input.resource_id, "input.resourceId")
    plan, agency = uow.plan(row.jurisdiction, None), uow.row(t.AgencyRow, row.agency_id)
    old, new, key = row.call_sign, input.call_sign, sign_key(input.call_sign)
    if new == old:
        return [row.id]
    refuse_phantom(plan, new, "input.callSign")
    fleet = uow.rows(t.ResourceRow, col(t.ResourceRow.agency_id) == agency.id)
    if other := next((unit for unit in fleet if unit.key == key and unit is not row), None):
        message = (
            f"{agency.name} already has a {'retired ' * other.retired}unit {other.call_sign} "
            f"({public_id(t.ResourceRow, other.id)}). Rename that one first."
        )
        raise refuse(Code.CONFLICT, message, "input.callSign")
    others = CallSigns(plan, (unit for unit in fleet if unit is not row))
    if same := others.spelled_otherwise(new, row.kinds):
        text = f"{agency.name} also has {same.call_sign}. If they are one unit, retire one of them."
        uow.notes.append(Note("SIMILAR_CALL_SIGN", text))
    _move_key(row, key, fleet)
    row.call_sign = new
    summary = f"{old} ({agency.name}) is now {new}."
    uow.log("resource.renamed", summary, plan.key, agency_ids=[agency.id], unit=row)
    if not row.retired:
        _tell_of_rules(uow, agency, notes_on_call_sign(plan, agency.name, old, new))
    current = col(t.AssignmentRow.ended_at).is_(None)
    assignments = uow.rows(t.AssignmentRow, current, col(t.AssignmentRow.resource_id) == row.id)
    if not assignments and (move_up := uow.session.get(t.MoveUpRow, row.id)):
        # It replaces a page to cover that is still queued, so it gives the orders in full.
        orders = f"Cover {station_label(move_up.station)} and stay available."
        page_cover(uow, row, f"{old}, your call sign is now {new}. {orders} Non-emergency.")
    for assignment in assignments:
        _page_new_call_sign(uow, assignment, old, new)
        _warn_of_same_call_sign(uow, assignment, row)
    return [row.id]


def _move_key(
    row: t.ResourceRow | t.AgencyRow, key: str, peers: Sequence[t.ResourceRow | t.AgencyRow]
) -> None:
    """The old key is remembered, to catch a file that still uses it."""
    row.former_keys, row.key = (*row.former_keys, row.key), key
    for peer in peers:
        peer.former_keys = tuple(former for former in peer.former_keys if former != key)


def _tell_of_rules(uow: UnitOfWork, agency: t.AgencyRow, notes: Sequence[Note]) -> None:
    uow.notes += notes
    for note in notes:
        notify_dispatcher(uow, agency.jurisdiction, "plan.rules_moved", note.message)
    # A waiting team may have a place that asks for the new name.
    uow.jurisdictions_with_free_units.add(agency.jurisdiction)


def _page_new_call_sign(uow: UnitOfWork, row: t.AssignmentRow, old: str, new: str) -> None:
    request = uow.row(t.RequestRow, row.request_id)
    title = request_title(uow, request)
    text = f"{old}, your call sign is now {new}. Your orders for {title} stand."
    for phantom in uow.plan(row.jurisdiction).phantoms if row.radio_phrase else ():
        if any(phantom.call_sign == each.get("phantom_id") for each in (request.need, *row.slots)):
            number = re.sub(r"\D", "", new)
            row.radio_phrase = phantom.radio_phrase.format(call_sign=new, number=number)
            text += f' On the radio, say "{row.radio_phrase}".'
    page_unit(uow, row, PagePurpose.NOTICE, text)
    summary = f"{old} on {title} is now {new}."
    uow.log("assignment.renamed", summary, request, shared=True, unit=row)
    for request_id in dict.fromkeys([row.request_id, row.root_id]):
        if not uow.actor.dispatches((each := uow.row(t.RequestRow, request_id)).jurisdiction):
            page_office(uow, each, DISPATCHER, summary)


def _warn_of_same_call_sign(uow: UnitOfWork, row: t.AssignmentRow, unit: t.ResourceRow) -> None:
    """Two agencies may use one call sign, but one incident's radio cannot."""
    root = uow.row(t.RequestRow, row.root_id)
    for other in uow.rows(
        t.ResourceRow,
        col(t.ResourceRow.key) == unit.key,
        col(t.ResourceRow.id) != unit.id,
        col(t.ResourceRow.id) == t.AssignmentRow.resource_id,
        col(t.AssignmentRow.ended_at).is_(None),
        col(t.AssignmentRow.root_id) == t.RequestRow.id,
        col(t.RequestRow.incident_id) == root.incident_id,
    )[:1]:
        text = f"Two units at {uow.row(t.IncidentRow, root.incident_id).name} are {unit.call_sign}"
        uow.notes.append(Note("SAME_CALL_SIGN", f"{text}. Say the agency on the radio."))
        owners = (uow.row(t.AgencyRow, each.agency_id).name for each in (other, unit))
        text += f", of {' and of '.join(owners)}. Tell them apart on the radio."
        notify_dispatcher(uow, root, "assignment.same_call_sign", text)


@requires(agency_or_dispatcher, of="personId")
def rename_person(
    uow: UnitOfWork, person_id: Id, name: Name, badge: OptionalName = None
) -> list[int]:
    """Changes a person's name in this agency. `badge` replaces theirs, and is needed if neither
    they nor a namesake has one."""
    person = uow.get_by_public_id(t.PersonRow, person_id, "personId")
    agency = uow.row(t.AgencyRow, person.agency_id)
    directory = Directory(uow.rows(t.PersonRow, col(t.PersonRow.agency_id) == agency.id))
    directory.claim_badge(person, name, badge or person.badge, "badge")
    if (key := name_key(name)) != name_key_of(person):
        formers = (*person.former_keys, name_key_of(person))
        person.former_keys = tuple(former for former in formers if former != key)
        person.key = directory.free_key(name)
        if any(not other.retired for other in directory.named(name)):
            text = f"{agency.name} has more than one {name}, so that name alone will not do."
            uow.notes.append(Note("NAMESAKE", text))
    if (name, badge or person.badge) != (person.name, person.badge):
        summary = f"{person.name} ({agency.name}) is now {name}{f', badge {badge}' * bool(badge)}."
        uow.log("person.renamed", summary, agency.jurisdiction, agency_ids=[agency.id])
        old, person.name, person.badge = person.name, name, badge or person.badge
        warn_of_person(uow, person, f"They were listed as {old}." if old != name else "")
    return [person.id]


@requires(dispatcher, of="agencyId")
def rename_agency(uow: UnitOfWork, agency_id: Id, name: Name) -> int:
    """For dispatchers, because a plan's rules can follow the name: `notes` lists those that stop
    or start applying. The agency keeps its units, tokens and destinations."""
    agency = get_agency(uow, agency_id, "agencyId")
    plan, old = uow.plan(agency.jurisdiction, "agencyId"), agency.name
    if name == old:
        return agency.id
    peers = uow.rows(t.AgencyRow, col(t.AgencyRow.jurisdiction) == plan.key)
    if other := next((a for a in peers if a.key == name_key(name) and a is not agency), None):
        message = f"There is already an agency {other.name}. Rename or remove that one first."
        raise refuse(Code.CONFLICT, message, "name")
    tokens = [token for token in uow.rows(t.TokenRow) if agency.id in token.agency_ids]
    endings = [_token_ending(uow, token) for token in tokens]
    _move_key(agency, name_key(name), peers)
    agency.name = name
    follow_agency_rename(uow, plan.key, old, name)
    for token, ending in zip(tokens, endings, strict=True):
        if token.name.endswith(ending):
            token.name = token.name.removesuffix(ending) + _token_ending(uow, token)
    uow.log("agency.renamed", f"{old} is now {name}.", plan.key, agency_ids=[agency.id])
    _tell_of_rules(uow, agency, notes_on_agency_name(plan, old, name))
    return agency.id


def _token_ending(uow: UnitOfWork, token: t.TokenRow) -> str:
    """A token's name ends with its agencies, and the log credits changes to that name."""
    names = (uow.row(t.AgencyRow, number).name for number in token.agency_ids)
    return f" of {join_names(names)} (token {token.id})"
