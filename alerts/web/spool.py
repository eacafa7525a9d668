"""Keeps a slow or vanished client from holding one of Django's few threads.

A request reaches Django only when all of it has arrived, and Django hands over its answer without waiting for it to be
read. In between, both lie in memory, or in a temporary file if they are large.
"""

import asyncio
import os
from http import HTTPStatus
from tempfile import SpooledTemporaryFile
from typing import IO

from alerts.web.asgi import Application, Event, Receive, Scope, Send, header
from alerts.web.limits import LARGEST_UPLOAD_BYTES

IN_MEMORY_BYTES = 256 * 2**10
MOST_ARRIVING_BYTES = 2**30
_PIECE_BYTES = 64 * 2**10


class WholeRequests:
    def __init__(self, application: Application) -> None:
        self._application, self._held_bytes = application, 0

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        declared = header(scope, b"content-length")
        length = int(declared) if declared.isdigit() else 0
        if not 0 < length <= LARGEST_UPLOAD_BYTES:  # Django reads none of a longer body, and refuses it.
            await self._application(scope, receive, send)
            return

        async def replay() -> Event:
            piece = body.read(_PIECE_BYTES)
            return {"type": "http.request", "body": piece, "more_body": body.tell() < arrived}

        arrived = 0
        with SpooledTemporaryFile(IN_MEMORY_BYTES) as body:
            try:
                while arrived < length:
                    if length > IN_MEMORY_BYTES and self._held_bytes >= MOST_ARRIVING_BYTES:
                        await _refuse(send, HTTPStatus.SERVICE_UNAVAILABLE, "Too many uploads at once. Try again.")
                        return
                    if (event := await receive())["type"] != "http.request":
                        await _refuse(send, HTTPStatus.REQUEST_TIMEOUT, "The request did not arrive whole. Try again.")
                        return
                    size = body.write(event.get("body", b""))
                    arrived, self._held_bytes = arrived + size, self._held_bytes + size
                body.seek(0)
                await self._application(scope, replay, send)
            finally:
                self._held_bytes -= arrived


class SpooledAnswers:
    def __init__(self, application: Application) -> None:
        self._application = application
        self._running: set[asyncio.Future[None]] = set()  # The event loop keeps only weak references.

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        with SpooledTemporaryFile(IN_MEMORY_BYTES) as file:
            backlog = _Backlog(file)
            # A task of its own, which runs on if the client leaves: a thread cannot be cancelled, only stranded.
            answering = asyncio.ensure_future(self._application(scope, receive, backlog.add))
            self._running.add(answering)
            answering.add_done_callback(self._running.discard)
            answering.add_done_callback(lambda _: backlog.finish())
            await backlog.pass_on(send)
            answering.result()


class _Backlog:
    """Events in their order. Their bodies wait in the file, which is closed once nobody is left to send to."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file
        self._events: asyncio.Queue[tuple[Event, int] | None] = asyncio.Queue()

    async def add(self, event: Event) -> None:
        if not self._file.closed:
            self._file.seek(0, os.SEEK_END)
            self._file.write(event.get("body", b""))
            self._events.put_nowait(({**event, "body": b""}, self._file.tell()))

    def finish(self) -> None:
        self._events.put_nowait(None)

    async def pass_on(self, send: Send) -> None:
        sent = 0
        while waiting := await self._events.get():
            event, ends_at = waiting
            while sent < ends_at:
                self._file.seek(sent)
                piece = self._file.read(min(ends_at - sent, _PIECE_BYTES))
                sent += len(piece)
                await send({"type": "http.response.body", "body": piece, "more_body": True})
            await send(event)


async def _refuse(send: Send, status: HTTPStatus, reason: str) -> None:
    headers = [(b"content-type", b"text/plain"), (b"content-length", b"%d" % len(reason)), (b"connection", b"close")]
    await send({"type": "http.response.start", "status": status.value, "headers": headers})
    await send({"type": "http.response.body", "body": reason.encode()})
