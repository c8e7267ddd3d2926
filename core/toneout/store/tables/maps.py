"""Tables for a jurisdiction's imported map."""

from datetime import datetime
from typing import Any

from sqlalchemy import LargeBinary
from sqlmodel import Field, SQLModel

from toneout.store.columns import document, row_id


class MapLayerRow(SQLModel, table=True):
    """What one imported file gave of one kind, such as roads."""

    __tablename__ = "map_layers"

    id: int = row_id()
    jurisdiction: str = Field(index=True)
    kind: str
    #: Of its content. A process keeps a loaded layer under this key.
    digest: str
    #: Such as the file's name, its credit and its counts.
    facts: dict[str, Any] = document(dict)
    started_at: datetime
    #: Null while its chunks are being written. No reader sees it until then.
    imported_at: datetime | None = None


class MapChunkRow(SQLModel, table=True):
    """A layer is written in small pieces, so that no dispatch waits long for the lock."""

    __tablename__ = "map_chunks"

    layer_id: int = Field(primary_key=True)
    number: int = Field(primary_key=True)
    content: bytes = Field(sa_type=LargeBinary, repr=False)
