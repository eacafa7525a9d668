"""Keeps a crowd on the feed and the public pages from slowing an official.

It stands in front of Django and answers from memory on the event loop, so a crowd takes none of Django's threads.
"""

import asyncio
import logging
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field

from cachetools import LRUCache
from django.conf import settings
from django.db import Error, close_old_connections

from alerts.web import crowd
from alerts.web.asgi import Application, Receive, Scope, Send, header, whole_answer

logger = logging.getLogger(__name__)

CACHE_BYTES = 24 * 2**20
KEPT_SECONDS = 60
"""An answer is also dropped at each whole multiple of this, for what changes with the clock."""
SECONDS_BETWEEN_STAMPS = 0.015
LONGEST_GIVING_WAY_SECONDS = 0.5

_HAS_A_PHOTO_BYTES = 32 * 2**10
_ADDRESSING = (b"host", b"x-forwarded-for", b"x-forwarded-proto")
_OF_THE_CONTENT = (b"etag", b"content-length")


@dataclass(frozen=True)
class Answer:
    status: int
    headers: list[tuple[bytes, bytes]]
    content: bytes
    etag: str
    offer: crowd.Offer | None
    stamp: object
    begun_at: float
    until: float
    made_at: float = field(default_factory=lambda: time.time())

    def is_current(self, stamp: object, asked_at: float) -> bool:
        # The clock may have gone back since it was made.
        return self.made_at <= time.time() < self.until and (stamp == self.stamp or self.begun_at >= asked_at)

    async def send_to(self, scope: Scope, send: Send) -> None:
        content, etag = self.content, self.etag
        if self.offer and self.offer.tailor:
            content = self.offer.tailor(scope["query_string"].decode("latin-1"))
            etag = crowd.etag(content)
        if self.status == 200 and etag.encode() in header(scope, b"if-none-match"):
            status, headers, content = 304, [(b"cache-control", b"no-cache")], b""
        else:
            status, headers = self.status, [*self.headers, (b"content-length", b"%d" % len(content))]
        await send({"type": "http.response.start", "status": status, "headers": [*headers, (b"etag", etag.encode())]})
        await send({"type": "http.response.body", "body": content})


class Changes:
    """The changes that officials are making in this process. The crowd gives way to them."""

    def __init__(self) -> None:
        self._count, self._none = 0, asyncio.Event()

    @contextmanager
    def making_one(self) -> Iterator[None]:
        self._count += 1
        self._none.clear()
        try:
            yield
        finally:
            self._count -= 1
            if not self._count:
                self._none.set()

    async def give_way(self) -> None:
        if self._count:
            with suppress(TimeoutError):
                await asyncio.wait_for(self._none.wait(), LONGEST_GIVING_WAY_SECONDS)


class Stamp:
    """One reading serves everyone who asked before it began, so none is stale and a crowd costs few queries."""

    def __init__(self, read: crowd.ReadStamp, changes: Changes) -> None:
        self._read, self._changes, self._thread = read, changes, ThreadPoolExecutor(1)
        self._next: asyncio.Task[object] | None = None
        self._turn, self._not_before = asyncio.Lock(), 0.0

    async def now(self) -> object:
        self._next = self._next or asyncio.create_task(self._read_in_turn())
        return await asyncio.shield(self._next)

    async def _read_in_turn(self) -> object:
        async with self._turn:  # Behind a slow reading, everyone who asks meanwhile shares the next one.
            await asyncio.sleep(self._not_before - time.monotonic())
            await self._changes.give_way()
            self._next, self._not_before = None, time.monotonic() + SECONDS_BETWEEN_STAMPS
            return await asyncio.wrap_future(self._thread.submit(self._read_safely))

    def _read_safely(self) -> object:
        try:
            return self._read()
        except Error:
            logger.exception("A stamp could not be read")
            close_old_connections()
            return object()  # It matches no kept answer, so Django is asked.


class Shield:
    def __init__(self, django: Application) -> None:
        self._django, self._changes = django, Changes()
        self._kept: LRUCache[str, Answer] = LRUCache(CACHE_BYTES, lambda answer: len(answer.content) + 2000)
        self._stamps: dict[crowd.ReadStamp, Stamp] = {}
        self._renewals: defaultdict[object, asyncio.Lock] = defaultdict(asyncio.Lock)
        self._turns: defaultdict[bool, asyncio.Lock] = defaultdict(asyncio.Lock)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        view = crowd.view_at(scope["path"]) if scope.get("method") == "GET" else None
        if read_stamp := crowd.stamp_reader(view):
            answer = await self._current(scope, receive, view, read_stamp)
            await answer.send_to(scope, send)
        elif scope.get("method") == "POST" and crowd.is_taken_in_turn(scope["path"]):
            await self._in_turn(scope, receive, send)
        elif _is_officials_change(scope):
            with self._changes.making_one():
                await self._django(scope, receive, send)
        else:
            await self._django(scope, receive, send)

    async def _in_turn(self, scope: Scope, receive: Receive, send: Send) -> None:
        """So a flood holds two of Django's threads at most, and words never wait behind a photo."""
        length = header(scope, b"content-length")
        async with self._turns[not length.isdigit() or int(length) > _HAS_A_PHOTO_BYTES]:
            await self._changes.give_way()
            answer = await whole_answer(self._django, scope, receive)
        for event in answer:  # A slow reader holds up nobody's turn.
            await send(event)

    async def _current(self, scope: Scope, receive: Receive, view: object, read_stamp: crowd.ReadStamp) -> Answer:
        if read_stamp not in self._stamps:
            self._stamps[read_stamp] = Stamp(read_stamp, self._changes)
        path, asked_at = scope["path"], time.monotonic()
        stamp = await self._stamps[read_stamp].now()
        if (kept := self._kept.get(path)) and kept.is_current(stamp, asked_at):
            return kept
        async with self._renewals[view]:  # One visitor has it made again, and the rest wait for that.
            if (kept := self._kept.get(path)) and kept.is_current(stamp, asked_at):
                return kept
            answer = await self._ask_django(scope, receive, stamp)
            if answer.offer and len(answer.content) <= CACHE_BYTES // 4:
                self._kept[path] = answer
            return answer

    async def _ask_django(self, scope: Scope, receive: Receive, stamp: object) -> Answer:
        """As nobody in particular, so that nothing one visitor sends can change what the others get."""
        addressing = [(name, value) for name, value in scope["headers"] if name in _ADDRESSING]
        bare = {**scope, "query_string": b"", "headers": addressing}
        begun_at, until = time.monotonic(), (time.time() // KEPT_SECONDS + 1) * KEPT_SECONDS
        events = await whole_answer(self._django, bare, receive)
        start, content = events[0], b"".join(event.get("body", b"") for event in events)
        headers = [(name, value) for name, value in start["headers"] if name not in _OF_THE_CONTENT]
        is_for_everyone = start["status"] < 500 and b"set-cookie" not in dict(headers)
        offer: crowd.Offer | None = bare.get(crowd.OFFER) if is_for_everyone else None
        until = min(until, offer.until) if offer else until
        return Answer(start["status"], headers, content, crowd.etag(content), offer, stamp, begun_at, until)


def _is_officials_change(scope: Scope) -> bool:
    """Not a stranger's, not a station's receipt, of which there are thousands, and not an upload, which is slow."""
    if scope.get("method") != "POST" or header(scope, b"content-type").startswith(b"multipart/"):
        return False
    return bool(header(scope, b"authorization")) or settings.SESSION_COOKIE_NAME.encode() in header(scope, b"cookie")
