"""Puts CAD's remarks on the incident as notes."""

from sqlmodel import col, select

from toneout.cad.facts import CallFacts
from toneout.cad.words import Part
from toneout.context.public_ids import public_id
from toneout.context.unit_of_work import UnitOfWork
from toneout.inputs.fields import MAX_PROSE_LENGTH
from toneout.inputs.incident_record import AddIncidentNoteInput
from toneout.operations.incidents.notes import add_incident_note
from toneout.store.tables import IncidentNoteRow, IncidentRow


def take_notes(
    uow: UnitOfWork, incident: IncidentRow, before: CallFacts, facts: CallFacts, remarks: list[str]
) -> list[str]:
    """Many CADs send all the remarks so far with each update. Returns those that are new."""
    parts = Part.PLACE, Part.CROSS, Part.PRI
    news = [f"{p}: {facts[p]}." for p in parts if facts[p] not in (None, before[p])]
    if not (news or remarks):
        return []
    noted = select(IncidentNoteRow.text).where(IncidentNoteRow.incident_id == incident.id)
    known = list(uow.session.exec(noted.order_by(col(IncidentNoteRow.id))))
    count = len(known)
    for text in [" ".join(news), *remarks]:
        for earlier in (each.removeprefix("CAD: ").removesuffix("…") for each in known):
            text = "" if text in earlier else text.removeprefix(f"{earlier} ")
        if text := text.strip():
            text = f"CAD: {text}"
            if len(text) > MAX_PROSE_LENGTH:
                text = f"{text[: MAX_PROSE_LENGTH - 1]}…"
            known.append(text)
            number = public_id(IncidentRow, incident.id)
            add_incident_note(uow, AddIncidentNoteInput(incident_id=number, text=text))
    return known[count:]
