"""What phones in and around a shape get, from the first alert to the all-clear."""

from datetime import timedelta

import pytest

from alerts.activation.models import Version
from tests.support import ipaws as stand_in
from tests.support import judges
from tests.support.samples import EVACUATION, GEISMAR, LEAK
from tests.support.shapes import plume

WIDER = {"circles": [GEISMAR | {"miles": 4}]}


@pytest.fixture
def leak(portal, ipaws, passing):
    alert = portal.send(portal.request(**LEAK))
    passing()
    return alert


def heard(ipaws):
    """By a phone at the center, at 3 miles and at 5, all in Ascension Parish."""
    phones = [(GEISMAR["lat"] + miles / 69.1, GEISMAR["lon"]) for miles in (0, 3, 5)]
    return [
        [
            post.short.split()[1]
            for post in ipaws.shown()
            if not post.circles + post.polygons or judges.reaches(post, *at)
        ]
        for at in phones
    ]


@pytest.mark.parametrize(("reason", "word"), [("all_clear", "ALL"), ("false_alert", "FALSE")])
def test_each_phone_is_told_once_and_then_told_that_it_is_over(portal, ipaws, passing, leak, reason, word):
    portal.update(leak, **WIDER)
    passing()
    assert heard(ipaws) == [["Chlorine"], ["Chlorine"], []]
    portal.end(leak, reason)
    passing()
    assert heard(ipaws) == [["Chlorine", word], ["Chlorine", word], []]
    assert (len(ipaws.in_force()), ipaws.refused, portal.troubles()) == (1, [], "")


def test_the_approver_can_buzz_the_earlier_area_again(portal, ipaws, passing, leak):
    portal.update(leak, buzz_again=True, **WIDER)
    passing()
    assert heard(ipaws) == [["Chlorine"] * 2, ["Chlorine"], []]
    assert [(post.type, post.circles) for post in ipaws.in_force()] == [("Update", ["30.2196,-91.0079 6.438"])]


def test_an_update_to_the_whole_parish_takes_the_shapes_place(portal, ipaws, passing, leak):
    portal.update(leak, circles=[], areas=["022005"])
    passing()
    portal.end(leak, "all_clear")
    passing()
    assert heard(ipaws) == [["Chlorine", "Chlorine", "ALL"], ["Chlorine", "ALL"], ["Chlorine", "ALL"]]


def test_ground_that_ipaws_refused_is_red_and_gets_no_correction(portal, ipaws, passing, leak):
    ipaws.for_phones = [stand_in.refuse("CMAS")]
    portal.update(leak, **WIDER)
    passing(20)
    assert "Phones in part of Ascension" in portal.troubles()
    portal.end(leak, "false_alert")
    passing()
    assert heard(ipaws) == [["Chlorine", "FALSE"], [], []]


def test_with_ipaws_down_phones_get_only_the_newest_shape(portal, ipaws, passing):
    ipaws.go_down()
    portal.update(portal.send(portal.request(**LEAK)), **WIDER)
    passing(30)
    ipaws.come_up()
    passing(120)
    assert [post.circles for post in ipaws.shown()] == [["30.2196,-91.0079 6.438"]]


def test_the_all_clear_airs_and_can_come_after_the_alert_has_expired(portal, ipaws, passing, clock, leak):
    clock.shift(timedelta(hours=3))
    passing()
    assert portal.read(leak)["state"] == "expired"
    assert "Expired with no all-clear" in portal.browser("official").get("/").text
    portal.end(leak, "all_clear")
    passing()
    aired = portal.on_feed()[-1]
    assert [judges.cap_text(aired, f"info/{name}") for name in ("eventCode/value", "responseType")] == [
        "CEM",
        "AllClear",
    ]
    assert "The chlorine leak is over. It is safe to go outside" in judges.readable(aired)
    assert ipaws.shown()[-1].texts["es-US"][0].startswith("GOHSEP: FIN DE LA ALERTA")
    assert "Expired with no all-clear" not in portal.browser("official").get("/").text


def test_phones_get_the_newest_all_clear_though_they_never_had_the_update(portal, ipaws, passing, leak):
    portal.update(leak, all_clear="Stay off Highway 30.")
    portal.end(leak, "all_clear")
    passing()
    assert [post.short.endswith("Stay off Highway 30.") for post in ipaws.shown()] == [False, True]


def test_an_alert_with_no_all_clear_for_phones_is_still_cancelled_there(portal, ipaws, passing, leak):
    Version.objects.update(phone_all_clear=None)
    portal.end(leak, "all_clear")
    passing()
    assert (ipaws.types(), portal.troubles()) == (["Alert", "Cancel"], "")


def test_whoever_sends_an_all_clear_sees_the_other_alerts_there(portal, leak):
    portal.send(portal.request(**LEAK | {"event": "EVI", "hazard": "Chemical fire", "action": "Leave now"}))
    page = judges.words_of(portal.browser("official").get(f"/alerts/{leak['id']}/").text)
    assert "this ends it too: Chemical fire within 2 miles of Geismar" in page


def test_resolved_still_tells_nobody(portal, ipaws, passing, leak):
    portal.end(leak, "resolved")
    passing()
    assert (len(ipaws.shown()), len(portal.sent(leak))) == (1, 1)


def test_an_amber_alerts_all_clear_can_go_to_phones_too(portal, ipaws, passing):
    case = portal.send(portal.report(sections=()))
    passing()
    portal.end(case, "all_clear")
    passing()
    assert ipaws.shown()[-1].short == "The AMBER Alert for Riley from Ruston has ended. Thank you for looking."


def test_the_digest_covers_the_shape(portal):
    alert = portal.request(**LEAK)
    before, version = portal.voiced(alert)["digest"], Version.objects.get()
    version.shapes["sent"]["circles"][0]["miles"] = 20
    version.save()
    assert portal.read(alert)["digest"] != before


def test_a_plume_of_ten_thousand_points_reaches_phones(portal, ipaws, passing):
    ring = plume(10_000)
    portal.send(portal.request(**LEAK | {"circles": [], "polygons": [ring]}))
    passing()
    (post,) = ipaws.shown()
    assert all(judges.reaches(post, lat, lon) for lon, lat in ring[::20])


@pytest.mark.parametrize(
    ("role", "typed", "field", "cause"),
    [
        ("parish_official", {}, "circles", "reaches into Ascension Parish"),
        ("official", {"circles": [GEISMAR | {"lat": -91.0, "lon": 30.2}]}, "circles", "swapped"),
        ("official", {"circles": [GEISMAR | {"lon": -95.4}]}, "circles", "outside Louisiana"),
        ("official", {"circles": [{"lat": 30}]}, "circles", "three numbers"),
        ("official", {"polygons": [[[-91, 30], [-90, 31], [-91, 31], [-90, 30]]]}, "polygons", "crosses itself"),
        ("official", {"polygons": [[-91, 30], [-90, 31]]}, "polygons", "made of points"),
        ("official", {"event": "LAE", "phone_class": "imminent_threat"}, "phone_class", "only as Public Safety"),
    ],
)
def test_what_cannot_go_is_refused_at_its_field(portal, role, typed, field, cause):
    answer = portal.post(role, "alerts", **EVACUATION | LEAK | typed)
    assert (answer.status_code, cause in answer.json()[field][0]) == (400, True)


@pytest.mark.parametrize("first", [LEAK | WIDER, {"event": "SPW", "areas": ["022005"]}])
def test_an_update_cannot_leave_out_anyone_who_had_the_alert(portal, first):
    alert = portal.send(portal.request(**first))
    answer = portal.post("official", f"alerts/{alert['id']}/update", circles=[GEISMAR])
    assert (answer.status_code, list(answer.json())) == (400, ["circles"])
