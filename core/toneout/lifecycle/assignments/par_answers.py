"""Asks crews to answer a PAR, and chases those that do not. A trapped crew cannot answer."""

from datetime import timedelta

from sqlalchemy import ColumnElement
from sqlmodel import col, select

from toneout.context.unit_of_work import ReadContext, UnitOfWork
from toneout.lifecycle.assignments.par_entries import entries_of, is_awaited, latest_par
from toneout.paging.queue_pages import notify_dispatcher, page_unit
from toneout.paging.subjects import PAR
from toneout.planning.load_units import IS_COMMITTED
from toneout.store import tables as t
from toneout.store.states import PagePurpose, PageState, TimerKind
from toneout.text import join_names

_TIME_TO_ANSWER = timedelta(minutes=3)


def ask_crews(uow: UnitOfWork, par: t.ParRow, members: list[t.AssignmentRow]) -> None:
    incident = uow.row(t.IncidentRow, par.incident_id)
    for row in (row for row in members if row.status.has_left):
        call_sign = uow.row(t.ResourceRow, row.resource_id).call_sign
        text = f"{call_sign}, PAR at {incident.name}: count your crew and answer now."
        page = page_unit(uow, row, PagePurpose.NOTICE, text, subject=PAR)
        if page.state is PageState.NO_DESTINATION:
            # A PAR goes by radio too, and the attention list shows who has not answered.
            page.handled_at = uow.now
            uow.pages_without_destination.pop()
    uow.set_timer(TimerKind.PAR, incident.jurisdiction, uow.now + _TIME_TO_ANSWER, par.id)


def silent_units(ctx: ReadContext, *which: ColumnElement[bool]) -> dict[int, list[t.AssignmentRow]]:
    """By PAR, the units that are still out and owe an answer to their incident's latest one."""
    entry, row = t.ParEntryRow, t.AssignmentRow
    owing = select(entry.id).where(
        col(entry.assignment_id) == row.id,
        col(entry.par_id) == t.ParRow.id,
        col(entry.answered_at).is_(None) | (col(entry.unnamed_missing) > 0),
    )
    query = (
        select(row, t.ParRow)
        .join(t.RequestRow, col(t.RequestRow.id) == row.root_id)
        .join(t.ParRow, col(t.ParRow.incident_id) == t.RequestRow.incident_id)
        .where(IS_COMMITTED, owing.exists(), *which)
    )
    silent: dict[int, list[t.AssignmentRow]] = {}
    for member, par in ctx.session.exec(query.order_by(col(row.id))).all():
        if latest_par(ctx, member) is par and is_awaited(
            ctx, member, entries_of(ctx, par.id, member)
        ):
            silent.setdefault(par.id, []).append(member)
    return silent


def describe_silence(ctx: ReadContext, par: t.ParRow, members: list[t.AssignmentRow]) -> str:
    incident = ctx.row(t.IncidentRow, par.incident_id)
    names = join_names(ctx.row(t.ResourceRow, row.resource_id).call_sign for row in members)
    called = ctx.local_time(incident.jurisdiction, par.called_at)
    return f"No answer from {names} to the PAR called at {called} for {incident.name}."


def chase_answers(uow: UnitOfWork, timer: t.TimerRow) -> None:
    par = uow.row(t.ParRow, timer.subject_id or 0)
    if members := silent_units(uow, col(t.ParRow.id) == par.id).get(par.id):
        text = f"{describe_silence(uow, par, members)} Call them by radio."
        notify_dispatcher(uow, uow.row(t.RequestRow, members[0].root_id), "par.unanswered", text)
