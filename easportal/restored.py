"""A backup does not know that an alert has ended since it was taken."""

from uuid import UUID

from alerts.activation import ending
from alerts.activation.models import RUNNING, Alert
from alerts.audit import record
from alerts.officials.accounts import OPERATOR
from alerts.refusals import WrongState
from alerts.relay import health
from amber.models import Case


@record.change()
def end_silently(alert_id: UUID, reason: str) -> Alert:
    """Stations, phones and the mailing lists heard of the end at the time, so they get nothing now."""
    if health.SWEEP not in health.silent():
        raise WrongState("The portal is running, and may have aired the alert again. End it on its page.")
    if (alert := Alert.objects.filter(pk=alert_id, state__in=RUNNING).first()) is None:
        raise WrongState("No running alert has that id.")
    Case.objects.filter(pk=alert_id).update(told_it_is_over=True)
    return ending.stop(alert, OPERATOR, reason, is_news=False)
