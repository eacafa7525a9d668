"""The texts for phones, from an alert's parts. The hazard, the place and the action go in together or not at all."""

import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from itertools import product

from alerts import prose
from alerts.activation import phone_texts
from alerts.activation.composing.parts import Parts
from alerts.cap import wea
from alerts.fitting import ALWAYS, Characters, Fact, Fitted, Sentence, fit
from alerts.officials.models import Agency

_LONGEST_SHORT_NAME = 30
_SHORTER = {
    r"^The ": "",
    r"Office of Homeland Security (?:and|&) Emergency Preparedness": "OHSEP",
    r"(?:Office|Department|Division) of Emergency (?:Management|Services)|Emergency Management(?: Agency)?": "OEM",
    r"Sheriff's (?:Office|Department)": "Sheriff",
    r"(Police|Fire) Department": r"\1",
    r"Department": "Dept.",
    r" (?:Parish|County)\b": "",
}
_FIRST, _STEPS, _FULL_NAME, _BACKGROUND, _RESPONSE = 1, 10, 200, 300, 600


@dataclass(frozen=True)
class Draft:
    text: str
    left_out: list[str]
    """Whole sentences, as they were typed."""
    has_action: bool


def short_name(agency: Agency) -> str:
    """Its own, or else its name made shorter, step by step, down to its initials."""
    name = agency.name
    if own := agency.short_name or "".join(re.findall(r"\(([A-Z]{2,10})\)$", name)):
        return own
    for words, shorter in _SHORTER.items():
        name = re.sub(words, shorter, name) if len(name) > _LONGEST_SHORT_NAME else name
    initials = "".join(word[0] for word in agency.name.removeprefix("The ").split() if word[0].isupper())
    return name if len(name) <= _LONGEST_SHORT_NAME else (initials or name)[:_LONGEST_SHORT_NAME]


def short(parts: Parts, agency: Agency) -> Draft:
    sources = [Sentence([Fact("", _shown(short_name(agency)), rank)], stop=":") for rank in (ALWAYS, _FIRST + 1)]
    steps = list(
        _in_order([*parts.steps, *(each for each in parts.background if each in parts.limits)], _STEPS, parts.limits)
    )
    return _first_that_fits(parts, wea.SHORT, sources, steps)


def long(parts: Parts, agency: Agency, link: str) -> Draft:
    source = Fact("", _shown(agency.name), ALWAYS, _shown(short_name(agency)), _FULL_NAME)
    more = [
        *_in_order(parts.steps, _STEPS, parts.limits),
        *_in_order(parts.background, _BACKGROUND, parts.limits),
        *_in_order(parts.response, _RESPONSE),
        _always(parts.time),
        Sentence([Fact("", link, ALWAYS)], stop=""),
    ]
    return _first_that_fits(parts, wea.LONG, [Sentence([source], stop=":")], more)


def closing(wordings: Iterable[str], afterwards: str, agency: Agency, room: int, link: str = "") -> str:
    """The first wording that fits, with its sender and what people may now do where there is room."""
    rank = ALWAYS if room == wea.LONG else _FIRST
    source = Sentence([Fact("", _shown(agency.name), rank, _shown(short_name(agency)))], stop=":")
    more = [*_in_order([afterwards], _STEPS), Sentence([Fact("", link, _RESPONSE)], stop="")]
    tries = [fit([source, _always(words), *more], Characters(room)) for words in wordings]
    return next((each for each in tries if each.fits), tries[-1]).text


def _first_that_fits(parts: Parts, room: int, sources: list[Sentence], more: list[Sentence]) -> Draft:
    """The source gives way before the name of the place does."""

    def fitted(source: Sentence, *said: str, then: list[Sentence]) -> Fitted:
        return fit([source, *map(_always, said), *then], Characters(room))

    choices = [*product(sources, parts.actions, parts.leads), *product(sources, parts.actions, parts.vaguer_leads)]
    for source, action, lead in choices:
        if (found := fitted(source, lead, action, then=more)).fits:
            return Draft(found.text, found.dropped, has_action=True)
    # No later step can go either, since it may lean on the one that did not fit.
    fixed = [each for each in more if each.facts[0].rank == ALWAYS]
    tries = (fitted(sources[-1], words, then=fixed) for words in parts.without_action)
    text = next((each.text for each in tries if each.fits), parts.without_action[-1])
    lost = [] if any(_shown(each) in text for each in (*parts.leads, *parts.vaguer_leads)) else parts.leads[:1]
    left_out = [*lost, *parts.actions[:1], *(each.facts[0].name for each in more if each not in fixed)]
    return Draft(text, list(map(prose.sentence, left_out)), has_action=False)


def _in_order(sentences: list[str], rank: int, limits: Collection[str] = ()) -> Iterator[Sentence]:
    """Each needs the one before it, so that no text skips a step and then ends on a later one."""
    before = None
    for words in filter(_shown, sentences):
        is_a_limit = words in limits
        fact = Fact(words, _shown(words), _FIRST if is_a_limit else rank, needs=None if is_a_limit else before)
        before = before if is_a_limit else fact
        yield Sentence([fact], stop=words[-1] if words[-1] in "!?" else ".")


def _always(words: str) -> Sentence:
    return Sentence([Fact("", _shown(words), ALWAYS)], stop=words[-1] if words[-1:] in ("!", "?") else ".")


def _shown(words: str) -> str:
    return phone_texts.showable(words)
