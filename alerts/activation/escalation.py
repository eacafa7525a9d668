"""A request that nobody has called back in time is e-mailed to everyone who could."""

from datetime import timedelta

from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import AWAITING_APPROVAL, Alert, Audience, Callback
from alerts.audit import record
from alerts.mail import letters
from alerts.officials import authority
from alerts.plans.schema import Right
from alerts.web import site


def tell_approvers() -> None:
    minutes = site.plan().escalation.callback_minutes
    overdue = Alert.objects.filter(
        state__in=AWAITING_APPROVAL,
        audience=Audience.PUBLIC,
        current__callback__verified_at=None,
        current__callback__escalated=False,
        current__callback__asked_at__lte=timezone.now() - timedelta(minutes=minutes),
    )
    if overdue.exists():
        with record.change():
            for alert in overdue.select_related("current", "agency", "requester"):
                _tell(alert, minutes)


def _tell(alert: Alert, minutes: int) -> None:
    holders = authority.holders(Right.APPROVE)
    addresses = [official.email for official in holders if lifecycle.allows(Step.VERIFY, alert, official)]
    # E-mail is not private, so it holds no fact of the case and no number to call.
    text = (
        f"{alert.origin} has waited {prose.duration(minutes)} for a call-back, and nobody has made it.\n\n"
        f"The request: {alert}\n\nSign in and call them now:\n{site.absolute(alert.get_absolute_url())}\n"
    )
    letter = letters.write(f"waiting {alert.pk}", addresses, f"Waiting for a call-back: {alert}", text)
    Callback.objects.filter(pk=alert.version.callback_id or 0).update(escalated=True)
    summary = f"E-mailed {prose.counted(len(letter.recipients), 'approver')} that the call-back is overdue"
    record.write(record.PORTAL, "alert.escalated", alert.pk, summary)
