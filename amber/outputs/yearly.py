"""A year of cases in figures, by kind. It names nobody, and an expunged case still counts."""

import statistics
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime, timedelta

from django.db.models import Exists, Min, OuterRef, Subquery

from alerts.activation.models import Audience, Ending, State, Transmission
from alerts.web import site
from amber.facts.case_file import ADVISORY
from amber.models import AMBER, Case, Review, Tip

_RECOVERED = (Review.Outcome.RECOVERED_BY_ALERT, Review.Outcome.RECOVERED)
COUNTS = {
    "requests": "Requests",
    "activations": "Activations",
    "refusals": "Refusals",
    "withdrawn": "Withdrawn",
    "false_alerts": "False alerts",
    "tips": "Tips",
    "leads": "Cases in which a tip led to them",
    "recovered": "Recovered safe",
    "by_the_alert": "Recovered with the help of the alert",
    "unreviewed": "Activations not yet reviewed",
}


@dataclass
class Figures:
    name: str
    counts: Counter[str] = field(default_factory=Counter)
    by_month: Counter[int] = field(default_factory=Counter)
    to_air: list[int] = field(default_factory=list)
    to_recovery: list[int] = field(default_factory=list)
    """Both in minutes since last seen."""


def years() -> list[int]:
    first = Case.objects.aggregate(at=Min("alert__created_at"))["at"]
    return list(
        range(site.today().year, (first.astimezone(site.plan().time_zone) if first else site.today()).year - 1, -1)
    )


def of(year: int) -> list[Figures]:
    """A case counts in the year of its request, under the kind that it had last."""
    plan = site.plan()
    names = {AMBER: plan.amber.name, **({ADVISORY: plan.amber.advisory.name} if plan.amber.advisory else {})}
    kinds = {key: Figures(name) for key, name in (names | {k: kind.name for k, kind in plan.kinds.items()}).items()}
    span = [datetime(each, 1, 1, tzinfo=plan.time_zone) for each in (year, year + 1)]
    first_sent = Transmission.objects.filter(alert=OuterRef("pk"), sent_at__isnull=False).order_by("sent_at")
    cases = Case.objects.filter(
        alert__audience=Audience.PUBLIC, alert__created_at__gte=span[0], alert__created_at__lt=span[1]
    ).annotate(
        aired_at=Subquery(first_sent.values("sent_at")[:1]),
        had_a_lead=Exists(Tip.objects.filter(case=OuterRef("pk"), outcome=Tip.Outcome.FOUND)),
    )
    for case in cases.select_related("alert__current", "alert__ending", "review", "tip_desk"):
        key = _kind_of(case)
        _count(kinds.setdefault(key, Figures(key.capitalize())), case)
    return list(kinds.values())


def rows(figures: list[Figures]) -> Iterator[list[str]]:
    """The headings first. A median of no cases is left empty."""
    yield ["Figure", *(each.name for each in figures)]
    for key, title in COUNTS.items():
        yield [title, *(str(each.counts[key]) for each in figures)]
    for name, what in (("to_air", "air"), ("to_recovery", "recovery")):
        for title, pick in (("Median", median), ("Most", max)):
            minutes = (getattr(each, name) for each in figures)
            yield [f"{title} minutes from last seen to {what}", *(str(pick(each)) if each else "" for each in minutes)]


def median(minutes: list[int]) -> int:
    return round(statistics.median(minutes)) if minutes else 0


def _kind_of(case: Case) -> str:
    version = case.alert.version
    only_advised = case.alert.approved_id is None and (case.advisory_id or version.source.get("asks_for") == ADVISORY)
    return ADVISORY if only_advised else version.case_kind or AMBER


def _count(figures: Figures, case: Case) -> None:
    alert, review, desk = case.alert, getattr(case, "review", None), getattr(case, "tip_desk", None)
    out_at = vars(case)["aired_at"] or case.advised_at
    outcome, ending = review.outcome if review else "", getattr(alert, "ending", None)
    figures.counts.update(
        requests=1,
        activations=int(bool(out_at)),
        refusals=int(alert.state == State.DECLINED and not out_at),
        withdrawn=int(alert.state == State.WITHDRAWN and not out_at),
        false_alerts=int(ending is not None and ending.reason == Ending.Reason.FALSE_ALERT),
        tips=desk.count if desk else 0,
        leads=int(vars(case)["had_a_lead"] or (desk is not None and desk.had_a_lead)),
        recovered=int(outcome in _RECOVERED),
        by_the_alert=int(outcome == Review.Outcome.RECOVERED_BY_ALERT),
        unreviewed=int(bool(out_at) and not review),
    )
    if out_at:
        figures.by_month[out_at.astimezone(site.plan().time_zone).month] += 1
    if seen_at := case.last_seen_at:
        recovered_at = review.recovered_at if review and outcome in _RECOVERED else None
        for minutes, at in ((figures.to_air, out_at), (figures.to_recovery, recovered_at)):
            minutes += [max(0, (at - seen_at) // timedelta(minutes=1))] if at else []
