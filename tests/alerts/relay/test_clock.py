from datetime import datetime, timedelta

import pytest
from django.utils import timezone

from alerts.relay import clock as clock_steps
from tests.alerts.relay.weather.conftest import Office
from tests.support.weather import Cap

HOUR = timedelta(hours=1)


@pytest.fixture
def step(portal, clock):
    watch = clock_steps.Watch()
    watch.is_steady()

    def by(amount):
        clock.shift(amount)
        is_steady = watch.is_steady()
        portal.work()  # As if the wait were over, or a worker had been woken meanwhile.
        return is_steady

    return by


def minutes_to_come(portal, alert):
    rows = (each for each in portal.read(alert)["transmissions"] if each["state"] == "scheduled")
    return [round((datetime.fromisoformat(each["due_at"]) - timezone.now()) / timedelta(minutes=1)) for each in rows]


@pytest.mark.parametrize("amount", [6 * HOUR, HOUR / 2, -HOUR])
def test_once_a_step_is_put_right_nothing_is_lost(portal, step, amount):
    case, general = portal.send(portal.report()), portal.send(portal.request(valid_minutes=15))
    planned = minutes_to_come(portal, case)

    assert step(amount) == (amount < timedelta(0))
    assert "clock has jumped" in portal.troubles()
    assert step(-amount)

    assert minutes_to_come(portal, case) == planned
    assert (portal.read(general)["state"], portal.sent(general)[0]["cap_url"] in " ".join(portal.feed_links())) == (
        "live",
        True,
    )
    assert "put right" in portal.troubles()


@pytest.mark.parametrize("amount", [6 * HOUR, -HOUR])
def test_an_alert_approved_by_a_wrong_clock_airs_again_with_the_right_time(portal, step, amount):
    step(amount)
    case = portal.send(portal.report())
    step(-amount)

    assert minutes_to_come(portal, case)[:2] == [20, 40]
    assert sum("-0632110-" in each["header"] for each in portal.sent(case)) == 1


def test_a_step_back_that_stays_leaves_no_hour_of_silence(portal, step):
    case = portal.send(portal.report())
    step(-HOUR)
    assert minutes_to_come(portal, case)[:2] == [20, 40]


def test_a_step_that_two_schedulers_see_counts_once(portal, clock):
    case = portal.send(portal.report())
    clock.shift(-HOUR)
    for _ in range(2):
        clock_steps.note_step(-HOUR)
    assert minutes_to_come(portal, case)[0] == 20


def test_a_machine_that_starts_with_the_wrong_time_loses_nothing_once_it_is_set(portal, clock):
    case = portal.send(portal.report())
    clock.shift(6 * HOUR)
    (watch := clock_steps.Watch()).is_steady()
    portal.work()
    clock.shift(-6 * HOUR + timedelta(minutes=2))
    watch.is_steady()
    portal.work()
    assert len(minutes_to_come(portal, case)) == 13


def test_an_alert_that_was_ended_meanwhile_stays_ended(portal, step):
    case = portal.send(portal.report())
    step(6 * HOUR)
    portal.end(case, "silent")
    step(-6 * HOUR)
    assert (minutes_to_come(portal, case), portal.read(case)["state"]) == ([], "ended")


def test_putting_it_right_brings_back_nothing_whose_time_is_over(portal, clock):
    clock.shift(HOUR)
    clock_steps.note_step(HOUR)
    alert = portal.send(portal.request(valid_minutes=15))
    for _ in range(3):
        clock.shift(3 * HOUR)
        portal.work()
    clock.shift(-HOUR)
    assert clock_steps.note_step(-HOUR)
    portal.work()
    assert (portal.read(alert)["state"], len(portal.sent(alert))) == ("expired", 1)


def test_a_warning_and_an_update_that_a_wrong_clock_took_come_back(portal, step):
    office, warning, alert = Office(), Cap(), portal.send(portal.request(valid_minutes=60))
    portal.propose(alert, instructions="Go north.")
    step(6 * HOUR)
    assert office.send(warning) == ["ignored"]
    step(-6 * HOUR)
    assert (portal.read(alert)["state"], "WXR-TOR" in " ".join(office.aired())) == ("updating", True)
