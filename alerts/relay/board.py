"""Where an alert stands at each station, by local area."""

from collections import Counter
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from django.utils import timezone

from alerts.activation.models import Alert
from alerts.plans.geography import LocalArea
from alerts.relay import audience, standing
from alerts.relay.ipaws import told
from alerts.relay.models import Delivery, Message, Receipt, Station
from alerts.web import site

STATUSES = ("sent", "fetched", "aired", "failed")
DEPENDED_ON = frozenset({"SP", "SPA", "SR", "LP-1", "LP-2"})


@dataclass(frozen=True)
class Row:
    station: Station
    status: str
    detail: str
    at: datetime
    overdue: bool = False
    """A station that others depend on, and that has not taken the alert in the plan's time."""


@dataclass(frozen=True)
class Board:
    message: Message
    """One of the latest round, which is what the board shows."""
    rows: list[Row]

    @property
    def totals(self) -> dict[str, int]:
        counts = Counter(row.status for row in self.rows)
        return {status: counts[status] for status in STATUSES}

    @property
    def gaps(self) -> list[LocalArea]:
        """Where no station has said that it aired the message."""
        return [local for local, rows in self.by_local_area if not any(row.status == "aired" for row in rows)]

    @property
    def not_aired(self) -> list[Row]:
        return [row for row in self.rows if row.status != "aired"]

    @property
    def to_call(self) -> list[Row]:
        return [row for row in self.rows if row.overdue]

    @property
    def by_local_area(self) -> list[tuple[LocalArea, list[Row]]]:
        everywhere = site.plan().geography.local_areas
        grouped = [(local, [row for row in self.rows if row.station.local_area == local.key]) for local in everywhere]
        return [(local, rows) for local, rows in grouped if rows]


def for_alert(alert: Alert) -> Board | None:
    aired = alert.messages.exclude(transmission=None).select_related("transmission", "alert")
    if (latest := aired.last()) is None or latest.transmission is None:
        return None
    latest_round = list(aired.filter(transmission__round_at=latest.transmission.round_at))
    receipts = {(r.message_id, r.station_id, r.kind): r.at for r in Receipt.objects.filter(message__in=latest_round)}
    deliveries = {(d.message_id, d.station_id): d for d in Delivery.objects.filter(message__in=latest_round)}

    rows: dict[Station, list[Row]] = {}
    for message in latest_round:
        for station in audience.stations_for(message):
            heard = {kind: receipts.get((message.pk, station.pk, kind)) for kind in Receipt.Kind.values}
            rows.setdefault(station, []).append(_row(station, message, heard, deliveries.get((message.pk, station.pk))))
    # A station that has several messages in the round is only as far along as the last of them.
    worst_first = ("failed", "sent", "fetched", "aired")
    worst = [min(theirs, key=lambda row: worst_first.index(row.status)) for theirs in rows.values()]
    waited = timezone.now() - latest_round[0].published_at >= timedelta(minutes=site.plan().escalation.station_minutes)
    if waited and standing.messages().filter(pk=latest.pk).exists():
        took = {station for _, station, _ in receipts}
        took |= {each for (_, each), sent in deliveries.items() if each and sent.state == Delivery.Status.SENT}
        late = {s for s in rows if s.pk not in took and not DEPENDED_ON.isdisjoint(s.designations)}
        worst = [replace(row, overdue=row.station in late) for row in worst]
    return Board(latest, worst)


def other_channels(alert: Alert) -> list[tuple[Message, Delivery | None]]:
    """The last post of each wording for stations, and every message for phones, each with its delivery to IPAWS."""
    posts = {account.is_for_phones: account.posts for account in told.accounts_of(alert.pk)}
    for_stations = {
        (post.is_cancel, post.message.purpose, post.message.version_id, post.areas): post
        for post in posts.get(False, [])
    }
    shown = [*sorted(for_stations.values(), key=lambda post: post.message.published_at), *posts.get(True, [])]
    return [(post.message, post.delivery) for post in shown]


def _row(station: Station, message: Message, heard: dict[str, datetime | None], delivery: Delivery | None) -> Row:
    for kind in (Receipt.Kind.AIRED, Receipt.Kind.FETCHED):
        if at := heard[kind]:
            return Row(station, kind.value, "", at)
    if delivery is None:
        return Row(station, "sent", "On the feed.", message.published_at)
    if delivery.problem:
        retrying = " Retrying." if delivery.state == Delivery.Status.PENDING else ""
        return Row(station, "failed", delivery.problem + retrying, delivery.finished_at or message.published_at)
    detail = "Its webhook took it." if delivery.state == Delivery.Status.SENT else "On the feed."
    return Row(station, "sent", detail, delivery.finished_at or message.published_at)
