"""The dispatch, unit response and aid parts of one department's NERIS incident."""

import json
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import UTC, datetime
from typing import Any

from sqlmodel import col

from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import ReadContext
from toneout.errors import Code, find, refuse
from toneout.exports import record
from toneout.exports.neris.location import location
from toneout.exports.neris.units import unit_times
from toneout.exports.record import Member
from toneout.plan import name_key
from toneout.store.history import ever_left
from toneout.store.states import AssignmentStatus, RequestStatus
from toneout.store.tables import AgencyRow, AssignmentRow, IncidentRow, RequestRow
from toneout.text import join_names

AID_TYPES = ("SUPPORT_AID", "IN_LIEU_AID", "ACTING_AS_AID")

Json = dict[str, Any]
_ADDRESS_PARTS = ("number", "street", "postal_community", "state")
_ENTER_TIMES = "A dispatcher can enter it under Call times, or with recordCallTimes."
_ENTER_ID = "Enter it under NERIS IDs in Set-up, or with setNerisIds."


def neris_json(
    ctx: ReadContext, incident_id: str, *, agency: str | None = None, aid_type: str | None = None
) -> str:
    incident = record.get_incident(ctx, incident_id)
    if aid_type is not None:
        aid_type = find("aid type", aid_type, AID_TYPES, str, "aid_type")
    report = _Report(ctx, incident, agency, aid_type).as_json()
    return json.dumps(report, indent=2, ensure_ascii=False, default=_in_utc) + "\n"


def _in_utc(at: datetime) -> str:
    return at.astimezone(UTC).isoformat(timespec="seconds")


def _known(**facts: object) -> Json:
    return {name: fact for name, fact in facts.items() if fact is not None}


def _responded(row: AssignmentRow) -> bool:
    return bool(row.paged_at) or ever_left(row.history)


class _Report:
    def __init__(
        self, ctx: ReadContext, incident: IncidentRow, agency: str | None, aid_type: str | None
    ) -> None:
        self._ctx, self._incident, self._aid_type = ctx, incident, aid_type
        self._missing: list[Json] = []
        self._notes: list[str] = []
        requests = ctx.rows(RequestRow, col(RequestRow.incident_id) == incident.id)
        # A unit that was moved up to a station never responded, unless that is the whole incident.
        ids = [each.id for each in [r for r in requests if not r.need.get("covers")] or requests]
        #: Whatever the token may see. They only settle questions, and are never listed.
        self._everyone = ctx.rows(AssignmentRow, col(AssignmentRow.root_id).in_(ids))
        calls = [o for o in record.orders_without_aid(ctx, incident.id) if o.request.id in ids]
        members = sorted((m for o in calls for m in o.members), key=lambda m: m.assignment.id)
        self._members = [m for m in members if _responded(m.assignment)]
        named = col(AgencyRow.key) == name_key(incident.agency or "")
        found = ctx.rows(AgencyRow, col(AgencyRow.jurisdiction) == incident.jurisdiction, named)
        #: The department whose incident it is.
        self._primary = next(iter(found), None)
        self._department = self._choose(agency)
        self._is_primary = bool(self._primary and self._primary.id == self._department.id)
        self._requests = [
            order.request
            for order in calls
            if self._is_primary or any(m.agency.id == self._department.id for m in order.members)
        ]

    def _choose(self, given: str | None) -> AgencyRow:
        actor, primary = self._ctx.actor, self._primary
        parties = {each.id: each for each in filter(None, [primary])}
        parties |= {m.agency.id: self._ctx.row(AgencyRow, m.agency.id) for m in self._members}
        own = [each for each in parties.values() if actor.sees_agency(each.jurisdiction, each.id)]
        if not own:
            message = "No department of yours has this incident, or was dispatched to it."
            raise refuse(Code.NOT_FOUND, message, "incident")
        if given is not None:
            return record.choose_agency(given, own)
        if len(own) == 1 or (primary and own[0].id == primary.id):
            return own[0]
        names = [each.name for each in own]
        message = f"Each department files its own report. Give one as agency: {join_names(names)}."
        raise refuse(Code.INVALID, message, "agency", choices=names)

    def _lacks(self, path: str, reason: str, *, required: bool = False) -> None:
        self._missing.append({"path": path, "required": required, "reason": reason})

    def as_json(self) -> Json:
        ctx, incident, department = self._ctx, self._incident, self._department
        self._lacks("incident_types", "Toneout does not know what was found.", required=True)
        place = self._place()
        own = [m for m in self._members if m.agency.id == department.id]
        # A department that gives aid reports only its own part.
        dispatched = self._members if self._is_primary else own
        payload = {
            "base": _known(department_neris_id=self._department_id(), **place),
            "dispatch": _known(**place, **self._call())
            | {"unit_responses": self._responses("dispatch.unit_responses", dispatched)},
            "unit_responses": self._responses("unit_responses", own),
            "aids": self._aids(),
        }
        counts = Counter((m.unit.id, m.unit.call_sign) for m in dispatched)
        if twice := [sign for (_, sign), count in counts.items() if count > 1]:
            self._notes.append(f"Listed once for each time sent: {join_names(twice, 50)}.")
        self._note_shared_ids(
            "unit", ((m.unit.neris_id, m.unit.id, m.unit.call_sign) for m in dispatched)
        )
        if self._is_primary and not ctx.actor.oversees(incident.jurisdiction):
            self._notes.append(
                "It holds only the requests that are shared with you, so other departments' units "
                "and aid may be left out. A dispatcher's export has them all."
            )
        return {
            "exercise": ctx.ledger.exercise,
            "incident_id": public_id(IncidentRow, incident.id),
            "department": department.name,
            "incident": payload,
            "missing": self._missing,
            "notes": self._notes,
        }

    def _note_shared_ids(self, what: str, holders: Iterable[tuple[str | None, int, str]]) -> None:
        """Each holder is a NERIS ID, a row's id and a name."""
        names: dict[str | None, dict[int, str]] = defaultdict(dict)
        for neris_id, number, name in holders:
            names[neris_id][number] = name
        self._notes += (
            f"{join_names(each.values())} share the ID {neris_id}, "
            f"so NERIS takes them for one {what}."
            for neris_id, each in names.items()
            if neris_id and len(each) > 1
        )

    def _department_id(self) -> str | None:
        name, given = self._department.name, self._department.neris_id
        if given and given.startswith("FD"):
            return given
        why = "has the ID of a fire marshal" if given else "has no NERIS ID"
        self._lacks("base.department_neris_id", f"{name} {why}. {_ENTER_ID}", required=True)
        return None

    def _place(self) -> Json:
        """What the base and dispatch modules both have."""
        incident, point = self._incident, None
        plan = self._ctx.loaded_plans.get(incident.jurisdiction)
        towns = (*plan.jurisdiction.towns, *plan.jurisdiction.other_towns) if plan else ()
        parts = location(incident.address, towns)
        if incident.latitude is not None:
            coordinates = [incident.longitude, incident.latitude]
            point = {"crs": 4326, "geometry": {"type": "Point", "coordinates": coordinates}}
        for module in ("base", "dispatch"):
            for name in (name for name in _ADDRESS_PARTS if name not in parts):
                why = f"The address gives no plain {name.replace('_', ' ')}."
                self._lacks(f"{module}.location.{name}", why if parts else "It has no address.")
            if not point:
                self._lacks(f"{module}.point", "It has no position.")
        number = incident.cad_number
        if not (number and re.search(r"\w", number)):
            number = public_id(IncidentRow, incident.id)
            self._notes.append(f"It has no CAD number, so its number is Toneout's: {number}.")
        return _known(incident_number=number, location=parts, point=point)

    def _call(self) -> Json:
        incident = self._incident
        times = (at for row in self._everyone if _responded(row) for at in unit_times(row) if at)
        first_response, created_at = min(times, default=None), incident.call_created_at
        earlier = incident.call_answered_at or incident.call_arrived_at or incident.opened_at
        # An incident that was entered afterward was not opened when its call was created.
        if not created_at and earlier <= incident.opened_at <= (first_response or self._ctx.now):
            created_at = incident.opened_at
            self._notes.append("call_create is when the incident was opened in Toneout.")
        call = {
            "call_arrival": incident.call_arrived_at,
            "call_answered": incident.call_answered_at,
            "call_create": created_at,
        }
        for name in (name for name, at in call.items() if at is None):
            self._lacks(f"dispatch.{name}", f"It is not recorded. {_ENTER_TIMES}", required=True)
        if first_response and any(at and at > first_response for at in call.values()):
            self._notes.append("A unit's time is before one of the call's. Check both.")
        if incident.closed_at is None:
            self._lacks("dispatch.incident_clear", "The incident is still open.")
        standing = sorted(self._requests, key=lambda r: r.status is RequestStatus.CANCELLED)
        code = next(filter(None, (request.need.get("call_type") for request in standing)), None)
        return {"incident_code": code, **call, "incident_clear": incident.closed_at}

    def _responses(self, path: str, members: list[Member]) -> list[Json]:
        return [self._response(f"{path}.{index}", m) for index, m in enumerate(members)]

    def _response(self, path: str, member: Member) -> Json:
        row, unit = member.assignment, member.unit
        response = _known(unit_neris_id=unit.neris_id, reported_unit_id=unit.call_sign)
        if not unit.neris_id:
            self._lacks(f"{path}.unit_neris_id", f"{unit.call_sign} has no NERIS ID. {_ENTER_ID}")
        if not member.was_sent:
            return response | _known(unable_to_dispatch=True, dispatch=row.paged_at)
        times, code = unit_times(row), row.response_code
        mode = code and ("EMERGENT" if code == 3 else "NON_EMERGENT")
        response |= _known(staffing=row.headcount, response_mode=mode, **times._asdict())
        expected = {
            "staffing": "its crew size is not known",
            "response_mode": "it was given no response code",
            "dispatch": "it went without a page",
            "unit_clear": "it is still out",
        }
        if row.status is not AssignmentStatus.RELEASED or member.arrived_at:
            expected["enroute_to_scene"] = "it is not recorded as en route"
            expected["on_scene"] = "it is not recorded as on scene"
        elif not times.canceled_enroute:
            expected["canceled_enroute"] = "it was released, and is not recorded as en route"
        for name in (name for name in expected if name not in response):
            self._lacks(f"{path}.{name}", f"{unit.call_sign}: {expected[name]}.")
        return response

    def _aids(self) -> list[Json]:
        primary, department = self._primary, self._department
        sent = {m.agency.id: m.agency for m in self._members if m.was_sent}
        if primary is None:
            if name := self._incident.agency:
                why = f"It is the incident of {name}, which is not on the roster. Add that agency."
            else:
                why = "Toneout does not know whose incident it is. Correct it, and give its agency."
            self._lacks("aids", why)
            return []
        if self._is_primary:
            direction, others = "RECEIVED", [a for a in sent.values() if a.id != primary.id]
        else:
            direction, others = "GIVEN", [primary] if department.id in sent else []
        # With none of its units on record, the primary department may or may not have been there.
        home = (unit_times(row) for row in self._everyone if row.agency_id == primary.id)
        was_there = any(times.staging or times.on_scene for times in home)
        aid_type = self._aid_type or ("SUPPORT_AID" if was_there else None)
        aids: dict[str, Json] = {}
        for other in others:
            what = f"Aid {'from' if self._is_primary else 'to'} {other.name} is left out"
            # Two agencies on the roster can be one department in NERIS.
            if other.neris_id and other.neris_id == department.neris_id:
                self._lacks(
                    "aids",
                    f"{what}, because it shares the ID {other.neris_id} with {department.name}. "
                    "If they are one department, file one report with the units of both. "
                    "If not, correct the ID.",
                )
                continue
            if not other.neris_id:
                self._lacks("aids", f"{what}, because it has no NERIS ID. {_ENTER_ID}")
            if not aid_type:
                why = f"no unit of {primary.name} is known to have arrived"
                self._lacks("aids", f"{what}, because {why}. Give the type of aid.")
            if other.neris_id and aid_type:
                aids[other.neris_id] = _known(
                    department_neris_id=other.neris_id, aid_type=aid_type, aid_direction=direction
                )
        self._note_shared_ids("department", ((a.neris_id, a.id, a.name) for a in others))
        return list(aids.values())
