"""Starts a recall, keeps track of what it waits for, and ends it."""

from sqlmodel import col

from toneout.context.actor import jurisdiction_audience
from toneout.context.unit_of_work import UnitOfWork
from toneout.dispatch.teams.standing import describe_amounts
from toneout.lifecycle.recalls import from_calls, from_cover
from toneout.lifecycle.recalls.substitutes import still_lacking
from toneout.lifecycle.request_state import add_notes
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import page_office
from toneout.paging.withdraw_pages import withdraw_queued_pages
from toneout.plan import DISPATCHER, Note, Substitute
from toneout.planning.cover.recall_rules import (
    IS_WAITING,
    Hold,
    has_recall_rules,
    is_broken_down,
    is_needed_as_cover,
)
from toneout.planning.cover.recalled_units import why_kept_home
from toneout.planning.load_units import committed_assignment
from toneout.planning.locations.stations import station_label
from toneout.planning.locations.unit_positions import UnitPositions
from toneout.planning.missing_people import reports_on
from toneout.store.documents import dump_source, load_source
from toneout.store.states import AssignmentStatus, CoverState, PagePurpose, RecallStatus
from toneout.store.tables import (
    AgencyRow,
    AssignmentRow,
    CoverRow,
    MoveUpRow,
    RecallRow,
    RequestRow,
    ResourceRow,
)
from toneout.text import join_names

#: The least stage that a substitute must have reached, and that in words.
_UNTIL = {
    Substitute.PAGED: (AssignmentStatus.ALERTED, "to be paged"),
    Substitute.EN_ROUTE: (AssignmentStatus.EN_ROUTE, "to be en route"),
    Substitute.ARRIVED: (AssignmentStatus.STAGED, "to arrive"),
}


def open_recall(
    uow: UnitOfWork,
    unit: ResourceRow,
    hold: Hold,
    reason: str | None,
    row: AssignmentRow | None = None,
    *,
    replace: bool = False,
) -> RecallRow:
    """From the assignment `row`, or else from cover. Follow it with `review_recall`."""
    recall = RecallRow(
        resource_id=unit.id,
        jurisdiction=unit.jurisdiction,
        agency_id=unit.agency_id,
        assignment_id=row.id if row else None,
        station=None if row else uow.row(MoveUpRow, unit.id).station,
        status=RecallStatus.WAITING,
        reason=reason,
        asked_by=uow.actor.name,
        asked_at=uow.now,
        ruled_by=hold.plan.key,
        source=dump_source(hold.rule.source),
        until=hold.rule.substitute,
        office=hold.rule.office,
        needs_both=hold.rule.needs_both,
        replace=replace,
        after_id=from_calls.newest_assignment_id(uow),
    )
    uow.add(recall)
    text = f"{uow.actor.name} recalls {subject_of(uow, recall)}. {reason or ''}"
    tell(uow, recall, "recall.asked", text, page=False)
    return recall


def subject_of(uow: UnitOfWork, recall: RecallRow) -> str:
    """Such as `E5 from Station 2`."""
    call_sign = uow.row(ResourceRow, recall.resource_id).call_sign
    if recall.assignment_id is None:
        return f"{call_sign} from {station_label(recall.station or '')}"
    root = uow.row(RequestRow, uow.row(AssignmentRow, recall.assignment_id).root_id)
    return f"{call_sign} from {request_title(uow, root)}"


def note_on(recall: RecallRow) -> Note:
    code = "RECALL_WAITS" if recall.status is RecallStatus.WAITING else "RECALLED"
    return Note(code, recall.summary, load_source(recall.source))


def tell(uow: UnitOfWork, recall: RecallRow, type: str, text: str, *, page: bool = True) -> None:
    """Logs it for every party, and pages the dispatchers and the office whose word is awaited."""
    source, text = load_source(recall.source), text.strip()
    row = uow.row(AssignmentRow, recall.assignment_id) if recall.assignment_id else None
    numbers = dict.fromkeys([row.root_id, row.request_id]) if row else {}
    requests = [uow.row(RequestRow, number) for number in numbers]
    sides: dict[str, RequestRow | str] = {r.jurisdiction: r for r in requests}
    sides = sides or {recall.jurisdiction: recall.jurisdiction}
    offices = [recall.office] if recall.office else []
    uow.log(
        type,
        f"{text} [{source}]",
        sides[recall.ruled_by],
        agency_ids=[recall.agency_id],
        offices=offices,
        also=map(jurisdiction_audience, sides),
        unit=row or uow.row(ResourceRow, recall.resource_id),
    )
    if not page:
        return
    for request in requests:
        add_notes(request, [Note("RECALL", text, source)])
    told = [(key, DISPATCHER) for key in sides]
    told += [(recall.ruled_by, office) for office in offices if not recall.approved_by]
    for key, office in dict.fromkeys(told):
        about = {"jurisdiction": key, "office": office, "subject": f"recall {recall.id}"}
        withdraw_queued_pages(uow, [PagePurpose.NOTICE], answered=False, **about)
        sent = page_office(uow, sides[key], office, f"{text} [{source}]", subject=about["subject"])
        if office == DISPATCHER and not recall.ended_at:
            # It has its own place in the attention list.
            sent.handled_at = uow.now


def watch_recalls(uow: UnitOfWork) -> bool:
    """Completes those that need wait no longer. Returns whether that changed anything."""
    if not has_recall_rules(uow):
        return False
    # The other side of a loan may have no rule of its own.
    keys = [key for key, plan in uow.plans.items() if plan.recall_rules]
    bearing = ("assignment.", "availability.", "recall.")
    if not any(e.jurisdiction in keys or e.type.startswith(bearing) for e in uow.events):
        return False
    logged = len(uow.events)
    for recall in uow.rows(RecallRow, IS_WAITING, col(RecallRow.jurisdiction).in_(list(uow.plans))):
        review_recall(uow, recall)
    return len(uow.events) > logged


def review_recall(uow: UnitOfWork, recall: RecallRow) -> None:
    with uow.as_system():
        _review(uow, recall)


def _review(uow: UnitOfWork, recall: RecallRow) -> None:
    unit = uow.row(ResourceRow, recall.resource_id)
    if recall.assignment_id is None:
        _follow_to_call(uow, recall, unit)
    row = uow.row(AssignmentRow, recall.assignment_id) if recall.assignment_id else None
    move_up = None if row else uow.session.get(MoveUpRow, unit.id)
    if row.ended_at if row else not (move_up and move_up.station == recall.station):
        if row and row.keeps_place and not row.slot_indexes:
            from_calls.close_place(uow, recall, row)
        _end(uow, recall, RecallStatus.DONE, "is over: the unit has left.")
        return
    if is_broken_down(unit):
        complete_recall(uow, recall, "It is out of service.")
        return
    approved, until = recall.approved_by is not None, recall.until
    if approved and not (until and recall.needs_both):
        _complete_unless_missing(uow, recall, row, f"Approved by {recall.approved_by}.")
        return
    names: list[str] = []
    met, short = None, ""
    if until and (approved or not recall.needs_both):
        stage = _UNTIL[Substitute(until)][0].stage
        if row:
            names, met, short = _on_call(uow, recall, row, stage)
        else:
            name, status = _at_station(uow, recall, unit)
            names = [name] if name else []
            met = _have_reached(names, status) if status and status.stage >= stage else None
    if not (row or _is_still_due(uow, recall, unit)):
        complete_recall(uow, recall, "Its cover is no longer needed.")
    elif met:
        _complete_unless_missing(uow, recall, row, met)
    else:
        _wait(uow, recall, _awaited(uow, recall, names) + short)


def _follow_to_call(uow: UnitOfWork, recall: RecallRow, unit: ResourceRow) -> None:
    """A unit that is sent while it waits to leave its cover is now recalled from that call."""
    row = committed_assignment(uow, unit.id)
    if not (row and row.held_at and (row.id > recall.after_id or row.held_at > recall.asked_at)):
        return
    from_cover.give_up_cover(uow, unit)
    recall.assignment_id, recall.station, recall.cover_id, recall.replace = row.id, None, None, True
    text = f"{unit.call_sign} has been sent to a call, so its recall now takes it from that call."
    tell(uow, recall, "recall.moved", text, page=False)


def _have_reached(names: list[str], status: AssignmentStatus) -> str:
    if names[1:]:
        return f"Its substitutes, {join_names(names)}, are {status.words}."
    return f"Its substitute, {names[0]}, is {status.words}."


def _on_call(
    uow: UnitOfWork, recall: RecallRow, row: AssignmentRow, stage: int
) -> tuple[list[str], str | None, str]:
    """Who is awaited, how the unit's place is met if it is, and what else there is to say."""

    def names(rows: list[AssignmentRow]) -> list[str]:
        return [uow.row(ResourceRow, each.resource_id).call_sign for each in rows]

    found = from_calls.find_substitutes(uow, recall, row)
    ready = [each for each in found if each.status.stage >= stage]
    lacking = still_lacking(uow, row, found, ready)
    if ready and not lacking:
        least = min((each.status for each in ready), key=lambda status: status.stage)
        return [], _have_reached(names(ready), least), ""
    awaited = names([each for each in found if each not in ready])
    if found and lacking:
        return awaited, None, f" Still to be made up: {describe_amounts(lacking)}."
    return awaited, None, " The first will do." if awaited[1:] else ""


def _at_station(
    uow: UnitOfWork, recall: RecallRow, unit: ResourceRow
) -> tuple[str | None, AssignmentStatus | None]:
    if recall.cover_id is None:
        from_cover.seek_cover(uow, recall, unit)
    cover = uow.session.get(CoverRow, recall.cover_id)
    # Cover with a prompt has a unit only in name: it is on a call, or was not reached.
    number = cover.resource_id if cover and not cover.prompt else None
    move_up = UnitPositions(uow, unit.jurisdiction).cover_of(number) if number else None
    if move_up is None:
        return None, None
    status = AssignmentStatus(move_up.status or AssignmentStatus.PAGED)
    if move_up.assignment_id:
        by_request = uow.row(AssignmentRow, move_up.assignment_id).status
        status = max(status, by_request, key=lambda each: each.stage)
    return uow.row(ResourceRow, move_up.resource_id).call_sign, status


def _is_still_due(uow: UnitOfWork, recall: RecallRow, unit: ResourceRow) -> bool:
    if recall.cover_id is None:
        return is_needed_as_cover(uow, unit)
    cover = uow.session.get(CoverRow, recall.cover_id)
    return cover is not None and cover.state is CoverState.DUE


def _awaited(uow: UnitOfWork, recall: RecallRow, substitutes: list[str]) -> str:
    office = recall.office and uow.office_name(recall.ruled_by, recall.office)
    approval = f"the approval of {office}" if office and not recall.approved_by else None
    if recall.until is None:
        return f"{approval}."
    noun = "substitutes" if substitutes[1:] else "substitute"
    who = f"its {noun}, {join_names(substitutes)}," if substitutes else "a substitute"
    relief = f"{who} {_UNTIL[Substitute(recall.until)][1]}"
    if approval and recall.needs_both:
        return f"{approval}, and then for {relief}."
    text = f"{relief}, or for {approval}." if approval else f"{relief}."
    none = " There is no substitute yet. Name one, withdraw the recall, or override it."
    return text if substitutes else text + none


def _wait(uow: UnitOfWork, recall: RecallRow, awaited: str) -> None:
    summary = f"The recall of {subject_of(uow, recall)} waits for {awaited}"
    if summary != recall.summary:
        recall.summary = summary
        reason = f" Reason: {recall.reason}" if recall.reason else ""
        tell(uow, recall, "recall.waits", summary + reason)


def _complete_unless_missing(
    uow: UnitOfWork, recall: RecallRow, row: AssignmentRow | None, why: str
) -> None:
    """Only a person, with a reason, releases a unit that has someone missing."""
    if row and reports_on(uow, row):
        _wait(uow, recall, "its missing crew to be accounted for.")
    else:
        complete_recall(uow, recall, why)


def complete_recall(
    uow: UnitOfWork, recall: RecallRow, why: str, status: RecallStatus = RecallStatus.DONE
) -> None:
    """Releases the unit. A substitute that is on its way carries on."""
    outcome = "is overridden" if status is RecallStatus.OVERRIDDEN else "is done"
    _end(uow, recall, status, f"{outcome}. {why}")
    if recall.assignment_id is None:
        from_cover.give_up_cover(uow, uow.row(ResourceRow, recall.resource_id))
        return
    row = uow.row(AssignmentRow, recall.assignment_id)
    reopen = recall.replace or row.doubled
    agency = uow.row(AgencyRow, recall.agency_id).name
    by = uow.jurisdiction_name(row.jurisdiction) if recall.ends_aid else agency
    why = f"Recalled by {by}. {why}"
    from_calls.release(uow, [row], why, reopen=reopen, ends_aid=recall.ends_aid)


def call_off_recall(uow: UnitOfWork, recall: RecallRow, status: RecallStatus, why: str) -> None:
    """The unit stays, and its substitutes are stood down."""
    _end(uow, recall, status, f"is {status.lower()}. {why}")
    unit = uow.row(ResourceRow, recall.resource_id)
    if recall.assignment_id is None:
        from_cover.keep_covering(uow, recall, unit)
        return
    from_calls.stand_down_substitutes(uow, recall, f"{unit.call_sign} stays after all.")
    from_calls.close_place(uow, recall, uow.row(AssignmentRow, recall.assignment_id))


def _end(uow: UnitOfWork, recall: RecallRow, status: RecallStatus, outcome: str) -> None:
    recall.status, recall.ended_at = status, uow.now
    recall.summary = f"The recall of {subject_of(uow, recall)} {outcome}".strip()
    if kept_home := why_kept_home(uow, recall):
        call_sign = uow.row(ResourceRow, recall.resource_id).call_sign
        recall.summary = f"{recall.summary.rstrip('.')}. {call_sign} {kept_home}."
    tell(uow, recall, f"recall.{status.lower()}", recall.summary)
