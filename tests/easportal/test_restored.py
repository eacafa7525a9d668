"""An alert that ended after the backup was taken."""

import uuid

import pytest
from django.core import mail

from alerts.refusals import WrongState
from alerts.relay import health
from alerts.relay.models import Message
from easportal import restored


@pytest.mark.parametrize("reason", ["resolved", "false_alert"])
def test_it_ends_and_nobody_hears_of_it_again(portal, clock, html_for_pdf, reason):
    alert = portal.send(portal.report(sections=()))
    portal.mail()
    before = Message.objects.count(), len(mail.outbox)
    clock.shift(20 * 60)

    restored.end_silently(alert["id"], reason)

    assert portal.released(alert)["state"] == "ended"
    portal.mail()
    assert (Message.objects.count(), len(mail.outbox)) == before
    assert portal.feed_links() == []
    coordinator = portal.browser("coordinator")
    assert "operator ended this alert" in coordinator.get(f"/alerts/{alert['id']}/", follow=True).text


def test_a_running_portal_must_end_it_aloud(portal):
    alert = portal.send(portal.request())
    health.beat(health.SWEEP)
    with pytest.raises(WrongState, match="End it on its page"):
        restored.end_silently(alert["id"], "resolved")


def test_an_unknown_alert_is_named_as_such(portal):
    with pytest.raises(WrongState, match="No running alert"):
        restored.end_silently(uuid.uuid4(), "resolved")
