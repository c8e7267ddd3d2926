"""Saying what a jurisdiction's CAD means by its labels, statuses, call types and unit names."""

from sqlmodel import col

from toneout.cad.facts import CallFacts
from toneout.cad.words import LABELS, Part, Status, label_key
from toneout.context.permissions import admin, requires
from toneout.context.public_ids import parse_public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.errors import Code, find, invalid, refuse, unknown
from toneout.inputs.cad import CadMeaningInput, CadMeanings, CadWords
from toneout.lifecycle.cad.waiting import IGNORE
from toneout.operations.cad.follow import Follower
from toneout.operations.cad.matching import SHIFT
from toneout.operations.cad.receive import as_dispatcher
from toneout.operations.cad.vocabulary import Vocabulary, find_response, key_of
from toneout.store.states import CadTopic
from toneout.store.tables import CadCallRow, CadMeaningRow, IncidentRow, ResourceRow
from toneout.text import join_names

_MAX_COLUMNS = 100


@requires(admin, of="jurisdiction")
def set_cad_meanings(
    uow: UnitOfWork, jurisdiction: str, meanings: CadMeanings = None, forget: CadWords = None
) -> str:
    """For admins. Sets or forgets what the CAD's words mean, and which call types are dispatched
    automatically. Open calls follow the new meanings, but none is dispatched for that."""
    words, changes = Vocabulary(uow, uow.plan(jurisdiction)), []
    for index, word in enumerate(forget or ()):
        key = jurisdiction, word.topic, key_of(word.topic, word.text)
        if (old := uow.session.get(CadMeaningRow, key)) is None:
            message = f"{word.text!r} has no meaning to forget."
            raise refuse(Code.NOT_FOUND, message, f"forget.{index}.text")
        uow.session.delete(old)
        uow.session.flush()
        changes.append(f"{old.text} is forgotten")
    given: dict[object, CadMeaningRow] = {}
    for index, meaning in enumerate(meanings or ()):
        row = _checked(uow, words, meaning, f"meanings.{index}")
        key = jurisdiction, row.topic, row.key
        if _said(given.setdefault(key, row)) != _said(row):
            raise invalid(f"meanings.{index}.text", f"gives {row.text!r} a second meaning.")
        if (old := uow.session.get(CadMeaningRow, key)) is None or _said(old) != _said(row):
            uow.session.merge(row)
            how = ", dispatched automatically" if row.automatic else ""
            changes.append(f"{row.text} is {row.means}{how}")
    if changes:
        uow.log("cad_meanings.set", f"From CAD, {join_names(changes, 100)}.", jurisdiction)
        _follow_open_calls(uow, Vocabulary(uow, words.plan))
    return jurisdiction


def _said(row: CadMeaningRow) -> tuple[object, ...]:
    return row.means, row.resource_id, row.automatic


def _checked(uow: UnitOfWork, words: Vocabulary, given: CadMeaningInput, at: str) -> CadMeaningRow:
    topic, field = given.topic, f"{at}.means"
    if not label_key(given.text):
        raise invalid(f"{at}.text", "must hold a letter or a digit.")
    row = CadMeaningRow(
        jurisdiction=words.plan.key,
        topic=topic,
        key=key_of(topic, given.text),
        text=given.text,
        means=IGNORE,
        automatic=bool(given.automatic),
    )
    ignores = given.means.casefold() == IGNORE
    if row.automatic and (ignores or topic is not CadTopic.CALL_TYPE):
        raise invalid(f"{at}.automatic", "goes only with a call type that has a response.")
    if topic is CadTopic.LABEL:
        if row.key.isdecimal() and not 1 <= int(row.key) <= _MAX_COLUMNS:
            raise invalid(f"{at}.text", f"is a field's number, which is from 1 to {_MAX_COLUMNS}.")
        row.means = LABELS.get(label_key(given.means)) or find(
            "label", given.means, Part, str, field
        )
    elif topic is CadTopic.STATUS:
        row.means = find("status", given.means, Status, str, field, str)
    elif topic is CadTopic.CALL_TYPE and not ignores:
        row.means = find_response(words.plan, given.means, field)
    elif not ignores:
        unit = _find_unit(uow, words, given.means, field)
        row.means, row.resource_id = unit.call_sign, unit.id
    return row


def _find_unit(uow: UnitOfWork, words: Vocabulary, name: str, field: str) -> ResourceRow:
    own = (col(ResourceRow.jurisdiction) == words.plan.key) & ~col(ResourceRow.retired)
    if parse_public_id(ResourceRow, name):
        return uow.get_by_public_id(ResourceRow, name, field, own)
    if len(found := words.on_roster(name)) > 1:
        raise invalid(
            field, f"fits {len(found)} units. Put its agency's name first, or give its id."
        )
    if not found:
        raise unknown("unit", name, (unit.call_sign for unit in uow.rows(ResourceRow, own)), field)
    return found[0]


def _follow_open_calls(uow: UnitOfWork, words: Vocabulary) -> None:
    """Only calls that wait or are in doubt, and not those that have gone quiet for a shift."""
    row, key = CadCallRow, words.plan.key
    is_open = (col(IncidentRow.jurisdiction) == key) & col(IncidentRow.closed_at).is_(None)
    for call in uow.rows(row, is_open, row.incident_id == IncidentRow.id):
        facts = CallFacts.model_validate(call.facts)
        is_live = facts.latest and uow.now - facts.latest.received_at <= SHIFT
        if call.waits_since or (call.doubts and is_live):
            follower = Follower(uow, words, call, facts)
            follower.held_back = "it came before its call type was set"
            with as_dispatcher(uow, key):
                follower.run()
