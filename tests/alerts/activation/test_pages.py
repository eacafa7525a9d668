from datetime import timedelta

import pytest
from django.test import Client

from alerts.activation.models import Alert
from tests.conftest import AFTERNOON
from tests.support import judges
from tests.support.samples import EVACUATION

FORM = {**EVACUATION, "submission": "first", "action": "send"}
FOUR_AREAS = {"areas": [], "local_areas": ["new-orleans", "monroe", "shreveport", "lafayette"]}


@pytest.fixture
def official(portal):
    return portal.browser("official")


def test_a_double_click_makes_one_request_and_an_edit_makes_another(official):
    assert official.post("/alerts/new/", FORM).url == official.post("/alerts/new/", FORM).url
    official.post("/alerts/new/", FORM | {"situation": "Something else."})
    assert Alert.objects.count() == 2


def test_a_double_click_on_approve_sends_one_alert_without_an_error(portal):
    alert, approver = portal.request(), portal.browser("approver")
    portal.call_back(alert)
    click = {"action": "approve", "digest": portal.voiced(alert)["digest"]}
    assert [approver.post(f"/alerts/{alert['id']}/", click).status_code for _ in range(2)] == [302, 302]
    assert len(portal.read(alert)["transmissions"]) == 1


def test_an_error_is_listed_at_the_top_and_loses_nothing(official):
    page = official.post("/alerts/new/", FORM | {"instructions": "", "areas": ["022017"]})
    assert page.status_code == 400
    for kept in (
        '<a href="#id_instructions">Say what people should do.</a>',
        "A levee has failed.",
        'value="022017" checked',
    ):
        assert kept in page.text


@pytest.mark.parametrize(("button", "areas"), [("send_statewide", 1), ("send_split", 42)])
def test_too_many_parishes_offers_statewide_or_a_split(official, button, areas):
    assert f'value="{button}"' in official.post("/alerts/new/", FORM | FOUR_AREAS).text
    assert official.post("/alerts/new/", FORM | FOUR_AREAS | {"action": button}).status_code == 302
    assert len(Alert.objects.get().version.areas) == areas


def test_the_preview_shows_script_crawl_and_time(official):
    preview = official.post("/alerts/new/", FORM | {"action": ""}, headers={"HX-Request": "true"}).text
    assert "This message is for all of Louisiana. A levee has failed." in preview
    assert (
        "A civil authority has issued an Evacuation Immediate for all of Louisiana, effective until 5:10 PM CST."
        in preview
    )
    assert " s on the air" in preview


def test_typing_survives_a_closed_tab_but_not_the_sending(official):
    official.post("/alerts/new/", FORM | {"action": ""}, headers={"HX-Request": "true"})
    assert "A levee has failed." in official.get("/alerts/new/").text
    official.post("/alerts/new/", FORM)
    official.post("/alerts/new/", FORM | {"action": ""}, headers={"HX-Request": "true"})
    assert "A levee has failed." not in official.get("/alerts/new/").text


def test_typing_survives_a_lapsed_sign_in(portal):
    browser = Client()
    browser.post("/alerts/new/", FORM)
    browser.post("/sign-in/", {"username": "official", "password": portal.accounts["official"]["password"]})
    assert (
        "A levee has failed."
        in browser.post("/sign-in/code/?next=/alerts/new/", {"otp": portal.otp("official")}, follow=True).text
    )
    assert not Alert.objects.exists()


def test_a_request_that_was_sent_back_is_changed_and_submitted_in_one_press(portal, official):
    alert = portal.request()
    portal.ok(portal.post("approver", f"alerts/{alert['id']}/send-back", reason="Name the levee."))
    assert "Name the levee." in official.get("/").text
    assert "A levee has failed." in official.get(f"/alerts/{alert['id']}/change/").text
    official.post(f"/alerts/{alert['id']}/change/", FORM | {"situation": "The east levee has failed."})
    read = portal.read(alert)
    assert (read["state"], read["callback"]["status"], "east levee" in read["script"]) == ("waiting", "open", True)


def test_a_request_that_waited_long_is_flagged(portal, clock):
    alert = portal.request()
    clock.shift(timedelta(minutes=16))
    assert "Check that it is still true" in portal.browser("approver").get(f"/alerts/{alert['id']}/").text


@pytest.mark.listens
def test_the_page_plays_the_voice_only_and_says_when_it_is_the_fallback(portal):
    alert = portal.request()
    voice_url = portal.voiced(alert)["scripts"][0]["voice_url"]
    approver = portal.browser("approver")
    assert "This is the fallback voice, espeak-ng" in approver.get(f"/alerts/{alert['id']}/").text
    assert judges.heard_by_multimon(approver.get(voice_url).content) == []
    part = approver.get(voice_url, headers={"Range": "bytes=0-1", "Accept": "audio/*"})
    assert (part.status_code, len(part.content)) == (206, 2)


def test_a_poll_brings_only_the_regions_that_changed(portal):
    approver = portal.browser("approver")
    shown = "&".join(
        f"{name}={mark}" for name, mark in judges.live_regions(approver.get("/").text).items() if name != "trouble"
    )
    assert approver.get("/", headers={"X-Live-Regions": shown}).status_code == 204
    portal.request()
    assert judges.live_regions(approver.get("/", headers={"X-Live-Regions": shown}).text).keys() == {
        "summonses",
        "open-alerts",
    }


def test_a_page_is_drawn_again_only_after_a_change_or_five_seconds(portal, clock):
    def is_drawn(stamp):
        answer = approver.get("/", headers={"X-Live-Regions": "open-alerts=stale", "X-Live-Stamp": stamp})
        return answer.status_code == 200, answer["X-Live-Stamp"]

    approver = portal.browser("approver")
    clock.move_to(AFTERNOON, tick=False)
    _, stamp = is_drawn("")
    assert is_drawn(stamp) == (False, stamp)
    portal.request()
    drawn, stamp = is_drawn(stamp)
    assert (drawn, is_drawn(stamp)[0]) == (True, False)
    clock.shift(5)
    assert is_drawn(stamp)[0]
