"""The update that waits on a live alert: whose it is, and dropping it without losing what others gave."""

from django.conf import settings
from django.utils.module_loading import import_string

from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Version
from alerts.officials.models import Official


def versions_of(alert: Alert) -> list[Version]:
    """Oldest first."""
    found: list[Version] = []
    version = alert.current
    while version and version != alert.approved:
        found.insert(0, version)
        version = version.based_on
    return found


def was_requested(alert: Alert) -> bool:
    """Otherwise it is the deciders' own, such as a late sign-off, and rests on the call-back that was approved."""
    return alert.version.callback_id != alert.approved_version.callback_id


def is_work_of(alert: Alert, official: Official) -> bool:
    asked = alert.version.callback
    if was_requested(alert) and asked and asked.requester_id == official.pk:
        return True
    return any(version.author_id == official.pk for version in versions_of(alert))


def drop(step: Step, alert: Alert, by: Official | str, summary: str, distrusted: Official | None = None) -> Alert:
    """Back to what is approved. The alert's kind may then propose again what still holds, such as a sign-off."""
    dropped = [version for version in versions_of(alert) if distrusted is None or version.author != distrusted]
    alert.current = alert.approved
    lifecycle.finish(step, alert, by, summary, **({"reason": alert.reason} if alert.reason else {}))
    if keep := settings.KEPT_FROM_DROPPED_UPDATES.get(alert.kind):
        import_string(keep)(alert, dropped)
    return alert
