import json
from datetime import timedelta
from pathlib import Path

import pytest
import shapely
from lxml import etree

from alerts.public import notices
from tests.support import judges
from tests.support.samples import GEISMAR, LEAK

STYLES = sum(Path("static/css", name).stat().st_size for name in ("public.css", "map.css"))


def page(portal, alert, suffix=""):
    return judges.words_of(portal.fetch(portal.read(alert)["public_url"] + suffix))


def test_the_page_says_what_to_do_where_and_when_in_both_languages(portal):
    alert = portal.send(portal.request(**LEAK))
    portal.propose(alert, action="Leave now")
    for words in (
        "In effect Chlorine leak within 2 miles of Geismar Go indoors now",
        "shaded area",
        "3:10 PM",
    ):
        assert words in page(portal, alert)
    assert "Entre a un edificio ya Cierre puertas y ventanas." in page(portal, alert, "/es")
    assert "Leave now" not in page(portal, alert)


@pytest.mark.parametrize(
    ("reason", "english", "spanish"),
    [
        ("all_clear", "All clear The chlorine leak is over. It is safe", "La fuga de cloro terminó."),
        ("false_alert", "False alert This alert was sent in error.", "Falsa alarma"),
        ("resolved", "Officials have ended this alert.", "Terminada"),
        (None, "there has been no all-clear", "Vencida"),
    ],
)
def test_once_it_is_over_the_page_says_how(portal, clock, reason, english, spanish):
    alert = portal.send(portal.request(**LEAK))
    stamp = notices.stamp()
    if reason:
        portal.end(alert, reason)
    else:
        clock.shift(timedelta(hours=2, minutes=1))
        portal.work()
    assert (english in page(portal, alert), spanish in page(portal, alert, "/es")) == (True, True)
    assert ("Close all doors" in page(portal, alert), notices.stamp() == stamp) == (False, False)


def test_the_public_sees_no_request_drill_or_test(portal):
    for alert in (portal.request(), portal.send(portal.request(drill=True)), portal.send(portal.request(event="RWT"))):
        assert portal.http("GET", f"/a/{alert['id'].replace('-', '')[:10]}").status_code == 404
    assert json.loads(portal.fetch("/a/feed.geojson"))["features"] == []


def test_the_list_and_the_feeds_have_both_kinds_and_name_no_child_after_the_end(portal):
    leak, case = portal.send(portal.request(**LEAK | {"hazard": "<b>Leak</b> & fire"})), portal.send(portal.report())
    entries = etree.fromstring(portal.fetch("/a/feed.atom")).findall("{*}entry")
    assert [each.findtext("{*}title") for each in entries] == [
        "AMBER Alert: Riley Example",
        "<b>Leak</b> & fire within 2 miles of Geismar",
    ]
    assert [each.find("{*}link").get("href") for each in entries] == [
        portal.read(a)["public_url"] for a in (case, leak)
    ]
    state, circle = (
        shapely.geometry.shape(f["geometry"]) for f in json.loads(portal.fetch("/a/feed.geojson"))["features"]
    )
    assert (state.contains(circle), circle.contains(shapely.Point(GEISMAR["lon"], GEISMAR["lat"]))) == (True, True)

    portal.end(case, "false_alert")
    for path in ("/a/", "/a/es/", "/a/feed.atom", "/a/feed.geojson"):
        assert (b"Riley" in portal.fetch(path), b"AMBER Alert" in portal.fetch(path)) == (False, True)
    assert "It was a false alert" in page(portal, case)


def test_the_heaviest_page_is_light_and_has_no_script(portal):
    content = portal.fetch(portal.read(portal.send(portal.request()))["public_url"])
    assert (len(content) + STYLES < 100_000, b"<script" in content, b"<svg" in content) == (True, False, True)
