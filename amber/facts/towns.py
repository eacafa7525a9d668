"""Finds a town of the atlas in what someone typed."""

import re
import unicodedata
from functools import cache
from typing import TYPE_CHECKING

from alerts.web import site

if TYPE_CHECKING:
    from alerts.geo.atlas import Atlas, Town

_SHORT = {"saint": "st", "sainte": "st", "ste": "st", "fort": "ft", "mount": "mt", "w": "west", "n": "north"}
_LEADS_TO_A_TOWN = frozenset("in near outside downtown toward towards en cerca de".split())
_MAKES_IT_A_STREET = frozenset("st street ave avenue rd road hwy highway dr drive blvd ln lane parish county".split())
_LONGEST_NAME = 4


def words_of(text: str) -> list[str]:
    plain = unicodedata.normalize("NFKD", text.lower()).encode("ascii", "ignore").decode()
    return [_SHORT.get(word, word) for word in re.findall(r"[a-z0-9]+", plain.replace("'", ""))]


def named(name: str) -> list["Town"]:
    """The largest first."""
    atlas = site.atlas()
    return _by_name(atlas).get(" ".join(words_of(name)), []) if atlas else []


def in_a_place(place: str) -> "Town | None":
    """The last that is named, as in an address. `Monroe St` is not Monroe."""
    atlas, found = site.atlas(), _mentions(words_of(place))
    by_code = (atlas.zip_codes.get(code) for code in re.findall(r"\b\d{5}$", place.strip())) if atlas else iter(())
    return found[-1][1] if found else next(by_code, None)


def in_a_story(text: str) -> "Town | None":
    """Many a town has an ordinary word for its name, so here it counts only after a word such as `in`."""
    words = words_of(text)
    return next((town for at, town in _mentions(words) if at and words[at - 1] in _LEADS_TO_A_TOWN), None)


def _mentions(words: list[str]) -> list[tuple[int, "Town"]]:
    atlas, at = site.atlas(), 0
    towns, found = _by_name(atlas) if atlas else {}, []
    while at < len(words):
        ends = range(min(len(words), at + _LONGEST_NAME), at, -1)
        end = next((end for end in ends if " ".join(words[at:end]) in towns), None)
        if end and _MAKES_IT_A_STREET.isdisjoint(words[end : end + 1]):
            found.append((at, towns[" ".join(words[at:end])][0]))
        at = end or at + 1
    return found


@cache
def _by_name(atlas: "Atlas") -> dict[str, list["Town"]]:
    towns: dict[str, list[Town]] = {}
    for town in atlas.towns:
        towns.setdefault(" ".join(words_of(town.name)), []).append(town)
    return towns
