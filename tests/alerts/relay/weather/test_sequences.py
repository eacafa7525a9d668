"""Runs of messages as the Weather Service sends them, in its layouts and in our own words."""

import re
from datetime import timedelta

import pytest
from django.test import Client

from alerts.activation import general
from alerts.activation.models import Alert
from alerts.cap import reader
from alerts.plans.schema import Weather
from alerts.relay.weather import reading
from alerts.relay.weather.poller import Poller
from alerts.same.encoder import LONGEST_VOICE_SECONDS
from alerts.web import site
from tests.support.weather import Cap, WeatherFeed

FLOOD = {"vtec": "KXMP.FF.W.0007", "instruction": "Avoid low roads."}
RIVER = {"vtec": "KXMP.FL.W.0011", "description": "* WHAT...Minor flooding.\n\n* WHERE...Sample River near Exampleton."}
EMERGENCY = {
    "flashFloodDamageThreat": "CATASTROPHIC",
    "description": "Water is entering homes. Seek higher ground now.",
}
ZONE = """* LOCATIONS AFFECTED
- Exampleton

* WIND
- LATEST LOCAL FORECAST: Equivalent Cat 2 Hurricane force wind
- Peak Wind Forecast: {wind} mph with gusts to 125 mph
- Window for Tropical Storm force winds: Sunday morning until
Monday morning

- THREAT TO LIFE AND PROPERTY THAT INCLUDES TYPICAL FORECAST
UNCERTAINTY IN TRACK, SIZE AND INTENSITY: Potential for wind
greater than 110 mph
- PLAN: Plan for the worst.
- PREPARE: Finish boarding up.
- ACT: Move to safe shelter before the wind
rises.

- POTENTIAL IMPACTS: Devastating
{impacts}

* STORM SURGE
- LATEST LOCAL FORECAST: {threat}
- Peak Storm Surge Inundation: The potential for {surge} feet
above ground somewhere within surge prone areas
- ACT: {act}

* FLOODING RAIN
- LATEST LOCAL FORECAST: Flash Flood Watch is in effect
- Peak Rainfall Amounts: Additional 8-12 inches
- ACT: Heed any flood warning.

* TORNADO
- LATEST LOCAL FORECAST:
- Situation is favorable for tornadoes
- ACT: Be ready to shelter quickly.

* FOR MORE INFORMATION:
- https://example.org/storm"""
COAST = {"threat": "Life-threatening storm surge possible", "surge": "10-15", "act": "Leave immediately if told to."}
INLAND = {"threat": "Localized storm surge possible", "surge": "1-3", "act": "Watch the water."}


def zone(event="HUW", area="022023", wind="80-100", **surge):
    text = ZONE.format(wind=wind, impacts="- Roofs and walls may fail across the whole of the area.\n" * 150, **surge)
    return Cap(event, [area], vtec=f"KXMP.{event[:2]}.W.1009", description=text, instruction="", ends="000000T0000")


def script():
    return Alert.objects.latest("created_at").approved.text


def test_a_continuation_that_is_the_first_word_airs_once_as_its_warning(office, clock):
    assert office.send(Cap("SVS", action="CON")) == ["relayed"]
    clock.shift(timedelta(minutes=5))
    office.send(Cap("SVS", action="CON", minutes=40))
    assert office.aired() == ["WXR-TOR-022019+0045"]


def test_a_warning_raised_to_an_emergency_airs_again_once(office, clock):
    office.send(Cap("FFW", **FLOOD))
    for minutes in (40, 35):
        clock.shift(timedelta(minutes=5))
        office.send(Cap("FFS", action="CON", minutes=minutes, **FLOOD, **EMERGENCY))
    assert office.aired() == ["WXR-FFW-022019+0045"] * 2
    assert re.search("a Flash Flood Emergency for .* Seek higher ground now", script())


@pytest.mark.parametrize("newer", [EMERGENCY, {"description": "Seek higher ground now."}])
def test_words_that_have_not_left_give_way_to_newer_ones(office, clock, newer):
    office.post(Cap("FFW", description="Some ponding is possible.", **FLOOD).xml)
    clock.shift(5)
    office.send(Cap("FFS", action="CON", **FLOOD, **newer))
    assert (len(office.aired()), "ponding" in script(), "higher ground" in script()) == (1, False, True)


@pytest.mark.parametrize(("event", "first"), [("HUW", "Wind"), ("SSW", "Storm surge")])
def test_a_tropical_warning_keeps_each_hazard_and_its_action(office, event, first):
    office.send(zone(event, **COAST))
    for words in ("80-100 mph", "safe shelter", "10-15 feet", "Leave immediately", "8-12 inches", "favorable for torn"):
        assert words in script()
    assert (script().split(". ")[1].startswith(first), "Roofs" in script(), "worst" in script()) == (True, False, False)
    assert Alert.objects.get().version.parts[0].voice.seconds < LONGEST_VOICE_SECONDS


@pytest.mark.parametrize("inland_area", ["022019", "022023"])
def test_zones_that_differ_hear_the_worst_as_the_worst(office, feed, inland_area):
    feed.messages = [zone(**COAST), zone(area=inland_area, **INLAND)]
    Poller().poll()
    assert len(office.aired()) == 1
    assert re.search(r"Wind: .* surge, where it is worst.*10-15 feet.* In those areas: Leave immediately", script())
    assert ("worst, in Cameron Parish:" in script()) == (inland_area != "022023")
    assert "1-3" not in script()


def test_zones_told_different_things_hear_only_what_holds_for_all(office, feed):
    feed.messages = [
        Cap("WSW", [area], vtec="KXMP.WS.W.0002", description=f"* WHAT...{what}.\n\n* IMPACTS...Roads will be slick.")
        for area, what in (("022019", "Heavy ice"), ("022023", "A dusting"))
    ]
    Poller().poll()
    office.aired()
    assert ("slick" in script(), "dusting" in script(), "ice" in script().split()) == (True, False, False)


def test_a_river_airs_once_however_often_it_is_extended(office, clock):
    office.send(Cap("FLW", minutes=600, **RIVER))
    for event in ("FLS", "FLW", "FLS"):
        clock.shift(timedelta(hours=8))
        office.send(Cap(event, action="EXT", minutes=900, **RIVER))
    assert office.aired() == ["WXR-FLW-022019+0600"]


def test_a_warning_that_the_plan_does_not_relay_is_only_listed(office, monkeypatch):
    plan = site.plan().model_copy(update={"weather": Weather(unattended=("TOR",))})
    monkeypatch.setattr(site, "plan", lambda: plan)
    assert office.send(Cap("FLW", **RIVER), Cap()) == ["listed", "relayed"]


@pytest.mark.parametrize(
    ("teletype", "said"),
    [
        (
            "SVRXMP\n\nThe National Weather Service in Exampleton has issued a\n\n"
            "* Severe Thunderstorm Warning for...\n"
            "Northern Allen Parish...\nEastern Calcasieu Parish...\n\n* Until 400 PM CST.\n\n* Hail is falling.",
            "It covers Northern Allen Parish, Eastern Calcasieu Parish. Hail is falling.",
        ),
        ("Places hit include...\n\nSample and Mockville...\n\n\n", "Places hit include Sample and Mockville."),
        (
            "* WHAT...\nHail...,\n\n* ADDITIONAL DETAILS...\n- It is large.",
            "What: Hail. Additional details: It is large.",
        ),
        ("Hail is falling. LAT...LON 3020 9340 3031 9311 TIME...MOT...LOC 2110Z", "Hail is falling."),
        ("Hail is falling.\n\n&&\n\nHAIL THREAT...RADAR INDICATED\nMAX HAIL SIZE...1.00 IN", "Hail is falling."),
    ],
)
def test_the_script_is_clean_prose_and_says_nothing_twice(office, teletype, said):
    office.send(Cap("SVR", vtec="KXMP.SV.W.0003", description=teletype, instruction=""))
    assert script().partition(" PM. ")[2] == said


def test_a_feed_that_has_moved_on_its_own_host_is_followed_and_a_snow_squall_airs(office, feed):
    feed.moved, feed.messages = {"/feed": "/new"}, [Cap("SQW", vtec="KXMP.SQ.W.0001")]
    Poller().poll()
    assert office.aired() == ["WXR-SQW-022019+0045"]
    assert all(re.fullmatch(r"easportal \(\S+@\S+\)", each) for each in feed.user_agents)


def test_a_feed_that_moves_to_another_host_or_in_a_circle_is_trouble(portal, feed, clock):
    with WeatherFeed() as elsewhere:
        for target, cause in ((elsewhere.url, "leads away"), ("/feed", "HTTP 301")):
            feed.moved = {"/feed": target}
            Poller().poll()
            clock.shift(90)
            assert (cause in portal.troubles(), elsewhere.answered) == (True, [])


@pytest.mark.parametrize(
    ("polygon", "is_drawn"),
    [
        ("30.20,-93.40 30.31,-93.11 30.15,-93.10 30.20,-93.40", True),
        ("30.2,-93.4 30.3,-93.1 30.3,-93.4 30.15,-93.0 30.2,-93.4", True),
        ("30.2,-93.4 30.3,-93.3 30.4,-93.2 30.2,-93.4", False),
        ("30.20,-93.40 nan,west", False),
    ],
)
def test_the_public_sees_the_polygon_and_a_bad_one_holds_nothing_up(office, polygon, is_drawn):
    office.send(Cap(polygon=polygon))
    page, (feature,) = (
        Client().get(general.public_url(Alert.objects.get())),
        Client().get("/a/feed.geojson").json()["features"],
    )
    assert (len(office.aired()), '<p lang="en">Calcasieu' not in page.text) == (1, is_drawn)
    assert (len(str(feature["geometry"])) < 400) == is_drawn


@pytest.mark.parametrize("order", [1, -1])
def test_an_emergency_in_one_parish_is_said_of_that_parish_alone(office, feed, clock, order):
    office.send(Cap("FFW", ["022019", "022023"], **FLOOD))
    clock.shift(timedelta(minutes=5))
    raised, mild = {"areas": ["022019"], **EMERGENCY}, {"areas": ["022023"], "description": "Rain goes on."}
    feed.messages = [Cap("FFS", action="CON", minutes=40, **FLOOD, **each) for each in (raised, mild)[::order]]
    Poller().poll()
    assert len(office.aired()) == 2
    assert re.search(r"Flood Warning for .* This is a Flash Flood Emergency for Calcasieu Parish\. Water is", script())


@pytest.mark.parametrize("other", ["TAKE COVER NOW!", "Get inside."])
def test_a_warning_keeps_what_to_do_though_its_zones_word_it_differently(office, feed, other):
    feed.messages = [Cap(instruction="Take cover now."), Cap(areas=["022023"], description="Hail.", instruction=other)]
    Poller().poll()
    office.aired()
    assert "take cover now" in script().lower()


@pytest.mark.parametrize(("first", "then", "airings"), [(COAST, INLAND, 1), (INLAND, COAST, 2)])
def test_zones_that_come_apart_end_with_the_worst_on_the_air(office, clock, first, then, airings):
    office.send(zone(**first))
    clock.shift(40)
    office.send(zone(**then))
    assert (len(office.aired()), "Leave immediately" in script()) == (airings, True)


@pytest.mark.parametrize(("first", "then", "airings"), [(COAST, COAST, 1), (COAST, INLAND, 1), (INLAND, COAST, 2)])
def test_a_later_advisory_airs_only_if_it_is_much_worse(office, clock, first, then, airings):
    office.send(zone(**first))
    clock.shift(timedelta(hours=3))
    office.send(zone(action="CON", **then))
    assert len(office.aired()) == airings


def test_a_warning_is_never_stored_ahead_of_its_cancellation_in_the_same_poll():
    warning, cancellation = (reader.read(each.xml) for each in (Cap(), Cap("SVS", action="EXP")))
    assert reading.urgency_of(cancellation) <= reading.urgency_of(warning)


def test_an_update_leaves_out_the_parish_that_its_own_statement_cancels(office, clock):
    office.send(Cap(areas=["022019", "022023"]))
    clock.shift(timedelta(minutes=5))
    office.send(
        Cap("SVS", ["022023"], action="CON", minutes=40, tornadoDamageThreat="CATASTROPHIC"),
        Cap("SVS", ["022019"], action="CAN", minutes=40),
    )
    assert office.aired()[1:] == ["WXR-TOR-022023+0045"]


def test_the_public_page_has_the_latest_forecast_and_the_true_end(office, clock):
    office.send(zone(**INLAND))
    address = general.public_url(Alert.objects.get())
    assert "1-3 feet" in Client().get(address).text
    clock.shift(timedelta(minutes=30))
    office.send(zone(**INLAND | {"wind": "85-105"}))
    page = Client().get(address).text
    assert (len(office.aired()), "85-105" in page, "until further notice" in page, "Expires" in page) == (
        1,
        True,
        True,
        False,
    )


def test_a_warning_that_outlasts_its_header_is_in_effect_for_the_public_until_it_is_over(portal, office, clock):
    office.send(Cap("FLW", minutes=900, **RIVER))
    seen = []
    for _ in range(2):
        clock.shift(timedelta(hours=8))
        portal.work()
        seen.append("In effect" in Client().get(general.public_url(Alert.objects.get())).text)
    assert seen == [True, False]
