"""An urgent tip that nobody has opened pages those who work the case's tips."""

from collections.abc import Iterator
from datetime import timedelta
from functools import partial

from django.db.models import Min

from alerts import prose
from alerts.activation.models import OPEN, Audience
from alerts.paging.calls import Matter
from amber.models import Case
from amber.tips import access, listing, sorting

TIME_TO_OPEN = timedelta(minutes=1)
"""Whoever is watching gets a chime first."""


def waiting() -> list[tuple[Case, int]]:
    """Each open case that has such tips, with the first of them."""
    first = dict(listing.unopened_and_urgent().order_by().values_list("case").annotate(Min("number")))
    cases = Case.objects.filter(pk__in=first, alert__state__in=OPEN).select_related("alert__current") if first else ()
    return [(case, first[case.pk]) for case in cases]


def current() -> Iterator[Matter]:
    for case, number in waiting():
        if case.alert.audience == Audience.PUBLIC:
            words = f"An urgent tip on {prose.with_article(case.alert.version.event_words)} has not been opened."
            people = partial(access.workers, case.alert)
            yield Matter(f"tip {case.pk} {number}", str(case.pk), words, case.tip_url(number), people, TIME_TO_OPEN)


def sort_again() -> None:
    for case in Case.objects.filter(alert__state__in=OPEN, tip_desk__count__gt=0).select_related("alert__current"):
        sorting.catch_up(case)
