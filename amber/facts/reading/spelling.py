"""Whether a word is English, whether it takes a capital, and which word a slip of the finger meant."""

import re
from collections.abc import Iterable
from functools import cache

from alerts.speech import dictionary
from alerts.speech.rules.vocabulary import COMMON_WORDS
from amber.facts.reading import vocabulary

WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)*")
_SHORTEST_TO_MEND, _SHORTEST_WITH_A_WRONG_LETTER = 4, 7
_VOWELS = frozenset("aeiouy")
_SHORT_WORDS = COMMON_WORDS | frozenset(
    "a i cut ear elk fur gem hem hog ink jam lot nap owl pig rod sex toe tub use wax".split()
)


@cache
def _our_words() -> frozenset[str]:
    terms = (term for kind in vocabulary.kinds() for term in vocabulary.spellings(kind).values())
    return frozenset(word for term in terms for word in WORD.findall(term.english.lower()))


def is_ordinary(word: str) -> bool:
    """Whether it is a word that English writes in small letters. Most of three letters are shorthand here."""
    word = word.lower().removesuffix("'s")
    if len(word) <= 3:
        return word in _SHORT_WORDS or (len(word) == 3 and "S" in dictionary.entries().get(word, ""))
    return dictionary.has_word(word)


def may_be_a_noun(word: str) -> bool:
    """Whether the word list gives it a plural or a possessive."""
    stems = (word, word.removesuffix("s"), word.removesuffix("es"))
    return any({"M", "S"} & set(dictionary.entries().get(stem, "")) for stem in stems)


def is_known(word: str) -> bool:
    bare = word.lower().removesuffix("'s")
    return bare in _our_words() or is_ordinary(bare) or (len(bare) > 3 and dictionary.has_name(bare))


def is_proper(word: str) -> bool:
    """Whether it can only be a name: `houston`, and any word that the dictionary lacks."""
    return not is_ordinary(word) and word.lower().removesuffix("'s") not in _our_words()


def mended(word: str, meant: Iterable[str]) -> str:
    """The one word of those that is a single slip away, if what was typed is no word at all."""
    return word if is_known(word) else nearest(word, meant)


def nearest(word: str, meant: Iterable[str]) -> str:
    """`swtshrt` can only be `sweatshirt`, and `hoddie` only `hoodie`. With two to choose from, it chooses neither."""
    if len(word) < _SHORTEST_TO_MEND:
        return word
    alike = [each for each in meant if each[0] == word[0]]
    if _VOWELS.isdisjoint(word):
        near = {each for each in alike if [letter for letter in each if letter not in _VOWELS] == list(word)}
    else:
        near = {each for each in alike if abs(len(each) - len(word)) <= 1 and _is_one_slip(word, each)}
        near = {each for each in near if sorted(each) == sorted(word)} or near  # Swapped letters are the likeliest.
    return near.pop() if len(near) == 1 else word


def _is_one_slip(typed: str, meant: str) -> bool:
    if re.sub(r"(.)\1", r"\1", typed) == re.sub(r"(.)\1", r"\1", meant):
        return True
    at = next((index for index, (one, other) in enumerate(zip(typed, meant, strict=False)) if one != other), None)
    if at is None:
        return len(typed) > _SHORTEST_TO_MEND
    rest, other = typed[at:], meant[at:]
    if rest[1:] == other[1:]:  # In a short word, a wrong consonant makes too many words: `aprox` is no `apron`.
        is_a_vowel_inside = len(typed) > 4 and len(rest) > 1 and {rest[0], other[0]} <= _VOWELS
        return len(typed) >= _SHORTEST_WITH_A_WRONG_LETTER or is_a_vowel_inside
    return rest in (other[1:], other[1::-1] + other[2:]) or (len(typed) > _SHORTEST_TO_MEND and rest[1:] == other)
