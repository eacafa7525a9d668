"""Clients that are slow, or leave, in front of a WSGI application with a single thread."""

import asyncio
import random

import pytest
from a2wsgi import WSGIMiddleware

from alerts.web import spool

LARGE = random.Random(1).randbytes(3 * spool.IN_MEMORY_BYTES + 17)


def echo(environ, start_response):
    body = environ["wsgi.input"].read() or LARGE
    start_response("200 OK", [])
    return [body[:100_000], *(body[start : start + 4096] for start in range(100_000, len(body), 4096))]


class Client:
    def __init__(self, server, *pieces, length=None, reads=True):
        self.events, self.arriving, self.reads = [], asyncio.Queue(), reads
        length = sum(map(len, pieces)) if length is None else length
        for place, piece in enumerate(pieces or [b""], 1):
            more = sum(map(len, pieces[:place])) < length
            self.arriving.put_nowait({"type": "http.request", "body": piece, "more_body": more})
        scope = {"type": "http", "method": "POST", "path": "/", "query_string": b"", "http_version": "1.1"}
        scope["headers"] = [(b"content-length", b"%d" % length)]
        self.task = asyncio.ensure_future(server(scope, self.arriving.get, self._take))

    async def _take(self, event):
        self.events.append(event)
        if not self.reads:
            await asyncio.Event().wait()

    async def answer(self):
        await asyncio.wait_for(self.task, 10)
        assert not self.events[-1].get("more_body")
        return self.events[0]["status"], b"".join(event["body"] for event in self.events[1:])


@pytest.fixture
def server():
    return spool.WholeRequests(spool.SpooledAnswers(WSGIMiddleware(echo, 1)))


@pytest.mark.parametrize("pieces", [[b"a"], [b"one ", b"two"], [LARGE[:5], LARGE[5:]]], ids=len)
def test_requests_and_answers_pass_whole(server, pieces):
    async def steps():
        return await Client(server, *pieces).answer()

    assert asyncio.run(steps()) == (200, b"".join(pieces))


@pytest.mark.parametrize("leaves", [False, True])
def test_a_client_that_stops_reading_holds_no_thread(server, leaves):
    async def steps():
        stalled = Client(server, reads=False)
        while not stalled.events:
            await asyncio.sleep(0)
        if leaves:
            stalled.task.cancel()
        return await Client(server, b"next").answer()

    assert asyncio.run(steps()) == (200, b"next")


def test_half_a_request_holds_no_thread_and_is_never_acted_on(server):
    async def steps():
        stalled = Client(server, b"half", length=8)
        served = await Client(server, b"next").answer()
        stalled.arriving.put_nowait({"type": "http.disconnect"})
        return served, await stalled.answer()

    assert asyncio.run(steps()) == ((200, b"next"), (408, b"The request did not arrive whole. Try again."))


def test_uploads_cannot_fill_the_disk_or_shut_out_a_form(server, monkeypatch):
    monkeypatch.setattr(spool, "MOST_ARRIVING_BYTES", len(LARGE) + 10)

    async def steps():
        stalled = Client(server, LARGE, length=2 * len(LARGE))
        meanwhile = [(await Client(server, *body).answer())[0] for body in ([LARGE, LARGE], [b"form"])]
        stalled.task.cancel()
        await asyncio.sleep(0)
        return [*meanwhile, (await Client(server, LARGE).answer())[0]]

    assert asyncio.run(steps()) == [503, 200, 200]


def test_an_error_reaches_the_server():
    async def steps():
        await Client(spool.SpooledAnswers(WSGIMiddleware(lambda *_: 1 / 0))).answer()

    with pytest.raises(ZeroDivisionError):
        asyncio.run(steps())
