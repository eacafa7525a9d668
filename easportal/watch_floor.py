"""The state at a glance, for its operations center. Of a case that is not theirs, they see what the public does."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.conf import settings
from django.utils import timezone

from alerts import prose
from alerts.activation import general, visibility
from alerts.activation.models import RUNNING, Alert, Audience, Purpose
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.readiness import dispatch
from alerts.readiness.models import ScheduledTest
from alerts.relay import board, health
from alerts.relay.ipaws import snags, told
from alerts.web import disk, site

MOST_IN_FULL = 6
"""The most urgent. The map has the others too."""
_PARTS = {
    health.SWEEP: "Scheduler",
    health.BROKER: "Redis",
    health.VOICE: "Voice",
    health.RELEASE: "Release",
    health.DELIVERY: "Delivery",
}


@dataclass(frozen=True)
class OnAir:
    title: str
    url: str
    stations: board.Board | None
    phones: tuple[str, str]
    """In words, and the style of its tag."""


def is_for(official: Official) -> bool:
    case_events = {site.plan().amber.event}
    grants = authority.grants(official, Right.REQUEST, Right.APPROVE)
    return any(grant.role.statewide and set(grant.events) - case_events for grant in grants)


def as_seen_by(official: Official) -> dict[str, Any]:
    running = Alert.objects.filter(state__in=RUNNING, audience=Audience.PUBLIC, approved__isnull=False)
    alerts = sorted(running.select_related("approved", "current"), key=lambda alert: alert.urgency)
    in_full, singly = alerts[:MOST_IN_FULL], site.plan().geography.singly
    theirs = set(visibility.visible_to(official).filter(state__in=RUNNING).values_list("pk", flat=True))
    accounts = told.accounts(Alert.objects.filter(pk__in=[each.pk for each in in_full]))
    for_phones = {account.alert.pk: account for account in accounts if account.is_for_phones}
    on_air = [
        OnAir(
            alert.approved_version.title,
            alert.get_absolute_url() if alert.pk in theirs else alert.approved_version.web or general.public_url(alert),
            board.for_alert(alert) if alert.approved_version.for_stations else None,
            _phones(alert, for_phones.get(alert.pk)),
        )
        for alert in in_full
    ]
    looks: defaultdict[str, str] = defaultdict(str)
    for alert in alerts:
        looks.update(dict.fromkeys(singly(alert.approved_version.areas), "chosen"))
    for local_area in (area for each in on_air if each.stations for area in each.stations.gaps):
        looks.update({code: "gap" for code in local_area.areas if looks[code]})
    silent, to_come = health.silent(), ScheduledTest.objects.filter(state__in=dispatch.TO_COME, at__gt=timezone.now())
    return {
        "on_air": on_air,
        "more": len(alerts) - len(in_full),
        "looks": {code: look for code, look in looks.items() if look},
        # On a full disk no part can write that it is alive, and the banner gives the cause.
        "parts": [] if disk.is_full() else [(name, part not in silent) for part, name in _PARTS.items()],
        "has_ipaws": bool(settings.IPAWS_URL),
        "next_test": to_come.filter(calendar__is_approved=True).select_related("calendar").first(),
    }


def _phones(alert: Alert, account: told.Account | None) -> tuple[str, str]:
    version = alert.approved_version
    if account is None or not (version.phone_text or account.posts):
        return "Not sent to phones from here", ""
    if not account.channel:
        return "No phones: IPAWS is not connected", "waiting"
    if next(snags.of(account), None):
        return "Phones may not have it", "failed"
    if any(map(account.was_taken, account.told(Purpose.MESSAGE))) and not account.waiting:
        return "IPAWS took it for phones", "aired"
    if version.phones_from and version.phones_from > account.now:
        return f"Phones get it at {prose.clock(timezone.localtime(version.phones_from))}", "waiting"
    return "On its way to phones", "waiting"
