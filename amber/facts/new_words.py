"""The names, plates and numbers that a coordinator's words have and the report has not."""

import re

from num2words import num2words

from alerts import states
from alerts.speech.rules.vocabulary import COMMON_WORDS, FUNCTION_WORDS, MONTHS, WEEKDAYS
from amber.facts.reading import spelling, vocabulary

_TOKEN = re.compile(r"[^\W\d_]+|\d+")
_PLATE = re.compile(r"\b(?:\d{2,4}[ -]?[A-Z]{2,4}|[A-Z]{1,4}[ -]?\d{3,7})\b")
_NAMES_SOMEONE = re.compile(r"(?i)\b(?:be with|seen with|named|taken by|suspect is|suspect,) $")
_NUMBERS = {num2words(number): number for number in (*range(20), *range(20, 100, 10))}
_ALWAYS_KNOWN = {"911", "i", "amber", "alert", "state", "police", "sheriff", "am", "pm", "a", "p", "m", "s", "suv"}
_ALWAYS_KNOWN |= {word.lower() for word in (*MONTHS, *WEEKDAYS)}


def found_in(text: str, known_from: str, *, all_are_names: bool = False) -> list[str]:
    known = {token.lower().lstrip("0") for token in _TOKEN.findall(known_from)} | _ALWAYS_KNOWN
    known |= {word for code, name in states.NAMES.items() if name in known_from for word in [code.lower()]}
    bare = re.sub(r"\W", "", known_from).upper()
    plates = [plate for plate in _PLATE.findall(text) if re.sub(r"\W", "", plate) not in bare]
    words = [
        token[0]
        for token in _TOKEN.finditer(text)
        if token[0].lower().lstrip("0") not in known and not any(token[0] in plate for plate in plates)
        if token[0].isdigit() or _is_spelled_out(token[0], known) or _is_a_name(token, text, all_are_names)
    ]
    return list(dict.fromkeys([*plates, *words]))


def found_in_spanish(text: str, known_from: str) -> list[str]:
    """Every word of it is a stranger, so only a number, or a capital inside a sentence, can be told."""
    capitalized = re.findall(r"(?<=[\w,] )[A-Z]\w+", text)
    new = found_in(text, known_from, all_are_names=True)
    return [word for word in new if word in capitalized or re.search(r"\d", word)]


def _is_spelled_out(word: str, known: set[str]) -> bool:
    """A plate or a number can be given in words: `nine nine z`."""
    if word.lower() in _NUMBERS:
        return str(_NUMBERS[word.lower()]) not in known and word.lower() != "one"
    return len(word) == 1 and word.lower() not in "yoetd"


def _is_a_name(token: re.Match[str], text: str, all_are_names: bool) -> bool:
    word, before, after = token[0], text[max(0, token.start() - 20) : token.start()], text[token.end() :][:8]
    if word.lower() in FUNCTION_WORDS | {"is", "may", "be", "child"}:
        return False
    if all_are_names or (_NAMES_SOMEONE.search(before) and not vocabulary.find(word, "relative", "kinship")):
        return True
    if word.lower() in COMMON_WORDS or vocabulary.find(word, "race", "road", "brand"):
        return False
    is_capital_meant = word[0].isupper() and not text.isupper() and re.search(r"[\w,;] $", before)
    if is_capital_meant or vocabulary.find(word, "make"):
        return True
    if spelling.is_ordinary(word):
        is_subject = (
            word[0].isupper()
            and re.match(r" (?:may|is|was|has) ", after)
            and word.lower() not in ("suspect", "vehicle")
        )
        return bool(is_subject)
    return spelling.is_proper(word) and (word[0].isupper() or spelling.is_known(word))
