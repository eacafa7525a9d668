from datetime import timedelta

import lxml.html
import pytest
from lxml import etree

from alerts.relay import feed, stations
from alerts.relay.models import Message, Station
from tests.support.driver import FEED

UPDATE = FEED.replace("feed", "update")


def pin(call_sign):
    return f"?pin={Station.objects.get(call_sign=call_sign).pin}"


def board(portal, alert):
    rows = portal.ok(portal.get("official", f"alerts/{alert['id']}/stations"))["stations"]
    return {row["station"]: row["status"] for row in rows}


def test_the_feed_has_the_shape_that_decoders_poll(portal):
    sent = portal.sent(portal.send(portal.request()))[0]
    (entry,) = etree.fromstring(portal.fetch(FEED)).iterfind("{http://www.w3.org/2005/Atom}entry")
    assert (entry.findtext("{*}title"), entry.find("{*}link").get("href")) == ("EVI", sent["cap_url"])
    assert [dict(c.attrib) for c in entry.iterfind("{*}category")] == [
        {"term": "EVI", "label": "event"},
        {"term": "22", "label": "statefips"},
    ]


def test_update_has_no_entries_and_changes_with_every_message(portal):
    def updated():
        feed = etree.fromstring(portal.fetch(UPDATE))
        assert feed.find("{*}entry") is None
        return feed.findtext("{*}updated")

    seen = [updated()]
    alert = portal.send(portal.request())
    seen += [updated(), updated()]
    portal.end(alert)
    assert seen[0] < seen[1] == seen[2] < updated()


def test_an_unchanged_feed_is_not_sent_again(portal, client):
    assert client.get(FEED, headers={"If-None-Match": client.get(FEED).headers["ETag"]}).status_code == 304


def test_a_pin_gives_the_stations_own_area_and_an_unknown_one_gives_everything(portal):
    portal.send(portal.request(areas=["022017"]))
    portal.send(portal.request())
    counts = [len(portal.feed_links(query)) for query in (pin("KRUF"), pin("WWL"), "?pin=mistyped", "?pin=%FF%27")]
    assert counts == [2, 1, 2, 2]


def test_a_fetch_with_a_pin_and_the_aired_button_show_on_the_board(portal):
    alert = portal.send(portal.request(areas=["022033"]))
    assert board(portal, alert) == dict.fromkeys(["WFMF", "WDGL", "WLPB", "WJBO"], "sent")
    portal.fetch(portal.feed_links(pin("WDGL"))[0])
    operator, message = portal.browser("station"), portal.sent(alert)[0]["id"]
    page = operator.get("/", follow=True).text
    assert "We interrupt this program because of a state emergency." in page
    assert "at the request of GOHSEP at 3:10 PM." in page
    assert [operator.post(f"/stations/{sign}/aired/{message}/").status_code for sign in ("WFMF", "WJBO")] == [302, 403]
    assert board(portal, alert) == {"WFMF": "aired", "WDGL": "fetched", "WLPB": "sent", "WJBO": "sent"}


def test_a_station_cannot_answer_for_a_message_that_is_not_its_own(portal):
    message = portal.sent(portal.send(portal.request(areas=["022017"])))[0]["id"]
    url = f"/api/v1/messages/{message}/aired/"
    assert [portal.http("POST", url + query).status_code for query in ("", pin("WWL"), pin("KRUF"))] == [401, 403, 204]


def test_a_station_is_told_not_to_air_an_ended_alert(portal):
    portal.end(portal.send(portal.report()))
    page = portal.browser("station").get("/stations/WFMF/").text
    assert "Ended or replaced: do not air" in page
    assert "Camry" not in page


def test_a_message_leaves_the_open_internet_a_day_after_it_expires(portal, clock):
    url = portal.sent(portal.send(portal.request()))[0]["cap_url"]
    clock.shift(timedelta(hours=27))
    assert (portal.http("GET", url).status_code, portal.browser("approver").get(url).status_code) == (410, 200)


def test_whatever_changes_the_feed_changes_its_stamp_or_was_known_beforehand(portal, client, clock):
    stamps = []

    def entries():
        stamps.append(repr(feed.stamp()))
        return [client.get(FEED + query).content.count(b"<entry>") for query in ("", pin("KRUF"), pin("WWL"))]

    assert entries() == [0, 0, 0]
    portal.send(portal.request(areas=["022017"], valid_minutes=15))
    expires = Message.objects.get(medium="eas").expires_at
    ended, updated = portal.send(portal.request()), portal.send(portal.report(sections=()))
    assert entries() == [3, 3, 2]
    portal.ok(portal.post("approver", f"alerts/{ended['id']}/end", reason="resolved"))
    assert entries() == [2, 2, 1]
    portal.sign_off(updated, "II")
    portal.ok(portal.try_approval(updated))
    assert entries() == [1, 1, 0]
    stations.update(
        "A test", Station.objects.get(call_sign="WWL"), local_area=Station.objects.get(call_sign="KRUF").local_area
    )
    assert entries() == [1, 1, 1]
    stations.replace_secrets("A test", Station.objects.get(call_sign="WWL"))
    assert entries() == [1, 1, 1]
    assert len(set(stamps)) == len(stamps)
    assert feed.Edition(with_entries=True).good_until == expires.timestamp()
    clock.move_to(expires)
    assert entries() == [0, 0, 0]


def test_stations_share_an_edition_but_never_a_pin(portal, django_assert_num_queries):
    portal.send(portal.request())
    first, second = pin("KRUF")[1:], pin("KWKH")[1:]
    edition, stamp = feed.Edition(with_entries=True), feed.stamp()
    with django_assert_num_queries(0):
        written = [edition.for_query(query).decode() for query in (first, second, "")]
    assert [(first in each, second in each) for each in written] == [(True, False), (False, True), (False, False)]
    portal.fetch(portal.feed_links(f"?{first}")[0])
    assert feed.stamp() == stamp


def test_updated_rises_even_when_the_releasing_machines_clock_is_behind(portal, client, clock):
    seen = []
    for _ in range(2):
        portal.send(portal.request())
        seen.append(etree.fromstring(client.get(UPDATE).content).findtext("{*}updated"))
        clock.shift(-30)
    assert seen[0] < seen[1]


@pytest.mark.parametrize("added", ["", "?pin={}", "&pin={}", "&pin=", "?pin=", "%3Fpin%3D{}"])
@pytest.mark.parametrize("follows", ["id", "link"])
def test_a_decoder_leaves_a_receipt_however_it_follows_an_entry(portal, follows, added):
    alert, own = portal.send(portal.request(areas=["022033"])), pin("WDGL").removeprefix("?pin=")
    entry = etree.fromstring(portal.fetch(f"{FEED}?pin={own.upper()}{added.format(own)}")).find("{*}entry")
    address = entry.findtext("{*}id") if follows == "id" else entry.find("{*}link").get("href")
    portal.fetch(address + added.format(own))
    assert board(portal, alert)["WDGL"] == "fetched"


def test_the_stations_page_has_untried_steps_for_each_decoder_and_their_addresses_answer(portal):
    page = lxml.html.fromstring(portal.browser("station").get("/stations/WFMF/").text)
    assert [each.text_content() for each in page.xpath("//*[@id='decoder']/h3")] == [
        f"{name} Untried" for name in ("Sage", "EASyCAP", "DASDEC", "TFT 911+")
    ]
    feed, easycap, dasdec = (each.text for each in page.xpath("//*[@id='decoder']//code[@class='select-all']"))
    assert all(b"<feed" in portal.fetch(address) for address in (feed, f"{easycap}/update", f"/{dasdec}"))
