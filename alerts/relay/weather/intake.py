"""The one way in for a message of the Weather Service, whether the feed or an office brought it."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from enum import StrEnum
from itertools import groupby
from uuid import UUID

from django.utils import timezone

from alerts.audit import blobs, record
from alerts.cap import CapError, reader
from alerts.cap.received import Received
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed
from alerts.relay.models import WeatherMessage
from alerts.relay.weather import reading, relaying, story
from alerts.relay.weather.reading import WEATHER_CODES, NotForUs, Source
from alerts.web import site


class Outcome(StrEnum):
    RELAYED = "relayed"
    LISTED = "listed"
    NOTED = "noted"
    DUPLICATE = "duplicate"
    IGNORED = "ignored"


@dataclass(frozen=True)
class Result:
    outcome: Outcome
    detail: str
    alert: UUID | None = None


def the_feed() -> Source:
    plan = site.plan()
    return Source("the configured feed", WEATHER_CODES.intersection(plan.events), frozenset(plan.geography.areas))


def _offices_grants(official: Official) -> list[authority.Grant]:
    if not (grants := [g for g in authority.grants(official, Right.REQUEST) if g.role.originator == "WXR"]):
        raise NotAllowed("Only an office of the National Weather Service may post its messages.")
    return grants


def post(by: Official, content: bytes) -> Result:
    grants = _offices_grants(by)
    try:
        message = reader.read(content)
    except CapError as error:
        raise BadInput({"non_field_errors": str(error)}) from None
    event = message.info.event_code.upper() if message.info else ""
    grants = [grant for grant in grants if event in grant.events] or grants
    events = frozenset(code for grant in grants for code in grant.events)
    areas = the_feed().areas.intersection(code for grant in grants for code in grant.areas)
    if message.info and (named := reading.our_areas(message.info)) and areas.isdisjoint(named):
        raise NotAllowed("None of this message's areas is your office's.")
    with record.change():
        try:
            rows = _store(by, message, content, Source(str(by), events, areas))
        except NotForUs as reason:
            return Result(Outcome.IGNORED, str(reason))
        _follow(rows)
        return _result(rows)


def take_from_feed(fetched: Iterable[tuple[Received, bytes]]) -> None:
    """The most urgent are stored, and so begin to be voiced, before the rest are looked at.

    Those of one urgency are all stored before any is acted on, so a warning that comes as thirty messages airs once.
    """

    def urgency(each: tuple[Received, bytes]) -> int:
        return reading.urgency_of(each[0])

    source = the_feed()
    for _, alike in groupby(sorted(fetched, key=urgency), urgency):
        rows = []
        with record.change():
            for message, content in alike:
                with suppress(NotForUs):
                    rows += _store(record.PORTAL, message, content, source)
            _follow(rows)


def _store(by: Official | str, message: Received, content: bytes, source: Source) -> list[WeatherMessage]:
    rows = [row for row in reading.read(message, source) if _adds_something(row)]
    if rows:
        WeatherMessage.objects.bulk_create(rows)
        summary = f"Took a weather message from {source.name}: {rows[0].event_words}"
        record.write(by, "weather.received", rows[0].identifier, summary, xml=blobs.store(content))
    return rows


def _adds_something(row: WeatherMessage) -> bool:
    """A message that an office posted for its own areas can come again by the feed, for the rest."""
    known = WeatherMessage.objects.filter(identifier=row.identifier, vtec=row.vtec)
    return bool({*row.areas, *row.cleared}.difference(*({*each.areas, *each.cleared} for each in known)))


def _follow(rows: list[WeatherMessage]) -> None:
    for row in {row.vtec or row.pk: row for row in rows if story.concerns_a_warning(row)}.values():
        relaying.follow(row)


def _result(rows: list[WeatherMessage]) -> Result:
    if not rows:
        return Result(Outcome.DUPLICATE, "The portal already has this message.")
    row = WeatherMessage.objects.get(pk=rows[0].pk)
    if row.alert_id:
        return Result(Outcome.RELAYED, "It goes out as soon as its voice is ready.", row.alert_id)
    if not row.areas:
        return Result(Outcome.NOTED, "A warning's alert ends once none of its areas is left.")
    if row.expires_at <= timezone.now():
        return Result(Outcome.IGNORED, "It has expired.")
    if row.event not in reading.WARNINGS:
        return Result(Outcome.LISTED, "Watches and statements are listed, and not relayed.")
    if row.event not in reading.unattended():
        return Result(Outcome.LISTED, "The plan does not relay this warning unattended.")
    return Result(Outcome.NOTED, "It adds no area and no time to what is known, or a later message has overtaken it.")
