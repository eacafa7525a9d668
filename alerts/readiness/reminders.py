"""The letters that the passing of time calls for. Each is written once."""

from collections.abc import Iterable
from datetime import timedelta

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from alerts import prose
from alerts.audit import record
from alerts.officials import authority
from alerts.plans.schema import Right
from alerts.readiness import access, checklists, notices, results, times
from alerts.readiness.models import Calendar, Reminder, ScheduledTest
from alerts.relay.ipaws import proficiency
from alerts.relay.models import Station
from alerts.web import site

BEFORE_A_TEST = timedelta(days=3)
BEFORE_APPROVAL_IS_MISSED = timedelta(days=14)
AFTER_A_TEST = timedelta(days=7)
REPEAT_DAYS = 30
PROFICIENCY_DAYS_AHEAD = 10


def write_due() -> None:
    _of_approvals()
    _of_coming_tests()
    _of_missed_relays()
    _of_proficiency()
    if site.plan().readiness.checklist:
        _of_checklists()


def _of_approvals() -> None:
    in_use = Calendar.objects.filter(is_published=True).values("series")
    near = _planned_within(BEFORE_APPROVAL_IS_MISSED).filter(calendar__is_approved=False, calendar__series__in=in_use)
    for calendar, test in {test.calendar: test for test in near.reverse()}.items():
        _once(
            f"approval {test.pk} {calendar.revision}",
            (official.email for official in access.overseers(calendar)),
            f"Please approve the {calendar}",
            f"Its next test is set for {times.in_words(test.at)}, and goes out only if two people have approved it.",
            calendar.get_absolute_url(),
        )


def _of_coming_tests() -> None:
    for test in _planned_within(BEFORE_A_TEST).filter(calendar__is_approved=True).exclude(calendar__every="week"):
        calendar, when = test.calendar, times.in_words(test.at)
        relay = f"Relay it within {prose.duration(calendar.relay_minutes)}." if calendar.relay_minutes else "Log it."
        _once(
            f"test {test.pk} {test.at.timestamp():.0f}",
            notices.addresses(notices.stations_of(calendar)),
            f"{calendar.title}: {when}",
            f"The next {calendar.title} goes out on {when}, with the code {calendar.event}. {relay}",
            calendar.get_absolute_url(),
        )


def _of_missed_relays() -> None:
    now = timezone.now()
    for outcome in results.owing_a_reason(test__at__gt=now - AFTER_A_TEST):
        result = outcome.result
        _once(
            f"relay {result.test_id} {result.station.call_sign}",
            notices.addresses([result.station]),
            f"{result.station}: the {result.test} is not logged as relayed in time",
            "If it aired in time, give the time from your log. If not, say why. Either goes into your station's log.",
            result.get_absolute_url(),
        )


def _of_proficiency() -> None:
    """Once near the end of the month, each week once a month is missed, and each day to approvers too in the third."""
    proficiency.start_counting()
    if (standing := proficiency.standing()) is None or standing.is_done:
        return
    today = site.today()
    rights: tuple[Right, ...]
    if standing.is_urgent:
        turn, rights, subject = f"{today}", proficiency.SENDERS, "URGENT: IPAWS access is at stake"
    elif standing.missed:
        turn, rights, subject = f"{today:%G week %V}", (Right.ADMINISTER,), "Overdue: the IPAWS proficiency message"
    elif (standing.last_day - today).days <= PROFICIENCY_DAYS_AHEAD:
        turn, rights, subject = f"{today:%Y-%m}", (Right.ADMINISTER,), "Due: this month's IPAWS proficiency message"
    else:
        return
    to = (official.email for official in authority.holders(*rights))
    _once(f"proficiency {turn}", to, subject, f"{standing.in_words} It takes one button.", reverse("relay:ipaws"))


def _of_checklists() -> None:
    for standing in checklists.standings(Station.objects.prefetch_related("operators")):
        if standing.is_due_soon:
            station, today = standing.station, site.today()
            # Once before it is due, once on the day, and then each month.
            turn = f"{standing.due} {(today - standing.due).days // REPEAT_DAYS}" if standing.due else f"{today:%Y-%m}"
            _once(
                f"checklist {station.call_sign} {turn}",
                notices.addresses([station]),
                f"{station}: the EAS checklist is due",
                f"The EAS checklist of {station}: {standing.in_words}",
                reverse("readiness:checklist", args=[station.call_sign]),
            )


def _planned_within(time: timedelta) -> QuerySet[ScheduledTest]:
    now = timezone.now()
    planned = ScheduledTest.objects.filter(state=ScheduledTest.State.PLANNED, at__range=(now, now + time))
    return planned.select_related("calendar")


def _once(key: str, to: Iterable[str], subject: str, text: str, path: str) -> None:
    if Reminder.objects.filter(key=key).exists() or not (recipients := list(filter(None, to))):
        return
    with record.change():
        if Reminder.objects.get_or_create(key=key)[1]:
            notices.write(key, recipients, subject, text, path)
            record.write(record.PORTAL, "reminder.written", key, f"Wrote a reminder. {subject}")
