"""Finds a script's facts in a transcript, however the recognizer chose to write them. It uses none of the product."""

import re

_UNITS = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen "
    "eighteen nineteen"
)
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_VALUES = {word: value for value, word in enumerate(_UNITS.split())}
_VALUES |= {word: 20 + 10 * place for place, word in enumerate(_TENS.split())}
_CALL_WORDS = (
    "alpha alfa bravo charlie charley delta echo foxtrot golf gulf hotel india juliet juliette kilo lima mike mic "
    "november oscar papa quebec romeo sierra tango uniform victor whiskey whisky xray yankee zulu"
)
_PLATE_SOUNDS = {
    "for": "4",
    "to": "2",
    "too": "2",
    "won": "1",
    "ate": "8",
    "be": "b",
    "see": "c",
    "why": "y",
    "you": "u",
}
_SAME_SOUND = {"grey": "gray", "blonde": "blond", "foot": "feet", "ft": "feet", "read": "red", "blew": "blue"}


def normalized(transcript: str) -> str:
    text = re.sub(r"(\d)' ?(\d)", r"\1 feet \2", transcript.lower()).replace("'", "")
    text = re.sub(r"\bx[- ]?ray\b", "xray", re.sub(r"\bfox[- ,]*trot\b", "foxtrot", text))
    words = [_SAME_SOUND.get(word, word) for word in re.findall(r"[a-z\d]+", text)]
    text = " ".join(f"#{_VALUES[word]}" if word in _VALUES else word for word in words)
    return re.sub(r"#([2-9])0 #([1-9])\b", r"\1\2", text).replace("#", "")


def is_heard(kind: str, value: str, heard: str) -> bool:
    if kind == "plate":
        return plate_with_call_words(heard) == value
    if kind == "phone":
        return value in [digits.replace(" ", "") for digits in re.findall(r"\d[\d ]*", heard)]
    if kind == "age":
        return re.search(rf"(?<!\d )\b{value} (?:years? old|y ?o\b)", heard) is not None
    if kind == "height":
        feet, inches = value.split()
        ending = r"(?: 0| (?![0-9]))" if inches == "0" else rf" (?:and )?{inches}\b"
        return re.search(rf"(?<!\d )\b{feet} feet{ending}", heard) is not None
    # A color counts beside its noun or its lead-in, whatever became of the article between them.
    return re.search(r"\b{} (?:\w{{1,3}} )?{}\b".format(*value.split()), heard) is not None


def plate_as_spelled(heard: str) -> str:
    return _characters(_readings(heard)[0])


def plate_with_call_words(heard: str) -> str:
    """What a listener would keep: the second reading, if it is all digits and call words, and otherwise the first.

    The right answer plays no part in the choice.
    """
    first, second = _readings(heard)
    is_clear = second and all(word.isdigit() or word in _CALL_WORDS.split() for word in second)
    return _characters(second if is_clear else first)


def _readings(heard: str) -> tuple[list[str], list[str]]:
    found = re.search(r"\b(?:licen[sc]e [a-z]+|plates?) (.*?) ?(?:\b(?:you can|your)\b|$)", heard)
    first, second, *_ = (*re.split(r"\bthat(?:s| is)?\b", found[1] if found else ""), "")
    return _words(first), _words(second)


def _words(reading: str) -> list[str]:
    return [_PLATE_SOUNDS.get(word, word) for word in re.findall(r"\d+|[a-z]+", reading)]


def _characters(reading: list[str]) -> str:
    return "".join(word[0] if word in _CALL_WORDS.split() else word for word in reading)
