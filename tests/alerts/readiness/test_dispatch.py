from datetime import datetime, timedelta

import pytest
from lxml import etree

from alerts.activation import unattended
from alerts.activation.models import Alert, Audience
from alerts.mail.models import Letter
from alerts.plans.timetable import week_of
from alerts.readiness import approval, attention, calendars, dispatch, listing, times
from alerts.readiness.models import Calendar, ScheduledTest
from alerts.relay import broadcast, stations
from alerts.web import site
from easportal.demo import readiness as demo
from tests.alerts.plans.overlays import KERN, WISCONSIN, overlay
from tests.support import judges


def real_alert(portal, clock, test, **offset):
    clock.move_to(test.at + timedelta(**offset))
    return portal.send(portal.report())


def test_an_approved_test_airs_on_time_with_the_prescribed_script(portal, committee, march):
    assert [committee.sweep(march, minutes=-4), committee.sweep(march, seconds=-5)] == ["planned", "prepared"]
    assert portal.feed_links() == []
    assert committee.sweep(march) == "sent"
    header = f"ZCZC-CIV-RMT-022000+0100-{march.at:%j%H%M}-LAGOHSEP-"
    assert header in judges.heard_by_multimon(broadcast.read(march.message))
    description = etree.fromstring(portal.on_feed()[0]).findtext("{*}info/{*}description")
    assert description.startswith("This is a coordinated monthly test of the broadcast stations")
    assert description.endswith("This concludes this test of the Louisiana Statewide Emergency Alert System.")
    assert "Adrian Fictional and Avery Testcase approved" in march.alert.authority


def test_a_second_scheduler_that_saw_the_same_test_makes_no_second_alert(committee, march, clock, monkeypatch):
    clock.move_to(march.at - timedelta(minutes=2))
    change = dispatch.record.change

    def after_the_other_scheduler():
        monkeypatch.undo()
        dispatch.keep_time()
        return change()

    monkeypatch.setattr(dispatch.record, "change", after_the_other_scheduler)
    dispatch.keep_time()
    assert Alert.objects.count() == 1


def test_a_test_with_one_approval_never_airs_and_shows_as_missed(portal, committee):
    calendar = committee.propose()
    committee.approve(calendar, "approver")
    test = calendar.tests.first()
    assert committee.sweep(test, minutes=-2) == "planned"
    assert [len(attention.summonses(portal.official(role))) for role in ("admin", "approver")] == [1, 0]
    assert (committee.sweep(test, minutes=6), Alert.objects.count()) == ("missed", 0)
    assert "Its calendar was not approved." in portal.browser("admin").get(calendar.get_absolute_url()).text


@pytest.mark.parametrize("is_prepared_first", [False, True])
def test_a_real_alert_puts_a_test_off(portal, committee, march, clock, is_prepared_first):
    if is_prepared_first:
        committee.sweep(march, minutes=-2)
    real_alert(portal, clock, march, minutes=-1)
    committee.sweep(march, seconds=-1)
    assert (committee.sweep(march), march.note) == ("put_off", "A real alert was running.")
    assert [etree.fromstring(xml).findtext(".//{*}eventCode/{*}value") for xml in portal.on_feed()] == ["CAE"]
    assert {"station@example.org", "admin@example.org"} <= set(Letter.objects.get(about=march.pk).recipients)
    assert [summons.action for summons in attention.summonses(portal.official("admin"))] == ["Give it a new time"]


def test_a_case_that_stays_open_after_its_last_re_broadcast_puts_nothing_off(portal, committee, march, clock):
    alert = real_alert(portal, clock, march, minutes=-3 * 24 * 60)
    clock.shift(6 * 3600)
    assert portal.released(alert)["state"] == "live"
    assert committee.air(march).note == ""


def test_a_drill_puts_nothing_off(portal, committee, march, clock):
    Alert.objects.filter(pk=real_alert(portal, clock, march, minutes=-10)["id"]).update(audience=Audience.DRILL)
    assert committee.air(march).note == ""


@pytest.mark.parametrize(("is_prepared_first", "minutes"), [(False, 6), (True, 6)])
def test_an_outage_puts_a_test_off(portal, committee, march, is_prepared_first, minutes):
    if is_prepared_first:
        committee.sweep(march, minutes=-2)
    assert (committee.sweep(march, minutes=minutes), portal.feed_links()) == ("put_off", [])
    assert "The portal was not running" in portal.browser("admin").get("/").text


def test_a_test_with_no_voice_in_time_is_put_off_and_never_airs_later(portal, committee, march, clock):
    clock.move_to(march.at)
    dispatch.keep_time()
    assert (committee.sweep(march, minutes=6), march.note) == ("put_off", "Its voice was not ready in time.")
    assert (committee.sweep(march, minutes=7), portal.feed_links()) == ("put_off", [])


def test_a_test_that_goes_out_a_little_late_says_so(committee, march):
    assert [committee.sweep(march, minutes=3), committee.sweep(march, minutes=3, seconds=5)] == ["prepared", "sent"]
    assert march.note == "It went out 3 min 5 s late."


def test_a_test_that_was_put_off_airs_at_a_new_approved_time(portal, committee, march):
    committee.sweep(march, minutes=-2)
    unattended.call_off(march.alert_id, portal.official("approver"))
    assert (committee.sweep(march, minutes=-1), march.note) == ("put_off", "An official called it off.")
    moved = calendars.move(march.pk, portal.official("admin"), march.at + timedelta(days=1))
    for role in ("admin", "approver"):
        committee.approve(moved.calendar, role)
    assert committee.air(moved).message.sent_at == march.at + timedelta(days=1)


def test_a_test_that_is_never_made_up_shows_as_missed(committee, march, clock):
    committee.sweep(march, minutes=6)
    clock.shift(timedelta(days=25))
    assert listing.listed([march])[0].label == "Missed"


def test_one_person_stops_a_test_that_is_about_to_air(portal, committee, march):
    committee.sweep(march, minutes=-2)
    approval.withdraw(march.calendar_id, portal.official("second_admin"))
    assert (committee.sweep(march), portal.feed_links(), Alert.objects.get().state) == ("planned", [], "withdrawn")


def test_there_is_no_weekly_test_in_the_week_of_a_monthly_one(committee, march):
    weekly = committee.approved("weekly")
    same_week = weekly.tests.get(first_day=week_of(times.local(march.at).date()).first)
    assert same_week not in [each.test for each in listing.published()]
    for test in sorted([march, same_week], key=lambda test: test.at):
        committee.sweep(test, minutes=-2)
        committee.sweep(test)
    assert (march.state, same_week.state) == ("sent", "not_needed")
    assert committee.air(weekly.tests.filter(first_day__gt=same_week.first_day)[0]).message.event == "RWT"


def test_a_monthly_test_that_is_not_approved_displaces_no_weekly_one(committee):
    committee.propose()
    assert dispatch.giving_way(committee.approved("weekly").tests.all()) == set()


def test_wisconsins_yearly_test_of_cae_says_it_is_a_test_in_voice_and_crawl(portal, committee, settings, tmp_path):
    settings.PLAN = overlay(tmp_path, WISCONSIN)
    test = committee.air(committee.approved("yearly", sender="coordinator").tests.get())
    cap = etree.fromstring(portal.on_feed()[0])
    assert test.message.transmission.header.startswith("ZCZC-CIV-CAE-")
    assert test.message.script.voice.text.startswith("This is a test.")
    assert cap.findtext("{*}info/{*}description").startswith("This is a test.")
    assert portal.browser("coordinator").get(test.alert.get_absolute_url()).status_code == 200


def test_wisconsins_closed_circuit_test_never_reaches_the_feed(portal, committee, settings, tmp_path):
    settings.PLAN = overlay(tmp_path, WISCONSIN)
    test = committee.air(committee.approved("closed-circuit").tests.first())
    assert (portal.feed_links(), [result.station.call_sign for result in test.results.all()]) == ([], ["WFMF"])
    assert listing.published(stations.find("KTDY")) == []


def test_kern_countys_originators_take_turns(committee, settings, tmp_path):
    settings.PLAN = overlay(tmp_path, KERN)
    headers = [committee.air(test).message.transmission.header for test in committee.approved().tests.all()[:2]]
    assert [header[:19] for header in headers] == ["ZCZC-WXR-RMT-006029", "ZCZC-CIV-RMT-006029"]


@pytest.mark.parametrize("today", ["2026-03-04", "2026-12-31"])
def test_no_test_airs_by_itself_in_a_fresh_demo(portal, committee, clock, today):
    clock.move_to(datetime.fromisoformat(f"{today} 23:55").replace(tzinfo=site.plan().time_zone))
    demo.fill()
    test = ScheduledTest.objects.first()
    assert [committee.sweep(test, minutes=minutes) for minutes in (-2, 0)] == ["planned", "planned"]
    assert Calendar.objects.filter(year=2027).count() == 2
    assert (Alert.objects.count(), attention.summonses(portal.official("approver"))) == (0, [])
