"""A summons interrupts, so only what is about to be lost makes one. The rest waits on the home page."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Q
from django.urls import reverse
from django.utils import timezone

from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.readiness import access, approval, times
from alerts.readiness.models import Approval, ScheduledTest
from alerts.relay.ipaws import proficiency
from alerts.web import site
from alerts.web.attention import Summons

URGENT_WITHIN = timedelta(days=1)

State = ScheduledTest.State


def summonses(official: Official) -> list[Summons]:
    if not authority.grants(official, Right.ADMINISTER, Right.APPROVE):
        return []
    now = timezone.now()
    is_wanted = Q(calendar__is_published=True) | Q(calendar__in=Approval.objects.values("calendar"))
    unapproved = Q(is_wanted, state=State.PLANNED, calendar__is_approved=False, at__range=(now, now + URGENT_WITHIN))
    put_off = Q(state=State.PUT_OFF, last_day__gte=site.today()) & ~Q(calendar__every="week")
    found = list(_proficiency(official))
    for test in ScheduledTest.objects.filter(unapproved | put_off).select_related("calendar").order_by():
        calendar, key = test.calendar, f"{test.pk} {test.state} {test.calendar.revision}"
        if test.state == State.PUT_OFF and access.is_admin(official):
            url = reverse("readiness:move", args=[test.pk])
            found.append(Summons(key, f"Put off: the {test}", test.note, "Give it a new time", url))
        elif test.state == State.PLANNED and approval.awaits(calendar, official):
            detail = f"Its next test is set for {times.in_words(test.at)}."
            found.append(
                Summons(key, f"Not approved: the {calendar}", detail, "Review it", calendar.get_absolute_url())
            )
    return found


def _proficiency(official: Official) -> Iterator[Summons]:
    if access.is_admin(official) and (standing := proficiency.standing()) and standing.missed:
        key, title = f"proficiency {standing.last_day}", "The IPAWS proficiency message is overdue"
        yield Summons(key, title, standing.in_words, "Send it", reverse("relay:ipaws"))
