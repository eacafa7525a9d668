"""The library of hazards: what each is called, what people should do, and what they are told once it is over."""

import re
from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field

from alerts.plans.parts import EventCode, Key, Part, Text, ValidMinutes

InBoth = tuple[Text, Text]
"""In English, then in Spanish."""
_Few = Annotated[Text, Field(max_length=32)]
FewWords = tuple[_Few, _Few]
"""A hazard, a place and an action must share 90 characters."""

_NUMBER = re.compile(r"\(?\d[\d ().+-]{5,}\d")


class Action(Part):
    words: FewWords
    event: EventCode | None = None
    """If choosing it makes the alert one of another kind than its hazard's."""
    steps: tuple[InBoth, ...] = ()
    afterwards: InBoth
    """What the all-clear says that people may do."""


class Hazard(Part):
    words: FewWords
    group: Text
    event: EventCode
    valid_minutes: ValidMinutes = 180
    phone_class: Literal["", "imminent_threat", "public_safety"] = ""
    actions: Annotated[tuple[Key, ...], Field(min_length=1)]
    """The usual one first."""
    all_clear: InBoth
    cues: tuple[Text, ...] = ()
    """Words that show a sentence to be about it, with any ending. `...` stands for a few words between."""


class Library(Part):
    hazards: dict[Key, Hazard] = {}
    actions: dict[Key, Action] = {}
    spanish: dict[Text, Text] = {}
    """Other words and sentences that senders use, by their English."""

    @cached_property
    def _glossary(self) -> dict[str, str]:
        pairs = [*self.spanish.items(), *(hazard.words for hazard in self.hazards.values())]
        pairs += [pair for action in self.actions.values() for pair in (action.words, action.afterwards, *action.steps)]
        return {_key(english): spanish for english, spanish in pairs}

    def in_spanish(self, english: str) -> str:
        number = "".join(_NUMBER.findall(english)[:1])
        return self._glossary.get(_key(english.replace(number or "[number]", "[number]")), "").replace(
            "[number]", number or "[number]"
        )

    def hazard_named(self, words: str) -> Hazard | None:
        return next((each for each in self.hazards.values() if _key(each.words[0]) == _key(words)), None)

    def action_named(self, words: str) -> Action | None:
        """A phone number may stand in an action's blank."""
        wanted = _key(_NUMBER.sub("[number]", words))
        return next((each for each in self.actions.values() if _key(each.words[0]) == wanted), None)

    def hazard_told_of(self, sentence: str) -> Hazard | None:
        words = _key(sentence)
        return next((each for each in self.hazards.values() if any(_is_cued(cue, words) for cue in each.cues)), None)


def _is_cued(cue: str, words: str) -> bool:
    steps = (r"(?:\w+ ){0,7}" if word == "..." else rf"{re.escape(word)}(?:s|d|ed|ing|ure)? " for word in cue.split())
    return re.search(f" {''.join(steps)}", f" {words} ") is not None


def _key(words: str) -> str:
    return " ".join("".join(char if char.isalnum() else " " for char in words.casefold()).split())
