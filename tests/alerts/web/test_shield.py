"""The shield in front of Django, with views of the test's own so that no database is needed."""

import asyncio
import threading
import time

import httpx
import pytest
from a2wsgi import WSGIMiddleware
from django.core.handlers.wsgi import WSGIHandler
from django.db import OperationalError
from django.http import HttpResponse
from django.urls import path

from alerts.web import crowd, shield


class World:
    def __init__(self):
        self.news, self.stamps, self.renderings, self.until = "first", 0, 0, time.time() + 3600
        self.may_finish, self.stamp_seconds = threading.Event(), 0


world = World()


def stamp():
    world.stamps += 1
    if world.news == "down":
        raise OperationalError
    time.sleep(world.stamp_seconds)
    return world.news


@crowd.kept_until_changed(stamp)
def page(request):
    world.renderings += 1
    return HttpResponse(world.news + request.headers.get("X-Live-Regions", "") + request.GET.get("added", ""))


@crowd.kept_until_changed(stamp)
def feed(request):
    world.renderings += 1
    return crowd.Tailored(request, lambda query: f"for {query}".encode(), "text/plain", world.until)


@crowd.kept_until_changed(stamp)
def poster(request):
    assert world.may_finish.wait(10)
    return HttpResponse("poster")


@crowd.kept_until_changed(stamp)
def personal(request):
    world.renderings += 1
    response = HttpResponse()
    response.set_cookie("visitor", world.renderings)
    return response


def change(request):
    world.news = "changed"
    return HttpResponse("done")


urlpatterns = [path(view.__name__, view) for view in (page, feed, poster, personal, change)]


@pytest.fixture
def visit(settings, monkeypatch):
    """Runs a coroutine function with a client of a Django that has two threads."""
    settings.ROOT_URLCONF, settings.MIDDLEWARE = __name__, []
    monkeypatch.setattr(shield, "KEPT_SECONDS", 10**10)
    monkeypatch.setattr(crowd, "view_at", crowd.view_at.__wrapped__)
    world.__init__()

    async def with_client(steps):
        transport = httpx.ASGITransport(shield.Shield(WSGIMiddleware(WSGIHandler(), 2)))
        async with httpx.AsyncClient(transport=transport, base_url="http://localhost") as client:
            return await steps(client)

    return lambda steps: asyncio.run(with_client(steps))


def test_a_crowd_shares_one_rendering_and_a_few_stamps(visit):
    answers = visit(lambda client: asyncio.gather(*(client.get(f"/page?from={number}") for number in range(200))))
    assert {answer.text for answer in answers} == {"first"}
    assert world.renderings == 1
    assert world.stamps < 20


def test_a_change_shows_in_the_very_next_answer(visit):
    async def steps(client):
        before = await client.get("/page")
        unchanged = await client.get("/page", headers={"If-None-Match": before.headers["ETag"]})
        await client.post("/change")
        return unchanged, await client.get("/page", headers={"If-None-Match": before.headers["ETag"]})

    assert [(answer.status_code, answer.text) for answer in visit(steps)] == [(304, ""), (200, "changed")]


def test_nothing_that_one_visitor_sends_reaches_another(visit):
    async def steps(client):
        await client.get("/page?added=theirs", headers={"X-Live-Regions": "theirs", "If-Match": '"other"'})
        return await client.get("/page")

    assert visit(steps).text == "first"


def test_a_tailored_answer_is_each_callers_own_until_its_time_is_up(visit, monkeypatch):
    async def steps(client):
        first = await client.get("/feed?pin=1")
        second = await client.get("/feed?pin=22", headers={"If-None-Match": first.headers["ETag"]})
        assert (first.text, second.text, second.headers["Content-Length"]) == ("for pin=1", "for pin=22", "10")
        assert world.renderings == 1
        monkeypatch.setattr(time, "time", lambda: world.until)
        await client.get("/feed?pin=1")

    visit(steps)
    assert world.renderings == 2


def test_a_crowd_that_waits_for_a_poster_holds_up_neither_an_official_nor_the_feed(visit):
    async def steps(client):
        waiting = asyncio.gather(*(client.get("/poster") for _ in range(30)))
        await asyncio.sleep(0.1)
        others = [await client.post("/change"), await client.get("/feed")]
        assert not waiting.done()
        world.may_finish.set()
        return [*others, *await waiting]

    assert {answer.status_code for answer in visit(steps)} == {200}


def test_without_a_stamp_nothing_is_served_from_memory(visit):
    async def steps(client):
        await client.get("/page")
        world.news = "down"
        return [(await client.get("/page")).text for _ in range(2)]

    assert (visit(steps), world.renderings) == (["down", "down"], 3)


def test_an_answer_that_sets_a_cookie_is_never_shared(visit):
    async def steps(client):
        return [(await client.get("/personal")).cookies["visitor"] for _ in range(2)]

    assert visit(steps) == ["1", "2"]


def test_readings_do_not_pile_up_behind_a_slow_database(visit):
    async def steps(client):
        world.stamp_seconds, polls = 0.5, []
        for _ in range(10):
            polls.append(asyncio.ensure_future(client.get("/page")))
            await asyncio.sleep(0.02)
        await asyncio.gather(*polls)

    visit(steps)
    assert world.stamps < 6


@pytest.mark.parametrize(
    ("headers", "counts"),
    [
        ({b"authorization": b"Token abc"}, True),
        ({b"cookie": b"csrftoken=a; sessionid=b"}, True),
        ({b"cookie": b"csrftoken=a"}, False),
        ({b"cookie": b"sessionid=b", b"content-type": b"multipart/form-data; boundary=x"}, False),
        ({}, False),
    ],
)
def test_the_crowd_gives_way_only_to_an_official(headers, counts):
    assert shield._is_officials_change({"method": "POST", "headers": headers.items()}) is counts
