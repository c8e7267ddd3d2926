"""Talk groups for incidents and teams."""

from sqlmodel import col, select

from toneout.context.permissions import dispatcher, requires
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, find, refuse
from toneout.inputs.fields import Id, Name, OptionalName
from toneout.lifecycle.fill import put_on_talk_group
from toneout.paging.queue_pages import page_unit
from toneout.plan import sign_key
from toneout.planning.load_situation import free_talk_groups
from toneout.planning.request_queries import members_of, require_open
from toneout.store.states import PagePurpose
from toneout.store.tables import IncidentRow, RequestRow, TeamRow


@requires(dispatcher, of="incidentId")
def set_talk_group(uow: UnitOfWork, incident_id: Id, talk_group: Name | None = None) -> int:
    """Puts an incident on a tactical talk group: the one named, or the first that is free."""
    incident = uow.get_by_public_id(IncidentRow, incident_id, "incidentId")
    if incident.closed_at:
        raise refuse(Code.CONFLICT, f"{incident.name} is closed.", "incidentId")
    plan = uow.plan(incident.jurisdiction, "incidentId")
    if not (groups := plan.jurisdiction.talk_groups):
        raise refuse(Code.PLAN_SILENT, "The plan lists no talk groups.", "talkGroup")
    free = free_talk_groups(uow, plan)
    name = talk_group and find("talk group", talk_group, groups, lambda g: g.name, "talkGroup").name
    if incident.talk_group and name in (None, incident.talk_group):
        return incident.id
    if (name := name or next(iter(free), None)) is None or name not in free:
        message = f"{name or 'Every talk group'} is in use. Free: {', '.join(free) or 'none'}."
        raise refuse(Code.CONFLICT, message, "talkGroup", choices=free)
    requests = uow.rows(
        RequestRow, col(RequestRow.incident_id) == incident.id, col(RequestRow.parent_id).is_(None)
    )
    put_on_talk_group(uow, requests[0], incident, name)
    for request in requests:
        _tell(uow, request, f"{incident.name} is now on talk group {name}.", "talk group")
    return incident.id


@requires(dispatcher, of="teamId")
def set_team_talk_group(uow: UnitOfWork, team_id: Id, talk_group: OptionalName = None) -> int:
    """Gives a team a support group: the one named, or the one beside its incident's."""
    team = uow.get_by_public_id(TeamRow, team_id, "teamId")
    request = uow.row(RequestRow, team.request_id)
    require_open(request, "teamId")
    incident = uow.row(IncidentRow, request.incident_id)
    groups = uow.plan(team.jurisdiction, "teamId").jurisdiction.talk_groups
    beside = next((group.support for group in groups if group.name == incident.talk_group), None)
    if (name := talk_group or beside) is None:
        message = "The plan names no support group beside this incident's. Name a talk group."
        raise refuse(Code.PLAN_SILENT, message, "talkGroup")
    for group in groups:
        if sign_key(group.name) == sign_key(name):
            message = f"{group.name} is a tactical group, kept for incidents."
            raise refuse(Code.PLAN_FORBIDS, message, "talkGroup", source=group.source)
    supports = (group.support for group in groups if group.support)
    name = next((known for known in supports if sign_key(known) == sign_key(name)), name)
    if name == team.talk_group:
        return team.id
    elsewhere = (
        select(TeamRow.talk_group)
        .join(RequestRow)
        .where(
            col(RequestRow.jurisdiction) == team.jurisdiction,
            col(RequestRow.ended_at).is_(None),
            col(RequestRow.incident_id) != incident.id,
        )
    )
    if sign_key(name) in (sign_key(used or "") for used in uow.session.exec(elsewhere)):
        raise refuse(Code.CONFLICT, f"{name} is in use at another incident.", "talkGroup")
    team.talk_group = name
    summary = f"{team.call_sign} uses talk group {name} within the team."
    uow.log("team.talk_group", summary, request, shared=True)
    _tell(uow, request, summary, "team talk group")
    return team.id


def _tell(uow: UnitOfWork, request: RequestRow, text: str, subject: str) -> None:
    for row in members_of(uow, request):
        page_unit(uow, row, PagePurpose.NOTICE, text, subject)
