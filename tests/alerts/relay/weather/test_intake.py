import itertools
from datetime import timedelta

import pytest
from django.db import transaction

from alerts.activation.models import Alert
from alerts.relay.models import Delivery, Message
from alerts.relay.weather import relaying
from tests.support import judges
from tests.support.weather import Cap

CALCASIEU, CAMERON, CADDO, IN_TEXAS = "022019", "022023", "022017", "048361"
ONCE = ["WXR-TOR-022019+0045"]


def on_feed(portal):
    return [judges.cap_text(xml, "msgType") for xml in portal.on_feed()]


def test_a_warning_is_relayed_as_wxr_for_the_offices_own_areas_and_never_to_ipaws_or_phones(portal, office, settings):
    settings.IPAWS_URL = "https://ipaws.example.org/"
    assert office.send(Cap(areas=[IN_TEXAS, "122019", CADDO])) == ["relayed"]
    assert office.aired() == ONCE
    (xml,) = portal.on_feed()
    assert judges.schema_faults(xml) == ""
    assert set(judges.cap_values(xml, "parameter", "BLOCKCHANNEL")) == {"CMAS", "NWEM"}
    assert (Message.objects.count(), Delivery.objects.count()) == (1, 0)
    page = portal.browser("approver").get(Alert.objects.get().get_absolute_url()).text
    assert "Sky Fictional" in page


@pytest.mark.parametrize(
    "changes",
    [
        {"status": "Test"},
        {"status": "Exercise"},
        {"scope": "Restricted"},
        {"kind": "Ack"},
        {"product": "T"},
        {"minutes": -1},
        {"originator": "CIV"},
        {"areas": [IN_TEXAS]},
        *({"event": code} for code in ("CAE", "EVI", "CEM", "EQW", "RWT", "EAN", "NWS")),
    ],
    ids=str,
)
def test_nothing_but_a_live_weather_warning_for_our_area_skips_the_call_back(office, changes):
    assert office.send(Cap(**changes)) == ["ignored"]
    assert not Alert.objects.exists()


def test_only_an_office_may_post_and_only_for_its_areas(portal, office):
    others = [portal.accounts[role]["token"] for role in ("official", "approver", "admin")]
    assert [office.post(Cap().xml, token).status_code for token in (*others, "unknown")] == [403, 403, 403, 401]
    assert office.post(Cap(areas=[CADDO]).xml).status_code == 403
    assert not Alert.objects.exists()


@pytest.mark.parametrize("body", [b"", b"{}", b"<alert/>", b"<!DOCTYPE a><a/>", b"<" * 10_000_001], ids=range(5))
def test_what_is_not_cap_is_bad_input(office, body):
    assert office.post(body).status_code == 400


def test_a_repeat_a_reissue_and_a_continuation_do_not_set_off_the_tones_again(office, clock):
    first = Cap()
    office.send(first)
    clock.shift(timedelta(minutes=10))
    follow_ups = [
        Cap(minutes=35),
        Cap(action="CON", minutes=35),
        Cap("SVS", action="CON", minutes=35, after=[first]),
        Cap(action="CON", vtec="", minutes=35, after=[first]),
    ]
    assert office.send(first, *follow_ups) == ["duplicate", "noted", "noted", "noted", "noted"]
    assert office.aired() == ONCE


@pytest.mark.parametrize(
    ("changes", "header"),
    [
        ({"action": "EXT", "minutes": 60}, "WXR-TOR-022019+0100"),
        ({"action": "EXT", "minutes": 60, "event": "SVS"}, "WXR-TOR-022019+0100"),
        ({"action": "EXT", "minutes": 60, "vtec": ""}, "WXR-TOR-022019+0100"),
        ({"action": "EXA", "minutes": 35, "areas": [CAMERON]}, "WXR-TOR-022019-022023+0045"),
    ],
)
def test_an_extension_in_time_or_area_airs_as_an_update(portal, office, clock, changes, header):
    office.send(first := Cap())
    clock.shift(timedelta(minutes=10))
    assert office.send(Cap(after=[first], **changes)) == ["relayed"]
    assert (office.aired(), on_feed(portal), Alert.objects.count()) == ([*ONCE, header], ["Update"], 1)


def test_an_extension_airs_though_the_first_message_has_just_run_out(office, clock):
    office.send(Cap(minutes=35))
    clock.shift(timedelta(minutes=36))
    office.send(Cap(action="EXT", minutes=30))
    assert office.aired() == [*ONCE, "WXR-TOR-022019+0030"]


@pytest.mark.parametrize("ends", ["000000T0000", "260309T1200"])
def test_a_warning_of_days_is_valid_six_hours_and_its_continuations_stay_silent(office, clock, ends):
    for action in ("NEW", "CON", "CON", "CON"):
        office.send(Cap("HUW", action=action, vtec="KXMP.HU.W.1009", minutes=30 * 60, ends=ends))
        clock.shift(timedelta(days=1))
    assert office.aired() == ["WXR-HUW-022019+0600"]


@pytest.mark.parametrize("cancel", [{"event": ""}, {"vtec": ""}, {"event": "SVS"}, {"kind": "Update"}], ids=str)
def test_a_cancellation_ends_the_alert(portal, office, cancel):
    office.send(first := Cap())
    office.send(Cap(action="CAN", after=[first], **cancel))
    assert (Alert.objects.get().state, on_feed(portal), office.aired()) == ("ended", ["Cancel"], ONCE)


@pytest.mark.parametrize("vtec", ["KXMP.TO.W.0032", ""])
def test_in_whatever_order_they_come_a_cancelled_warning_ends_up_off_the_air(office, clock, vtec):
    first = Cap(vtec=vtec)
    clock.shift(60)
    longer = Cap(action="EXT", minutes=60, vtec=vtec, after=[first])
    clock.shift(60)
    cancel = Cap("TOR" if vtec else "", action="CAN", vtec=vtec, after=[] if vtec else [first, longer])
    for order in itertools.permutations([first, longer, cancel]):
        with transaction.atomic():
            outcomes = [office.post(message.xml).json()["outcome"] for message in order]
            assert "relayed" not in outcomes[order.index(cancel) :]
            assert office.aired() == []
            transaction.set_rollback(True)


def test_a_cancel_counts_though_its_senders_clock_is_behind(office, clock):
    first = Cap()
    clock.shift(-120)
    office.send(Cap("", action="CAN", after=[first]), first)
    assert office.aired() == []


def test_a_warning_runs_on_until_its_last_area_is_cancelled(portal, office, clock):
    office.send(first := Cap(areas=[CALCASIEU, CAMERON]))
    clock.shift(60)
    office.send(Cap(action="CAN", areas=[CAMERON], after=[first]), Cap(action="CAN", areas=[IN_TEXAS], after=[first]))
    assert (on_feed(portal), len(office.aired())) == (["Alert"], 1)
    office.send(Cap(action="CAN", after=[first]))
    assert on_feed(portal) == ["Cancel"]


def test_an_area_cancelled_before_the_voice_is_ready_is_left_out(office):
    office.post(Cap(areas=[CALCASIEU, CAMERON]).xml)
    office.send(Cap(action="CAN", areas=[CAMERON]))
    assert office.aired() == ONCE


def test_two_storms_are_two_alerts_and_the_end_of_their_watch_ends_neither(portal, office):
    watch = Cap("TOA", vtec="KXMP.TO.A.0007")
    office.send(watch, Cap(after=[watch]), Cap(vtec="KXMP.TO.W.0033", after=[watch]))
    office.send(Cap("TOA", action="CAN", vtec="KXMP.TO.A.0007", after=[watch]))
    assert on_feed(portal) == ["Alert", "Alert"]


def test_a_continuation_does_not_undo_an_officials_ending(portal, office, clock):
    office.send(Cap())
    portal.ok(portal.post("approver", f"alerts/{Alert.objects.get().pk}/end", reason="resolved"))
    clock.shift(60)
    office.send(Cap(action="CON", minutes=44))
    assert (office.aired(), on_feed(portal)) == (ONCE, ["Cancel"])


def test_an_official_can_retract_a_false_warning_in_one_step(portal, office):
    office.send(Cap())
    portal.ok(portal.post("approver", f"alerts/{Alert.objects.get().pk}/end", reason="false_alert"))
    assert office.aired() == [*ONCE, "WXR-CEM-022019+0030"]


def test_a_warning_that_expired_in_an_outage_never_airs(office, clock):
    office.post(Cap().xml)
    clock.shift(timedelta(hours=1))
    relaying.tidy_up()
    assert (office.aired(), Alert.objects.get().state) == ([], "withdrawn")


def test_watches_and_statements_are_listed_for_approvers_until_they_are_over(portal, office, clock):
    watch = {"event": "TOA", "vtec": "KXMP.TO.A.0007"}
    assert office.send(Cap(**watch), Cap("SPS", vtec="", description="<b>Hail</b>")) == ["listed", "listed"]
    approver = portal.browser("approver")
    page = approver.get("/weather/").text
    assert ("Tornado watch for Calcasieu Parish" in page, "&lt;b&gt;Hail" in page, office.aired()) == (True, True, [])
    clock.shift(60)
    office.send(Cap(action="CAN", **watch))
    assert "Tornado watch" not in approver.get("/weather/").text
    assert [portal.browser(role).get("/weather/").status_code for role in ("coordinator", "station")] == [403, 403]
