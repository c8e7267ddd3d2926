"""NERIS IDs, and a call's times at the dispatch center."""

from itertools import pairwise

from pydantic.alias_generators import to_camel
from sqlmodel import col

from toneout.context.incident_parties import log_to_parties
from toneout.context.permissions import agency_or_dispatcher, dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, invalid, refuse
from toneout.inputs.fields import Id
from toneout.inputs.records import CallTimesInput, NerisIdsInput
from toneout.lifecycle.corrections.time_checks import require_past
from toneout.plan import Note
from toneout.planning.request_queries import get_incident
from toneout.roster.agencies import get_agency
from toneout.roster.rates import own_row
from toneout.store.tables import AgencyRow, ResourceRow
from toneout.text import join_names

_CALL_TIMES = {"arrived_at": "arrived", "answered_at": "was answered", "created_at": "was created"}


@requires(agency_or_dispatcher, of="agencyId")
def set_neris_ids(uow: UnitOfWork, agency_id: Id, input: NerisIdsInput) -> int:
    """Sets the IDs that NERIS has given an agency and its units."""
    agency, changes = get_agency(uow, agency_id, "agencyId"), []
    if input.has("neris_id") and input.neris_id != agency.neris_id:
        agency.neris_id = input.neris_id
        changes.append(f"NERIS ID {agency.neris_id or 'none'}")
    for index, given in enumerate(input.units or ()):
        field = f"input.units.{index}.resourceId"
        unit = own_row(uow, agency, ResourceRow, given.resource_id, field)
        if given.neris_id != unit.neris_id:
            unit.neris_id = given.neris_id
            changes.append(f"{unit.call_sign}'s NERIS ID {unit.neris_id or 'none'}")
    if changes:
        _check_units(uow, agency)
        _note_shared_ids(uow, agency)
        summary = f"{agency.name}: {join_names(changes)}."
        uow.log("agency.changed", summary, agency.jurisdiction, agency_ids=[agency.id])
    return agency.id


def _check_units(uow: UnitOfWork, agency: AgencyRow) -> None:
    """They are checked together, so that two units can swap IDs."""
    units: dict[str, str] = {}
    for unit in uow.rows(
        ResourceRow, ResourceRow.agency_id == agency.id, ~col(ResourceRow.retired)
    ):
        if unit.neris_id in units:
            message = f"{units[unit.neris_id]} and {unit.call_sign} would both be {unit.neris_id}."
            raise refuse(Code.CONFLICT, message, "input.units")
        if unit.neris_id:
            units[unit.neris_id] = unit.call_sign
    if others := [sign for id, sign in units.items() if not id.startswith(agency.neris_id or "")]:
        text = f"Check {join_names(others)}: a unit's ID begins with its department's."
        uow.notes.append(Note("NERIS_ID_DIFFERS", text))


def _note_shared_ids(uow: UnitOfWork, agency: AgencyRow) -> None:
    """One department may be listed twice, or in two jurisdictions, so this is not refused."""

    def name_of(other: AgencyRow) -> str:
        is_seen = uow.actor.is_in(other.jurisdiction)
        return other.name if is_seen else "an agency of another jurisdiction"

    texts = []
    if agency.neris_id:
        same = col(AgencyRow.neris_id) == agency.neris_id, col(AgencyRow.removed_at).is_(None)
        if others := uow.rows(AgencyRow, *same, AgencyRow.id != agency.id):
            texts.append(
                f"{agency.neris_id} is also the ID of {join_names(map(name_of, others))}. "
                "NERIS takes them for one department, so their reports list no aid between them."
            )
    in_use = ~col(ResourceRow.retired)
    own = uow.rows(ResourceRow, ResourceRow.agency_id == agency.id, in_use)
    signs = {unit.neris_id: unit.call_sign for unit in own if unit.neris_id}
    elsewhere = ResourceRow.agency_id != agency.id
    for unit in uow.rows(ResourceRow, col(ResourceRow.neris_id).in_(signs), elsewhere, in_use):
        owner = name_of(uow.row(AgencyRow, unit.agency_id))
        texts.append(
            f"{signs[unit.neris_id or '']} shares its ID with a unit of {owner}. "
            "NERIS takes them for one unit."
        )
    uow.notes += (Note("NERIS_ID_SHARED", text) for text in texts)


@requires(dispatcher, of="input.incidentId")
def record_call_times(uow: UnitOfWork, input: CallTimesInput) -> int:
    """Records when the call behind an incident arrived, was answered and was created, which NERIS
    requires. The incident may be closed."""
    incident = get_incident(uow, input.incident_id, "input.incidentId")
    times, changes = [], []
    for name, words in _CALL_TIMES.items():
        at, field = getattr(incident, f"call_{name}"), f"input.{to_camel(name)}"
        if input.has(name) and getattr(input, name) != at:
            if at := getattr(input, name):
                require_past(uow, at, field)
            setattr(incident, f"call_{name}", at)
            when = uow.local_time(incident.jurisdiction, at) if at else "a time that is not known"
            changes.append(f"The call {words} at {when}.")
        times += [(at, field, words)] if at else []
    for (earlier, _, words), (later, field, _) in pairwise(times):
        if later < earlier:
            raise invalid(field, f"is before the call {words}.")
    if changes:
        log_to_parties(uow, incident, "incident.corrected", " ".join(changes))
    return incident.id
