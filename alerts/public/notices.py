"""An alert as the public may know it: only what was approved, and how it stands now."""

import re
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from enum import StrEnum
from typing import Any
from uuid import UUID

from django.db.models import Max, Q, QuerySet
from django.utils import timezone

from alerts.activation import general
from alerts.activation.models import PUBLIC_ID_LENGTH, RUNNING, Alert, Audience, Ending, Purpose, State, Version
from alerts.relay.models import WEATHER, Message, WeatherMessage
from alerts.relay.weather import relaying
from alerts.web import site

RECENT = timedelta(days=7)
MOST_LISTED = 100


class Standing(StrEnum):
    LIVE = "live"
    ALL_CLEAR = "all_clear"
    FALSE = "false"
    ENDED = "ended"
    EXPIRED = "expired"


@dataclass(frozen=True)
class Notice:
    alert: Alert
    version: Version
    standing: Standing
    language: str
    """Of its words, which are in English where there is no Spanish."""
    headline: str
    action: str
    steps: list[str]
    more: list[str]
    only_in_english: list[str]
    all_clear: str
    is_open_ended: bool
    url: str
    changed_at: datetime
    expires_at: datetime | None

    @property
    def where(self) -> str:
        return site.plan().geography.in_brief(self.version.areas)

    @property
    def is_live(self) -> bool:
        return self.standing is Standing.LIVE


def stamp() -> object:
    """It changes with an approval, a transmission, an expiry, an end or a forecast, and each hour, as the list ages."""
    running = list(Alert.objects.filter(state__in=RUNNING).order_by("pk").values_list("approved", flat=True))
    last = Message.objects.values_list("published_at", flat=True).last()
    forecast = WeatherMessage.objects.aggregate(Max("pk"))["pk__max"]
    return running, last, forecast, Ending.objects.count(), f"{timezone.now():%F %H}"


def current_and_recent(language: str) -> list[Notice]:
    """The live ones first, and then the newest."""
    since = timezone.now() - RECENT
    alerts = _approved().filter(Q(state__in=RUNNING) | Q(approved__approved_at__gt=since) | Q(ending__at__gt=since))
    found = [_notice(alert, language) for alert in alerts if alert.is_for_the_public]
    return sorted(found, key=lambda each: (each.is_live, each.changed_at), reverse=True)[:MOST_LISTED]


def find(public_id: str, language: str) -> Notice | None:
    if not re.fullmatch(rf"[0-9a-fA-F]{{{PUBLIC_ID_LENGTH}}}", public_id):
        return None
    alert = _approved().filter(pk__range=[UUID(public_id.ljust(32, digit)) for digit in "0f"]).first()
    if not (alert and alert.is_for_the_public):
        return None
    notice = _notice(alert, language)
    if alert.kind == WEATHER and notice.is_live and (latest := relaying.as_it_stands(alert)):
        more = list(filter(None, [latest.message.description, latest.message.instruction]))
        return replace(notice, more=more, expires_at=_true_end(latest.source, notice.expires_at))
    return notice


def standing_of(alert: Alert) -> Standing:
    if alert.state != State.ENDED:
        goes_on = alert.is_running or (alert.kind == WEATHER and relaying.is_in_force(alert))
        return Standing.LIVE if goes_on else Standing.EXPIRED
    by_reason = {Ending.Reason.FALSE_ALERT.value: Standing.FALSE, Ending.Reason.ALL_CLEAR.value: Standing.ALL_CLEAR}
    return by_reason.get(alert.ending.reason, Standing.ENDED)


def _approved() -> QuerySet[Alert]:
    alerts = Alert.objects.filter(audience=Audience.PUBLIC, approved__isnull=False, expunged_at=None)
    in_force_until = Max("transmissions__expires_at", filter=Q(transmissions__purpose=Purpose.MESSAGE))
    return (
        alerts.select_related("approved", "current", "ending")
        .annotate(in_force_until=in_force_until)
        .order_by("-created_at")
    )


def _notice(alert: Alert, language: str) -> Notice:
    version, standing = alert.approved_version, standing_of(alert)
    language = language if language in version.public_words else "en"
    words = version.public_words.get(language) or _from_the_script(alert, standing)
    changed_at = alert.ending.at if alert.state == State.ENDED else version.approved_at or alert.created_at
    until = None if version.web and not version.public_words else vars(alert)["in_force_until"]
    return Notice(
        alert,
        version,
        standing,
        language,
        **{
            name: words[name]
            for name in ("headline", "action", "steps", "more", "only_in_english", "all_clear", "is_open_ended")
        },
        url=version.web or general.public_url(alert),
        changed_at=changed_at,
        expires_at=_true_end(version.source, until) if standing is Standing.LIVE else until,
    )


def _true_end(source: dict[str, Any], otherwise: datetime | None) -> datetime | None:
    """A weather warning's own, which can be long after its header's, or unknown."""
    if "ends_at" not in source:
        return otherwise
    return datetime.fromisoformat(source["ends_at"]) if source["ends_at"] else None


def _from_the_script(alert: Alert, standing: Standing) -> dict[str, Any]:
    """A search has a page of its own, and names nobody once it is over."""
    version = alert.approved_version
    blank: dict[str, Any] = {
        "action": "",
        "steps": [],
        "more": [],
        "only_in_english": [],
        "all_clear": "",
        "is_open_ended": False,
    }
    if version.web:
        return blank | {"headline": version.parts[0].headline if standing is Standing.LIVE else version.event_words}
    more = [text for part in version.parts for text in (part.description, part.instruction) if text]
    return blank | {"headline": version.parts[0].headline if alert.kind == WEATHER else version.title, "more": more}
