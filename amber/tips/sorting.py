"""What the portal can tell of a tip by itself: the plate, the place, and whether it is happening now."""

import re
from dataclasses import dataclass
from functools import lru_cache
from uuid import UUID

from django.db import transaction
from django.db.models import Q

from alerts.activation.models import Version
from amber.facts import towns
from amber.facts.case_file import CaseFile
from amber.models import Case, Tip, TipDesk

_NOW = re.compile(
    r"(?i)\b(?:(?<!family )(?<!you )right now|just (?:now|saw|seen|passed|left)|"
    r"(?:is|are|he's|she's|they're) (?:still )?here|"
    r"(?:in front of|next to|with|behind) me|(?:i'?m|i am) following|"
    r"ahora mismo|ahorita|acabo de ver\w*|est[aá] aqu[ií])\b"
)
_DANGER = re.compile(
    r"(?i)\b(?:not (?:moving|breathing|responding)|unconscious|unresponsive|passed out|bleeding|injured|hurt|"
    r"screaming|crying for help|gun|knife|l[ay]+ing (?:in|on|by)|(?:on|along) (?:the )?(?:railroad )?tracks|"
    r"in (?:the |a )?(?:ditch|water|river|bayou|canal|road|trunk)|no se mueve|inconsciente|herid[oa]|tirad[oa])\b"
)
_JUST_NOW = re.compile(r"(?i)\b(?:now|ahora|ahorita)\b|\b(?:\d|1\d|a few|few|couple(?: of)?|unos) ?min")
_SAYS_LITTLE = frozenset(
    "the a an at in on near by of off to and outside inside behind front next parking lot la louisiana el en de del "
    "cerca carretera calle los las st street ave avenue rd road hwy highway dr drive blvd ln lane".split()
)
_SHORTEST_PLATE, _AT_A_TIME = 3, 500


@dataclass(frozen=True)
class Plates:
    """Withheld ones too, since nothing here is shown to the public."""

    source: str
    whole: re.Pattern[str]
    any_part: re.Pattern[str]


@lru_cache(maxsize=64)
def plates_of(version_id: int, case_id: UUID) -> Plates:
    """A version never changes, so a flood reads it once."""
    cars = CaseFile.of(Version.objects.get(pk=version_id, alert=case_id)).facts.vehicles
    known = [car.plate for car in cars if car.plate]

    def pattern(characters: str, *, starts: bool = True, ends: bool = True) -> str:
        bare = re.sub(r"[\W_]", "", characters)
        spaced = r"[\W_]{0,3}".join("[o0]" if each in "O0" else re.escape(each) for each in bare)
        return rf"{'(?<![a-z0-9])' * starts}{spaced}{'(?![a-z0-9])' * ends}" * (len(bare) >= _SHORTEST_PLATE)

    whole = [pattern(each.whole) for each in known]
    parts = [(pattern(each.start, ends=False), pattern(each.end, starts=False), pattern(each.part)) for each in known]
    for bare in (re.sub(r"[\W_]", "", each.whole) for each in known if len(each.whole) > _SHORTEST_PLATE):
        ends = f"{pattern(bare[:_SHORTEST_PLATE], ends=False)}|{pattern(bare[-_SHORTEST_PLATE:], starts=False)}"
        parts.append((rf"(?:plate|tag|placa)[^.|]{{0,25}}(?:{ends})", "", ""))
    sources = [
        "|".join(filter(None, each)) or "(?!)" for each in (whole, [*whole, *(p for three in parts for p in three)])
    ]
    return Plates(sources[1], *(re.compile(each, re.IGNORECASE) for each in sources))


def sort(tip: Tip, plates: Plates) -> None:
    words = f"{tip.text} | {tip.place}"
    tip.mentions_plate = bool(plates.any_part.search(words))
    if (
        plates.whole.search(words)
        or _NOW.search(tip.text)
        or _DANGER.search(tip.text)
        or _JUST_NOW.search(tip.seen_when)
    ):
        tip.rank = Tip.Rank.URGENT
    place(tip)


def place(tip: Tip) -> None:
    """`Wal-Mart in Ruston` and `ruston walmart parking lot` are one place."""
    town = towns.in_a_place(tip.place) or towns.in_a_story(tip.text)
    tip.town = town.name if town else ""
    words = towns.words_of(re.sub(r"(?<=\w)-(?=\w)", "", f"{tip.place} {tip.town}")) if tip.place else []
    tip.spot = " ".join(sorted(set(words) - _SAYS_LITTLE))[:120]


def catch_up(case: Case) -> None:
    """A plate often comes after the first tips do, and one of those may have told of it already."""
    desk = TipDesk.objects.filter(case=case).first()
    plates = plates_of(case.alert.version.pk, case.pk)
    if desk is None or desk.sorted_by == plates.source:
        return
    said = {pk: f"{text} | {where}" for pk, text, where in case.tips.values_list("pk", "text", "place")}
    mention = [pk for pk, words in said.items() if plates.any_part.search(words)]
    with transaction.atomic():
        case.tips.filter(pk__lte=max(said, default=0), mentions_plate=True).update(mentions_plate=False)
        for start in range(0, len(mention), _AT_A_TIME):
            some = mention[start : start + _AT_A_TIME]
            case.tips.filter(pk__in=some).update(mentions_plate=True)
            # Whoever read it before did not know the plate, so it counts as unopened.
            wholly = Q(pk__in=[pk for pk in some if plates.whole.search(said[pk])]) & ~Q(rank=Tip.Rank.URGENT)
            case.tips.filter(wholly).update(rank=Tip.Rank.URGENT, opened_at=None, is_closed=False, merged_into=None)
        TipDesk.objects.filter(case=case).update(sorted_by=plates.source)
