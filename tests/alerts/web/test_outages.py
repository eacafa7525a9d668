import pytest
from django.contrib.sessions.models import Session
from django.db import OperationalError

from alerts.activation import visibility
from alerts.relay import health, outside_monitor
from alerts.web import disk
from tests.support.weather import WeatherFeed


def failing(words):
    def fail(*_, **__):
        raise OperationalError(words)

    return fail


def test_pages_can_be_read_though_the_session_cannot_be_saved(portal, clock, monkeypatch):
    browser = portal.browser("approver")
    browser.get("/")
    clock.shift(90)
    monkeypatch.setattr(Session, "save", failing("database or disk is full"))
    monkeypatch.setattr(disk, "free", lambda: 0)
    page = browser.get("/")
    assert (page.status_code, "disk is full" in page.text, "has stopped" in page.text) == (200, True, False)


@pytest.mark.parametrize(("error", "cause"), [("database or disk is full", "disk is full"), ("gone", "not answering")])
def test_a_request_that_fails_for_the_machines_sake_says_why(portal, monkeypatch, error, cause):
    browser = portal.browser("approver")
    browser.raise_request_exception = False
    monkeypatch.setattr(visibility, "visible_to", failing(error))
    assert (browser.get("/").status_code, cause in browser.get("/").text) == (503, True)


def test_half_the_reserve_is_kept_for_ending_an_alert(monkeypatch, settings):
    disk.keep_reserve()
    monkeypatch.setattr(disk, "free", lambda: 0)
    for _ in range(20):
        disk.make_room()
    assert settings.DATA.reserve.stat().st_size == disk.RESERVE / 2
    disk.make_room(to_the_last=True)
    assert settings.DATA.reserve.stat().st_size == disk.RESERVE / 2 - disk.FULL_BELOW


def test_the_outside_monitor_hears_only_from_a_portal_that_works(db, settings):
    with WeatherFeed() as monitor:
        settings.HEARTBEAT_URL, heartbeats = monitor.url, outside_monitor.Heartbeats()
        heartbeats.send_if_due()
        assert monitor.answered == []
        health.beat(*health.PARTS)
        for _ in range(2):
            heartbeats.send_if_due()
        assert monitor.answered == [("/feed", 200)]
