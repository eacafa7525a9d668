"""A case's tips as its page shows them. Each figure is read from an index, so a flood does not slow the page."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.db.models import Count, Max, QuerySet

from amber.facts import towns
from amber.models import Case, Tip

MOST_SPOTS, MOST_TOWNS = 6, 30


@dataclass(frozen=True)
class Group:
    label: str
    count: int
    query: dict[str, str]


def chosen(case: Case, query: Mapping[str, str]) -> QuerySet[Tip]:
    """The open ones, most urgent and then newest first. A group or a search has the closed ones too."""
    tips, words = case.tips.all(), query.get("q", "").strip()[:100]
    if words.isdecimal() and len(words) < 7 and (numbered := tips.filter(number=int(words))).exists():
        return numbered | tips.filter(text__icontains=words)
    filters = {
        **({"mentions_plate__in": [True]} if "plate" in query else {}),
        **{name: query[name] for name in ("town", "spot") if query.get(name)},
    }
    if words:
        tips = tips.filter(text__icontains=words) | tips.filter(place__icontains=words)
    elif not filters:
        tips = tips.filter(is_closed__in=["closed" in query])  # SQLite uses no index for a bare boolean.
    return tips.filter(**filters).order_by("is_closed", "rank", "-number")


def together(case: Case) -> list[Group]:
    """Those that mention the plate, and the places that more than one tip names."""
    plate = case.tips.filter(mentions_plate__in=[True]).count()
    spots = case.tips.filter(spot__gt="").values("spot").annotate(count=Count("*"), last=Max("pk")).filter(count__gt=1)
    commonest = list(spots.order_by("-count")[:MOST_SPOTS])
    labels = dict(Tip.objects.filter(pk__in=[each["last"] for each in commonest]).values_list("spot", "place"))
    return [
        *([Group("Mention the plate", plate, {"plate": "1"})] if plate else []),
        *(Group(labels[each["spot"]], each["count"], {"spot": each["spot"]}) for each in commonest),
    ]


def by_town(case: Case) -> list[Group]:
    counts = case.tips.filter(town__gt="").values_list("town").annotate(count=Count("*")).order_by("-count")
    return [Group(town, count, {"town": town}) for town, count in counts[:MOST_TOWNS] if towns.named(town)]


def unopened_and_urgent() -> QuerySet[Tip]:
    return Tip.objects.filter(rank=Tip.Rank.URGENT, opened_at=None)
