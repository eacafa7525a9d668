"""The Lab, the monthly proficiency message, and FEMA's profile of our COG."""

from datetime import UTC, datetime, timedelta

import pytest
from click.testing import CliRunner

from alerts.activation import permissions
from alerts.mail.models import Letter
from alerts.readiness import attention, reminders
from alerts.relay import keys
from alerts.relay.channels.ipaws import Ipaws
from alerts.relay.channels.transport import DeliveryError
from alerts.relay.ipaws import proficiency, profiles
from alerts.relay.models import Delivery, ProficiencyMessage
from easportal import doctor
from easportal.cli import install, main
from tests.support import ipaws as stand_in
from tests.support import judges

CIVIL = ["EVI", "SPW", "CEM"]


@pytest.fixture
def command(portal, monkeypatch):
    monkeypatch.setattr(install, "open_install", lambda _: None)
    return lambda *words: CliRunner().invoke(main, words, catch_exceptions=False)


def test_a_drill_goes_to_the_lab_and_a_real_alert_never_does(portal, ipaws, lab, passing):
    drill = portal.send(portal.request(drill=True))
    passing()
    portal.end(drill, "false_alert")
    passing()
    assert (lab.types(), lab.types("EAS"), ipaws.requests) == (["Alert", "Cancel", "Alert"],) * 2 + ([],)
    assert {(post.event, post.short[:6]) for post in lab.shown()} == {("DMO", "DRILL.")}
    portal.send(portal.request())
    passing()
    assert (len(ipaws.received), len(lab.received)) == (2, 6)


def test_the_live_connection_refuses_a_drills_message_however_it_gets_there(portal, ipaws, lab):
    portal.send(portal.request(drill=True))
    for delivery in Delivery.objects.all():
        with pytest.raises(DeliveryError, match="no message for this connection"):
            Ipaws(delivery)
    assert Delivery.objects.count() == 2


@pytest.mark.parametrize(
    ("shared", "words"), [(["URL"], "address"), (["COG_ID"], "COG id"), (["KEY", "CERTIFICATE"], "key of its own")]
)
def test_a_lab_that_shares_anything_with_the_live_connection_gets_nothing(
    portal, ipaws, lab, passing, settings, command, shared, words
):
    for name in shared:
        setattr(
            settings, f"IPAWS_LAB_{name}", getattr(settings, f"{'IPAWS' if len(shared) == 1 else 'SIGNING'}_{name}")
        )
    keys.lab_key.cache_clear()
    drill = portal.send(portal.request(drill=True))
    passing(20)
    assert words in portal.browser("admin").post("/ipaws/").text
    assert words in command("ipaws", "check", "--lab").output
    assert (ipaws.requests, lab.requests, portal.troubles(), len(portal.sent(drill))) == ([], [], "", 1)


def test_a_drill_that_the_lab_refuses_shows_on_its_own_page_alone(portal, lab, passing):
    lab.for_phones = [stand_in.refuse("CMAS")]
    drill = portal.send(portal.request(drill=True))
    passing()
    assert "signer not authorized" in portal.browser("approver").get(f"/alerts/{drill['id']}/").text
    assert portal.troubles() == ""


def test_the_proficiency_message_is_one_button_and_has_a_history(portal, ipaws, lab, clock):
    admin = portal.browser("admin")
    assert "is due by March 31" in admin.get("/ipaws/").text
    lab.script = [stand_in.fault("Down for maintenance")]
    assert "It does not count. IPAWS had a fault of its own" in admin.post("/ipaws/", follow=True).text
    clock.shift(60)
    shown = [admin.post("/ipaws/", follow=True).text for _ in range(2)][-1]
    assert ("has reached the IPAWS Lab" in shown, shown.count("Adrian Fictional</td>")) == (True, 2)
    (post,) = lab.holdings.accepted
    assert (post.event, post.channels, post.short[:14], ipaws.requests) == (
        "RWT",
        {"EAS", "CMAS"},
        "TEST TEST TEST",
        [],
    )
    assert judges.header_a_station_derives(lab.received[-1]).startswith("ZCZC-CIV-RWT-022000+0015")
    assert portal.on_feed() == []


def test_the_reminders_grow_louder_as_the_third_month_nears(portal, ipaws, lab, clock):
    proficiency.send(portal.official("admin"))
    heard = {}
    for month, days in ((3, 31), (4, 30), (5, 31), (6, 30)):
        before = Letter.objects.filter(about__startswith="proficiency").count()
        for day in range(5 if month == 3 else 1, days + 1):
            clock.move_to(datetime(2026, month, day, 18, tzinfo=UTC))
            reminders.write_due()
        letters = Letter.objects.filter(about__startswith="proficiency").count() - before
        heard[month] = letters, len(attention.summonses(portal.official("admin"))), portal.troubles()[:83]
    assert heard == {
        3: (0, 0, ""),
        4: (1, 0, ""),
        5: (5, 1, ""),
        6: (30, 1, "No proficiency message has reached the IPAWS Lab for 2 whole months. Unless one doe"),
    }
    assert doctor._lab()[0] == doctor.Grade.FAILED
    assert proficiency.send(portal.official("approver")).accepted
    assert (portal.troubles(), doctor._lab()[0]) == ("", doctor.Grade.GOOD)


def test_a_portal_that_never_sent_one_counts_from_when_it_was_connected(portal, ipaws, clock):
    reminders.write_due()
    clock.shift(timedelta(days=62))
    assert (proficiency.standing().missed, ProficiencyMessage.objects.count()) == (2, 0)


def test_the_check_and_the_doctor_hold_the_profile_against_the_plan(portal, ipaws, command):
    assert (command("ipaws", "check").exit_code, doctor._ipaws()[0]) == (0, doctor.Grade.GOOD)
    ipaws.holdings.events, ipaws.holdings.areas = CIVIL, ["022019"]
    checked, (grade, words) = command("ipaws", "check"), doctor._ipaws()
    assert (checked.exit_code, grade, ipaws.received) == (1, doctor.Grade.WARNING, [])
    for said in (checked.output, words, portal.browser("admin").get("/ipaws/").text):
        assert [each in said for each in ("CAE", "all of Louisiana", "Caddo", "Calcasieu", "SPW")] == [1, 1, 1, 0, 0]


@pytest.mark.parametrize(
    ("events", "changes", "words"),
    [
        (CIVIL, {}, ""),
        (CIVIL, {"event": "HMW"}, "(HMW) to stations or phones. So IPAWS would refuse this alert."),
        (CIVIL, {"areas": ["022019", "022017"]}, "FEMA does not let us alert Caddo Parish."),
        (["EVI"], {}, "IPAWS would take this alert, but not its retraction."),
    ],
)
def test_the_approver_is_told_beforehand_of_a_missing_permission(portal, ipaws, events, changes, words):
    ipaws.holdings.events, ipaws.holdings.areas = events, ["022019"]
    profiles.refresh()
    ipaws.go_down()
    profiles.refresh()
    alert = portal.request(**{"areas": ["022019"]} | changes)
    page = portal.browser("approver").get(f"/alerts/{alert['id']}/").text
    for said in (page, " ".join(portal.read(alert)["advice"])):
        assert (words in said, "FEMA does not" in said) == (True, bool(words))
    assert portal.read(portal.send(alert))["state"] == "live"


def test_the_profile_of_another_cog_is_not_used(portal, ipaws, settings):
    profiles.refresh()
    settings.IPAWS_COG_ID = "120001"
    assert permissions.last_known() is None
