"""Saves an import that has been accepted, and corrects its report by what happened meanwhile."""

from dataclasses import replace

from toneout.context.idempotency import IdempotencyKey
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Refused
from toneout.imports.report import Effect, Report
from toneout.imports.turns import Step, Turns
from toneout.logs import logger
from toneout.plan.loaded import PluginError
from toneout.roster.meanings import Meaning, remember, unremembered
from toneout.store.database import is_outage, outage_message
from toneout.text import join_names

_OVERTAKEN = "changed or sent out by someone else during the import"


def save(
    turns: Turns, decided: Report, meanings: dict[Meaning, str], key: IdempotencyKey | None
) -> Report:
    """`meanings` are the answers to remember, in the words of `unremembered`."""

    def finish(uow: UnitOfWork, overtaken: list[Step]) -> Report:
        now = unremembered(uow, turns.key, meanings)
        remember(uow, turns.key, [each for each in now if now[each] == meanings[each]])
        notes = [note.message for note in (*turns.notes, *uow.notes)]
        if lost := [each.text for each in now if now[each] != meanings[each]]:
            notes.append(f"Not remembered, as someone else has just answered: {join_names(lost)}.")
        report = _without(decided, overtaken)
        return replace(report, saved=True, notes=[*report.notes, *dict.fromkeys(notes)])

    try:
        return turns.run(finish, key)
    except (Exception, KeyboardInterrupt) as error:
        if not turns.saved:
            raise
        reached = {id(step.result) for step in (*turns.saved, *turns.overtaken)}
        unsaved = {id(step.result) for step in turns.steps} - reached
        results = [result for result in decided.results if id(result) not in unsaved]
        stopped = (
            f"The import stopped after saving {len(turns.saved):,} of its {len(turns.steps):,} "
            f"new and changed rows. {_cause(error)} Import the same file again to finish it."
        )
        report = replace(decided, accepted=False, saved=True, results=results, stopped=stopped)
        # The notes describe the whole file.
        return _without(replace(report, notes=[]), turns.overtaken)


def _without(report: Report, overtaken: list[Step]) -> Report:
    if not overtaken:
        return report
    left = {id(step.result) for step in overtaken}
    results = [
        replace(each, effect=Effect.LEFT_ALONE, detail=_OVERTAKEN) if id(each) in left else each
        for each in report.results
    ]
    note = (
        f"Left alone, whatever else this report says of them, as they were {_OVERTAKEN}: "
        f"{join_names((step.result.name for step in overtaken), 50)}. Check them, and import "
        "the file again if it is right."
    )
    return replace(report, results=results, notes=[*report.notes, note])


def _cause(error: BaseException) -> str:
    if isinstance(error, KeyboardInterrupt):
        return "It was interrupted."
    if isinstance(error, Refused):
        return str(error)
    logger.error("An import stopped", exc_info=error)
    if isinstance(error, PluginError):
        return str(error)
    return outage_message(error) if is_outage(error) else "The log has the cause."
