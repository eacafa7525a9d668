"""The spoken form beside what was typed, with each word that a rule chose marked for the approver."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import lru_cache

from alerts.speech.rules import word_set
from alerts.speech.rules.numbers import cardinal, ordinal
from alerts.speech.rules.plates import CALL_WORDS
from alerts.speech.spoken import words_in, written_sentences
from alerts.speech.words import Word

_AS_TYPED = frozenset(
    word for number in range(101) for say in (cardinal, ordinal) for word in re.split("[ -]", say(number))
)
_AS_TYPED |= word_set("oh thousand million point dot slash dash o'clock that is") | {
    each.lower() for each in CALL_WORDS.values()
}
"""The words for digits and letters, in which nothing is guessed."""
_LONGEST_COMPARED = 150


@dataclass(frozen=True)
class Piece:
    said: str
    guessed_from: str = ""


def spoken_pieces(script: str, known_plates: Collection[str] = ()) -> list[Piece]:
    return [piece for sentence in written_sentences(script) for piece in _pieces(sentence, tuple(known_plates))]


@lru_cache(maxsize=256)  # An approver's page asks each second.
def _pieces(sentence: str, known_plates: tuple[str, ...]) -> list[Piece]:
    typed, words = sentence.split(), words_in(sentence, known_plates)
    bare = [each.lower().strip('.,;:!?()"') for each in typed]
    if len(typed) > _LONGEST_COMPARED:  # Lining the two up would take seconds, so its guesses go without their source.
        return [Piece(word.text + word.pause, "" if _is_as_typed(word, sentence) else "…") for word in words]
    pieces = []
    for change, start, end, first, last in SequenceMatcher(
        None, bare, [each.text.lower() for each in words], False
    ).get_opcodes():
        source = " ".join(typed[start:end])
        is_a_guess = change != "equal" and not all(_is_as_typed(word, source) for word in words[first:last])
        if said := " ".join(word.text + word.pause for word in words[first:last]):
            pieces.append(Piece(said, (source.strip(".,;:") or sentence) if is_a_guess else ""))
    return pieces


def _is_as_typed(word: Word, source: str) -> bool:
    text = word.text.lower()
    if word.is_letter:
        return text[0] in source.lower()
    return text in _AS_TYPED or all(
        part in _AS_TYPED or re.search(rf"(?i)(?<![a-z]){re.escape(part)}(?![a-z])", source) for part in text.split("-")
    )
