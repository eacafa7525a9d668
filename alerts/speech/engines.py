"""The programs that read a phrase aloud: Piper, and espeak-ng for when Piper cannot."""

import ctypes
import json
import os
import re
import subprocess
import threading
from functools import cache, cached_property
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

import numpy as np

from alerts.speech import SpeechError, audio, models, presence, respelling
from alerts.speech.loudness import Wave
from alerts.speech.respelling import Notation
from alerts.speech.rules import table
from alerts.speech.words import Sentence, Word

if TYPE_CHECKING:
    from onnxruntime import InferenceSession, RunOptions
    from piper import PiperVoice

# Words of any state's alerts that espeak gets wrong, or says as the British do.
_MISREAD = table("""
    fema FEE-muh; covid KOH-vid; gov GUV; nissan NEE-sahn; hyundai HUN-day; mazda MAHZ-duh; lima LEE-muh; papa PAH-puh
    kia KEE-uh; impala im-PAL-uh; altima AL-tih-muh; optima OP-tih-muh; sentra SEN-truh; elantra ih-LAHN-truh
    camaro kuh-MAIR-oh; acura AK-yur-uh; pecan pih-KAHN
""")
_ENDS_IN_A = re.compile(r"(?i).(?:ah?|uh)$")


class Engine(Protocol):
    name: str

    def read(self, words: Sentence, pace: float) -> Wave:
        """The words at the broadcast rate. A pace of 1.1 is a tenth faster than usual. Threads may share it."""

    def rest(self) -> None:
        """Gives back the memory that reading took."""


class Piper:
    name = "piper"

    # Less chance in the sound and the rhythm than Piper's own 0.667 and 0.8: a little flatter, and a good deal clearer.
    _NOISE, _RHYTHM_NOISE = 0.333, 0.333

    def __init__(self, model: str) -> None:
        self.model = model
        self._loading = threading.Lock()

    def read(self, words: Sentence, pace: float) -> Wave:
        with self._loading:  # The first phonemes load the voice, and two threads may ask at once.
            phonemes = self.phonemes(words)
        return presence.lifted(self._run(phonemes, pace))

    def rest(self) -> None:
        import onnxruntime

        options = onnxruntime.RunOptions()
        options.add_run_config_entry("memory.enable_memory_arena_shrinkage", "cpu:0")
        self._run("", 4, options)
        _trim_heap()

    def phonemes(self, words: Sentence) -> str:
        notation = Notation.AMERICAN_IPA if self._voice.config.espeak_voice == "en-us" else Notation.BRITISH_IPA
        pieces = []
        for is_ours, group in groupby(words, lambda word: _own_respelling(word) is not None):
            run = list(group)
            if is_ours:
                pieces += [respelling.phonemes(_own_respelling(word) or "", notation) + word.pause for word in run]
            else:
                pieces.append(self._phonemes_by_espeak(run))
        sounds = " ".join(pieces)
        return self._without_added_r(sounds, words) if notation is Notation.BRITISH_IPA else sounds

    def _without_added_r(self, sounds: str, words: Sentence) -> str:
        """British symbols end "Papa" as they end "paper", so an American voice trained on them says an r in both."""
        for word in words:
            own = _own_respelling(word)
            if _ENDS_IN_A.search(own or word.text):
                alone = respelling.phonemes(own, Notation.BRITISH_IPA) if own else self._espeak(word.text)
                if alone.endswith("ə"):
                    sounds = re.sub(rf"(?<!\S){re.escape(alone)}ɹ?(?!\w)", f"{alone[:-1]}ʌ", sounds)
        return sounds

    def _phonemes_by_espeak(self, words: list[Word]) -> str:
        # Apart, the two halves of sixty-two each get their full length.
        text = " ".join(word.text + word.pause for word in words).replace("ty-", "ty ")
        # espeak stresses a last word, even "in" or "the". A stand-in for the name that follows prevents that.
        runs_on = not words[-1].pause
        return self._espeak(f"{text} Bob").rpartition(" ")[0] if runs_on else self._espeak(text)

    def _espeak(self, text: str) -> str:
        return " ".join(map("".join, self._voice.phonemize(text))).strip()

    def _run(self, phonemes: str, pace: float, options: "RunOptions | None" = None) -> Wave:
        ids = self._voice.phonemes_to_ids(list(phonemes))
        inputs = {
            "input": np.array([ids], np.int64),
            "input_lengths": np.array([len(ids)], np.int64),
            "scales": np.array([self._NOISE, 1 / pace, self._RHYTHM_NOISE], np.float32),
        }
        if self._voice.config.num_speakers > 1:
            inputs["sid"] = np.zeros(1, np.int64)
        # A copy, because the result would otherwise hold on to a piece of the arena.
        return np.array(self._voice.session.run(None, inputs, options)[0], np.float32).ravel()

    @cached_property
    def _voice(self) -> "PiperVoice":
        file = models.find(self.model)
        if file is None:
            raise SpeechError(f"The voice {self.model} is not on this machine.")

        # Imported here, so that only the voice worker pays for the runtime's memory.
        from piper import PiperConfig, PiperVoice

        config = PiperConfig.from_dict(json.loads(Path(f"{file}.json").read_text(encoding="utf-8")))
        if config.sample_rate != audio.RATE:
            raise SpeechError(f"The voice {self.model} speaks at {config.sample_rate} Hz, not {audio.RATE}.")
        return PiperVoice(session=_session(file), config=config)


class Espeak:
    name = "espeak-ng"

    _WORDS_PER_MINUTE = 165
    _WAV_PREFACE_BYTES = 44

    def read(self, words: Sentence, pace: float) -> Wave:
        speed = str(round(self._WORDS_PER_MINUTE * pace))
        # The text goes in on standard input, where it cannot be taken for an option.
        command = ["espeak-ng", "-v", "en-us", "-b", "1", "-s", speed, "-z", "--stdin", "--stdout"]
        text = " ".join(map(self._written, words))
        try:
            wav = subprocess.run(command, input=text.encode(), capture_output=True, check=True, timeout=30).stdout
        except FileNotFoundError:
            raise SpeechError("espeak-ng is not installed.") from None
        return audio.as_wave(np.frombuffer(wav[self._WAV_PREFACE_BYTES :], "<i2"))

    def rest(self) -> None:
        """Each reading was a process of its own."""

    @staticmethod
    def _written(word: Word) -> str:
        sounds = _own_respelling(word)
        return (f"[[{respelling.phonemes(sounds, Notation.ESPEAK)}]]" if sounds else word.text) + word.pause


def _own_respelling(word: Word) -> str | None:
    """For a word that espeak must not be left to guess: a name, or a letter, which it may slur or take for a word."""
    if word.is_letter:
        return respelling.LETTER_NAMES[word.text[0]] + ("'s" if word.text.endswith("'s") else "")
    return word.text if word.is_respelled else _MISREAD.get(word.text.lower())


def _trim_heap() -> None:
    """glibc keeps freed memory unless it is asked. Other C libraries have no such call."""
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)


@cache
def _session(file: Path) -> "InferenceSession":
    import onnxruntime

    # One large region wastes less than the many that the arena would add. Only the part that is used takes memory.
    arena = onnxruntime.OrtArenaCfg({"initial_chunk_size_bytes": 2**16, "initial_growth_chunk_size_bytes": 2**28})
    kind, place = onnxruntime.OrtAllocatorType.ORT_ARENA_ALLOCATOR, onnxruntime.OrtMemType.DEFAULT
    onnxruntime.create_and_register_allocator(onnxruntime.OrtMemoryInfo("Cpu", kind, 0, place), arena)
    options = onnxruntime.SessionOptions()
    # Two phrases are read at once, and each caller's own thread does a share of the work.
    options.intra_op_num_threads = max(1, (os.cpu_count() or 1) - 1)
    options.add_session_config_entry("session.use_env_allocators", "1")
    # No two phrases have the same length, so a memory plan made for one is only a burden to the next.
    options.enable_mem_pattern = False
    # With the weights outside the arena, all of it can be given back after a script.
    options.add_session_config_entry("session.use_device_allocator_for_initializers", "1")
    # Threads that spin while idle take the processor from a release.
    options.add_session_config_entry("session.intra_op.allow_spinning", "0")
    session = onnxruntime.InferenceSession(str(file), options, providers=["CPUExecutionProvider"])
    _trim_heap()
    return session
