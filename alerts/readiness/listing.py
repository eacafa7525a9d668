"""Tests as people are told of them, on pages and in their own calendars."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, timedelta

import icalendar
from django.db.models import QuerySet
from django.utils import timezone

from alerts.readiness import access, dispatch
from alerts.readiness.models import ScheduledTest
from alerts.relay.models import Station
from alerts.web import site

LOOKS_BACK = timedelta(days=90)

State = ScheduledTest.State


@dataclass(frozen=True)
class Listed:
    test: ScheduledTest
    state: ScheduledTest.State
    """As it will turn out, where the stored state has yet to catch up."""
    note: str

    @property
    def is_tentative(self) -> bool:
        return self.state == State.PLANNED and not self.test.calendar.is_approved

    @property
    def label(self) -> str:
        return "Not approved" if self.is_tentative else self.state.label


def listed(tests: Iterable[ScheduledTest]) -> list[Listed]:
    tests = list(tests)
    giving_way, today = dispatch.giving_way(tests), site.today()

    def one(test: ScheduledTest) -> Listed:
        if test in giving_way:
            return Listed(test, State.NOT_NEEDED, dispatch.GAVE_WAY)
        is_lost = test.state == State.PUT_OFF and test.last_day < today
        return Listed(test, State.MISSED if is_lost else State(test.state), test.note)

    return list(map(one, tests))


def published(station: Station | None = None) -> list[Listed]:
    """Those of the last few months and all to come, less the weekly tests that give way to a monthly one."""
    tests = _published().filter(at__gte=timezone.now() - LOOKS_BACK)
    return _held(test for test in tests if station is None or access.is_for(station, test.calendar))


def next_of_each_kind(station: Station | None = None) -> list[Listed]:
    """Within two months, which is the furthest apart that two monthly tests can be."""
    soon = _published().filter(state__in=dispatch.TO_COME, at__lt=timezone.now() + timedelta(days=62))
    found: dict[str, Listed] = {}
    for each in _held(test for test in soon if station is None or access.is_for(station, test.calendar)):
        found.setdefault(each.test.calendar.series, each)
    return list(found.values())


def as_icalendar(tests: Iterable[Listed]) -> bytes:
    calendar = icalendar.Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", "-//easportal//Tests//EN")
    calendar.add("x-wr-calname", f"{site.plan().title} tests")
    for each in tests:
        calendar.add_component(_event(each))
    return bytes(calendar.to_ical())


def _published() -> QuerySet[ScheduledTest]:
    return ScheduledTest.objects.filter(calendar__is_published=True).prefetch_related("calendar")


def _held(tests: Iterable[ScheduledTest]) -> list[Listed]:
    return [each for each in listed(tests) if each.state != State.NOT_NEEDED]


def _event(each: Listed) -> icalendar.Event:
    test, calendar = each.test, each.test.calendar
    is_off = each.state in (State.PUT_OFF, State.MISSED)
    fields = {
        "uid": str(test.pk),
        "sequence": calendar.revision,
        "dtstamp": timezone.now().replace(microsecond=0),
        "dtstart": test.at.astimezone(UTC),
        "dtend": test.ends_at.astimezone(UTC),
        "summary": f"{calendar.title} ({calendar.event})",
        "description": f"Sent by {test.sender_name}. {each.note}".strip() + f"\n\n{calendar.script}",
        "status": "CANCELLED" if is_off else "TENTATIVE" if each.is_tentative else "CONFIRMED",
        "class": "PUBLIC",
        "transp": "TRANSPARENT",
        "url": site.absolute(calendar.get_absolute_url()),
    }
    event = icalendar.Event()
    for name, value in fields.items():
        event.add(name, value)
    return event
