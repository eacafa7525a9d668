"""The many ways of putting one thing about a person, each turned into the one that the traits look for."""

import re
from collections.abc import Callable

from amber.facts import measures
from amber.facts.reading import vocabulary
from amber.facts.reading.person.traits import RACE_CODES
from amber.facts.reading.typed import Typed, in_plain_words
from amber.facts.reading.vocabulary import pattern

_KINDS = ("color", "shade", "hair_look", "hair", "mark", "garment", "detail", "brand", "weapon", "relative", "kinship")
_UNITS = "one|two|three|four|five|six|seven|eight|nine"

_Rewrites = list[tuple[str, str | Callable[[re.Match[str]], str]]]


def plain(typed: Typed) -> str:
    text = _rewritten(typed.text.lower(), _CODES)
    return _rewritten(in_plain_words(" ".join(text.split()), *_KINDS, names=typed.names), _TURNS_OF_PHRASE)


def _rewritten(text: str, rewrites: _Rewrites) -> str:
    for source, replacement in rewrites:
        text = pattern(source).sub(replacement, text)
    return text


def _race_and_sex(code: re.Match[str]) -> str:
    race, sex = code[1] or code[3] or code[6], code[2] or code[4] or code[5]
    return f"{RACE_CODES[race]} {'male' if sex == 'm' else 'female'} "


def _several(code: re.Match[str]) -> str:
    return f"{code[1]} {RACE_CODES[code[2]]} {'males' if code[3] == 'm' else 'females'}"


def _body_part(found: re.Match[str]) -> str:
    return f"{found[1]} {vocabulary.english(found[2], 'body')}"


def _in_digits(found: re.Match[str]) -> str:
    return str(measures.read_age(found[0])[0])


_CODES: _Rewrites = [
    (r"\b(sex|rac|dob|hgt|wgt|eye|hai|smt)/", r"\1: "),
    (r"^([2-4]|two|three) (?:unk\w* |juv\w* )?([wbh])/?([mf])(?:'?s)?\b", _several),  # 3 bms
    (r"\b(\w*(?:mom|mother|sister|aunt|victim|child)'?s|her|ex|current|new) bf\b", r"\1 boyfriend"),
    (r"(?<![\w/'])(?:([wbhai])/([mf])(?:/[aj]\b)?|([wbh])([mf])[aj]?|([mf])/([wbha]))(?:/|\b)", _race_and_sex),
    (r"\bbare ?foot(?:ed)?\b", "no shoes"),
    (r"\bshirtless\b", "no shirt"),
    (r"\b(tat|sc|tattoo|scar|mole|left|right|[lr]) (@body)", _body_part),  # sc l knee
    (r"(@shade|fair|olive) complex\b", r"\1 complexion"),
]
"""These go first, since a code such as `bf` would be taken for other shorthand."""

_TURNS_OF_PHRASE: _Rewrites = [
    (r"\b(?:her |his )?(?:mother|father|witness|s?he) (?:thinks|believes) (?:s?he has on )?(?=an? )", "possibly "),
    (r"\breal tan\b", "very tan"),
    (rf"\b(?:twen|thir|for|fif|six|seven|eigh|nine)ty(?:[ -](?:{_UNITS}))?\b", _in_digits),
    (rf"(?<=\b(?:foot|feet) )(?:{_UNITS}|ten|eleven)\b", _in_digits),
    (r" on (?:it|them)\b|,? ?\bno further description\b(?: at this time)?", ""),
    (r"\b(?:says|that says|saying) (\w+)$", r'with "\1"'),
    (r"^([mf]),", r"sex \1,"),
    (r"\b(all @color)(?= ?$|,)", r"\1 clothing"),
    (r"\b([2-7]0)[ -]something\b", r"\1s"),
    (r"\bmissing (an?|one|two|three|\d) (?=finger|toe)", r"\1 missing "),
    (r"\bbal(?:d)?/(?=@color)(\w+)", r"bald, \1 eyes"),
    # A slash parts two things, except in colors, dates and ages.
    (r"(@colors)|(\b\d\d?/\d\d?/\d+|\b1/2|\b[ym]/o\b)| ?/ ?", lambda found: found[1] or found[2] or ", "),
    (r"\b(@hue), (?=@hue,? and @hue)", r"\1 "),  # purple, green and gold
]
