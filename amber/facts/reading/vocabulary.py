"""The word lists in `words`, and patterns that name them."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

START, END = r"(?<![\w'])(?<!\w-)", r"(?![\w']|-\w)"
_COUNTED = ("garment", "part")
_PHRASES = {
    "hue": r"(?:@shade[ -])?@color",
    "colors": r"@hue(?:(?:/|-| and | or | & |,? (?=@hue and @hue))@hue){0,3}",
}


@dataclass(frozen=True)
class Term:
    kind: str
    english: str
    spanish: str
    takes_article: bool


@cache
def _lists() -> dict[str, dict[str, Term]]:
    lists: defaultdict[str, dict[str, Term]] = defaultdict(dict)
    for file in sorted(Path(__file__).with_name("words").glob("*.txt")):
        kind = ""
        for line in file.read_text(encoding="utf-8").splitlines():
            if line.startswith("["):
                kind = line.strip("[]").replace(" ", "_")
            elif line and not line.startswith("#"):
                marked, spanish, others = (column.strip() for column in [*line.split("|"), "", ""][:3])
                english = marked.rstrip("*")
                is_plural = english.endswith("s") and not english.endswith(("ss", "bus"))
                term = Term(kind, english, spanish, takes_article=english == marked and not is_plural)
                lists[kind] |= dict.fromkeys(filter(None, [english.lower(), *others.split(", ")]), term)
    for kind in _COUNTED:
        lists[kind] = _plurals(lists[kind].values()) | lists[kind]
    return dict(lists)


def _plurals(terms: Iterable[Term]) -> dict[str, Term]:
    """`hoodies` for `hoodie`. Its Spanish is known only where that is one word, which ends in a vowel."""
    regular = (term for term in terms if term.takes_article and not term.english.endswith(("s", "h", "x", "y", "f")))
    return {
        f"{term.english.lower()}s": Term(
            term.kind, f"{term.english}s", f"{term.spanish}s" if re.fullmatch(r"\w+[aeo]", term.spanish) else "", False
        )
        for term in regular
    }


def kinds() -> list[str]:
    return list(_lists())


def spellings(kind: str) -> dict[str, Term]:
    """By each way of typing them, in small letters."""
    return _lists().get(kind.replace(" ", "_"), {})


def find(typed: str, *kinds: str) -> Term | None:
    return next((term for kind in kinds if (term := spellings(kind).get(typed.lower()))), None)


def english(typed: str, *kinds: str) -> str:
    term = find(typed, *kinds)
    return term.english if term else typed


@cache
def pattern(source: str) -> re.Pattern[str]:
    """For text in small letters. `@garment` stands for any word of that list, and `@colors` for one or several."""
    return re.compile(_expanded(source))


def any_of(words: Iterable[str]) -> str:
    """A pattern for any one of them, which tries the longest first."""
    return f"(?:{'|'.join(map(re.escape, sorted(words, key=len, reverse=True))) or '(?!)'})"


def _expanded(source: str) -> str:
    return re.sub(r"@(\w+)", lambda name: f"(?:{_alternatives(name[1])})", source)


@cache
def _alternatives(kind: str) -> str:
    if kind in _PHRASES:
        return _expanded(_PHRASES[kind])
    return rf"{any_of(_lists()[kind])}(?![\w'])"
