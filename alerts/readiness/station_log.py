"""A station's log: every message that was for it, and every test that it was promised and did not get."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, datetime
from uuid import UUID

from alerts.activation.models import Purpose
from alerts.plans.timetable import YEARS, Period, month_of
from alerts.readiness import access, results, times, traces
from alerts.readiness.models import Result, ScheduledTest
from alerts.refusals import BadInput
from alerts.relay import audience, standing
from alerts.relay.models import Message, Station
from alerts.web import site

HEADINGS = ("Sent", "Event", "Message", "Header", "Received", "Aired", "Outcome", "Reason", "Off-air header")


@dataclass(frozen=True)
class Line:
    """It has no headline or script, since a log outlasts the need to name a child."""

    at: datetime
    event: str
    what: str
    outcome: str
    header: str = ""
    received_at: datetime | None = None
    aired_at: datetime | None = None
    reason: str = ""
    heard: str = ""
    test_id: UUID | None = None

    @property
    def cells(self) -> list[str]:
        sent, received, aired = map(times.to_the_second, (self.at, self.received_at, self.aired_at))
        return [sent, self.event, self.what, self.header, received, aired, self.outcome, self.reason, self.heard]


def period_named(name: str) -> Period:
    """`2026-03` or `2026`. With no name, this month."""
    if not name:
        return month_of(site.today())
    found = re.fullmatch(r"([0-9]{4})(?:-(0?[1-9]|1[0-2]))?", name.strip())
    if not found or (year := int(found[1])) not in YEARS:
        raise BadInput({"period": "Give a month, such as 2026-03, or a year."})
    return month_of(date(year, int(found[2]), 1)) if found[2] else Period(date(year, 1, 1), date(year, 12, 31))


def lines(station: Station, period: Period) -> list[Line]:
    return sorted([*_sent(station, period), *_not_sent(station, period)], key=lambda line: line.at)


def _sent(station: Station, period: Period) -> Iterator[Line]:
    messages = standing.real().filter(published_at__range=times.bounds(period))
    found = traces.of(messages, station)
    theirs = Result.objects.filter(station=station, test__message__in=messages)
    tests = {outcome.result.test.message_id: outcome for outcome in results.outcomes(theirs, station)}
    for message in messages.select_related("transmission", "alert"):
        if outcome := tests.get(message.pk):
            yield line_of(outcome)
        elif audience.includes(station, message):
            yield _message_line(message, found[message.pk, station.pk])


def line_of(outcome: results.Outcome) -> Line:
    result, message = outcome.result, outcome.result.test.sent_message
    return Line(
        message.sent_at,
        message.event,
        result.test.calendar.title,
        outcome.status.label + (", by the station's own log" if outcome.is_by_own_log else ""),
        message.transmission.header if message.transmission else "",
        outcome.received_at,
        outcome.aired_at,
        result.reason,
        result.heard,
        result.test_id,
    )


def _message_line(message: Message, trace: traces.Trace) -> Line:
    transmission = message.transmission
    purpose = "Cancel" if transmission is None else Purpose(transmission.purpose).label
    is_plain = transmission is not None and transmission.purpose == Purpose.MESSAGE
    return Line(
        message.sent_at,
        message.event,
        message.event_words if is_plain else f"{purpose}: {message.event_words}",
        "Aired" if trace.aired_at else "Received" if trace.received_at else "No receipt",
        transmission.header if transmission else "",
        trace.received_at,
        trace.aired_at,
    )


def _not_sent(station: Station, period: Period) -> Iterator[Line]:
    states = (ScheduledTest.State.PUT_OFF, ScheduledTest.State.MISSED)
    unsent = ScheduledTest.objects.filter(state__in=states, at__range=times.bounds(period), calendar__is_published=True)
    for test in unsent.select_related("calendar"):
        if access.is_for(station, test.calendar):
            yield Line(test.at, test.calendar.event, test.calendar.title, "Not sent by the portal", reason=test.note)
