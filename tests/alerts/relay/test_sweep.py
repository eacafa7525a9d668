"""The sweep rests until there is something to send, and never for more than a second."""

from datetime import timedelta

import pytest
from django.db import InterfaceError
from django.utils import timezone

from alerts.activation import schedule
from alerts.activation.models import Alert
from alerts.relay import sweep


@pytest.fixture
def begun(portal, time_machine):
    portal.send(portal.request())
    time_machine.move_to(timezone.now().replace(microsecond=200_000) + timedelta(minutes=1), tick=False)
    return timezone.now()


@pytest.mark.parametrize(("due_in", "rest"), [(0.3, 0.3), (5, 0.8), (0, 0.8), (-3, 0.8)])
def test_it_wakes_for_what_falls_due_and_does_not_spin_on_what_is_stuck(begun, due_in, rest):
    schedule.add(Alert.objects.get(), begun + timedelta(seconds=due_in), [{"minute": 0, "valid_minutes": 30}])
    assert sweep.seconds_to_rest(begun) == rest


@pytest.mark.parametrize(("clock_moved", "rest"), [(3, 0), (-3600, 1)])
def test_a_long_pass_or_a_clock_set_back_does_not_stall_it(begun, time_machine, clock_moved, rest):
    time_machine.shift(clock_moved)
    assert sweep.seconds_to_rest(begun) == rest


def test_it_outlives_the_database(begun, monkeypatch):
    def gone(_moment):
        raise InterfaceError

    monkeypatch.setattr(schedule, "next_due_after", gone)
    assert sweep.seconds_to_rest(begun) == 0.8
