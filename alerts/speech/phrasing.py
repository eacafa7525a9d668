"""A sentence cut into the phrases that an engine reads in one breath, each with its pace and its pause.

Piper's memory grows with the length of what it is given, by about 20 MB a second of speech. So no phrase is long.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise
from math import fsum
from operator import mul

from alerts.speech.rules import word_set
from alerts.speech.rules.numbers import cardinal
from alerts.speech.rules.vocabulary import FUNCTION_WORDS, VEHICLE_MAKES
from alerts.speech.words import Sentence, Word

USUAL_PACE, PACE_FOR_NUMBERS, SLOW_PACE = 1.05, 0.93, 0.85
LONGEST_SECONDS = 3.6
"""For the words of a phrase, before the voice draws out its end."""

_PAUSE_SECONDS = {".": 0.4, "?": 0.4, ";": 0.25, ":": 0.25, ",": 0.18, "": 0.05}
_OPENS_PHRASE = word_set("""
    and or but because while if when who which that with without in on at near from for to toward by until about after
    before regarding wearing driving traveling is are was were may will has have should must
""")
_LEANS_ON_NEXT = _OPENS_PHRASE | word_set("""
    a an the of be been he she it they you his her their your any north south east west
""")
_NUMBERS = frozenset(map(cardinal, range(100)))
_COLORS = word_set("black white silver gray grey red blue green gold maroon tan beige orange yellow purple pink brown")

# For a phrase, then for each of `_traits`. Fitted to the default voice by benchmarks/voice_timing.py.
_SECONDS_PER = (0.295, 0.063, 0.032, 0.137, 0.331)


@dataclass(frozen=True, slots=True)
class Phrase:
    words: Sentence
    pause_seconds: float
    """The silence after it."""

    @property
    def pace(self) -> float:
        return _pace(self.words)

    @property
    def traits(self) -> list[float]:
        """One phrase, and the sums of its words' traits at its pace."""
        words, pace = (*self.words[:-1], replace(self.words[-1], pause="")), self.pace
        return [1, *(sum(counts) / pace for counts in zip(*map(_traits, words), strict=True))]

    @property
    def seconds(self) -> float:
        """An estimate, without the pause."""
        return fsum(map(mul, self.traits, _SECONDS_PER))


def phrases(sentence: Sentence) -> list[Phrase]:
    return [_phrase(words) for *first, last in _runs(sentence) for words in _cut((*first, _with_pause(last)))]


def _runs(sentence: Sentence) -> Iterator[Sentence]:
    """Slow words stand apart, and so does each group of a phone number: in one breath, 985-555 loses a five."""
    start = 0
    for place, (word, following) in enumerate(pairwise(sentence), 1):
        ends_group = word.is_slow and word.pause and _NUMBERS.issuperset((word.text, following.text))
        if ends_group or word.is_slow != following.is_slow:
            yield sentence[start:place]
            start = place
    if sentence:
        yield sentence[start:]


def _pace(words: Sentence) -> float:
    if words[0].is_slow:
        return SLOW_PACE
    has_a_fact = any(word.text.lower() in _NUMBERS or word.text.lower() in VEHICLE_MAKES for word in words)
    has_a_name = any(one.text.istitle() and other.text.istitle() for one, other in pairwise(words[1:]))
    return PACE_FOR_NUMBERS if has_a_fact or has_a_name else USUAL_PACE


def _phrase(words: Sentence) -> Phrase:
    """A comma at the end keeps the voice from falling as if the sentence were over."""
    return Phrase((*map(_clear_of, words, words[1:]), _with_pause(words[-1])), _PAUSE_SECONDS[words[-1].pause])


def _clear_of(word: Word, following: Word) -> Word:
    """Run together, a plate's letters blur, "four eight" is heard as "for a", and "gray two" as "grade two"."""
    if word.is_slow:
        return _with_pause(word) if word.is_letter or following.text == "eight" else word
    return _with_pause(word) if word.text.lower() in _COLORS and following.text in _NUMBERS else word


def _with_pause(word: Word) -> Word:
    return replace(word, pause=word.pause or ",")


def _cut(words: Sentence) -> Iterator[Sentence]:
    pace = _pace(words)
    ends = [0.0, *accumulate(fsum(map(mul, _traits(word), _SECONDS_PER[1:])) / pace for word in words)]
    ends[-1] -= _SECONDS_PER[-1] / pace  # The last pause is silence, which the engine does not make.
    start = 0
    while ends[-1] - ends[start] > LONGEST_SECONDS and start < len(words) - 1:
        places = [start + 1]
        while places[-1] < len(words) - 1 and ends[places[-1] + 1] - ends[start] <= LONGEST_SECONDS:
            places.append(places[-1] + 1)
        scores = (
            _ease(words[place - 1], words[place]) + min(ends[place] - ends[start], ends[-1] - ends[place], 2.0)
            for place in places
        )
        _, end = max(zip(scores, places, strict=True))
        yield words[start:end]
        start = end
    yield words[start:]


def _ease(before: Word, after: Word) -> float:
    """How natural a breath is between two words, against the seconds by which it would leave a phrase too short."""
    if before.pause:
        return 3.0 if before.pause == "," else 4.0
    if before.text.lower() in _LEANS_ON_NEXT:
        return -1.0
    if after.text.lower() in _OPENS_PHRASE:
        return 1.8
    is_inside_a_fact = before.is_letter or after.text[0].isupper() or not _NUMBERS.isdisjoint((before.text, after.text))
    return -2.0 if is_inside_a_fact else 0.0


def _traits(word: Word) -> tuple[int, ...]:
    """What makes a word take time: its letters, being stressed, being spelled, and a pause."""
    return len(word.text), word.text.lower() not in FUNCTION_WORDS, word.is_letter, bool(word.pause)
