"""Alerts that nobody requests or approves here, because their authority was given beforehand.

These are the tests of a calendar that two people approved, and the warnings of a configured NWS source.
"""

from datetime import datetime
from uuid import UUID

from django.utils import timezone

from alerts.activation import approval, ending, lifecycle, versions
from alerts.activation.content import Content
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Audience, Ending, State
from alerts.audit import record
from alerts.officials.models import Official


@record.change()
def prepare(
    alert_id: UUID,
    kind: str,
    authority: str,
    content: Content,
    due_at: datetime,
    audience: Audience = Audience.PUBLIC,
    air_by: datetime | None = None,
) -> Alert:
    """It airs at `due_at`, or as soon after as its voice is ready. `authority` says why, on its page and the record."""
    alert = Alert.objects.create(
        id=alert_id,
        kind=kind,
        state=State.PREPARED,
        audience=audience,
        authority=authority,
        due_at=due_at,
        air_by=air_by,
    )
    version = versions.store(alert, None, content, callback=None)
    alert.save()
    record.write(record.PORTAL, "alert.created", alert.pk, f"Prepared the {alert}. {authority}", script=version.text)
    return alert


@record.change()
def revise(alert: Alert, content: Content) -> None:
    """For an alert that is prepared or live. The new version airs as soon as its voice is ready."""
    alert.due_at = timezone.now()
    version = versions.store(alert, None, content, callback=None)
    alert.save()
    record.write(record.PORTAL, "alert.changed", alert.pk, f"Prepared version {version.number}", script=version.text)


@record.change()
def stop(alert_id: UUID, source: str) -> None:
    """Calls the alert off, or ends it if it has aired, on the word of its source."""
    alert = Alert.objects.exclude(authority="").get(pk=alert_id)
    if alert.state == State.PREPARED:
        _call_off(alert, source)
    elif alert.is_running:
        ending.stop(alert, source, Ending.Reason.RESOLVED)


@record.change()
def call_off(alert_id: UUID, by: Official) -> Alert:
    return _call_off(lifecycle.begin(Step.CALL_OFF, alert_id, by), by)


def authorize_due() -> None:
    """Nobody listens to these first, so the retraction's voice may follow. The record gets its bytes when it does."""
    due = (
        Alert.objects.filter(due_at__lte=timezone.now())
        .exclude(air_by__lt=timezone.now())
        .select_related("current")
        .order_by("due_at")
    )
    if not any(alert.version.message_is_voiced for alert in due.all()):
        return
    with record.change():
        for alert in due:
            if alert.due_at and alert.version.message_is_voiced:
                start, alert.due_at = alert.due_at, None
                approval.put_on_air(alert, start)
                digest = versions.digest(alert.version)
                lifecycle.finish(Step.AUTHORIZE, alert, record.PORTAL, alert.authority, digest=digest)


def _call_off(alert: Alert, by: Official | str) -> Alert:
    alert.due_at = None
    return lifecycle.finish(Step.CALL_OFF, alert, by, "Called the alert off before it aired")
