"""Reports a unit that is out under a level whose rules it does not meet, until it does."""

from datetime import timedelta

from toneout.context.unit_of_work import UnitOfWork
from toneout.paging.page_text import request_title
from toneout.paging.queue_pages import notify_dispatcher, page_unit
from toneout.plan import Exclusion, Situation, Unit
from toneout.plan.loaded import Plan
from toneout.planning.load_situation import situation_for_request
from toneout.store.documents import load_slots
from toneout.store.states import PagePurpose, TimerKind
from toneout.store.tables import AssignmentRow, RequestRow, ResourceRow, TimerRow

#: The usual length of an operational period, which is when crews change.
_REPEAT_AFTER = timedelta(hours=12)


def broken_rule(
    plan: Plan, row: AssignmentRow, unit: Unit, situation: Situation
) -> Exclusion | None:
    exclusions = (plan.screen(unit, slot, situation) for slot in load_slots(row.slots))
    return next(filter(None, exclusions), None)


def describe_broken_rule(
    uow: UnitOfWork, row: AssignmentRow, situation: Situation, rule: Exclusion
) -> str:
    title = request_title(uow, uow.row(RequestRow, row.request_id))
    call_sign = uow.row(ResourceRow, row.resource_id).call_sign
    level = situation.level.name if situation.level else "its request"
    return (
        f"{call_sign} on {title} does not meet the rules of {level}: it {rule.reason} "
        f"({rule.source.section}). It stays assigned. Change its crew, or replace it."
    )


def report_broken_rule(
    uow: UnitOfWork, request: RequestRow, row: AssignmentRow, situation: Situation, rule: Exclusion
) -> None:
    text = describe_broken_rule(uow, row, situation, rule)
    notify_dispatcher(uow, request, "assignment.crew_rule", text, unit=row)
    page_unit(uow, row, PagePurpose.NOTICE, text)
    uow.set_timer(TimerKind.CREW_RULE, row.jurisdiction, uow.now + _REPEAT_AFTER, row.id)


def check_crew_again(uow: UnitOfWork, timer: TimerRow) -> None:
    row = uow.row(AssignmentRow, timer.subject_id or 0)
    request = uow.row(RequestRow, row.request_id)
    plan, situation = uow.plan(row.jurisdiction), situation_for_request(uow, request)
    for unit in (pick.unit for pick in situation.members if pick.unit.id == row.resource_id):
        if rule := broken_rule(plan, row, unit, situation):
            report_broken_rule(uow, request, row, situation, rule)
