"""Which messages may still reach anyone. The feed, the outbox and a station's page all ask here.

It is read from the alert's own state, so the moment that an end or an update commits, the old messages stop.
"""

from datetime import UTC, timedelta

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from alerts.activation.models import RUNNING, Audience, Purpose
from alerts.cap.message import MessageType
from alerts.mail import letters
from alerts.relay import channels
from alerts.relay.models import Message

POSTABLE_FOR = timedelta(minutes=4, seconds=30)
"""IPAWS takes a message within 5 minutes of its time. The rest is for the post itself, and for clocks that differ."""

_CLOSING = Q(type=MessageType.CANCEL) | ~Q(purpose=Purpose.MESSAGE)
_RUNNING = Q(alert__state__in=RUNNING)
_CURRENT = _RUNNING & Q(version=F("alert__approved"))


def real() -> QuerySet[Message]:
    """Every message but a drill's."""
    return Message.objects.exclude(alert__audience=Audience.DRILL)


def messages() -> QuerySet[Message]:
    return real().filter(_CLOSING | _CURRENT, expires_at__gt=timezone.now())


def on_the_feed() -> QuerySet[Message]:
    return messages().filter(medium=Message.Medium.EAS, alert__audience=Audience.PUBLIC)


def is_postable(message: Message) -> bool:
    return timezone.now() - message.sent_at.astimezone(UTC) < POSTABLE_FOR


def deliveries(channel: str) -> Q:
    """Which of this channel's may still leave. It joins no table, so that an UPDATE can hold it as its condition."""
    if channel in (channels.EMAIL, channels.PAGER):
        return Q(letter__in=letters.standing())
    if channel == channels.WEBHOOK:
        return Q(message__in=messages())
    now = timezone.now()
    fresh = Message.objects.filter(expires_at__gt=now, sent_at__gt=now - POSTABLE_FOR)
    takeable = fresh.filter(_CLOSING | _CURRENT).exclude(replaces__expires_at__lte=now)
    # Only the same bytes can settle whether IPAWS has a post, so they are tried for as long as their words are right.
    says_the_same = Q(medium=Message.Medium.PHONES, version__phone_text=F("alert__approved__phone_text"))
    still_right = fresh.filter(_CLOSING | _CURRENT | _RUNNING & says_the_same)
    in_doubt = Q(attempts__gt=F("answered_attempts"), message__in=still_right)
    return Q(message__in=takeable) | in_doubt
