"""Tells whether an .osm.pbf file has been cut short. The format has no mark for its end."""

from pathlib import Path

import osmium

from toneout.errors import Refused
from toneout.spreadsheets.limits import unreadable

#: Writers put this many objects in a block, and the rest in the last one.
_FULL_BLOCKS = (4000, 8000)
#: Two blocks with the same count, if it is at least this, are taken to be full.
_LEAST_FULL = 500
_MOST_HEADER_BYTES = 64 << 10
_SIZE_FIELD = 3


def cut_short(how: str) -> Refused:
    return unreadable(f"The file is cut short or damaged: {how}. Download or export it again.")


def check_is_whole(path: Path, *, trust_last_block: bool) -> None:
    starts = _block_starts(path)
    if trust_last_block or len(starts) < 3:
        return
    size = _count_objects(path, starts, len(starts) - 2)
    before = _count_objects(path, starts, len(starts) - 3) if len(starts) > 3 else 0
    if size in _FULL_BLOCKS or (size >= _LEAST_FULL and size == before):
        raise unreadable(
            f"The file looks cut short: it ends with a full block of {size:,} objects. "
            "Download it again. If you are sure that it is whole, add --whole."
        )


def _block_starts(path: Path) -> list[int]:
    """The last is the end of the file."""
    starts, end = [0], path.stat().st_size
    with path.open("rb") as stream:
        while starts[-1] < end:
            stream.seek(starts[-1])
            length = int.from_bytes(stream.read(4), "big")
            size = _blob_size(stream.read(length)) if length <= _MOST_HEADER_BYTES else None
            if size is None or starts[-1] + 4 + length + size > end:
                raise cut_short(f"block {len(starts):,} is not whole")
            starts.append(starts[-1] + 4 + length + size)
    return starts


def _blob_size(header: bytes) -> int | None:
    """Reads one field of a protocol buffer, whose fields are all numbers or strings."""
    at = 0
    try:
        while True:
            key, at = _varint(header, at)
            value, at = _varint(header, at)
            if key >> 3 == _SIZE_FIELD:
                return value
            at += value if key & 7 == 2 else 0
    except IndexError:
        return None


def _varint(content: bytes, at: int) -> tuple[int, int]:
    value = shift = 0
    while content[at] & 0x80:
        value, shift, at = value | (content[at] & 0x7F) << shift, shift + 7, at + 1
    return value | content[at] << shift, at + 1


def _count_objects(path: Path, starts: list[int], block: int) -> int:
    with path.open("rb") as stream:
        header = stream.read(starts[1])
        stream.seek(starts[block])
        content = header + stream.read(starts[block + 1] - starts[block])
    objects = osmium.FileProcessor(osmium.io.FileBuffer(content, "pbf"))
    return sum(1 for _ in objects)
