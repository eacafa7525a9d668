"""Reads a whole script with the best engine that works."""

import logging
import threading
from collections import deque
from collections.abc import Callable, Collection, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import chain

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


class GaveWay(Exception):
    """The reading stopped between two phrases, as its caller asked. What had been read is kept."""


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

    def speak(
        self,
        script: str,
        within_seconds: float | None = None,
        lexicon: Lexicon = EMPTY,
        plates: Collection[str] = (),
        must_give_way: Callable[[], bool] = lambda: False,
    ) -> Speech:
        """Reads the script, a little faster if that brings it within the time. The result may still be longer."""
        if not (to_read := _phrases_of(script, lexicon, plates)):
            raise SpeechError("The script has no words to read.")
        failures: list[str] = []
        for engine in self._engines:
            try:
                with self._lock:
                    samples = self._read_within(engine, to_read, within_seconds, must_give_way)
            except GaveWay:
                raise
            except Exception as error:  # Whatever breaks one engine, the alert still needs a voice.
                logger.warning("%s could not read a script: %s", engine.name, type(error).__name__)
                failures.append(str(error) if isinstance(error, SpeechError) else f"{engine.name} failed.")
            else:
                return Speech(samples, engine.name, " ".join(failures))
        raise SpeechError(" ".join(failures))

    def rehearse(
        self, script: str, lexicon: Lexicon, plates: Collection[str], must_give_way: Callable[[], bool]
    ) -> None:
        """Reads the phrases ahead with the best engine. If that fails, a real reading will say so."""
        try:
            with self._lock:
                self._heard(self._engines[0], _phrases_of(script, lexicon, plates), 1.0, must_give_way)
        except GaveWay:
            raise
        except Exception as error:
            logger.debug("A script could not be read ahead: %s", type(error).__name__)

    def _read_within(
        self, engine: Engine, script: list[Phrase], seconds: float | None, must_give_way: Callable[[], bool]
    ) -> Samples:
        def read(pace: float) -> Samples:
            heard = self._heard(engine, script, pace, must_give_way)
            pieces = [(heard[phrase.words], audio.silence(phrase.pause_seconds / pace)) for phrase in script]
            return audio.joined(list(chain(*pieces))[:-1])

        samples = read(pace := 1.0)
        while seconds and pace < FASTEST_PACE and 1 < (excess := len(samples) / audio.RATE / seconds) < FASTEST_PACE:
            samples = read(pace := min(FASTEST_PACE, pace * excess * 1.05))
        return samples

    def _heard(
        self, engine: Engine, script: list[Phrase], pace: float, must_give_way: Callable[[], bool]
    ) -> dict[Sentence, Samples]:
        keys = {phrase.words: (engine.name, phrase.words, pace) for phrase in script}
        heard = {words: self._phrases[key] for words, key in keys.items() if key in self._phrases}
        if new := {phrase.words: phrase for phrase in script if phrase.words not in heard}:
            for words, samples in _read_two_at_once(engine, new.values(), pace, must_give_way).items():
                heard[words] = self._phrases[keys[words]] = samples
            if len(heard) < len(keys):
                raise GaveWay
            engine.rest()
        return heard


def _phrases_of(script: str, lexicon: Lexicon, plates: Collection[str]) -> list[Phrase]:
    return [phrase for sentence in spoken_sentences(script, lexicon, plates) for phrase in phrases(sentence)]


def _read_two_at_once(
    engine: Engine, new: Iterable[Phrase], pace: float, must_give_way: Callable[[], bool]
) -> dict[Sentence, Samples]:
    """One thread starts from the longest phrase and one from the shortest, so two long ones never share the memory."""
    waiting, read = deque(sorted(new, key=lambda phrase: phrase.seconds)), {}

    def work(take: Callable[[], Phrase], is_wanted_elsewhere: Callable[[], bool]) -> None:
        while phrase := _next(take):
            wave = engine.read(phrase.words, pace * phrase.pace)
            read[phrase.words] = audio.leveled(audio.trimmed(wave, MARGIN_SECONDS))
            if waiting and is_wanted_elsewhere():
                waiting.clear()

    with ThreadPoolExecutor(1) as helper:
        long_ones = helper.submit(work, waiting.pop, lambda: False)
        work(waiting.popleft, must_give_way)  # Only the caller's thread has a connection to the database.
        long_ones.result()
    return read


def _next(take: Callable[[], Phrase]) -> Phrase | None:
    try:
        return take()
    except IndexError:
        return None
