"""A trait is something that a line about a person can hold, with the pattern that finds it.

A sure trait is taken wherever it stands. The others, such as a bare `34` or `white`, are taken only between phrases.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass

from amber.facts.reading import vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.typed import Typed
from amber.facts.reading.vocabulary import END, pattern

RACE_CODES = {"w": "white", "b": "black", "h": "hispanic", "a": "asian", "i": "native american"}
SEXES = {
    **dict.fromkeys(("male", "man", "boy", "guy", "gentleman", "males", "men"), "male"),
    **dict.fromkeys(("female", "fem", "woman", "girl", "lady", "females", "women"), "female"),
}
EYE_COLOR = r"(?:(?:dark|light) )?(?:black|brown|blue|green|gray|hazel|amber)"

_Take = Callable[[re.Match[str], Draft, Typed], object]


@dataclass(frozen=True)
class Trait:
    source: str
    take: _Take
    """Returns False, or raises ValueError, if the words turn out to mean something else."""
    is_sure: bool
    is_warning: bool
    """It is looked for even inside a story, since it must never be missed."""

    def match(self, text: str, at: int) -> re.Match[str] | None:
        return pattern(f"(?:{self.source}){END}").match(text, at)


class Traits(list[Trait]):
    """They are tried in the order in which they were added."""

    def add(self, source: str, *, sure: bool = False, warning: bool = False) -> Callable[[_Take], None]:
        return lambda take: self.append(Trait(source, take, sure, warning))


def sex_of(relative: str) -> str:
    if re.search(r"(?:mother|aunt|sister|wife|girlfriend|niece|daughter)$", relative):
        return "female"
    return "male" if re.search(r"(?:father|uncle|brother|husband|boyfriend|\b(?:grand)?son)$", relative) else ""


def race_in_words(plain: str) -> str:
    said = pattern("@race").sub(lambda race: vocabulary.english(race[0], "race"), plain.replace("/", " or "))
    return " or ".join(dict.fromkeys(said.split(" or ")))
