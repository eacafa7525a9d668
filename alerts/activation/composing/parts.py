"""What was typed, read into the parts that every short text is written from."""

import re
from dataclasses import dataclass
from datetime import datetime

from alerts import prose
from alerts.activation.composing import limiting, places
from alerts.activation.general_form import Typed
from alerts.plans.hazards import Hazard
from alerts.speech.sentences import sentences
from alerts.web import site

_UNSURE = re.compile(r"(?i)\b(?:may|might|could|possibl[ey]|suspected|risk of|expected|likely|about to|threatens?)\b")
_DENIED = re.compile(r"(?i)\bno\b|\bnot\b(?! going| working| safe)|\brestored\b|\bagain\b")
_POINTERS = ("Turn on local radio or TV for who must act", "Check local radio or TV")
_HAS_A_TIME = re.compile(
    r"(?i)\b(?:until|till?|through|for the next|(?:by|before) (?:\d+|noon|midnight|dark|dawn))\b"
    r"(?! officials| flood| you| it is| the all| further)"
)


@dataclass(frozen=True)
class Where:
    areas: list[str]
    place: str
    """As typed, or as the shapes give it. Empty for the whole of the areas."""
    has_shapes: bool

    @property
    def is_all_that_get_it(self) -> bool:
        """Then `your area` is true on every phone."""
        return not self.place or (self.has_shapes and not limiting.narrows_a_shape(self.place))


@dataclass(frozen=True)
class Parts:
    """Each list of wordings runs from the fullest to the shortest."""

    leads: list[str]
    """The hazard with its place. Any of these can be followed by any of the actions."""
    vaguer_leads: list[str]
    """So can these, which name no place."""
    actions: list[str]
    without_action: list[str]
    """Whole texts for when no lead and action fit together. They order nothing."""
    limits: list[str]
    """Those of the steps and the background that are for only some of the people in the place."""
    steps: list[str]
    background: list[str]
    response: list[str]
    """What government is doing."""
    time: str
    is_open_ended: bool
    """It says `until further notice`, which obliges an all-clear."""
    places: list[str]


def in_english(typed: Typed, where: Where, now: datetime) -> Parts:
    situation, steps = _sentences(typed.situation), _sentences(typed.instructions)
    at = places.in_english(where.place, where.areas)
    anywhere = ["in your area"] * where.is_all_that_get_it
    if typed.hazard:
        hazards, background = [typed.hazard], situation
        leads, vaguer = ([f"{typed.hazard} {place}" for place in each] for each in (at, anywhere))
    else:
        told = [each for number, each in enumerate(situation) if not number or _narrows(each)]
        hazards, background = _hazards_in(situation), [each for each in situation if each not in told]
        leads, vaguer = _leads_in(told, at, anywhere, is_placed=bool(where.place))
    if typed.action:
        actions, steps = [typed.action], steps_after(typed)
    else:
        order = [each for number, each in enumerate(steps) if not number or limiting.limits_beyond(where.place, each)]
        actions = limiting.with_its_first_clause(order[0]) if len(order) == 1 else [" ".join(order)]
        steps = [each for each in steps if each not in order]
    limits = [each for each in (*steps, *background) if limiting.limits_beyond(where.place, each)]
    if limits and not where.place:  # With no place to narrow it, the action alone would be an order for everyone.
        actions = [" ".join(map(prose.sentence, [actions[0], *limits]))]
        steps, background = ([each for each in some if each not in limits] for some in (steps, background))
    is_open = bool(typed.hazard) and not _HAS_A_TIME.search(f"{typed.action} {typed.situation} {typed.instructions}")
    time = f"As of {prose.clock(now)}{', until further notice' if is_open else ''}"
    somewhere = [f"{hazard}{place}" for hazard in (*hazards, "Emergency") for place in (_in_part_of(where), "")]
    pointing = [f"{prose.sentence(lead)} {each}" for lead in (*leads, *somewhere) if lead for each in _POINTERS]
    return Parts(
        leads, vaguer, actions, pointing, limits, steps, background, _sentences(typed.actions), time, is_open, at
    )


def in_spanish(typed: Typed, where: Where, english: Parts, now: datetime) -> Parts | None:
    """None if the hazard, the place or the action cannot be said, or if leaving out the rest would say more."""
    library = site.plan().general.library
    hazard, action = (
        typed.hazard_es or library.in_spanish(typed.hazard),
        typed.action_es or library.in_spanish(typed.action),
    )
    at = [typed.place_es] if typed.place_es else places.in_spanish(where.place, where.areas)
    anywhere = ["en su zona"] * where.is_all_that_get_it
    limits = list(map(library.in_spanish, english.limits))
    if not (hazard and action and (at or anywhere)) or not all(limits) or (limits and not where.place):
        return None
    steps, background, response = (
        list(filter(None, map(library.in_spanish, each)))
        for each in (english.steps, english.background, english.response)
    )
    since = f"Aviso de {'la' if now.hour % 12 == 1 else 'las'} {prose.clock(now)}"
    time = f"{since}, vigente hasta nueva orden" if english.is_open_ended else since
    leads, vaguer = ([f"{hazard} {place}" for place in each] for each in (at or anywhere, anywhere))
    pointing = [f"{lead}. Escuche la radio o TV local" for lead in (*leads, hazard, "Emergencia")]
    return Parts(
        leads, vaguer, [action], pointing, limits, steps, background, response, time, english.is_open_ended, at
    )


def steps_after(typed: Typed) -> list[str]:
    """The instructions, less any that only says the action again."""
    return [step for step in _sentences(typed.instructions) if step.rstrip(".!").casefold() != typed.action.casefold()]


def _sentences(text: str) -> list[str]:
    return sentences(prose.sentence(text))


def _narrows(situation: str) -> bool:
    return limiting.narrows(situation) or bool(places.towns_in(situation))


def _in_part_of(where: Where) -> str:
    geography = site.plan().geography
    return f" in part of {geography.name if geography.statewide in where.areas else geography.in_brief(where.areas)}"


def hazard_of(typed: Typed) -> Hazard | None:
    """The library's, if it is named or the situation plainly tells of it."""
    library, situation = site.plan().general.library, _sentences(typed.situation)
    return library.hazard_named(typed.hazard or "".join(_hazards_in(situation)))


def _hazards_in(situation: list[str]) -> list[str]:
    """The library's name for what the first sentence tells of, as unsure as the sentence is."""
    first = "".join(situation[:1])
    hazard = site.plan().general.library.hazard_told_of(first)
    if hazard is None or _DENIED.search(first) or limiting.says_it_is_over(first):
        return []
    return [f"Possible {hazard.words[0].lower()}" if _UNSURE.search(first) else hazard.words[0]]


def _leads_in(told: list[str], at: list[str], anywhere: list[str], *, is_placed: bool) -> tuple[list[str], list[str]]:
    """For an alert with no hazard of its own. `told` is the first sentence, and any that narrow it."""
    whole = " ".join(told).rstrip(".")
    wordings = limiting.with_its_first_clause(whole) if len(told) == 1 else [whole]
    hazards = [] if any(map(limiting.is_for_some, told)) else _hazards_in(told)
    if not is_placed and any(map(_narrows, told)):
        named = [place for sentence in told for place in limiting.places_in(sentence)]
        is_simple = len(named) == 1 and wordings[-1].endswith(named[0])
        return [*wordings, *(f"{hazard} {named[0]}" for hazard in hazards if is_simple)], []
    at = [place.replace("across ", "in ") for place in at]  # The alert is for all of it, and the hazard may not be.
    in_brackets = [f"{words} ({at[0].removeprefix('in ')})" for words in wordings]
    by_name = [f"{hazard} {place}" for hazard in hazards for place in at]
    return [*in_brackets, *by_name], [*wordings, *hazards] if anywhere else []
