"""Expunging an alert, and lifting the hold that keeps one."""

from functools import partial
from uuid import UUID

from django.utils import timezone

from alerts.activation.models import Alert
from alerts.committee.effects import Effect
from alerts.officials import details
from alerts.refusals import WrongState
from alerts.retention import expunging, holds
from alerts.retention.models import Hold
from alerts.web import site


def expunge(alert: str, order: str) -> list[Effect]:
    found, order = Alert.objects.get(pk=alert), details.line("order", order, 300)
    if why_not := expunging.obstacle(found):
        raise WrongState(why_not)
    lines = [
        f"By this order: {order}",
        "Its names, descriptions, photos, tips, audio, messages and e-mails are removed for good",
        "Backups, and whatever was sent to stations, phones and mailing lists, are not reached",
    ]
    return [Effect(in_words(found)).add(lines, partial(expunging.expunge, alert=found, order=order))]


def lift_hold(alert: str) -> list[Effect]:
    if (hold := Hold.objects.filter(pk=UUID(alert)).select_related("alert").first()) is None:
        raise WrongState("It is not under a legal hold.")
    lines = [f"It is no longer held for {hold}", "It can then be expunged, by order or by the retention period"]
    return [Effect(in_words(hold.alert)).add(lines, partial(holds.lift, alert=hold.alert))]


def in_words(alert: Alert) -> str:
    """An administrator may not read a case, so it is known by its agency, its day and the start of its id."""
    day = timezone.localtime(alert.created_at, site.plan().time_zone)
    return (
        f"the {alert.version.event_in_prose} from {alert.origin} of {day:%B} {day.day}, {day.year} ({alert.pk.hex[:8]})"
    )
