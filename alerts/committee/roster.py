"""Finding officials: by words, and by what needs seeing to."""

from collections.abc import Callable
from datetime import datetime, timedelta

from dateutil.relativedelta import relativedelta
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import Q, QuerySet
from django.utils import timezone

from alerts import prose
from alerts.officials.models import Agency, Appointment, Official
from alerts.web import site

CONFIRM_EVERY = relativedelta(months=6)
ENDING_WITHIN = timedelta(days=30)
MOST_WORDS = 8


def confirmed_by() -> datetime:
    return timezone.now() - CONFIRM_EVERY


def _ending() -> Q:
    soon = Appointment.objects.filter(last_day__range=(site.today(), site.today() + ENDING_WITHIN), principal=None)
    return Q(pk__in=soon.values("official"), is_active=True)


SELECTIONS: dict[str, tuple[str, Callable[[], Q]]] = {
    "": ("Everyone", Q),
    "unconfirmed": ("Not confirmed in six months", lambda: Q(confirmed_at__lt=confirmed_by(), is_active=True)),
    "ending": (f"Term ends within {ENDING_WITHIN.days} days", _ending),
    "invited": ("Invitation not taken up", lambda: Q(password__startswith=UNUSABLE_PASSWORD_PREFIX, is_active=True)),
    "suspended": ("Suspended", lambda: Q(is_active=False)),
}


def found(words: str = "", selection: str = "") -> QuerySet[Official]:
    officials = Official.objects.filter(SELECTIONS.get(selection, SELECTIONS[""])[1]())
    for word in prose.tidy(words[:200]).split()[:MOST_WORDS]:
        officials = officials.filter(_mentions(word))
    return officials.order_by("name", "pk").prefetch_related("appointments")


def _mentions(word: str) -> Q:
    roles = [key for key, role in site.plan().roles.items() if word.lower() in f"{key} {role.title}".lower()]
    return (
        Q(name__icontains=word)
        | Q(email__contains=word.lower())
        | Q(username=word.lower())
        | Q(agency__in=Agency.objects.filter(name__icontains=word))
        | Q(pk__in=Appointment.objects.filter(role__in=roles).values("official"))
    )
