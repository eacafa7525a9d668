"""Reads a whole script with the best engine that works."""

import logging
import threading
from collections import deque
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain

import numpy as np
from cachetools import LRUCache

from alerts.same.wav import Samples
from alerts.speech import SpeechError, audio
from alerts.speech.engines import Engine
from alerts.speech.lexicon import EMPTY, Lexicon
from alerts.speech.phrasing import Phrase, phrases
from alerts.speech.spoken import spoken_sentences
from alerts.speech.words import Sentence

logger = logging.getLogger(__name__)

CACHE_BYTES = 16 * 2**20  # About 6 minutes of speech.
FASTEST_PACE = 1.2
MARGIN_SECONDS = 0.03
"""The quiet that is left at each end of a phrase, so that no soft consonant is cut."""


@dataclass(frozen=True)
class Speech:
    samples: Samples
    engine: str
    fallback_reason: str
    """Why a better engine was passed over, if one was."""

    @property
    def seconds(self) -> float:
        return len(self.samples) / audio.RATE


class Speaker:
    def __init__(self, engines: Sequence[Engine]) -> None:
        self._engines = engines
        self._lock = threading.Lock()
        # An edit, a second reading and the wording for after midnight each share most of their phrases.
        self._phrases: LRUCache[tuple[str, Sentence, float], Samples] = LRUCache(CACHE_BYTES, lambda read: read.nbytes)

    def speak(self, script: str, within_seconds: float | None = None, lexicon: Lexicon = EMPTY) -> Speech:
        """Reads the script, a little faster if that brings it within the time. The result may still be longer."""
        to_read = [phrase for sentence in spoken_sentences(script, lexicon) for phrase in phrases(sentence)]
        if not to_read:
            raise SpeechError("The script has no words to read.")
        failures: list[str] = []
        for engine in self._engines:
            try:
                with self._lock:
                    samples = self._read_within(engine, to_read, within_seconds)
                    engine.rest()
            except Exception as error:  # Whatever breaks one engine, the alert still needs a voice.
                logger.warning("%s could not read a script: %s", engine.name, type(error).__name__)
                failures.append(str(error) if isinstance(error, SpeechError) else f"{engine.name} failed.")
            else:
                return Speech(samples, engine.name, " ".join(failures))
        raise SpeechError(" ".join(failures))

    def _read_within(self, engine: Engine, script: list[Phrase], seconds: float | None) -> Samples:
        pace = 1.0
        samples = self._read(engine, script, pace)
        while seconds and pace < FASTEST_PACE and 1 < (excess := len(samples) / audio.RATE / seconds) < FASTEST_PACE:
            pace = min(FASTEST_PACE, pace * excess * 1.05)
            samples = self._read(engine, script, pace)
        return samples

    def _read(self, engine: Engine, script: list[Phrase], pace: float) -> Samples:
        keys = {phrase.words: (engine.name, phrase.words, pace) for phrase in script}
        heard = {words: self._phrases[key] for words, key in keys.items() if key in self._phrases}
        new = {phrase.words: phrase for phrase in script if phrase.words not in heard}
        for words, samples in _read_two_at_once(engine, new.values(), pace).items():
            heard[words] = self._phrases[keys[words]] = samples
        pieces = [(heard[phrase.words], audio.silence(phrase.pause_seconds / pace)) for phrase in script]
        return np.concatenate(list(chain(*pieces))[:-1])


def _read_two_at_once(engine: Engine, new: Iterable[Phrase], pace: float) -> dict[Sentence, Samples]:
    """One thread starts from the longest phrase and one from the shortest, so two long ones never share the memory."""
    waiting, read = deque(sorted(new, key=lambda phrase: phrase.seconds)), {}

    def work(take: Callable[[], Phrase]) -> None:
        while phrase := _next(take):
            wave = engine.read(phrase.words, pace * phrase.pace)
            read[phrase.words] = audio.leveled(audio.trimmed(wave, MARGIN_SECONDS))

    with ThreadPoolExecutor(1) as helper:
        short_ones = helper.submit(work, waiting.popleft)
        work(waiting.pop)
        short_ones.result()
    return read


def _next(take: Callable[[], Phrase]) -> Phrase | None:
    try:
        return take()
    except IndexError:
        return None
