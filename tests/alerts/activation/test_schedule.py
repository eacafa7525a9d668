"""Rules 4 and 8: the database is the schedule, and stopping is easier than starting."""

from datetime import datetime, timedelta

from alerts import wake
from alerts.activation import schedule
from alerts.officials.models import ApiToken
from alerts.relay import trouble
from easportal.supervisor import free_port
from tests.support import judges


def test_an_amber_alert_airs_14_times_each_with_its_own_header_and_identifier(portal, clock):
    alert = portal.send(portal.report())
    due = [datetime.fromisoformat(transmission["due_at"]) for transmission in portal.read(alert)["transmissions"]]
    assert [(time - due[0]) / timedelta(minutes=1) for time in due] == [*range(0, 181, 20), 210, 240, 270, 300]
    for count, time in enumerate(due[1:], 1):
        clock.move_to(time - timedelta(seconds=5))
        assert [t["state"] for t in portal.released(alert)["transmissions"]].count("sent") == count
        clock.move_to(time)
        portal.released(alert)
    sent = portal.sent(alert)
    assert len({t["header"] for t in sent}) == len({t["cap_url"] for t in sent}) == 14
    assert all("-CAE-022000+0030-" in t["header"] for t in sent)
    clock.shift(timedelta(days=1))
    schedule.expire_finished()
    assert portal.read(alert)["state"] == "live"


def test_after_an_outage_only_the_latest_overdue_transmission_goes_out(portal, clock):
    alert = portal.send(portal.report())
    clock.shift(timedelta(minutes=65))
    portal.released(alert)
    assert portal.states(alert) == ["sent", "skipped", "skipped", "sent", *["scheduled"] * 10]
    assert judges.cap_text(portal.on_feed()[0], "sent").startswith("2026-03-04T16:15")


def test_a_general_alert_that_went_stale_in_an_outage_is_not_sent_and_says_so(portal, clock):
    alert = portal.request()
    portal.call_back(alert)
    portal.ok(portal.try_approval(alert))
    clock.shift(timedelta(hours=3))
    assert [t["state"] for t in portal.released(alert)["transmissions"]] == ["skipped"]
    assert "unsent" in trouble.current()[0].what


def test_with_the_broker_down_the_web_process_releases(portal, monkeypatch, django_capture_on_commit_callbacks):
    alert = portal.request()
    portal.call_back(alert)
    dead = wake.current_app.connection_for_write(f"redis://127.0.0.1:{free_port()}/0")
    real = wake.current_app.send_task
    monkeypatch.setattr(wake.current_app, "send_task", lambda *args, **options: real(*args, connection=dead, **options))
    with django_capture_on_commit_callbacks(execute=True):
        portal.ok(portal.try_approval(alert))
    assert portal.states(alert) == ["sent"]


def test_ending_cancels_the_rest_publishes_a_cancel_and_airs_the_all_clear(portal, clock):
    alert = portal.send(portal.report())
    for _ in range(2):
        clock.shift(timedelta(minutes=20))
        portal.released(alert)
    in_force = portal.on_feed()
    portal.end(alert)
    clock.shift(timedelta(minutes=15))
    portal.released(alert)

    assert portal.states(alert) == ["sent"] * 4 + ["cancelled"] * 11
    cancel, all_clear = portal.on_feed()
    assert (judges.cap_text(cancel, "msgType"), judges.schema_faults(cancel)) == ("Cancel", "")
    assert judges.cap_text(cancel, "references").split() == [
        ",".join(judges.cap_text(xml, name) for name in ("sender", "identifier", "sent")) for xml in in_force
    ]
    assert (judges.cap_text(all_clear, "msgType"), judges.cap_values(all_clear, "eventCode", "SAME")) == (
        "Alert",
        ["CAE"],
    )
    assert "has ended" in judges.readable(all_clear)
    assert "Camry" not in judges.readable(all_clear)


def test_a_cancel_stays_on_the_feed_as_long_as_what_it_cancels_would_have(portal, clock):
    portal.end(portal.send(portal.request()))
    clock.shift(timedelta(minutes=119))
    assert [judges.cap_text(xml, "msgType") for xml in portal.on_feed()] == ["Cancel"]
    clock.shift(timedelta(minutes=2))
    assert portal.on_feed() == []


def test_one_person_retracts_in_one_step_with_no_new_code_and_no_wait_for_a_voice(portal):
    alert = portal.send(portal.request(areas=["022017", "022015"]))
    ApiToken.objects.update(proven_at=None)
    portal.ok(portal.post("official", f"alerts/{alert['id']}/end", reason="false_alert"))
    assert portal.on_feed() == []
    retraction = portal.released(alert)["transmissions"][-1]
    assert retraction["header"].startswith("ZCZC-CIV-CEM-022017-022015+0030-")
    assert "was a false alert" in judges.readable(portal.fetch(retraction["cap_url"]))


def test_a_rebroadcast_that_is_already_due_does_not_leave_after_the_end(portal, clock):
    alert = portal.send(portal.report())
    clock.shift(timedelta(minutes=21))
    portal.end(alert)
    assert [t["purpose"] for t in portal.sent(alert)] == ["message", "all_clear"]


def test_an_alert_that_never_aired_is_not_retracted_on_the_air(portal):
    alert = portal.request()
    portal.call_back(alert)
    portal.ok(portal.try_approval(alert))
    portal.end(alert, "false_alert")
    assert (portal.states(alert), portal.on_feed()) == (["cancelled"], [])


def test_an_alert_ends_once(portal):
    alert = portal.send(portal.report())
    portal.end(alert)
    assert portal.post("coordinator", f"alerts/{alert['id']}/end", reason="false_alert").status_code == 409
