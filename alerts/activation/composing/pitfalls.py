"""The checks of a general alert. Each says what to do, and a clean alert raises none."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from difflib import get_close_matches
from itertools import takewhile

from alerts import prose
from alerts.activation import phone_texts, population
from alerts.activation.checks import check
from alerts.activation.composing import limiting, places
from alerts.activation.composing.for_phones import Draft
from alerts.activation.composing.parts import Parts, Where
from alerts.activation.composing.reach import Reach
from alerts.activation.content import Check
from alerts.activation.general_form import WORDED_FIELDS, Typed
from alerts.geo import ShapeError, finding, geometry
from alerts.geo.atlas import Town
from alerts.same.codes import EVENTS
from alerts.speech import shorthand
from alerts.speech.sentences import sentences
from alerts.web import site

_BLANK = re.compile(r"\[[^\]]{0,40}\]|\{+[^}]{0,40}\}+|<[A-Za-z ]{2,30}>|_{3,}|\b(?:X{3,}|x{3,}|TBD|TODO|INSERT \w+)\b")
_AGAINST_ITS_KIND = {
    "EVI": re.compile(
        r"(?i)\b(?:do not|don't) (?:leave|evacuate)\b(?! \w+s\b)|^(?:be|get) (?:ready|prepared)\b|^prepare to\b"
        r"|^(?:(?:go|stay) (?:indoors|inside)|shelter in place|take cover)\b"
    ),
    "SPW": re.compile(r"(?i)^(?:leave(?! (?:the )?(?:win|door))|evacuate|get out)\b"),
}
_AREA = ("areas", "circles", "polygons")
_MEANING = ("hazard", "place", "action", "situation", "instructions", *_AREA)
_WRITTEN_FROM = {
    "hazard_es": ("hazard",),
    "place_es": ("place", *_AREA),
    "action_es": ("action",),
    "phone_short_es": (*_MEANING, "phone_short"),
    "phone_long_es": (*_MEANING, "phone_long"),
    "phone_short": _MEANING,
    "phone_long": _MEANING,
    "all_clear": ("hazard", "action"),
}
MOST_OUTSIDE = 0.6
"""The share of a shape that may lie beyond the plan's areas, as on the coast."""
_NEARLY, _FAR_WIDER = 1.5, 4
"""Times the ground that the words name."""
_BLOCK_MILES, _TOWN_MILES = 0.1, 6
_MOST_AREAS_FOR_A_TOWN = 2


def is_local(areas: Sequence[str]) -> bool:
    """Whether they are so few that a town in the words may be the place that is meant."""
    return len(site.plan().geography.singly(areas)) <= _MOST_AREAS_FOR_A_TOWN


def of_the_words(typed: Typed, parts: Parts) -> Iterator[Check]:
    texts = [getattr(typed, name) for name in WORDED_FIELDS]
    if blanks := [found for text in texts for found in _BLANK.findall(text)]:
        yield check("blank_left", f"It still has {_quoted(blanks[:5])}. Fill that in, or take it out.")
    said = [each for text in (typed.action, typed.situation, typed.instructions) for each in sentences(text)]
    if over := next(filter(limiting.says_it_is_over, said), None):
        name = EVENTS[typed.event].name
        advice = "If the danger is over, end the alert with its all-clear instead."
        yield check(
            "sounds_over", f'It says "{over}", but TV and radio will announce {prose.with_article(name)}. {advice}'
        )
    against = _AGAINST_ITS_KIND.get(typed.event)
    if against and (found := next(filter(None, map(against.search, [*parts.actions[:1], *parts.steps])), None)):
        text = f'TV will show "{EVENTS[typed.event].name}", but the words say "{found[0]}". Choose another kind.'
        yield check("event_differs", text)
    if found_in := [hit for text in texts for hit in shorthand.found_in(text)]:
        yield check(
            "shorthand", f"The public may not know {_quoted([hit.typed for hit in found_in[:5]])}. Write it out."
        )
    numbers = (sorted(re.findall(r"\d+", each)) for each in ("".join(parts.places[:1]), typed.place_es))
    if typed.place_es and len(set(map(tuple, numbers))) > 1:
        yield check("translation_behind", "The place has other numbers in Spanish than in English. Make them agree.")


def of_phones(typed: Typed, parts: Parts, drafts: Mapping[str, Draft]) -> Iterator[Check]:
    if marks := phone_texts.unshowable_in(" ".join(getattr(typed, name) for name in WORDED_FIELDS)):
        yield check(
            "characters", f"Phones cannot all show {' '.join(marks[:10])}, so they get the text without. Use words."
        )
    long, short = drafts["long"], drafts["short"]
    cut = [words for words in long.left_out if words not in parts.response]
    if cut and not typed.phone_long:
        advice = "Shorten the words, put what matters most first, or write the text for phones yourself."
        yield check("phone_text_cut", f"Phones have no room for {_quoted(cut)}. {advice}")
    limits = [words for words in short.left_out if words in parts.limits or not short.has_action]
    if limits and not typed.phone_short:
        advice = "Give the hazard, the place and the action in a few words each, or write their text yourself."
        yield check("phone_text_cut", f"Older phones have no room for {_quoted(limits[:3])}. {advice}")


def of_the_place(typed: Typed, where: Where, reach: Reach | None) -> Iterator[Check]:
    distance = re.search(limiting.WITHIN, where.place if typed.place else f"{typed.situation} {typed.instructions}")
    named = re.fullmatch(rf"(?:.*? )?(?:near|around|in|on|at|along|of) ({limiting.NAME})", where.place)
    atlas, name = site.atlas(), named[1] if named else ""
    towns = finding.towns_named(name, atlas) if name and atlas else []
    if reach is None:
        yield from _of_whole_areas(typed, where, distance[0] if distance else "")
    elif typed.place or distance:
        said = distance[0] if distance and not typed.place else where.place
        yield from _of_the_size(said, reach, _miles(distance[1]) if distance else 0, towns)
    if reach and reach.share_outside > MOST_OUTSIDE:
        name_of_all = site.plan().geography.name
        yield check("outside", f"Most of the shape is over water or outside {name_of_all}. Check it on the map.")
    if atlas and towns and not places.is_whole_areas(name):
        singly = site.plan().geography.singly(where.areas)
        ground = geometry.ground_of(reach.ground.drawn) if reach else atlas.ground_of(singly)
        if not ground.is_empty and all(geometry.miles_from(ground, town.point) > _TOWN_MILES * 2 for town in towns):
            yield check("place_differs", f"{towns[0].name} is far from where this goes. Check the place and the area.")
    elif reach and reach.ground.near not in name and get_close_matches(name, [reach.ground.near], cutoff=0.8):
        yield check("place_differs", f'The place is "{name}", and the map has {reach.ground.near}. Check the spelling.')


def _of_whole_areas(typed: Typed, where: Where, distance: str) -> Iterator[Check]:
    geography = site.plan().geography
    is_part = not places.is_whole_areas(where.place)
    may_mean_a_town = not where.place and is_local(where.areas)
    towns = places.towns_in("".join(sentences(typed.situation)[:1])) if may_mean_a_town else []
    if said := (where.place if is_part or distance else "") or distance or (towns[0].name if towns else ""):
        people = population.in_areas(where.areas)
        whom = geography.in_brief(where.areas) + (f", {population.in_words(people)}" if people else "")
        advice = "Draw a circle or a shape round it." if site.atlas() else "Check that they should all hear of it."
        yield check("wider_than_place", f'The place is "{said}", but this goes to every phone in {whom}. {advice}')


def _of_the_size(place: str, reach: Reach, miles: float, towns: list[Town]) -> Iterator[Check]:
    """A distance from a road or a river can take in any amount of ground, so only a circle is held to it."""
    circles, is_one_circle = reach.ground.drawn.circles, len(reach.ground.drawn.singly()) == 1
    if miles and circles and is_one_circle:
        times = (circles[0].miles / miles) ** 2
        is_wider, is_smaller = times > _NEARLY, times < 1 / _NEARLY
    else:
        named = max((max(math.pi * (miles or _TOWN_MILES) ** 2, town.people / 500) for town in towns), default=math.inf)
        is_wider, is_smaller = reach.square_miles > _FAR_WIDER * named, False
    if is_wider or is_smaller:
        text = f'The shape takes in much {"more" if is_wider else "less"} than "{place}". Change the one or the other.'
        yield check("wider_than_place" if is_wider else "place_differs", text)


def of_what_lags(typed: Typed, earlier: Sequence[Typed], on_air: Typed | None) -> Iterator[Check]:
    """`earlier` runs from the latest version back."""
    behind = set()
    for name, sources in _WRITTEN_FROM.items():
        then = _when_written(name, typed, earlier)
        if getattr(typed, name) and any(getattr(then, source) != getattr(typed, source) for source in sources):
            behind.add(name)
    if any(name.endswith("_es") for name in behind):
        yield check(
            "translation_behind", "The English has changed since the Spanish was written. Write it again, or empty it."
        )
    if behind & {"phone_short", "phone_long"}:
        advice = "Write it again, or empty it to use the draft."
        yield check("phone_text_behind", f"The words have changed since the text for phones was written. {advice}")
    if "all_clear" in behind:
        yield check(
            "all_clear_behind", "The hazard or the action has changed since the all-clear was written. Read it again."
        )
    if on_air and not typed.skip_phones and _gist(on_air) != _gist(typed):
        text = (
            "The hazard or the action is new. Phones that had the alert keep the old one, unless you buzz them again."
        )
        yield check("phones_behind", text, must_accept=False)


def _gist(typed: Typed) -> tuple[str, list[str]]:
    return typed.hazard, sentences(typed.action or typed.instructions)[:1]


def _when_written(name: str, typed: Typed, earlier: Sequence[Typed]) -> Typed:
    """The first version that had this field as it is now."""
    return [typed, *takewhile(lambda each: getattr(each, name) == getattr(typed, name), earlier)][-1]


def _miles(distance: str) -> float:
    if blocks := re.match(r"(?i)(\w+)[- ]?blocks?", distance):
        return _miles(blocks[1]) * _BLOCK_MILES
    with suppress(ShapeError):
        return finding.miles(distance)
    return 0


def _quoted(words: list[str]) -> str:
    return prose.listed((f'"{each.rstrip(".")}"' for each in dict.fromkeys(words)), "or")
