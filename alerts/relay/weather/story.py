"""All that has been said of one event, replayed as it was sent, so that the order of arrival never matters."""

from datetime import datetime, timedelta

from django.db.models import Q
from django.utils import timezone

from alerts.relay.models import WeatherMessage
from alerts.relay.weather import tropical, vtec
from alerts.relay.weather.reading import WARNINGS, WATCHES, unattended

REMEMBERED_FOR = timedelta(days=90)
"""Longer than a flood lasts, and shorter than the year after which an event's number comes round again."""
REFERRED_TO_FOR = timedelta(days=2)
ONE_PRODUCT = timedelta(minutes=20)
"""The zones of one tropical advisory come within this time, and the next advisory hours later."""
LEAST_EXTENSION = timedelta(minutes=1)


class Story:
    def __init__(self, message: WeatherMessage) -> None:
        linked = _linked_to(message)
        sent = {each.identifier: each.sent_at for each in linked}

        def place(each: WeatherMessage) -> tuple[datetime, bool, int]:
            """Never before a message that it refers to, whatever its sender's clock said."""
            return (
                max([each.sent_at, *(sent[name] for name in each.references if name in sent)]),
                not each.areas,
                each.pk,
            )

        self.messages = sorted(linked, key=place)

    @property
    def event(self) -> str:
        """Empty unless it is a warning that the plan relays."""
        warned = (each.event for each in reversed(self.messages) if each.areas and each.event in WARNINGS)
        return event if (event := next(warned, "")) in unattended() else ""

    def in_force(self) -> dict[str, WeatherMessage]:
        """By area, its latest message."""
        return {area: message for area, message in self._replay().items() if message.expires_at > timezone.now()}

    def told(self) -> list[WeatherMessage]:
        """The messages in force, the latest last. An area has several if a product has one for each of its zones."""
        latest = self.in_force()
        replaced = {name for each in self.messages for name in each.references}

        def is_another_zone(message: WeatherMessage) -> bool:
            alongside = (latest[area] for area in message.areas if area in latest)
            is_current = bool(message.hazards) and message.identifier not in replaced
            return is_current and any(each.sent_at - message.sent_at <= ONE_PRODUCT for each in alongside)

        return [each for each in self.messages if each in latest.values() or is_another_zone(each)]

    def is_over_in(self, areas: set[str]) -> bool:
        return areas.isdisjoint(self._replay())

    def has_news(self) -> bool:
        """Whether some area has not been told of this warning, or was told that it is milder or ends sooner.

        A river's flood is extended day after day, and that is no news.
        """
        heard = self._replay(relayed_only=True)
        return self._has_a_worse_zone() or any(
            area not in heard
            or (_outlasts(message.ends_at, heard[area].ends_at) and not vtec.is_a_river(message.vtec))
            or (message.is_emergency and not heard[area].is_emergency)
            or (message.event in WARNINGS and heard[area].event in WARNINGS and message.event != heard[area].event)
            for area, message in self.in_force().items()
        )

    def _has_a_worse_zone(self) -> bool:
        """Whether the rest of a tropical product is graver than its zones that aired, or a later one much graver."""
        if not (zones := [each for each in self.told() if each.hazards]):
            return False
        now = [each.hazards for each in zones]
        aired = [each.hazards for each in zones if each.alert_id and zones[-1].sent_at - each.sent_at <= ONE_PRODUCT]
        if aired and tropical.is_worse(now, aired):
            return True
        earlier = [each.hazards for each in self.messages if each.alert_id and each.hazards]
        return bool(earlier) and tropical.is_much_worse(now, earlier)

    def _replay(self, *, relayed_only: bool = False) -> dict[str, WeatherMessage]:
        latest: dict[str, WeatherMessage] = {}
        for message in self.messages:
            for area in self._cleared_by(message):
                latest.pop(area, None)
            if message.alert_id or not relayed_only:
                latest |= dict.fromkeys(message.areas, message)
        return latest

    def _cleared_by(self, message: WeatherMessage) -> set[str]:
        """One product can end a warning in one zone of an area and carry it on in another."""
        if not message.cleared:
            return set()
        beside = (
            other
            for other in self.messages
            if other.sent_at == message.sent_at and other.is_follow_up and other.identifier not in message.references
        )
        return set(message.cleared).difference(*(other.areas for other in beside if other.vtec))


def latest_word() -> list[WeatherMessage]:
    """Every warning, watch and statement that is still the last word on its event somewhere, newest first."""
    now = timezone.now()
    recent = list(WeatherMessage.objects.filter(expires_at__gt=now - REFERRED_TO_FOR))

    def stands(message: WeatherMessage) -> bool:
        later = (each for each in recent if each.sent_at > message.sent_at and _are_one_event(each, message))
        return bool(set(message.areas).difference(*({*each.areas, *each.cleared} for each in later)))

    return [message for message in recent if message.expires_at > now and stands(message)]


def concerns_a_warning(message: WeatherMessage) -> bool:
    if message.vtec:
        return vtec.is_warning(message.vtec) and message.event not in WATCHES
    return message.event in WARNINGS or not message.areas


def _linked_to(first: WeatherMessage) -> set[WeatherMessage]:
    now = timezone.now()
    same_event = Q(vtec=first.vtec, sent_at__gt=now - REMEMBERED_FOR) if first.vtec else Q(pk=first.pk)
    recent = WeatherMessage.objects.filter(same_event | Q(expires_at__gt=now - REFERRED_TO_FOR) | Q(pk=first.pk))
    unlinked = {message for message in recent.order_by() if concerns_a_warning(message)}
    linked: set[WeatherMessage] = set()
    found = {message for message in unlinked if message == first}
    while found:
        linked, unlinked = linked | found, unlinked - found
        found = {other for other in unlinked if any(_are_one_event(other, each) for each in found)}
    return linked


def _are_one_event(one: WeatherMessage, other: WeatherMessage) -> bool:
    if one.vtec and other.vtec:  # A new event can refer to the one that it takes over from.
        return one.vtec == other.vtec
    return not {one.identifier, *one.references}.isdisjoint({other.identifier, *other.references})


def _outlasts(end: datetime | None, heard: datetime | None) -> bool:
    return heard is not None and (end is None or end - heard >= LEAST_EXTENSION)
