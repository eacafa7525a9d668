"""The words that a voice is given for a script. No digit, sign or markup is left among them."""

import re
from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache

from alerts.speech import LONGEST_TEXT, check_length, layout, shorthand
from alerts.speech.lexicon import EMPTY, Key, Lexicon, key_of, respelled, usable
from alerts.speech.rules import (
    abbreviations,
    addresses,
    capitals,
    codes,
    dates,
    highways,
    measures,
    numbers,
    phones,
    plates,
    saints,
    slashes,
    times,
    web,
)
from alerts.speech.sentences import remembered, sentences
from alerts.speech.words import Sentence, from_marked, plain_characters

# The surest readings come first, and each takes its digits out of the way of the rest.
_RULES = (
    plates.named_plates,
    slashes.between_roads,
    *dates.RULES,
    addresses.zip_codes,
    plates.plates_by_their_shape,
    *highways.RULES,
    addresses.compass_points,
    saints.saint_or_street,
    addresses.house_numbers,
    addresses.house_numbers_before_a_direction,
    *times.RULES,
    phones.service_numbers,
    codes.vehicles_kept_clear,
    codes.short_years,
    codes.numbered_models,
    codes.dimensions,
    *measures.RULES,
    addresses.street_types,
    addresses.state_codes,
    addresses.states_in_short,
    addresses.counties,
    *abbreviations.RULES,
    slashes.between_words,
    numbers.ranges,
    numbers.lettered_ranges,
    numbers.negatives,
    abbreviations.signs,
    codes.letters_with_decimals,
    codes.calibers,
    codes.letters_with_digits,
    *numbers.RULES,
    capitals.words_and_letters,
    capitals.without_vowels,
)


def spoken_form(script: str, lexicon: Lexicon = EMPTY) -> str:
    return " ".join(word.text + word.pause for sentence in spoken_sentences(script, lexicon) for word in sentence)


def written_sentences(script: str) -> list[str]:
    check_length(script)
    return sentences(layout.for_the_voice(script)[:LONGEST_TEXT])


def spoken_sentences(script: str, lexicon: Lexicon = EMPTY, known_plates: Collection[str] = ()) -> list[Sentence]:
    """A known plate is read as a plate, whatever else its characters could mean."""
    said = [words for sentence in written_sentences(script) if (words := words_in(sentence, known_plates))]
    if not lexicon:
        return said
    entries = {key: respelling for written, respelling in usable(lexicon) for key in _keys(written)}
    return list(respelled(said, entries))


def words_in(sentence: str, known_plates: Collection[str]) -> Sentence:
    known = [plate for plate in known_plates if plate in sentence]
    return _words(sentence, known) if known else words_of(sentence)


@remembered
def words_of(sentence: str) -> Sentence:
    return _words(sentence, ())


def _words(sentence: str, known_plates: Collection[str]) -> Sentence:
    text = plain_characters(sentence)
    body = re.sub(r" ?\.{2,} ?", ", ", text.rstrip(".!? "))
    is_shouted = capitals.is_shouted(body)
    body = numbers.lists(numbers.repeated_in_brackets(web.addresses(plates.known(body, known_plates))))
    for rule in phones.RULES:
        body = rule(body)
    body = shorthand.written_out(body)
    if is_shouted:
        body = capitals.calmed(body)
    for rule in _RULES:
        body = " ".join(rule(body).split())
    words = from_marked(body)
    if words:
        words[0] = replace(words[0], text=words[0].text[0].upper() + words[0].text[1:])
        words[-1] = replace(words[-1], pause="?" if text.endswith("?") else ".")
    return tuple(words)


@lru_cache(maxsize=4096)
def _keys(written: str) -> set[Key]:
    """An entry matches as it is written or said: St. Amant is also Saint Amant, and lsu L S U."""
    as_written = [] if any(map(str.isdigit, written)) else from_marked(plain_characters(written))
    as_initials = from_marked(" ".join(written)) if written.isalpha() else []
    return {key_of(form) for form in (words_of(written), as_written, as_initials) if form}
