"""Converts plan data to and from JSON columns. A field added later must have a default."""

from dataclasses import fields
from typing import Any

from toneout.plan import Need, Note, Reach, Slot, Source

Document = dict[str, Any]

#: In the need of aid that ended with nothing lent: the incident as the lender last saw it.
INCIDENT_THEN = "incident_then"


def _dump(value: Slot | Need | Source) -> Document:
    pairs = ((field, getattr(value, field.name)) for field in fields(value))
    return {
        field.name: list(item) if isinstance(item, tuple) else item
        for field, item in pairs
        if item != field.default and item != {}
    }


def _tuples(document: Document) -> Document:
    return {name: tuple(v) if isinstance(v, list) else v for name, v in document.items()}


def dump_source(source: Source | None) -> Document:
    return _dump(source) if source else {}


def load_source(document: Document) -> Source | None:
    return Source(**document) if document else None


def dump_slot(slot: Slot) -> Document:
    return _dump(slot) | ({"source": dump_source(slot.source)} if slot.source else {})


def load_slots(documents: list[Document]) -> tuple[Slot, ...]:
    cited = (d | {"source": load_source(d["source"])} if "source" in d else d for d in documents)
    return tuple(Slot(**_tuples(document)) for document in cited)


def dump_need(need: Need) -> Document:
    return _dump(need) | {"reach": need.reach.name}


def load_need(document: Document) -> Need:
    own = {name: value for name, value in document.items() if name != INCIDENT_THEN}
    return Need(**_tuples(own | {"reach": Reach[document["reach"]]}))


def revise_need(document: Document, need: Need) -> Document:
    """`dump_need`, for a request that may have ended."""
    return dump_need(need) | {name: document[name] for name in document.keys() & {INCIDENT_THEN}}


def dump_note(note: Note) -> Document:
    return {"code": note.code, "message": note.message, "source": dump_source(note.source)}


def load_note(document: Document) -> Note:
    return Note(document["code"], document["message"], load_source(document["source"]))
