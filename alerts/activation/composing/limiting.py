"""Tells which sentences say whom an order is for. An order without them would say more than was meant."""

import re

DISTANCE = (
    r"(?i:(?:\d+ )?\d/\d|\d*\.?\d+|an?|one|two|three|four|five|six|ten|(?:a |one[- ])?(?:half|quarter)(?: of)?(?: a)?)"
    r"[- ]?(?i:miles?|mi|blocks?|feet|foot|ft|yards?|km|kilometers?|meters?)\b"
)
NAME = r"(?:the )?(?:[A-Z\d][\w'-]*\.?)(?:(?: (?:of|the|and|la|de|block))* [A-Z\d][\w'-]*\.?)*"
WITHIN = rf"(?i:within) ({DISTANCE})(?! of (?:an?|any|your)\b)"
"""Of a place, and not of a door or a downed line."""
_BEARING = r"(?i:(?:(?:north|south)(?:east|west)?|east|west) of|down(?:wind|stream) (?:of|from))"
_A_DAY = (
    r"(?:(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day|January|February|March|April|May|June|July|August|September|"
    r"October|November|December)\b(?! [A-Z][a-z])"
)
_PLACE = re.compile(
    rf"\b(?:(?i:within) {DISTANCE}(?: radius)?(?: of (?:{NAME})?)?|"
    rf"(?:{_BEARING}|(?i:near|around|along|between|below|behind|inside|in|on|at)) "
    rf"(?!{_A_DAY}|\d+(?::\d\d)? ?(?i:[ap]\.?m)){NAME})"
)
_ONLY_SOME = re.compile(
    r"(?i)\b(?:only|except|unless|yet|otherwise|appl(?:y|ies)|no need|(?:do|does) not (?:need|have) to|parts? of|"
    r"(?:everyone|anyone|everybody) else|all others?|other residents|low-lying|mobile homes|zones? \w\b|radius|"
    r"if you (?:live|are (?:under|in|near|within|on))|(?:order|alert|warning) (?:covers|is for)|"
    r"pregnant|(?:people|those|anyone|residents) with)"
)
_SOME_PEOPLE = re.compile(r"(?i)\b(?:people|residents|persons|anyone|everyone|those|homes|houses|you (?:live|are))\b")
_NARROWED = re.compile(rf"(?i:\b(?:near|along|close to|next to|within|downwind|who)\b)|\b{_BEARING}|{_PLACE.pattern}")
_IS_OVER = re.compile(
    r"(?i)\b(?:safe (?:to (?:go|return|come|drink|leave)|again)|all[- ]clear|(?:been|is) (?:lifted|cancell?ed)|"
    r"(?:danger|threat|emergency|order|leak) (?:is over|has (?:passed|ended))|no longer (?:a |any )?(?:threat|danger))"
)
_NOT_YET = re.compile(r"(?i)\b(?:until|till|when|once|if|not|never|before|wait|will)\b|n't|unsafe")


def places_in(sentence: str) -> list[str]:
    """Such as `near Example Road`."""
    return [found[0].strip(" .") for found in _PLACE.finditer(sentence)]


def is_for_some(sentence: str) -> bool:
    """Whether it says outright that not everyone is meant."""
    names_whom = _SOME_PEOPLE.search(sentence) and _NARROWED.search(sentence)
    return bool(_ONLY_SOME.search(sentence) or names_whom or re.search(WITHIN, sentence))


def limits_beyond(place: str, sentence: str) -> bool:
    """Whether it is for fewer people than are in that place. Saying the place again limits nothing."""
    return is_for_some(re.sub(re.escape(place), "here", sentence, flags=re.IGNORECASE) if place else sentence)


def narrows_a_shape(place: str) -> bool:
    """Whether a place's words may mean less than the shape that goes with them."""
    return bool(_ONLY_SOME.search(place.replace("radius", "")) or re.search(rf"\b{_BEARING}|\bbetween\b", place))


def narrows(situation: str) -> bool:
    """Whether a sentence about what has happened also says where, or to whom."""
    return is_for_some(situation) or bool(_NARROWED.search(situation))


def with_its_first_clause(sentence: str) -> list[str]:
    """The sentence, and its first clause if the rest can go without changing what it says or whom it is for."""
    first, *rest = re.split(r", (?:and|or|which|with|causing) |; ", sentence, maxsplit=1)
    can_go = rest and not (narrows(rest[0]) or re.search(r"\b(?:if|not|but)\b", rest[0]))
    return [sentence, first] if can_go and len(first.split()) > 2 else [sentence]


def says_it_is_over(sentence: str) -> bool:
    return bool(_IS_OVER.search(sentence)) and not _NOT_YET.search(sentence)
