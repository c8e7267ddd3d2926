"""Passes call signs between teams, where a plan gives them from a pool.

A team that only waits or alerts has a provisional call sign, and yields it to one that goes.
"""

from toneout.context.unit_of_work import UnitOfWork
from toneout.lifecycle.approval_state import unmet_approvals
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office, page_unit
from toneout.plan import DISPATCHER, Action, Note
from toneout.planning.propose_fill import propose_fill
from toneout.planning.request_queries import members_of, pending_approvals, team_of
from toneout.planning.teams.team_names import active_teams, may_be_renamed, name_team
from toneout.store.documents import load_need
from toneout.store.states import PagePurpose
from toneout.store.tables import RequestRow, TeamRow


def take_first_call_sign(uow: UnitOfWork, request: RequestRow, team: TeamRow) -> None:
    """For a new team, so that one that goes at once is never known by another call sign."""
    plan = uow.plan(request.jurisdiction)
    if not plan.jurisdiction.pools_call_signs:
        return
    if not any(may_be_renamed(plan, t) for t in active_teams(uow, plan) if t is not team):
        return
    if not unmet_approvals(uow, request, propose_fill(uow, request).proposal):
        _take_call_sign(uow, request, team, announce=False)


def settle_call_sign(uow: UnitOfWork, request: RequestRow) -> None:
    """For a request that goes ahead. Its team keeps its call sign for as long as it holds units."""
    if request.parent_id or (team := team_of(uow, request)) is None:
        return
    alerts = request.action is Action.ALERT
    if may_be_renamed(uow.plan(request.jurisdiction), team) and not (alerts and request.filled_at):
        _take_call_sign(uow, request, team, announce=True)
    team.provisional = alerts


def _take_call_sign(uow: UnitOfWork, request: RequestRow, team: TeamRow, *, announce: bool) -> None:
    plan = uow.plan(request.jurisdiction)
    others = [other for other in active_teams(uow, plan) if other is not team]

    def yields(other: TeamRow) -> bool:
        # One alert does not rename another, whose crews have been told its call sign.
        alerted = uow.row(RequestRow, other.request_id).filled_at is not None
        return may_be_renamed(plan, other) and not (alerted and request.action is Action.ALERT)

    keeping = [other for other in others if not yields(other)]
    name, _ = name_team(uow, plan, load_need(request.need), None, keeping)
    if name == team.call_sign:
        return
    if announce:
        _rename(uow, team, name, "It takes the first free call sign as it goes ahead.")
    team.call_sign = name
    for other in others:
        if other.call_sign == name:
            need = load_need(uow.row(RequestRow, other.request_id).need)
            why = f"It holds no units, and {name} has gone to another team."
            _rename(uow, other, name_team(uow, plan, need, None)[0], why)


def _rename(uow: UnitOfWork, team: TeamRow, name: str, why: str) -> None:
    request = uow.row(RequestRow, team.request_id)
    text = f"{request_title(uow, request)} is now {name}. {why}"
    team.call_sign = name
    add_notes(request, [Note("CALL_SIGN_CHANGED", text)])
    uow.log("team.call_sign", text, request, shared=True)
    for office in dict.fromkeys([DISPATCHER, *(a.office for a in pending_approvals(uow, request))]):
        page_office(uow, request, office, text)
    for member in members_of(uow, request):
        page_unit(uow, member, PagePurpose.NOTICE, text)
