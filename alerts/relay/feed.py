"""The Atom feed that station decoders poll, in the shape of the IPAWS feed."""

import math
from datetime import UTC, datetime
from functools import cache
from typing import Any

from django.db import connection
from django.db.models import QuerySet
from django.urls import reverse
from lxml import etree
from lxml.builder import ElementMaker

from alerts.activation.models import RUNNING, Alert, Audience
from alerts.relay import standing, stations
from alerts.relay.models import Message, Station
from alerts.web import site

ATOM = "http://www.w3.org/2005/Atom"
_atom = ElementMaker(namespace=ATOM, nsmap={None: ATOM})
_ANY_PIN = "{pin}"


def stamp() -> object:
    """It changes with a message, an end, an update or a station's details, and never with a receipt."""
    found = []
    with connection.cursor() as cursor:
        for query in _stamp_queries():
            cursor.execute(*query)
            found.append(cursor.fetchall())
    return found


@cache
def _stamp_queries() -> list[tuple[str, tuple[Any, ...]]]:
    """Compiled once: they run 60 times a second, and compiling costs ten times as much as running them."""
    rows: list[QuerySet[Any, Any]] = [
        Alert.objects.filter(state__in=RUNNING).order_by("approved").values_list("approved"),
        Message.objects.order_by("-published_at").values_list("published_at")[:1],
        Station.objects.order_by("-changed_at").values_list("changed_at")[:1],
    ]
    return [each.query.sql_with_params() for each in rows]


class Edition:
    """The feed as it stands, from which each station's own is cut without reading the messages again."""

    def __init__(self, *, with_entries: bool) -> None:
        # Read before the entries: a message released in between is then fetched again, rather than missed.
        public = Message.objects.filter(medium=Message.Medium.EAS, alert__audience=Audience.PUBLIC)
        self._updated = public.values_list("published_at", flat=True).last() or datetime.fromtimestamp(0, UTC)
        self._messages = list(standing.on_the_feed()) if with_entries else []
        self._local_areas = dict(Station.objects.order_by().values_list("pin", "local_area")) if self._messages else {}
        self._written: dict[str | None, bytes] = {}
        self.good_until = min((message.expires_at.timestamp() for message in self._messages), default=math.inf)

    def for_query(self, query: str) -> bytes:
        """An unknown PIN gets the whole feed: a typing error at a station must not keep an alert from it."""
        pin = next(filter(self._local_areas.__contains__, stations.pins_in(query)), "")
        local_area = self._local_areas.get(pin)
        if local_area not in self._written:
            self._written[local_area] = self._document(local_area)
        written = self._written[local_area]
        return written if local_area is None else written.replace(_ANY_PIN.encode(), pin.encode())

    def _document(self, local_area: str | None) -> bytes:
        reader = None if local_area is None else Station(local_area=local_area, pin=_ANY_PIN)
        feed = _atom.feed(
            _atom.title(f"{site.plan().title} feed", type="text"),
            _atom.updated(_time(self._updated)),
            _atom.id(site.absolute(reverse("relay:feed"))),
            _atom.author(_atom.name(site.plan().cap_source)),
        )
        feed.extend(_entry(m, reader) for m in self._messages if reader is None or stations.carries(reader, m.areas))
        return etree.tostring(feed, xml_declaration=True, encoding="UTF-8")


def address(path: str, station: Station | None) -> str:
    return with_pin(site.absolute(path), station)


def with_pin(url: str, station: Station | None) -> str:
    """So that following the link counts as the station's receipt."""
    return f"{url}?pin={station.pin}" if station else url


def _entry(message: Message, station: Station | None) -> etree._Element:
    states = sorted({code[1:3] for code in message.areas})
    link = address(message.get_absolute_url(), station)
    entry: etree._Element = _atom.entry(
        _atom.title(message.event, type="text"),
        _atom.link(href=link),
        _atom.id(link),  # Decoders follow this, not the link.
        _atom.updated(_time(message.published_at)),
        _atom.category(term=message.event, label="event"),
        *(_atom.category(term=state, label="statefips") for state in states),
    )
    return entry


def _time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="milliseconds").replace("+00:00", "Z")
