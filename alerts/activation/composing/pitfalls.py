"""The checks of a general alert. Each says what to do, and a clean alert raises none."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import takewhile

from alerts import prose
from alerts.activation import phone_texts, population
from alerts.activation.checks import check
from alerts.activation.composing import limiting
from alerts.activation.composing.for_phones import Draft
from alerts.activation.composing.parts import Parts, Where
from alerts.activation.composing.reach import Reach
from alerts.activation.content import Check
from alerts.activation.general_form import WORDED_FIELDS, Typed
from alerts.geo import ShapeError, finding, geometry
from alerts.same.codes import EVENTS
from alerts.speech.sentences import sentences
from alerts.web import site

_BLANK = re.compile(r"\[[^\]]{0,40}\]|\{+[^}]{0,40}\}+|<[A-Za-z ]{2,30}>|_{3,}|\b(?:X{3,}|x{3,}|TBD|TODO|INSERT \w+)\b")
_NOT_NOW = re.compile(
    r"(?i)\b(?:do not|don't) (?:leave|evacuate)\b(?! \w+s\b)|\b(?:be|get) (?:ready|prepared)\b|\bprepare to\b"
)
_MEANING = ("hazard", "place", "action", "situation", "instructions")
_WRITTEN_FROM = {
    "hazard_es": ("hazard",),
    "place_es": ("place",),
    "action_es": ("action",),
    "phone_short_es": (*_MEANING, "phone_short"),
    "phone_long_es": (*_MEANING, "phone_long"),
    "phone_short": _MEANING,
    "phone_long": _MEANING,
    "all_clear": ("hazard", "action"),
}
_FAR_WIDER = 4
"""Times the ground that the words name."""
_BLOCK_MILES, _TOWN_MILES = 0.1, 6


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
    if typed.event == "EVI" and parts.actions and _NOT_NOW.search(parts.actions[0]):
        advice = "To tell people only to be ready, choose a civil emergency."
        yield check("event_differs", f'TV will show "{EVENTS["EVI"].name}", and the words say not yet. {advice}')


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
    limits = [words for words in short.left_out if limiting.is_for_some(words) or not short.has_action]
    if limits and not typed.phone_short:
        advice = "Give the hazard, the place and the action in a few words each, or write their text yourself."
        yield check("phone_text_cut", f"Older phones have no room for {_quoted(limits[:3])}. {advice}")


def of_the_place(typed: Typed, where: Where, reach: Reach | None) -> Iterator[Check]:
    geography, atlas = site.plan().geography, site.atlas()
    words = f"{where.place}. {typed.situation} {typed.instructions}"
    distance = re.search(rf"(?i:within) ({limiting.DISTANCE})", where.place or words)
    named = re.fullmatch(rf"(?:.*? )?(?:near|around|in|on|at|along|of) ({limiting.NAME})", where.place)
    towns = finding.towns_named(named[1], atlas) if named and atlas else []
    if reach is None:
        is_an_area = named and (geography.name in named[1] or any(n in named[1] for n in geography.areas.values()))
        if distance or (named and not is_an_area) or where.place.startswith(("in part", "between ")):
            people = population.in_areas(where.areas)
            whom = f"every phone in {geography.in_brief(where.areas)}" + (
                f", {population.in_words(people)}" if people else ""
            )
            said = where.place or (distance[0] if distance else "")
            advice = "Draw a circle or a shape round it." if atlas else "Check that they should all hear of it."
            yield check("wider_than_place", f'The place is "{said}", but this goes to {whom}. {advice}')
    elif (miles := _miles(distance[1]) if distance else _TOWN_MILES * bool(towns)) and typed.place:
        widest = max(3.15 * miles**2, max((town.people / 500 for town in towns if not distance), default=0))
        if reach.square_miles > _FAR_WIDER * widest or (
            distance
            and not 1 / 1.5 < reach.square_miles / widest < 1.5
            and len(reach.ground.drawn.circles) == 1
            and not reach.ground.drawn.polygons
        ):
            how = "more" if reach.square_miles > widest else "less"
            text = f'The shape takes in much {how} than "{where.place}". Change the one or the other.'
            yield check("wider_than_place" if how == "more" else "place_differs", text)
    if atlas and towns:
        ground = geometry.ground_of(reach.ground.drawn) if reach else atlas.ground_of(geography.singly(where.areas))
        if not ground.is_empty and all(geometry.miles_from(ground, town.point) > _TOWN_MILES * 2 for town in towns):
            yield check("place_differs", f"{towns[0].name} is far from where this goes. Check the place and the area.")


def of_what_lags(typed: Typed, earlier: Sequence[Typed], on_air: Typed | None) -> Iterator[Check]:
    """`earlier` runs from the latest version back."""
    behind = set()
    for name, sources in _WRITTEN_FROM.items():
        alike = list(takewhile(lambda each, name=name: getattr(each, name) == getattr(typed, name), earlier))  # type: ignore[misc]
        if getattr(typed, name) and alike and any(getattr(alike[-1], s) != getattr(typed, s) for s in sources):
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
    if on_air and not typed.skip_phones and (on_air.hazard, on_air.action) != (typed.hazard, typed.action):
        text = (
            "The hazard or the action is new. Phones that had the alert keep the old one, unless you buzz them again."
        )
        yield check("phones_behind", text, must_accept=False)


def _miles(distance: str) -> float:
    if blocks := re.match(r"(?i)(\w+)[- ]?blocks?", distance):
        return _miles(blocks[1]) * _BLOCK_MILES
    with suppress(ShapeError):
        return finding.miles(distance)
    return 0


def _quoted(words: list[str]) -> str:
    return prose.listed((f'"{each.rstrip(".")}"' for each in dict.fromkeys(words)), "or")
