"""Rule 12: failure is loud."""

import pytest

from alerts.relay import health, trouble
from alerts.speech.engines import Espeak
from tests.support import judges
from tests.support.driver import wait_for


@pytest.mark.parametrize(
    ("role", "page"),
    [("official", "/alerts/new/"), ("police", "/"), ("admin", "/record/"), ("station", "/stations/WFMF/")],
)
def test_an_alert_that_is_approved_and_not_out_shows_on_every_page(portal, clock, role, page):
    alert = portal.request()
    portal.call_back(alert)
    portal.ok(portal.try_approval(alert))
    clock.shift(6)
    shown = portal.browser(role).get(page).text
    assert "has not gone out" in shown
    assert "Telephone the State Primary station" in shown


def test_a_page_that_is_already_open_hears_of_it_at_a_poll(portal, clock):
    browser = portal.browser("admin")
    poll = {"X-Live-Regions": f"trouble={judges.live_regions(browser.get('/').text)['trouble']}"}
    alert = portal.request()
    portal.call_back(alert)
    portal.ok(portal.try_approval(alert))
    assert "has not gone out" not in browser.get("/status/", headers=poll).text
    clock.shift(6)
    assert wait_for(lambda: "has not gone out" in browser.get("/status/", headers=poll).text, 10)


@pytest.mark.parametrize(("part", "words"), [("voice", "voice worker"), ("sweep", "scheduler"), ("broker", "Redis")])
def test_a_silent_part_is_named(portal, clock, client, part, words):
    health.beat(*health.PARTS)
    assert (trouble.current(), client.get("/health/ready").status_code) == ([], 200)
    clock.shift(9)
    health.beat(*set(health.PARTS) - {part})
    (found,) = trouble.current()
    assert words in found.what
    assert client.get("/health/ready").status_code == 503


def test_a_voice_that_cannot_be_made_is_loud_and_is_tried_again(portal, clock, monkeypatch):
    alert = portal.request(situation="Nothing has read this sentence before.")
    with monkeypatch.context() as broken:
        broken.setattr(Espeak, "read", lambda *_: 1 / 0)
        assert not portal.voiced(alert)["voice_ready"]
    assert any("waiting for its voice" in found.what for found in trouble.current())
    clock.shift(16)
    assert portal.voiced(alert)["voice_ready"]
