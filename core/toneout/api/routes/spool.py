"""Sends a long export while it is being made.

The export goes to a temporary file as fast as the database gives it, and the client reads that
file at its own pace. So a slow client holds no thread, no connection and no snapshot.
"""

import asyncio
import threading
from collections.abc import AsyncIterator, Callable, Iterable, Mapping
from contextlib import suppress
from tempfile import SpooledTemporaryFile

from starlette.responses import Response, StreamingResponse
from starlette.types import Message, Receive, Scope, Send

from toneout.api.execution import error_format

#: An export up to this size is sent whole, with its length, and never reaches the disk.
WHOLE_BYTES = 256 << 10
STALL_SECONDS = 60
_CHUNK = 64 << 10


class ExportCutShort(Exception):
    """Makes the server drop the connection, which tells the client that the body is not whole."""


class Spool:
    def __init__(self, on_close: Callable[[], None]) -> None:
        self._file = SpooledTemporaryFile(WHOLE_BYTES + 2 * _CHUNK)  # noqa: SIM115
        self._lock, self._size, self._on_close = threading.Lock(), 0, on_close
        self._loop, self._changed = asyncio.get_running_loop(), asyncio.Event()

    @property
    def closed(self) -> bool:
        return self._file.closed

    def fill(self, pieces: Iterable[str]) -> None:
        """Runs on the export's thread, and stops early if the client has gone."""
        chunk = bytearray()
        for piece in pieces:
            chunk += piece.encode()
            if len(chunk) >= _CHUNK:
                if not self._append(chunk):
                    return
                chunk.clear()
        self._append(chunk)

    def _append(self, chunk: bytearray) -> bool:
        with self._lock:
            if self.closed:
                return False
            self._file.seek(self._size)
            self._file.write(chunk)
            # A full disk must fail the export here, and not the read that follows.
            self._file.flush()
            self._size += len(chunk)
        self._loop.call_soon_threadsafe(self._changed.set)
        return True

    def _read(self, start: int, most: int) -> bytes:
        with self._lock:
            self._file.seek(start)
            return self._file.read(min(most, self._size - start))

    def close(self) -> None:
        with self._lock, suppress(OSError):
            self._file.close()
        self._on_close()

    async def _wait_for_more(self, size: int, filling: asyncio.Future[None]) -> None:
        while self._size <= size and not filling.done():
            await self._changed.wait()
            self._changed.clear()

    async def response(
        self, filling: asyncio.Future[None], headers: Mapping[str, str], media_type: str
    ) -> Response:
        """`filling` runs `fill`. If it fails early, this raises, and the client gets the error."""
        filling.add_done_callback(lambda _: self._changed.set())
        streaming = None
        try:
            await self._wait_for_more(WHOLE_BYTES, filling)
            if filling.done():
                filling.result()
            if self._size <= WHOLE_BYTES:
                return Response(self._read(0, WHOLE_BYTES), headers=headers, media_type=media_type)
            streaming = _Download(self._chunks(filling), headers=headers, media_type=media_type)
            streaming.spool = self
            return streaming
        finally:
            if streaming is None:
                self.close()

    async def _chunks(self, filling: asyncio.Future[None]) -> AsyncIterator[bytes]:
        sent = 0
        while True:
            await self._wait_for_more(sent, filling)
            if sent < self._size:
                sent += len(chunk := self._read(sent, _CHUNK))
                yield chunk
                # Sending to a fast client never waits, and other requests need their turn.
                await asyncio.sleep(0)
            elif error := filling.exception():
                # A proxy may hide a dropped connection, so the file itself says so too.
                reference = error_format.describe(error)["extensions"].get("id")
                yield f"\r\nINCOMPLETE: this export failed here (error {reference}).\r\n".encode()
                raise ExportCutShort(reference)
            else:
                return


class _Download(StreamingResponse):
    spool: Spool

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_in_time(message: Message) -> None:
            try:
                async with asyncio.timeout(STALL_SECONDS):
                    await send(message)
            except TimeoutError:
                raise ExportCutShort("The client has stopped reading.") from None

        try:
            await super().__call__(scope, receive, send_in_time)
        finally:
            self.spool.close()
