"""Brings the air into line with an event's story: starts its alert, updates it or ends it."""

from uuid import uuid4

from django.db.models import QuerySet
from django.utils import timezone

from alerts.activation import unattended
from alerts.activation.content import Content
from alerts.activation.models import RUNNING, Alert, State
from alerts.audit import record
from alerts.relay.models import WEATHER, WeatherMessage
from alerts.relay.weather import wording
from alerts.relay.weather.story import REMEMBERED_FOR, Story
from alerts.web import site

THE_SERVICE = f"The {wording.SERVICE}"


def follow(message: WeatherMessage) -> None:
    """Call it inside `record.change`."""
    _call_off_unaired()
    story = Story(message)
    relayed_by = {each.alert_id for each in story.messages}
    # There are several if a late message has shown that what looked like two events is one.
    alerts = Alert.objects.filter(pk__in=relayed_by - {None}, state__in=[State.PREPARED, *RUNNING])
    current = None
    for alert in alerts.select_related("current").order_by("created_at"):
        if story.is_over_in(_areas_of(alert)):
            _stop(alert)
        else:
            current = alert
    story = Story(message)
    in_force = story.in_force().keys()
    # Once it has aired, dropping an area would cost the others the tones again.
    can_shrink = current and current.due_at and not _areas_of(current) <= in_force
    has_newer_words = current and current.due_at and not all(each.alert_id for each in story.told())
    if story.event and in_force and (story.has_news() or can_shrink or has_newer_words):
        _air(story, current)


def as_it_stands(alert: Alert) -> Content | None:
    """Its latest words, which may be newer than any that aired. None once the warning is over."""
    story = _story_in_force(alert)
    return wording.content(story.event, list(story.in_force()), story.told()) if story else None


def is_in_force(alert: Alert) -> bool:
    """A long warning outlasts its alert, whose header is good for six hours at most."""
    return _story_in_force(alert) is not None


def _story_in_force(alert: Alert) -> Story | None:
    relayed = WeatherMessage.objects.filter(alert=alert).first()
    if not (relayed and WeatherMessage.objects.filter(vtec=relayed.vtec, expires_at__gt=timezone.now()).exists()):
        return None
    story = Story(relayed)
    return story if story.event and story.in_force() else None


def tidy_up() -> None:
    if _unaired().exists():
        with record.change():
            _call_off_unaired()
    if (old := WeatherMessage.objects.filter(expires_at__lt=timezone.now() - REMEMBERED_FOR)).exists():
        old.delete()


def _air(story: Story, alert: Alert | None) -> None:
    in_force = story.in_force()
    told = story.told()
    content = wording.content(story.event, list(in_force), told)
    air_by = max(message.expires_at for message in told)
    if alert:
        alert.air_by = air_by
        unattended.revise(alert, content)
    else:
        authority = f"{told[-1].office} issued it. It came from {told[-1].source}, so it needs no call-back."
        alert = unattended.prepare(uuid4(), WEATHER, authority, content, timezone.now(), air_by=air_by)
    WeatherMessage.objects.filter(pk__in=[message.pk for message in told]).update(alert=alert)


def _stop(alert: Alert) -> None:
    if alert.state == State.PREPARED:  # Nobody has heard it, so the next message in force is news.
        WeatherMessage.objects.filter(alert=alert).update(alert=None)
    unattended.stop(alert.pk, THE_SERVICE)


def _unaired() -> QuerySet[Alert]:
    return Alert.objects.filter(
        kind=WEATHER, state__in=[State.PREPARED, State.LIVE], air_by__lt=timezone.now()
    ).exclude(due_at=None)


def _call_off_unaired() -> None:
    """Those that expired, or whose update did, while they waited for a voice or a scheduler."""
    for alert in _unaired():
        _stop(alert)


def _areas_of(alert: Alert) -> set[str]:
    geography = site.plan().geography
    return set(geography.areas if geography.statewide in alert.version.areas else alert.version.areas)
