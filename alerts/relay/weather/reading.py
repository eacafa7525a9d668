"""What a CAP message means for us: which event, and where in our area it is in force or over."""

from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from django.conf import settings

from alerts import prose
from alerts.cap.message import MessageType
from alerts.cap.received import Received, ReceivedInfo, named
from alerts.relay.models import WeatherMessage
from alerts.relay.weather import tropical, vtec, wording
from alerts.relay.weather.vtec import Vtec
from alerts.same.codes import EVENTS, Level, urgency
from alerts.web import site

WEATHER_CODES = frozenset(code for code, event in EVENTS.items() if event.category == "Met") | {"TSA", "TSW"}
WARNINGS = frozenset(code for code in WEATHER_CODES if EVENTS[code].level is Level.WARNING)
WATCHES = frozenset(code for code in WEATHER_CODES if EVENTS[code].level is Level.WATCH)
_THREATS = ("flashFloodDamageThreat", "tornadoDamageThreat")
_MOST_POINTS, _MOST_POLYGONS, _LEAST_SQUARE_DEGREES = 500, 10, 1e-5


class NotForUs(Exception):
    """A sound message that is neither relayed nor listed. The text says why."""


def unattended() -> frozenset[str]:
    chosen = site.plan().weather.unattended
    return WARNINGS if chosen is None else WARNINGS.intersection(chosen)


@dataclass(frozen=True)
class Source:
    """Who vouches for a message, and how far their word goes."""

    name: str
    events: frozenset[str]
    areas: frozenset[str]


def read(message: Received, source: Source) -> list[WeatherMessage]:
    """Unsaved. There are several when it ends one event as it starts another."""
    _require_live_weather(message)
    codes = _codes(message)
    if not all(code.is_operational for code in codes):
        raise NotForUs("Its VTEC marks it as a test or an experiment.")
    going_on = sorted(
        (c for c in codes if not c.is_over), key=lambda c: (not vtec.is_warning(c.event), c.action != "NEW")
    )
    told = [*going_on[:1], *(code for code in codes if code.is_over)]
    rows = [_row(message, code, source) for code in told] or [_row(message, None, source)]
    if not any(row.areas or row.cleared for row in rows):
        raise NotForUs(f"It is not for {site.plan().geography.name}.")
    return rows


def our_areas(info: ReceivedInfo) -> list[str]:
    """In the message's order. A part of an area stands for the whole of it, since plans know only whole ones."""
    geography = site.plan().geography
    codes = [f"0{code[-5:]}" for code in info.locations]
    if geography.statewide in codes:
        return list(geography.areas)
    return [code for code in dict.fromkeys(codes) if code in geography.areas]


def urgency_of(message: Received) -> int:
    """What ends a warning is as urgent as the warning, which could otherwise air before its end is known."""
    if message.message_type == MessageType.CANCEL:
        return 0
    events = [_event(message, None), *filter(None, (vtec.same_code(code.event) for code in _codes(message)))]
    return min(map(urgency, events))


def _codes(message: Received) -> list[Vtec]:
    return vtec.read(" ".join(named(message.info.parameters, "VTEC"))) if message.info else []


def _event(message: Received, code: Vtec | None) -> str:
    """A warning's follow-up is that warning, and may be the first that the portal hears of it."""
    given = message.info.event_code.upper() if message.info else ""
    is_a_follow_up = code and not code.is_over and given in WEATHER_CODES - WARNINGS - WATCHES
    return (vtec.same_code(code.event) if code and is_a_follow_up else "") or given


def _polygons(info: ReceivedInfo) -> list[list[list[float]]]:
    """One that cannot be read is left out, and the map shows whole areas. It never holds up a warning."""
    rings = []
    for text in (each for area in info.areas for each in area.polygons):
        with suppress(ValueError):
            ring = [[float(lon), float(lat)] for lat, lon in (pair.split(",") for pair in text.split())]
            ring += ring[:1] if ring[:1] != ring[-1:] else []
            is_on_earth = len(ring) <= _MOST_POINTS and all(abs(lon) <= 180 and abs(lat) <= 90 for lon, lat in ring)
            area = abs(sum(one[0] * other[1] - other[0] * one[1] for one, other in pairwise(ring))) / 2
            if is_on_earth and area > _LEAST_SQUARE_DEGREES:
                rings.append(ring)
    return rings[:_MOST_POLYGONS]


def _require_live_weather(message: Received) -> None:
    if not message.is_live:
        raise NotForUs("Its status is not Actual, or its scope is not Public.")
    if message.message_type not in tuple(MessageType):
        raise NotForUs("It is not an Alert, an Update or a Cancel.")
    info = message.info
    if message.sender == settings.CAP_SENDER or (info and info.parameter("EAS-ORG").upper() not in ("", "WXR")):
        raise NotForUs("It is not from the Weather Service.")
    if message.message_type == MessageType.CANCEL:
        return
    if info is None or info.expires is None:
        raise NotForUs("It does not say when it expires.")
    if info.event_code.upper() not in WEATHER_CODES:
        raise NotForUs("It has no SAME code for weather. Any other alert needs a call-back.")


def _row(message: Received, code: Vtec | None, source: Source) -> WeatherMessage:
    info = message.info
    event = _event(message, code)
    expires = (info and info.expires) or message.sent
    areas, cleared = _effect(message, code, source)
    return WeatherMessage(
        identifier=message.identifier[:255],
        references=[reference.identifier[:255] for reference in message.references],
        vtec=code.event if code else "",
        is_follow_up=code.action != "NEW" if code else message.message_type != MessageType.ALERT,
        event=event if event in WEATHER_CODES else "",
        areas=areas,
        cleared=cleared,
        sent_at=message.sent,
        expires_at=_earliest(expires, code.ends_at if code else None),
        ends_at=code.ends_at if code else expires,
        office=wording.office(info.sender_name if info else ""),
        headline=prose.tidy(info.headline) if info else "",
        description=wording.as_prose(info.description) if info else "",
        instruction=wording.as_prose(info.instruction) if info else "",
        is_emergency=bool(info and any(info.parameter(name).upper() == "CATASTROPHIC" for name in _THREATS)),
        hazards=tropical.hazards(info.description) if info else [],
        polygons=_polygons(info) if info else [],
        source=source.name[:300],
    )


def _effect(message: Received, code: Vtec | None, source: Source) -> tuple[list[str], list[str]]:
    """Where the event is in force, and where it is over."""
    info = message.info
    given = [area for area in our_areas(info) if area in source.areas] if info else []
    if message.message_type == MessageType.CANCEL or (code and code.is_over):
        return [], given if info and info.locations else sorted(source.areas)
    if info is None or _event(message, code) not in source.events:
        raise NotForUs("Its event is not among those that the plan takes from this source.")
    # Under VTEC each group of areas has a message of its own. Without it, an Update is the whole truth.
    is_whole = code is None and message.references and info.event_code.upper() in WARNINGS
    return given, sorted(source.areas.difference(given)) if is_whole else []


def _earliest(expires: datetime, ends_at: datetime | None) -> datetime:
    return min(expires, ends_at or expires)
