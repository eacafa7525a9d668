"""Who has taken part in a drill lately, and who has not."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import Any

from django.db.models import Max, QuerySet
from django.utils import timezone

from alerts.activation.models import Alert, Audience, Ending, Version
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.web import site

_ACTING = (Right.REQUEST, Right.REPORT, Right.INTAKE, Right.APPROVE, Right.SIGN_OFF, Right.END)


def expected() -> QuerySet[Official]:
    """Everyone who would have a step to take in a real alert."""
    return authority.appointed_to(*_ACTING)


def out_of_practice() -> QuerySet[Official]:
    since = timezone.now() - timedelta(days=site.plan().readiness.practice_days)
    drills = Alert.objects.filter(audience=Audience.DRILL, created_at__gte=since)
    officials = expected()
    for rows, who in _parts_taken():
        officials = officials.exclude(pk__in=rows.filter(alert__in=drills, **{f"{who}__isnull": False}).values(who))
    return officials


def last_drills(officials: Iterable[Official]) -> dict[int, datetime]:
    """By the official's id."""
    ids = [official.pk for official in officials]
    found: list[tuple[int, datetime]] = []
    for rows, who in _parts_taken():
        theirs = rows.filter(alert__audience=Audience.DRILL, **{f"{who}__in": ids})
        found += theirs.order_by().values_list(who).annotate(last=Max("alert__created_at"))
    return dict(sorted(found))


def _parts_taken() -> Iterator[tuple[QuerySet[Any], str]]:
    """Writing, changing and signing off each make a version."""
    for who in ("author", "approver", "callback__verifier"):
        yield Version.objects.all(), who
    yield Ending.objects.all(), "by"
