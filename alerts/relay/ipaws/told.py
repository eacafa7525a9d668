"""What IPAWS has been told of an alert. All of it is read from the messages and their deliveries."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from enum import Enum, auto
from functools import cached_property
from uuid import UUID

from django.conf import settings
from django.db.models import Max, QuerySet
from django.utils import timezone

from alerts.activation.models import Alert, Audience, Purpose, Transmission, Version
from alerts.cap.ipaws_answer import REFERENCE_EXPIRED, REFERENCE_UNKNOWN
from alerts.cap.message import MessageType
from alerts.relay import channels
from alerts.relay.models import WEATHER, Delivery, Message
from alerts.web import site

MAY_STILL_ARRIVE_FOR = timedelta(minutes=6)
"""A post that timed out may be in a queue at IPAWS, until it is too old to be taken."""
FOLLOWED_FOR = timedelta(days=1)
"""After an alert's last message. Nothing on a phone lasts longer."""

Status = Delivery.Status


class Fate(Enum):
    WAITING = auto()
    HELD = auto()
    IN_DOUBT = auto()
    NEVER_ARRIVED = auto()
    REFUSED = auto()
    NAMED_WRONGLY = auto()
    """Refused for naming a message that IPAWS does not hold in force."""


@dataclass(frozen=True, eq=False)
class Post:
    message: Message
    delivery: Delivery | None
    """None if IPAWS is not connected. The message is made all the same, to show what it would have had."""
    names: frozenset[UUID]

    @cached_property
    def fate(self) -> Fate:
        if self.delivery is None or self.delivery.state in (Status.SENT, Status.PARTLY_REFUSED):
            return Fate.HELD
        if self.delivery.state == Status.PENDING:
            return Fate.WAITING
        if self.delivery.state == Status.UNKNOWN:
            return Fate.IN_DOUBT
        if self.names and self.delivery.refusal in (REFERENCE_EXPIRED, REFERENCE_UNKNOWN):
            return Fate.NAMED_WRONGLY
        return Fate.REFUSED if self.delivery.refusal else Fate.NEVER_ARRIVED

    @cached_property
    def areas(self) -> frozenset[str]:
        """Where it has shapes, the pieces of ground that they are. `activation.ground` tells of those."""
        return frozenset(self.message.ground or site.plan().geography.singly(self.message.areas))

    @property
    def is_cancel(self) -> bool:
        return self.message.type == MessageType.CANCEL

    @property
    def decision(self) -> str:
        return self.delivery.decision if self.delivery else ""

    @property
    def settled_at(self) -> datetime:
        return (self.delivery and self.delivery.finished_at) or self.message.published_at


@dataclass
class Account:
    """One alert's dealings with one audience of IPAWS: phones, or the stations that poll it."""

    alert: Alert
    is_for_phones: bool
    channel: str
    """The connection that its posts take. Empty if there is none."""
    now: datetime
    on_the_feed: list[Post]
    """The alert's messages for our own stations, which say what there is to tell."""
    on_air_until: datetime
    last_buzz: int
    """The number of the latest version that was approved for phones that had an earlier one too."""
    posts: list[Post] = field(default_factory=list)

    @property
    def waiting(self) -> Post | None:
        return next((post for post in self.posts if post.fate is Fate.WAITING), None)

    def reached(self, purpose: str) -> list[Post]:
        """The posts that IPAWS passed on, or may have."""
        said = [post for post in self.posts if not post.is_cancel and post.message.purpose == purpose]
        return [
            post for post in said if self.was_taken(post) or (post.fate is Fate.IN_DOUBT and not self._denied(post))
        ]

    def told(self, purpose: str) -> list[Post]:
        """Those that count. One that a person has chosen to send again does not."""
        return [post for post in self.reached(purpose) if post.decision != Delivery.Decision.SEND_AGAIN]

    def maybe_in_force(self) -> list[Post]:
        return [
            post
            for post in self.posts
            if post.fate in (Fate.HELD, Fate.IN_DOUBT)
            and not post.is_cancel
            and post.message.purpose == Purpose.MESSAGE
            and post.message.expires_at > self.now
            and not (self.naming(post, Fate.HELD) or self._is_gone(post))
        ]

    def surely_in_force(self) -> list[Post]:
        """Only these may be named by an Update, or together in a Cancel, since one wrong name refuses the whole."""
        held = [post for post in self.maybe_in_force() if post.fate is Fate.HELD]
        return [post for post in held if not self.naming(post, Fate.NAMED_WRONGLY)]

    def is_superseded(self, post: Post) -> bool:
        """Whether each of its areas has had newer words, from posts that did not name it."""
        later = [each for each in self.posts[self.posts.index(post) + 1 :] if each.fate is Fate.HELD]
        newer = [each for each in later if self.is_for_phones or each.message.version_id != post.message.version_id]
        return post.areas <= areas_of([each for each in newer if not each.is_cancel])

    def was_taken(self, post: Post) -> bool:
        """IPAWS takes no reference to a message that it never had, so a later post can settle a doubt."""
        return post.fate is Fate.HELD or (post.fate is Fate.IN_DOUBT and bool(self.naming(post, Fate.HELD)))

    def naming(self, post: Post, fate: Fate) -> list[Post]:
        return [each for each in self.posts if each.fate is fate and post.message.pk in each.names]

    def disownings(self, post: Post) -> list[Post]:
        """The refusals that can only be about this post."""
        return [each for each in self.naming(post, Fate.NAMED_WRONGLY) if len(each.names) == 1]

    def _denied(self, post: Post) -> bool:
        """IPAWS says that it does not know the post, and no lost answer to a Cancel or an Update could be why."""
        codes = [each.delivery.refusal for each in self.disownings(post) if each.delivery]
        return codes[-1:] == [REFERENCE_UNKNOWN] and not self.naming(post, Fate.IN_DOUBT)

    def _is_gone(self, post: Post) -> bool:
        final_after = post.message.sent_at + MAY_STILL_ARRIVE_FOR
        return any(post.fate is Fate.HELD or each.settled_at > final_after for each in self.disownings(post))


def areas_of(posts: list[Post]) -> frozenset[str]:
    return frozenset().union(*(post.areas for post in posts))


def channel_for(alert: Alert) -> str:
    """A drill has only the Lab, and nothing else has it."""
    if alert.is_drill:
        return channels.IPAWS_LAB if settings.IPAWS_LAB_URL else ""
    return channels.IPAWS if settings.IPAWS_URL else ""


def followed() -> QuerySet[Alert]:
    recent = Message.objects.filter(published_at__gt=timezone.now() - FOLLOWED_FOR)
    return Alert.objects.filter(pk__in=recent.values("alert"))


def accounts_of(alert_id: UUID) -> list[Account]:
    return accounts(Alert.objects.filter(pk=alert_id))


def accounts(alerts: QuerySet[Alert]) -> list[Account]:
    """Phones before stations. It takes the same few queries for any number of alerts."""
    # The Weather Service posts its own warnings.
    ours = alerts.exclude(kind=WEATHER).exclude(audience=Audience.CLOSED_CIRCUIT).select_related("approved", "ending")
    if not (by_id := {alert.pk: alert for alert in ours.defer("approved__source")}):
        return []
    posts, scheduled_until = _posts(by_id), _scheduled_until(by_id)
    buzzing = Version.objects.filter(alert__in=by_id, buzzes=True).order_by().values_list("alert")
    last_buzz = dict(buzzing.annotate(Max("number")))
    return [
        account
        for pk, theirs in posts.items()
        for account in _accounts(by_id[pk], theirs, scheduled_until.get(pk), last_buzz.get(pk, 0))
    ]


def _accounts(alert: Alert, posts: list[Post], scheduled_until: datetime | None, last_buzz: int) -> Iterator[Account]:
    channel, now = channel_for(alert), timezone.now()
    on_the_feed = [post for post in posts if post.message.medium in (Message.Medium.EAS, Message.Medium.UNAIRED)]
    aired = [post.message.expires_at for post in on_the_feed if post.message.version_id == alert.approved_id]
    until = max(filter(None, [*aired, scheduled_until]), default=now)
    made = [post for post in posts if post.delivery or not channel]
    for is_for_phones in (True, False) if channel and alert.approved_version.for_stations else (True,):
        own = [post for post in made if (post.message.medium == Message.Medium.PHONES) == is_for_phones]
        yield Account(alert, is_for_phones, channel, now, on_the_feed, until, last_buzz, own)


def _posts(alerts: dict[UUID, Alert]) -> dict[UUID, list[Post]]:
    messages = Message.objects.filter(alert__in=alerts)
    to_ipaws = Delivery.objects.filter(message__in=messages, station=None)
    deliveries = {delivery.message_id: delivery for delivery in to_ipaws}
    names, references = defaultdict(set), Message.replaces.through.objects.filter(from_message__in=messages)
    for naming, named in references.values_list("from_message", "to_message"):
        names[naming].add(named)
    posts = defaultdict(list)
    for message in messages.select_related("transmission", "version").defer("version__source"):
        message.alert = alerts[message.alert_id]
        posts[message.alert_id].append(Post(message, deliveries.get(message.pk), frozenset(names[message.pk])))
    return posts


def _scheduled_until(alerts: dict[UUID, Alert]) -> dict[UUID, datetime]:
    rows = Transmission.objects.filter(alert__in=alerts, state=Transmission.Status.SCHEDULED)
    in_order = rows.values_list("alert", "due_at", "valid_minutes")
    return {alert: due_at + timedelta(minutes=minutes) for alert, due_at, minutes in in_order}
