"""Sends each approved test on time, or says why not."""

from collections.abc import Callable, Iterable
from datetime import datetime, timedelta
from functools import partial
from uuid import uuid5

from django.db.models import Q, QuerySet
from django.utils import timezone

from alerts import prose
from alerts.activation import unattended
from alerts.activation.content import Content, ScriptContent
from alerts.activation.models import TEST, Alert, Audience, Purpose, Transmission
from alerts.activation.models import State as AlertState
from alerts.audit import record
from alerts.plans.timetable import week_of
from alerts.readiness import notices, times
from alerts.readiness.models import Calendar, Result, ScheduledTest
from alerts.relay import audience
from alerts.relay.models import Message
from alerts.same.codes import EVENTS, Level

AHEAD = timedelta(minutes=3)
"""Long enough for the voice, and short enough that little can happen in between."""
LATEST = timedelta(minutes=5)

State = ScheduledTest.State
TO_COME = (State.PLANNED, State.PREPARED)
GAVE_WAY = "The monthly test is in this week."

_REAL_ALERT = "A real alert was running."
_OUTAGE = "The portal was not running at that time."
_TEST_EVENTS = [code for code, event in EVENTS.items() if event.level is Level.TEST]

Step = Callable[[ScheduledTest], None]


def keep_time() -> None:
    """Looks without the lock, and then again under it, so that two schedulers take each step once."""
    for seen in _in_hand():
        if _next_step(seen):
            with record.change():
                if (test := _in_hand().filter(pk=seen.pk).first()) and (step := _next_step(test)):
                    step(test)


def giving_way(tests: Iterable[ScheduledTest]) -> set[ScheduledTest]:
    """47 CFR 11.61(a)(2)(iii): no weekly test is needed in the week of a monthly one."""
    weekly = [t for t in tests if t.state == State.PLANNED and t.calendar.every == "week"]
    if not (public := [test for test in weekly if not test.calendar.closed_circuit]):
        return set()
    is_held = Q(state=State.SENT) | Q(state__in=TO_COME, calendar__is_approved=True)
    since = times.bounds(min(public, key=lambda test: test.first_day).period)[0]
    monthly = ScheduledTest.objects.filter(is_held, calendar__every="month", at__gte=since)
    weeks = {week_of(times.local(at).date()) for at in monthly.values_list("at", flat=True)}
    return {test for test in public if test.period in weeks}


def take_back(calendar: Calendar) -> None:
    """Calls off what was prepared under an approval that no longer stands."""
    for test in calendar.tests.filter(state=State.PREPARED, alert__state=AlertState.PREPARED):
        _call_off(test)
        test.state, test.alert = State.PLANNED, None
        test.save()


def _in_hand() -> QuerySet[ScheduledTest]:
    near = ScheduledTest.objects.filter(state__in=TO_COME, at__lte=timezone.now() + AHEAD)
    return near.select_related("calendar", "alert")


def _next_step(test: ScheduledTest) -> Step | None:
    now = timezone.now()
    return _step_once_prepared(test, test.alert, now) if test.alert else _step_while_planned(test, now)


def _step_while_planned(test: ScheduledTest, now: datetime) -> Step | None:
    is_late = now > test.at + LATEST
    if giving_way([test]):
        return partial(_pass_over, state=State.NOT_NEEDED, why=GAVE_WAY)
    if not test.calendar.is_approved:
        return partial(_pass_over, state=State.MISSED, why="Its calendar was not approved.") if is_late else None
    if is_late:
        return partial(_put_off, why=_OUTAGE)
    if _real_alert_is_running():
        return partial(_put_off, why=_REAL_ALERT) if now >= test.at else None
    return _prepare


def _step_once_prepared(test: ScheduledTest, alert: Alert, now: datetime) -> Step | None:
    if alert.state == AlertState.PREPARED:
        if _real_alert_is_running():
            return partial(_put_off, why=_REAL_ALERT)
        if now <= test.at + LATEST:
            return None
        return partial(_put_off, why=_OUTAGE if alert.version.message_is_voiced else "Its voice was not ready in time.")
    # The transmission is read first: it turns from scheduled to sent in the same commit that stores its message.
    state = alert.transmissions.values_list("state", flat=True).first()
    if state == Transmission.Status.SCHEDULED:
        return None
    if state == Transmission.Status.SENT:
        return _note_sent
    return partial(_put_off, why=_OUTAGE if state == Transmission.Status.SKIPPED else "An official called it off.")


def _real_alert_is_running() -> bool:
    """Only one with more to air. A case can stay open for weeks after its last re-broadcast."""
    to_come = Transmission.objects.filter(state=Transmission.Status.SCHEDULED, alert__audience=Audience.PUBLIC)
    return to_come.exclude(alert__kind=TEST).exclude(alert__approved__event__in=_TEST_EVENTS).exists()


def _prepare(test: ScheduledTest) -> None:
    calendar = test.calendar
    approvers = prose.listed(calendar.approvals.values_list("official__name", flat=True))
    script = ScriptContent(
        Purpose.MESSAGE,
        calendar.event,
        calendar.valid_minutes,
        headline=calendar.title,
        text=calendar.script,
        description=calendar.script,
    )
    content = Content(
        originator=test.originator,
        event=calendar.event,
        areas=calendar.areas,
        valid_minutes=calendar.valid_minutes,
        sender_name=test.sender_name,
        source={"test": str(test.pk)},
        scripts=[script],
    )
    test.alert = unattended.prepare(
        # Only a new revision can bring a test that was called off back to this step.
        uuid5(test.pk, str(calendar.revision)),
        TEST,
        f"This is a test from the {calendar}, which {approvers} approved.",
        content,
        test.at,
        Audience.CLOSED_CIRCUIT if calendar.closed_circuit else Audience.PUBLIC,
        air_by=test.at + LATEST,
    )
    test.state = State.PREPARED
    test.save()


def _note_sent(test: ScheduledTest) -> None:
    message = Message.objects.filter(alert=test.alert, transmission__isnull=False).earliest("published_at")
    test.state, test.message = State.SENT, message
    if test.calendar.relay_minutes:
        test.relay_by = message.sent_at + timedelta(minutes=test.calendar.relay_minutes)
    if (delay := message.sent_at - test.at) >= timedelta(minutes=1):
        test.note = f"It went out {times.span(delay)} late."
    test.save()
    # The stations are listed now, so that one that joins later has not missed this test.
    Result.objects.bulk_create(Result(test=test, station=station) for station in audience.stations_for(message))
    record.write(record.PORTAL, "test.sent", test.pk, f"Sent the {test}. {test.note}".strip(), alert=str(test.alert_id))


def _put_off(test: ScheduledTest, why: str) -> None:
    if test.alert and test.alert.state == AlertState.PREPARED:
        _call_off(test)
    _pass_over(test, State.PUT_OFF, why)


def _pass_over(test: ScheduledTest, state: ScheduledTest.State, why: str) -> None:
    test.state, test.note = state, why
    test.save()
    record.write(record.PORTAL, f"test.{state}", test.pk, f"Did not send the {test}. {why}")
    if state != State.NOT_NEEDED and test.calendar.is_published:
        notices.not_sent(test)


def _call_off(test: ScheduledTest) -> None:
    if test.alert_id:
        unattended.stop(test.alert_id, record.PORTAL)
