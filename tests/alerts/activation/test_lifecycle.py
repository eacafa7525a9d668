from datetime import timedelta

import pytest

from alerts.activation import schedule


def test_a_general_alert_expires_and_can_still_be_retracted(portal, clock):
    alert = portal.send(portal.request())
    schedule.expire_finished()
    assert portal.read(alert)["state"] == "live"
    clock.shift(timedelta(minutes=121))
    schedule.expire_finished()
    assert (portal.read(alert)["state"], portal.on_feed()) == ("expired", [])
    portal.end(alert, "false_alert")
    assert len(portal.on_feed()) == 2


@pytest.mark.parametrize("role", ["parish_official", "coordinator", "admin", "station"])
def test_nobody_ends_an_alert_beyond_their_authority(portal, role):
    assert portal.post(role, f"alerts/{portal.send(portal.request())['id']}/end", reason="resolved").status_code == 403
