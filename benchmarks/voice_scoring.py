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
_ONE_SOUND: tuple[tuple[str, str], ...] = (
    ("ph", "f"),
    ("c(?=[eiy])|z", "s"),
    ("ck|c(?!h)", "k"),
    (r"(?:eigh|ee|ey|ie|y)\b", "i"),
    ("a[iy]", "a"),
)
_ONE_SOUND += ((r"(\w)\1", r"\1"), (r"(?<=[aeiou])h\b", ""), (" rd ", " road "), (r"our\b", "or"), (r"[eu]s\b", "s"))
_SAME_SOUND = {"grey": "gray", "blonde": "blond", "foot": "feet", "ft": "feet", "read": "red", "blew": "blue"}


def normalized(transcript: str) -> str:
    text = re.sub(r"(\d)' ?(\d)", r"\1 feet \2", transcript.lower()).replace("'", "")
    text = re.sub(r"\bx[- ]?ray\b", "xray", re.sub(r"\bfox[- ,]*trot\b", "foxtrot", text))
    words = [_SAME_SOUND.get(word, word) for word in re.findall(r"[a-z\d]+", text)]
    text = " ".join(f"#{_VALUES[word]}" if word in _VALUES else word for word in words)
    return re.sub(r"#([2-9])0 #([1-9])\b", r"\1\2", text).replace("#", "")


def is_heard(kind: str, value: str, heard: str) -> bool:
    """A fact that the script gives twice counts if either came back."""
    if kind == "plate":
        return any(plate_with_call_words(heard[each.start() :]) == value for each in re.finditer("licen[sc]e", heard))
    if kind in ("name", "vehicle", "street", "town"):
        return _as_it_sounds(value) in _as_it_sounds(heard)
    if kind == "age":
        return re.search(rf"(?<!\d )\b{value} (?:years? old|y ?o\b)", heard) is not None
    if kind == "height":
        feet, inches = value.split()
        ending = r"(?: 0| (?![0-9]))" if inches == "0" else rf" (?:and )?{inches}\b"
        return re.search(rf"(?<!\d )\b{feet} feet{ending}", heard) is not None
    # A color counts before its noun, and a vehicle's after its lead-in.
    return re.search(rf"\b{re.sub('^a ', '(?:in|for) (?:an? )?', value)}\b", heard) is not None


def _as_it_sounds(words: str) -> str:
    """Spellings of one sound count alike, as Kaylee and Kaley do. Accord and McCord stay apart."""
    text = f" {words} "
    for spelling, sound in _ONE_SOUND:
        text = re.sub(spelling, sound, text)
    return text


def plate_with_call_words(heard: str) -> str:
    """What a listener would keep: the second reading, if it is all digits and call words, and otherwise the first.

    The right answer plays no part in the choice.
    """
    first, second = _readings(heard)
    is_clear = second and all(word.isdigit() or word in _CALL_WORDS.split() for word in second)
    return _characters(second if is_clear else first)


def _readings(heard: str) -> tuple[list[str], list[str]]:
    found = re.search(
        r"\b(?:licen[sc]e [a-z]+|plates?) (.*?) ?(?:\b(?:you can|your|if you|anyone|please|again|call)\b|$)", heard
    )
    first, second, *_ = (*re.split(r"\bthat(?:s| is)?\b", found[1] if found else ""), "")
    return _words(first), _words(second)


def _words(reading: str) -> list[str]:
    return [_PLATE_SOUNDS.get(word, word) for word in re.findall(r"\d+|[a-z]+", reading)]


def _characters(reading: list[str]) -> str:
    return "".join(word[0] if word in _CALL_WORDS.split() else word for word in reading)
