from datetime import timedelta

import pytest

from tests.support.samples import CHILD, LEAK


def keys(portal, alert):
    return [check["key"] for check in portal.read(alert)["checks"]]


@pytest.mark.parametrize(
    ("words", "is_raised"),
    [
        ("TEST TEST TEST", True),
        ("This is only a drill.", True),
        ("testing 1 2 3", True),
        ("THIS IS NOT A TEST. Water tests found a toxin. Do not call 911 to test it.", False),
    ],
)
def test_test_wording_under_a_live_code_is_pointed_out(portal, words, is_raised):
    assert ("test_words" in keys(portal, portal.request(situation=words))) == is_raised
    assert "test_words" not in keys(portal, portal.request(situation=words, drill=True))


def test_so_is_a_child_named_test_test(portal):
    case = portal.report(sections=(), children=[CHILD | {"first_name": "Test", "last_name": "Test"}])
    assert "test_words" in keys(portal, case)


def test_a_wide_area_is_pointed_out_if_it_is_night_when_it_would_go(portal, clock, ipaws):
    blue = portal.request("approver", "second_approver", event="BLU")
    small = portal.request(**LEAK)
    assert keys(portal, blue) == []
    clock.shift(timedelta(hours=12, minutes=39))
    assert (keys(portal, blue), keys(portal, small)) == (["wide_at_night"], [])


@pytest.mark.parametrize(
    ("typed", "handling"),
    [
        ({"event": "BLU"}, "Public Safety"),
        ({"event": "BLU", "phone_class": "imminent_threat"}, "Imminent Threat"),
        ({"phone_class": "public_safety"}, "Public Safety"),
    ],
)
def test_the_sender_chooses_the_class_and_the_correction_keeps_it(portal, ipaws, passing, typed, handling):
    alert = portal.send(portal.request("approver", "second_approver", **typed))
    passing()
    portal.end(alert, "false_alert")
    passing()
    assert [post.handlings for post in ipaws.shown()] == [[handling]] * 2


def test_spanish_that_lags_is_pointed_out_until_it_is_written_again(portal):
    alert = portal.send(portal.request(**LEAK | {"action": "Stay put", "action_es": "No se mueva"}))
    portal.propose(alert, action="Drive north")
    portal.propose(alert, valid_minutes=180)
    assert keys(portal, alert) == ["translation_behind", "phones_behind"]
    portal.propose(alert, action_es="Maneje al norte")
    assert keys(portal, alert) == ["phones_behind"]


def test_in_the_browser_a_check_must_be_accepted(portal):
    alert = portal.request(situation="TEST TEST TEST")
    portal.call_back(alert)
    press = {"action": "approve", "digest": portal.voiced(alert)["digest"]}
    approver, page = portal.browser("approver"), f"/alerts/{alert['id']}/"
    assert [approver.post(page, press | more).status_code for more in ({}, {"accepted": "on"})] == [400, 302]
