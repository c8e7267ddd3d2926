"""Stores the layers of a map, in transactions so short that no dispatch waits for one.

A layer is begun with no digest, and has one when all its chunks are there. A logged write then
gives it `imported_at`, and discards the layer that it replaces. Only that write changes the
ledger's version.
"""

import hashlib
import time
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from datetime import datetime, timedelta
from typing import Any
from uuid import uuid4

from sqlalchemy import ColumnElement, delete, or_
from sqlmodel import Session, col, select

from toneout.errors import Code, refuse
from toneout.store.database import Database
from toneout.store.tables import MapChunkRow, MapLayerRow

CHUNK_BYTES = 512 << 10
#: The kind of a layer whose chunks are yet to be deleted.
_DISCARDED = "discarded"
#: An import that began to write this long ago has been killed.
_ABANDONED_AFTER = timedelta(hours=1)
#: SQLite does not queue its writers. One that is waiting gets its turn in this pause.
_PAUSE_SECONDS = 0.03
_CHUNKS_A_DELETE = 4


def complete_layers(session: Session, *conditions: ColumnElement[bool]) -> list[MapLayerRow]:
    """Those in use, and those about to be."""
    query = select(MapLayerRow).where(MapLayerRow.digest != "", MapLayerRow.kind != _DISCARDED)
    return list(session.exec(query.where(*conditions).order_by(col(MapLayerRow.id))))


def is_complete(layer: MapLayerRow) -> bool:
    return layer.digest != "" and layer.kind != _DISCARDED


def read_content(session: Session, layer: MapLayerRow) -> bytes:
    query = select(MapChunkRow.content).where(MapChunkRow.layer_id == layer.id)
    content = b"".join(session.exec(query.order_by(col(MapChunkRow.number))))
    if hashlib.sha256(content).hexdigest() != layer.digest:
        raise ValueError("Its content is not what was imported.")
    return content


class NewLayers:
    """One import's layers. Of two imports of the same kinds, the later to begin wins."""

    def __init__(self, database: Database, jurisdiction: str, kinds: Collection[str]) -> None:
        self._database, self._jurisdiction, self._kinds = database, jurisdiction, kinds
        #: SQLite reuses ids, so an id does not show whose a row is.
        self._token = uuid4().hex
        self._ids: dict[str, int] = {}

    @contextmanager
    def _transaction(self) -> Iterator[Session]:
        with self._database.transaction() as connection, Session(connection) as session:
            yield session
            session.flush()

    def _same_kinds(self) -> ColumnElement[bool]:
        is_ours = col(MapLayerRow.jurisdiction) == self._jurisdiction
        return is_ours & col(MapLayerRow.kind).in_(self._kinds)

    def begin(self, facts: Mapping[str, Mapping[str, Any]], now: datetime) -> None:
        """`facts` are by kind. Discards what killed imports left."""
        is_old = col(MapLayerRow.started_at) < now - _ABANDONED_AFTER
        is_unfinished = col(MapLayerRow.imported_at).is_(None)
        with self._transaction() as session:
            _discard(_locked(session, is_unfinished, or_(self._same_kinds(), is_old)))
            for kind, own in facts.items():
                row = MapLayerRow(
                    jurisdiction=self._jurisdiction,
                    kind=kind,
                    digest="",
                    facts={**own, "import": self._token},
                    started_at=now,
                )
                session.add(row)
                session.flush()
                self._ids[kind] = row.id

    def write(self, kind: str, content: bytes) -> None:
        for number, start in enumerate(range(0, len(content), CHUNK_BYTES)):
            time.sleep(_PAUSE_SECONDS if number else 0)
            chunk = content[start : start + CHUNK_BYTES]
            with self._transaction() as session:
                layer = self._all_own(session)[kind]
                session.add(MapChunkRow(layer_id=layer.id, number=number, content=chunk))
        digest = hashlib.sha256(content).hexdigest()
        with self._transaction() as session:
            self._all_own(session)[kind].digest = digest

    def switch(self, session: Session, now: datetime) -> list[dict[str, Any]]:
        """Call it under the write lock. Returns the facts of the layers that are replaced."""
        own = self._all_own(session)
        old = _locked(session, self._same_kinds(), col(MapLayerRow.imported_at).is_not(None))
        _discard(old)
        for row in own.values():
            row.imported_at = now
        session.flush()
        return [row.facts for row in old]

    def clean_up(self) -> None:
        """Deletes every discarded layer, and this import's own unless they are in use."""
        with self._transaction() as session:
            _discard([row for row in self._own(session).values() if not row.imported_at])
        while self._delete_some():
            time.sleep(_PAUSE_SECONDS)

    def _delete_some(self) -> bool:
        """Returns whether there is more to delete."""
        with self._transaction() as session:
            for layer in _locked(session, col(MapLayerRow.kind) == _DISCARDED):
                of_layer = col(MapChunkRow.layer_id) == layer.id
                query = select(MapChunkRow.number).where(of_layer).limit(_CHUNKS_A_DELETE)
                numbers = session.exec(query).all()
                is_chosen = col(MapChunkRow.number).in_(numbers)
                session.exec(delete(MapChunkRow).where(of_layer, is_chosen))
                if len(numbers) == _CHUNKS_A_DELETE:
                    return True
                session.delete(layer)
        return False

    def _own(self, session: Session) -> dict[str, MapLayerRow]:
        rows = _locked(session, col(MapLayerRow.id).in_(self._ids.values()))
        ours = (row for row in rows if row.facts.get("import") == self._token)
        return {row.kind: row for row in ours if row.kind != _DISCARDED}

    def _all_own(self, session: Session) -> dict[str, MapLayerRow]:
        if len(own := self._own(session)) < len(self._ids):
            message = "Another import of the same sort of file began, and takes this one's place."
            raise refuse(Code.CONFLICT, message)
        return own


def _locked(session: Session, *conditions: ColumnElement[bool]) -> list[MapLayerRow]:
    query = select(MapLayerRow).where(*conditions).order_by(col(MapLayerRow.id))
    return list(session.exec(query.with_for_update()))


def _discard(rows: list[MapLayerRow]) -> None:
    for row in rows:
        row.kind, row.imported_at = _DISCARDED, None
