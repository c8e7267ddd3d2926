"""Short ways to correct a unit's record. Each also checks what must always be true."""

import csv
import io
from datetime import timedelta

from tests.faults import invariants
from tests.faults.record import Record
from toneout.context.actor import COMMAND_LINE
from toneout.exports import forms, tables

ENGINE = [{"kinds": ["engine"], "count": 1}]
DETAIL = """id status lent pagedAt endedAt acknowledgeBy overdue headcount slots { label }
    history { status at } crew { id name } crewHistory { boardedAt leftAt }
    request { id status unasked endedAt notes { code message } }"""


def correct(site, name, api=None, **given):
    before = Record(site.region.database)
    payload = (api or site.admin).do(name, f"assignment {{ {DETAIL} }}", input=given)
    invariants.check_step(before, Record(site.region.database))
    return payload["assignment"]


def undo(site, assignment, api=None, **more):
    return correct(site, "undoAssignmentStatus", api, assignmentId=assignment["id"], **more)


def refused_undo(api, assignment, **more):
    return api.refusal("undoAssignmentStatus", input={"assignmentId": assignment["id"], **more})


def detail(api, assignment):
    return api.field("assignment", DETAIL, id=assignment["id"])


def ago(api, minutes):
    return (api.now() - timedelta(minutes=minutes)).isoformat()


def notes(request, code):
    return [note["message"] for note in request["notes"] if note["code"] == code]


def pages_to(api, request, call_sign):
    pages = api.reread(request)["pages"]
    return [page for page in pages if page["recipient"].startswith(f"{call_sign} (")]


def form(site, name, request):
    with site.region.read(COMMAND_LINE) as ctx:
        return getattr(forms, name)(ctx, request["incident"]["id"])


def unit_times(site, request):
    with site.region.read(COMMAND_LINE) as ctx:
        text = tables.incident_times_csv(ctx, request["incident"]["id"])
    return {row["unit_id_reported"]: row for row in csv.DictReader(io.StringIO(text))}
