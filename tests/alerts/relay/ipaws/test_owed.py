"""Stories of a bad night, each judged by what the stand-in for IPAWS holds at its end."""

import threading
from datetime import UTC, datetime, timedelta

import pytest
from lxml import etree

from alerts.activation.models import Version
from alerts.relay import outbox, trouble
from alerts.relay.channels import ipaws as channel
from alerts.relay.ipaws import writing
from alerts.relay.models import Delivery
from tests.support import ipaws as stand_in
from tests.support import judges
from tests.support.ipaws import DROP, LOSE

CAMERON, CALCASIEU, CADDO = "022023", "022019", "022017"
MINUTE = 60


@pytest.fixture
def evacuate(portal, ipaws, passing):
    def send(**changes):
        alert = portal.send(portal.request(**{"areas": [CAMERON]} | changes))
        passing()
        return alert

    return send


def buzzed(ipaws):
    return [(post.event, post.areas) for post in ipaws.shown()]


def decide(portal, alert, decision, role="approver"):
    (row,) = [row for row in portal.channels(alert) if row["awaits_decision"]]
    return portal.post(role, f"alerts/{alert['id']}/channels/decide", message=row["id"], decision=decision)


def test_ipaws_gets_the_very_messages_that_stations_get(portal, ipaws, passing, evacuate):
    alert = evacuate()
    portal.update(alert, instructions="Go north.")
    passing()
    portal.end(alert, "false_alert")
    passing()
    on_ipaws = [post.identifier for post in ipaws.shown("EAS")]
    assert (on_ipaws, ipaws.refused) == ([each["id"] for each in portal.sent(alert)], [])
    assert (ipaws.types("EAS"), portal.troubles()) == (["Alert", "Update", "Cancel", "Alert"], "")


@pytest.mark.parametrize("outage", [20, 6 * MINUTE])
def test_phones_that_an_outage_kept_from_the_alert_get_its_newest_text_once(portal, ipaws, passing, evacuate, outage):
    ipaws.go_down()
    alert = evacuate()
    passing(5)
    portal.update(alert, instructions="Go north on Highway 27.")
    passing(outage)
    assert "Phones in Cameron Parish have not had the Evacuate now alert" in portal.troubles()
    ipaws.come_up()
    passing(MINUTE)
    assert [(post.type, "Highway 27" in post.long) for post in ipaws.shown()] == [("Alert", True)]
    assert (ipaws.types("EAS"), ipaws.refused, portal.troubles()) == (["Alert"], [], "")


def test_an_outage_takes_one_line_for_each_alert_with_waiting_phones_first(portal, ipaws, passing, evacuate):
    ended = evacuate(areas=[CADDO])
    ipaws.go_down()
    portal.end(ended)
    evacuate()
    passing(20)
    first, second = (each for each in trouble.current() if each.url)
    assert first.what.startswith("Phones in Cameron Parish have not had")
    assert ("other means" in first.what_to_do, "other means" in second.what_to_do) == (True, False)
    assert "Errno" not in first.what_to_do


def test_the_page_still_lists_the_false_post_after_its_retraction(portal, ipaws, passing, evacuate):
    alert = evacuate()
    portal.end(alert, "false_alert")
    passing()
    assert {row["id"] for row in portal.channels(alert)} == {post.identifier for post in ipaws.holdings.accepted}


def test_an_added_area_gets_the_alert_and_the_first_is_not_buzzed_again(portal, ipaws, passing, evacuate):
    alert = evacuate()
    portal.propose(alert, areas=[CAMERON, CALCASIEU])
    page = judges.words_of(portal.browser("approver").get(f"/alerts/{alert['id']}/").text)
    assert "Phones in Calcasieu Parish have not had this alert" in page
    assert "Buzz phones again, with the new text, in Cameron Parish" in page
    portal.send(alert)
    passing()
    assert (buzzed(ipaws), len(ipaws.in_force())) == ([("EVI", [CAMERON]), ("EVI", [CALCASIEU])], 2)
    portal.update(alert, buzz_again=True, instructions="Go north.")
    passing()
    assert [(post.type, post.areas) for post in ipaws.in_force()] == [("Update", [CAMERON, CALCASIEU])]
    portal.end(alert)
    passing()
    assert (ipaws.in_force(), ipaws.in_force("EAS"), ipaws.refused, len(ipaws.shown())) == ([], [], [], 3)


def test_going_statewide_buzzes_every_parish_but_those_that_had_it(portal, ipaws, passing, evacuate):
    alert = evacuate()
    portal.update(alert, areas=["022000"])
    passing()
    added = ipaws.shown()[1].areas
    assert (len(added), CAMERON in added) == (63, False)
    portal.end(alert, "false_alert")
    passing()
    assert buzzed(ipaws)[2:] == [("CEM", ["022000"])]


def test_a_choice_to_buzz_again_outlasts_an_outage_and_a_later_quiet_update(portal, ipaws, passing, evacuate):
    alert = evacuate()
    ipaws.go_down()
    portal.update(alert, buzz_again=True, instructions="Go north.")
    passing(3)
    portal.update(alert, instructions="Go east.")
    ipaws.come_up()
    passing(MINUTE)
    assert [(post.type, "Go east" in post.long) for post in ipaws.shown()] == [("Alert", False), ("Update", True)]


def test_a_cancel_waits_for_the_post_that_is_on_its_way(portal, ipaws, passing):
    alert = portal.send(portal.request(areas=[CAMERON]))
    slow = threading.Event()
    ipaws.script = [stand_in.Reply(wait=slow)] * 2
    on_their_way = outbox._claim("IPAWS", channel.Ipaws, 0)
    answers = [outbox._start(channel.Ipaws, delivery) for delivery in on_their_way]
    portal.end(alert, "false_alert")
    passing(5)
    assert Delivery.objects.count() == 2
    slow.set()
    outbox.settling.settle(
        [(delivery, answer.result()) for delivery, answer in zip(on_their_way, answers, strict=True)]
    )
    passing(1)
    assert (ipaws.types(), ipaws.types("EAS")) == (["Alert", "Cancel", "Alert"],) * 2
    assert [post.event for post in (*ipaws.in_force(), *ipaws.in_force("EAS"))] == ["CEM", "CEM"]


@pytest.mark.parametrize("outage", [6 * MINUTE, 45 * MINUTE])
def test_a_retraction_outlasts_an_outage(portal, ipaws, passing, evacuate, outage):
    alert = evacuate()
    ipaws.go_down()
    portal.end(alert, "false_alert")
    passing(outage)
    assert "has not been cancelled on phones" in portal.troubles()
    ipaws.come_up()
    passing(MINUTE)
    assert (ipaws.types(), ipaws.types("EAS")) == (["Alert", "Cancel", "Alert"],) * 2
    assert [post.event for post in (*ipaws.in_force(), *ipaws.in_force("EAS"))] == ["CEM", "CEM"]
    assert (ipaws.refused, portal.troubles(), len(portal.sent(alert))) == ([], "", 2)


def test_late_copies_of_two_like_alerts_do_not_share_a_header(portal, ipaws, passing, evacuate):
    ipaws.go_down()
    for _ in range(2):
        portal.send(portal.report())
    passing(6 * MINUTE)
    ipaws.come_up()
    passing(MINUTE)
    headers = [judges.header_a_station_derives(xml) for xml in ipaws.received if b"EAS-ORG" in xml]
    assert len(headers) == len(set(headers)) == 2


def test_a_prompt_copy_has_the_header_that_stations_heard_from_us(portal, ipaws, passing, evacuate):
    ipaws.go_down()
    alert = evacuate()
    portal.update(alert, instructions="Go north.")
    ipaws.come_up()
    passing(2 * MINUTE)
    (copy,) = [xml for xml in ipaws.received if b"EAS-ORG" in xml]
    assert portal.sent(alert)[1]["header"].startswith(judges.header_a_station_derives(copy))
    assert (judges.cap_text(copy, "msgType"), len(portal.on_feed())) == ("Alert", 1)


@pytest.mark.parametrize(
    "reply", [stand_in.fault(), stand_in.raw(429), stand_in.raw(503), stand_in.raw(504), DROP, LOSE]
)
def test_after_a_passing_error_the_same_bytes_are_tried_again(portal, ipaws, passing, evacuate, reply):
    ipaws.for_phones = [reply]
    alert = evacuate()
    passing(3)
    tries = [xml for xml in ipaws.received if b"CMAMtext" in xml]
    assert (len(tries), len(set(tries)), len(ipaws.shown()), portal.troubles()) == (2, 1, 1, "")
    assert {row["ipaws"] for row in portal.channels(alert)} == {"sent"}


def test_ipaws_is_left_alone_for_as_long_as_it_asks(ipaws, passing, evacuate):
    ipaws.for_phones = [stand_in.raw(429, Retry_After="40")]
    evacuate()
    passing(30)
    assert ipaws.shown() == []
    passing(15)
    assert len(ipaws.shown()) == 1


def test_past_five_minutes_of_faults_a_new_message_is_made(portal, ipaws, passing, evacuate):
    ipaws.usual = stand_in.fault()
    evacuate()
    passing(6 * MINUTE)
    ipaws.usual = stand_in.Reply()
    passing(MINUTE)
    assert (len(ipaws.shown()), ipaws.refused, portal.troubles()) == (1, [], "")


def test_a_worker_that_dies_while_posting_is_followed_by_the_same_bytes(portal, ipaws, passing):
    portal.send(portal.request())
    for delivery in outbox._claim("IPAWS", channel.Ipaws, 0):
        outbox._start(channel.Ipaws, delivery).result()
    passing(MINUTE)
    assert (len(ipaws.shown()), ipaws.refused) == (1, [201, 201])
    assert set(Delivery.objects.values_list("state", "answer")) == {
        ("sent", "IPAWS already had it, from an earlier try.")
    }


@pytest.fixture(params=[DROP, LOSE], ids=["it arrived", "it did not"])
def in_doubt(request, portal, ipaws, passing, evacuate):
    """The phone alert's answer was lost, and IPAWS was then down until the message was too old."""
    ipaws.for_phones = [request.param]
    alert = evacuate()
    ipaws.go_down()
    passing(6 * MINUTE)
    ipaws.come_up()
    passing(MINUTE)
    return alert | {"arrived": request.param is DROP}


def test_a_phone_alert_that_may_be_out_waits_for_a_person(portal, ipaws, passing, in_doubt):
    assert len(ipaws.shown()) == in_doubt["arrived"]
    assert (
        "It is not known whether IPAWS has the Evacuate now alert for Cameron Parish, for phones" in portal.troubles()
    )
    browser = portal.browser("approver")
    assert "Send it again to phones in Cameron Parish" in browser.get(f"/alerts/{in_doubt['id']}/").text
    (row,) = [row for row in portal.channels(in_doubt) if row["awaits_decision"]]
    for _ in range(2):
        browser.post(f"/alerts/{in_doubt['id']}/channels/decide/", {"message": row["id"], "decision": "send_again"})
        passing(MINUTE)
    assert (len(ipaws.shown()), len(ipaws.in_force()), portal.troubles()) == (in_doubt["arrived"] + 1, 1, "")


def test_a_person_can_leave_it_and_it_is_still_cancelled(portal, ipaws, passing, in_doubt):
    assert decide(portal, in_doubt, "leave", "admin").status_code == 403
    portal.ok(decide(portal, in_doubt, "leave"))
    assert portal.troubles() == ""
    portal.end(in_doubt)
    passing(MINUTE)
    assert (len(ipaws.shown()), ipaws.in_force(), portal.troubles()) == (in_doubt["arrived"], [], "")


def test_the_correction_goes_only_if_the_alert_in_doubt_turns_out_to_have_gone(portal, ipaws, passing, in_doubt):
    portal.end(in_doubt, "false_alert")
    passing(MINUTE)
    assert [event for event, _ in buzzed(ipaws)] == ["EVI", "CEM"] * in_doubt["arrived"]
    assert portal.troubles() == ""


def test_a_false_alert_that_ipaws_takes_long_after_the_time_out_is_still_taken_back(portal, ipaws, passing, evacuate):
    ipaws.for_phones = [LOSE]
    portal.end(evacuate(), "false_alert")
    passing(2 * MINUTE)
    assert (ipaws.shown(), portal.troubles()) == ([], "")
    ipaws.take(etree.fromstring(next(xml for xml in ipaws.received if b"CMAMtext" in xml)))
    passing(30)
    assert (ipaws.types(), [post.event for post in ipaws.in_force()]) == (["Alert", "Cancel", "Alert"], ["CEM"])
    asked = len(ipaws.received)
    passing(10 * MINUTE)
    assert len(ipaws.received) == asked


def test_a_cancel_whose_answer_was_lost_does_not_cost_the_correction(portal, ipaws, passing, evacuate):
    ipaws.for_phones = [DROP, DROP]
    portal.end(evacuate(), "false_alert")
    passing()
    ipaws.go_down()
    passing(6 * MINUTE)
    ipaws.come_up()
    passing(MINUTE)
    assert ([post.event for post in ipaws.in_force()], portal.troubles()) == (["CEM"], "")


@pytest.mark.parametrize("reason", ["resolved", "false_alert", "silent"])
def test_an_alert_that_ipaws_never_had_gets_no_cancel_and_no_correction(portal, ipaws, passing, evacuate, reason):
    ipaws.usual = stand_in.fault()
    alert = evacuate()
    portal.end(alert, reason)
    ipaws.usual = stand_in.Reply()
    passing(MINUTE)
    assert (ipaws.types(), ipaws.types("EAS"), ipaws.refused) == ([], ["Alert"] * (reason == "false_alert"), [])


def test_after_its_five_hours_an_amber_alert_names_nothing(portal, ipaws, passing, clock):
    alert = portal.send(portal.report(sections=["II"]))
    passing()
    for hours in (6, 1):
        clock.shift(timedelta(hours=hours))
        passing()
    portal.sign_off(alert, "IV")
    portal.ok(portal.try_approval(alert, buzz_again=True))
    passing()
    clock.shift(timedelta(hours=1))
    portal.end(alert)
    passing()
    assert (ipaws.types(), ipaws.types("EAS"), ipaws.refused) == (["Alert"] * 2, ["Alert"] * 4, [])


def test_an_amber_alert_buzzes_once_and_stays_for_its_whole_schedule(portal, ipaws, passing):
    portal.send(portal.report())
    passing(41 * MINUTE)
    (post,) = ipaws.shown()
    assert (round((post.expires - post.sent) / timedelta(minutes=1)), len(ipaws.shown("EAS"))) == (330, 3)


def test_an_update_names_only_what_is_in_force(portal, ipaws, passing, evacuate):
    alert = evacuate()
    for words in ("Go north.", "Go east.", "Go west."):
        portal.update(alert, buzz_again=True, instructions=words)
        passing()
    portal.end(alert)
    passing()
    assert ([len(post.references) for post in ipaws.holdings.accepted[2:]], ipaws.refused) == ([1] * 8, [])


def test_if_ipaws_has_forgotten_a_message_its_update_goes_as_a_plain_alert(portal, ipaws, passing, evacuate):
    alert = evacuate()
    ipaws.holdings.accepted.clear()
    portal.update(alert, buzz_again=True, instructions="Go north.")
    passing(MINUTE)
    assert (ipaws.types(), ipaws.types("EAS"), portal.troubles()) == (["Alert"], ["Alert"], "")


def test_a_refusal_is_loud_and_is_tried_again_only_by_a_person_or_the_next_round(portal, ipaws, passing, smtp):
    ipaws.for_phones = [stand_in.refuse("CMAS")] * 2
    alert = portal.send(portal.report())
    passing(10 * MINUTE)
    assert "Phones (WEA): refused, signer not authorized" in portal.troubles()
    portal.ok(decide(portal, alert, "send_again", "coordinator"))
    passing(11 * MINUTE)
    assert [row["ipaws"] for row in portal.channels(alert) if row["medium"] == "phones"] == ["failed", "failed", "sent"]
    assert portal.troubles() == ""


def test_a_cancel_that_was_not_sent_to_phones_says_so_and_does_not_hold_up_the_correction(
    portal, ipaws, passing, evacuate
):
    alert = evacuate()
    ipaws.for_phones = [stand_in.pass_over("CMAS")]
    portal.end(alert, "false_alert")
    passing(MINUTE)
    assert "has not been cancelled on phones. Phones (WEA): not sent on this channel." in portal.troubles()
    assert [row["ipaws"] for row in portal.channels(alert) if row["medium"] == "phones"] == ["sent", "failed", "sent"]


def test_one_failed_carrier_is_named_and_the_others_are_not_buzzed_again(portal, ipaws, passing):
    ipaws.for_phones = [stand_in.Reply(rows=(stand_in.Row("CMAS", 102, "Y", "server-error"),))]
    alert = portal.send(portal.report())
    passing(21 * MINUTE)
    assert "only in part. One carrier refused it" in portal.troubles()
    portal.end(alert)
    passing()
    assert (ipaws.types(), portal.troubles()) == (["Alert", "Cancel"], "")


def test_an_alert_that_expired_before_phones_had_it_stays_in_red_until_someone_has_seen_it(
    portal, ipaws, passing, evacuate
):
    ipaws.go_down()
    alert = evacuate(valid_minutes=15)
    passing(16 * MINUTE)
    ipaws.come_up()
    passing(MINUTE)
    assert (ipaws.holdings.accepted, portal.troubles().count("It is now too late")) == ([], 2)
    for row in portal.channels(alert):
        if row["awaits_decision"]:
            portal.ok(
                portal.post("official", f"alerts/{alert['id']}/channels/decide", message=row["id"], decision="leave")
            )
    assert portal.troubles() == ""


def test_a_message_that_cannot_be_written_is_loud_and_holds_back_no_station(
    portal, ipaws, passing, evacuate, monkeypatch
):
    with monkeypatch.context() as broken:
        broken.setattr(writing, "message_for", lambda *_: 1 / 0)
        evacuate()
        passing(15)
        assert (len(portal.on_feed()), "Phones in Cameron Parish have not had" in portal.troubles()) == (1, True)
    passing()
    assert len(ipaws.shown()) == 1


def test_connecting_ipaws_during_an_alert_sends_it(portal, ipaws, passing, settings):
    settings.IPAWS_URL = ""
    portal.send(portal.request())
    settings.IPAWS_URL = ipaws.url
    passing()
    assert (ipaws.types(), ipaws.types("EAS")) == (["Alert"], ["Alert"])


def test_the_correction_is_approved_beforehand_and_says_which_alert_was_false(portal, ipaws, passing, evacuate):
    alert = evacuate()
    approved = portal.read(alert)
    portal.end(alert, "false_alert")
    passing()
    (correction,) = ipaws.in_force()
    assert correction.texts == {
        "en-US": (
            'GOHSEP: FALSE ALERT. The "Evacuate now" alert for Cameron Parish was sent in error.',
            'GOHSEP: FALSE ALERT. The "Evacuate now" alert for Cameron Parish was sent in error. '
            "You do not need to act on it."
            ' It said: "A levee has failed."',
        ),
        "es-US": (
            'GOHSEP: FALSA ALARMA. Se envió por error: "Evacuate now" alert for Cameron Parish.',
            'GOHSEP: FALSA ALARMA. Se envió por error: "Evacuate now" alert for Cameron Parish. Ignore esa alerta.',
        ),
    }
    assert (correction.long, correction.handlings) == (approved["phone_correction"]["long"], ["Imminent Threat"])
    Version.objects.update(phone_correction=approved["phone_correction"] | {"long": "Something else."})
    assert portal.read(alert)["digest"] != approved["digest"]


def test_a_false_amber_alert_is_corrected_by_first_name_and_town(portal, ipaws, passing):
    alert = portal.send(portal.report())
    passing()
    portal.end(alert, "false_alert")
    passing()
    (correction,) = ipaws.in_force()
    assert (correction.event, correction.short) == (
        "CAE",
        "Louisiana State Police: FALSE ALERT. The AMBER Alert for Riley was sent in error.",
    )
    assert ("for Riley from Ruston" in correction.long, "Riley Example" in correction.long) == (True, False)


def test_the_correction_skips_an_added_area_that_never_had_the_alert(portal, ipaws, passing, evacuate):
    alert = evacuate()
    ipaws.go_down()
    portal.update(alert, areas=[CAMERON, CADDO])
    passing(3)
    portal.end(alert, "false_alert")
    ipaws.come_up()
    passing(MINUTE)
    assert buzzed(ipaws) == [("EVI", [CAMERON]), ("CEM", [CAMERON])]


@pytest.mark.parametrize(("changes", "corrected"), [({"valid_minutes": 15}, True), ({"skip_phones": True}, False)])
def test_an_expired_alert_is_corrected_if_it_went_to_phones(
    portal, ipaws, passing, evacuate, clock, changes, corrected
):
    alert = evacuate(**changes)
    clock.shift(timedelta(days=2))
    passing()
    portal.end(alert, "false_alert")
    passing()
    assert ([post.event for post in ipaws.in_force()], ipaws.refused) == (["CEM"] * corrected, [])


@pytest.mark.parametrize("at", [datetime(2026, 11, 1, 7, 10, tzinfo=UTC), datetime(2026, 3, 8, 7, 57, tzinfo=UTC)])
def test_an_outage_across_a_change_of_daylight_saving_ends_as_any_other(portal, ipaws, passing, evacuate, clock, at):
    clock.move_to(at)
    alert = evacuate()
    ipaws.go_down()
    portal.end(alert, "false_alert")
    passing(6 * MINUTE)
    ipaws.come_up()
    passing(MINUTE)
    assert (ipaws.types(), ipaws.types("EAS"), ipaws.refused) == (["Alert", "Cancel", "Alert"],) * 2 + ([],)
    assert Delivery.objects.count() < 10


def test_a_refusal_is_not_repeated_while_the_clock_is_set_back(ipaws, passing, evacuate, clock):
    evacuate()
    clock.shift(-3600)
    ipaws.for_phones = [stand_in.refuse("CMAS")] * 5
    evacuate(areas=[CADDO])
    passing(20)
    assert len(ipaws.for_phones) == 4


def test_messages_that_fail_as_soon_as_they_are_made_are_not_made_without_end(portal, evacuate, monkeypatch):
    monkeypatch.setattr(outbox.standing, "POSTABLE_FOR", timedelta(0))
    evacuate()
    assert (Delivery.objects.count(), "have not had" in portal.troubles()) == (20, True)


@pytest.mark.parametrize("refusal", [stand_in.refuse("CAPEXCH", 208, "bad-signature"), stand_in.raw(403)])
def test_a_refusal_says_nothing_of_an_earlier_try_whose_answer_was_lost(portal, ipaws, passing, refusal):
    ipaws.for_phones = [DROP, refusal]
    alert = portal.send(portal.report())
    passing(21 * MINUTE)
    assert (len(ipaws.shown()), "It is not known whether" in portal.troubles()) == (1, True)
    portal.end(alert, "false_alert")
    passing()
    assert ["FALSE ALERT" in post.short for post in ipaws.in_force()] == [True]


def test_words_that_an_update_has_changed_are_never_tried_again(portal, ipaws, passing, evacuate):
    ipaws.usual = stand_in.raw(502)
    alert = evacuate(instructions="Go south.")
    portal.update(alert, instructions="Go north.")
    ipaws.usual = stand_in.Reply()
    passing(20)
    assert (ipaws.shown(), "It is not known whether" in portal.troubles()) == ([], True)
    portal.ok(decide(portal, alert, "send_again"))
    passing()
    assert (["Go north" in post.long for post in ipaws.shown()], len(ipaws.shown("EAS"))) == ([True], 1)


def test_an_update_that_leaves_the_phone_text_alone_does_not_stop_its_retry(portal, ipaws, passing, evacuate):
    ipaws.for_phones = [LOSE] * 2
    portal.update(evacuate(), speaker="Blake Example of GOHSEP")
    passing(20)
    assert (len(ipaws.shown()), portal.troubles()) == (1, "")


def test_an_update_with_nothing_for_phones_does_not_hide_that_they_never_had_it(portal, ipaws, passing, evacuate):
    ipaws.go_down()
    alert = evacuate()
    portal.propose(alert, skip_phones=True)
    assert "this update sends them nothing" in portal.browser("approver").get(f"/alerts/{alert['id']}/").text
    portal.send(alert)
    ipaws.come_up()
    passing(MINUTE)
    assert (ipaws.shown(), "Phones in Cameron Parish have not had" in portal.troubles()) == ([], True)


def test_one_areas_refusal_does_not_hold_back_another(portal, ipaws, passing, in_doubt):
    ipaws.holdings.areas = [CAMERON]
    portal.update(in_doubt, areas=[CAMERON, CADDO])
    passing()
    rows = {tuple(row["areas"]): row["id"] for row in portal.channels(in_doubt) if row["medium"] == "phones"}
    for area, decision in ((CADDO, "leave"), (CAMERON, "send_again")):
        path = f"alerts/{in_doubt['id']}/channels/decide"
        portal.ok(portal.post("approver", path, message=rows[area,], decision=decision))
    passing()
    assert buzzed(ipaws) == [("EVI", [CAMERON])] * (1 + in_doubt["arrived"])


def test_a_cancel_that_one_carrier_refuses_is_loud(portal, ipaws, passing, evacuate):
    alert = evacuate()
    ipaws.for_phones = [stand_in.Reply(rows=(stand_in.Row("CMAS", 102, "Y", "server-error"),))]
    portal.end(alert)
    passing()
    assert "was cancelled only in part. One carrier refused it" in portal.troubles()
    portal.ok(decide(portal, alert, "leave"))
    assert portal.troubles() == ""
