"""The library of hazards: what each is called, what people should do, and what they are told once it is over."""

from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field

from alerts.plans.parts import EventCode, Key, Part, Text, ValidMinutes

InBoth = tuple[Text, Text]
"""In English, then in Spanish."""
_Few = Annotated[Text, Field(max_length=32)]
FewWords = tuple[_Few, _Few]
"""A hazard, a place and an action must share 90 characters."""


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
    """A sentence is about this hazard if it has words that start with each word of one cue."""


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
        return self._glossary.get(_key(english), "")

    def hazard_named(self, words: str) -> Hazard | None:
        return next((each for each in self.hazards.values() if _key(each.words[0]) == _key(words)), None)

    def action_named(self, words: str) -> Action | None:
        return next((each for each in self.actions.values() if _key(each.words[0]) == _key(words)), None)

    def hazard_told_of(self, sentence: str) -> Hazard | None:
        words = f" {_key(sentence)}"
        for hazard in self.hazards.values():
            if any(all(f" {start}" in words for start in cue.split()) for cue in hazard.cues):
                return hazard
        return None


def _key(words: str) -> str:
    return " ".join("".join(char if char.isalnum() else " " for char in words.casefold()).split())
