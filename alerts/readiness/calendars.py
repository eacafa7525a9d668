"""Making and changing a year's calendar. Every change voids its approval."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation.models import State as AlertState
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans import timetable
from alerts.plans.readiness import Series
from alerts.plans.schema import Right
from alerts.readiness import approval, dispatch, times
from alerts.readiness.models import Calendar, ScheduledTest
from alerts.refusals import BadInput, WrongState
from alerts.web import site

NEXT_YEAR_FROM_MONTH = 11

State = ScheduledTest.State


def open_years() -> range:
    """The years for which a calendar can be proposed."""
    return range(site.today().year, site.today().year + 2)


@record.change()
def propose(by: Official | str, key: str, year: int) -> Calendar:
    """A calendar that exists is given back as it is."""
    authority.require_administrator(by)
    plan, series = site.plan(), _series(key)
    if existing := Calendar.objects.filter(series=key, year=year).first():
        return existing
    if year not in open_years():
        raise WrongState("A calendar can be proposed only for this year or the next.")
    calendar = Calendar.objects.create(series=key, year=year, **_wording(series))
    tests = [
        ScheduledTest(calendar=calendar, first_day=period.first, last_day=period.last, at=at, **_sender(series, at))
        for period in timetable.periods(series, year)
        if period.last >= site.today() and (at := timetable.time_in(plan, series, period, timezone.now()))
    ]
    if not ScheduledTest.objects.bulk_create(tests):
        raise WrongState(f"No time for this test is left in {year}.")
    record.write(
        by, "calendar.proposed", calendar.subject, f"Proposed the {calendar}", digest=approval.digest(calendar)
    )
    return calendar


def propose_next_year() -> None:
    """Only for tests that this portal has been sending. Its approvers hear of it as its first test nears."""
    if (today := site.today()).month < NEXT_YEAR_FROM_MONTH:
        return
    proposed = Calendar.objects.filter(year=today.year + 1).values("series")
    for calendar in Calendar.objects.filter(year=today.year, is_published=True).exclude(series__in=proposed):
        if site.plan().readiness.series(calendar.series):
            propose(record.PORTAL, calendar.series, today.year + 1)


@record.change()
def move(test_id: UUID, by: Official, at: datetime | None) -> ScheduledTest:
    authority.require(by, Right.ADMINISTER)
    test = ScheduledTest.objects.select_related("calendar", "alert").get(pk=test_id)
    if not can_move(test):
        raise WrongState("This test has gone out, or its time is over.")
    if at is None:
        raise BadInput({"at": "Give the day and the time."})
    series, at = _series(test.calendar.series), at.astimezone(site.plan().time_zone)
    if fault := timetable.fault(series, test.period, at):
        raise BadInput({"at": fault})
    if at <= timezone.now():
        raise BadInput({"at": "That time has passed."})
    if at == test.at and test.state in dispatch.TO_COME:
        return test
    approval.void(test.calendar)
    was = times.in_words(test.at)
    ScheduledTest.objects.filter(pk=test.pk).update(
        at=at, state=State.PLANNED, note="", alert=None, **_sender(series, at)
    )
    test.refresh_from_db()
    summary = f"Moved the {test} from {was} to {times.in_words(at)}"
    record.write(by, "calendar.changed", test.calendar.subject, summary, digest=approval.digest(test.calendar))
    return test


def can_move(test: ScheduledTest) -> bool:
    is_leaving = test.state == State.PREPARED and test.alert is not None and test.alert.state != AlertState.PREPARED
    return test.state != State.SENT and not is_leaving and site.today() <= test.last_day


@record.change()
def follow_plan(calendar_id: int, by: Official) -> Calendar:
    """Takes the wording and the senders that the plan has now. The times stay."""
    authority.require(by, Right.ADMINISTER)
    calendar = Calendar.objects.get(pk=calendar_id)
    series = _series(calendar.series)
    if not differs_from_plan(calendar):
        return calendar
    approval.void(calendar)
    Calendar.objects.filter(pk=calendar.pk).update(**_wording(series))
    for test in calendar.tests.filter(state=State.PLANNED):
        calendar.tests.filter(pk=test.pk).update(**_sender(series, test.at))
    calendar.refresh_from_db()
    summary = f"Brought the {calendar} into line with the plan"
    record.write(by, "calendar.changed", calendar.subject, summary, digest=approval.digest(calendar))
    return calendar


def differs_from_plan(calendar: Calendar) -> bool:
    """Only while it has a test to come."""
    series = site.plan().readiness.series(calendar.series)
    if series is None or not (to_come := calendar.tests.filter(state__in=dispatch.TO_COME)):
        return False
    pairs = [(calendar, _wording(series)), *((test, _sender(series, test.at)) for test in to_come)]
    return any(getattr(row, name) != value for row, planned in pairs for name, value in planned.items())


def _series(key: str) -> Series:
    if series := site.plan().readiness.series(key):
        return series
    raise WrongState("The plan has no such test.")


def _wording(series: Series) -> dict[str, Any]:
    copied = series.model_dump(include={"title", "every", "event", "valid_minutes", "relay_minutes", "closed_circuit"})
    return {**copied, "script": prose.tidy(series.script), "areas": timetable.areas(site.plan(), series)}


def _sender(series: Series, at: datetime) -> dict[str, str]:
    sender = series.sender_in(times.local(at).month)
    return {"originator": sender.originator, "sender_name": sender.name}
