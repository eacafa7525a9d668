"""How many facts of an AMBER script survive a poor radio, as speech recognition hears them.

Whisper is no dependency of the product. docs/voice.md says how to set it up.
"""

import argparse
from collections import Counter
from collections.abc import Callable, Iterator

import numpy as np
from faster_whisper import WhisperModel
from piper import PiperVoice

from alerts.speech import audio, models
from alerts.speech.engines import Piper
from alerts.speech.loudness import Wave
from alerts.speech.sentences import sentences
from alerts.speech.speaker import Speaker
from benchmarks import voice_scoring
from benchmarks.figures import verdict
from benchmarks.voice_scripts import PLAN, Fact, Script, scripts

BAND_HERTZ = (300, 3400)
WHISPER_RATE = 16_000
WINDOW_SECONDS = 30
KINDS = ("plate", "phone", "age", "height", "color")
TARGET = 0.98


def over_the_air(wave: Wave, noise_decibels: float, seed: int) -> Wave:
    """The voice and white noise, both cut to the band. The noise lies that far below the voice's mean power."""
    length = round(len(wave) * WHISPER_RATE / audio.RATE)
    hertz = np.fft.rfftfreq(length, 1 / WHISPER_RATE)
    band = (hertz >= BAND_HERTZ[0]) & (hertz <= BAND_HERTZ[1])
    voice = np.fft.irfft(np.fft.rfft(wave)[: len(hertz)] * band, length)
    noise = np.fft.irfft(np.fft.rfft(np.random.default_rng(seed).normal(size=length)) * band, length)
    mixed = voice / voice.std() + noise / noise.std() / 10 ** (noise_decibels / 20)
    return (0.9 * mixed / np.abs(mixed).max()).astype(np.float32)


def transcript(whisper: WhisperModel, wave: Wave) -> str:
    """Greedy, with no prompt and no second try."""
    segments, _ = whisper.transcribe(wave, language="en", beam_size=1, temperature=0, without_timestamps=True)
    return "".join(segment.text for segment in segments)


def readers(voice: str) -> dict[str, Callable[[str], Wave]]:
    models.download(voice)
    speaker, bare = Speaker([Piper(voice)]), PiperVoice.load(str(models.find(voice)))
    return {
        "easportal": lambda text: audio.as_wave(speaker.speak(text, lexicon=PLAN.pronunciations).samples),
        "raw text": lambda text: np.concatenate([chunk.audio_float_array for chunk in bare.synthesize(text)]),
    }


def clips(made: list[Script], read: Callable[[str], Wave]) -> Iterator[tuple[Wave, list[Fact]]]:
    """The sentences that hold facts, in order, packed into clips that Whisper hears in one window.

    No clip has two sentences of one kind, so no fact can be credited from another script.
    """
    pause = np.zeros(round(0.4 * audio.RATE), np.float32)
    clip, held = pause, []
    for script in made:
        for sentence in sentences(script.text):
            if not (facts := [fact for fact in script.facts if fact.cue in sentence]):
                continue
            wave = np.concatenate([read(sentence), pause])
            if len(clip) + len(wave) > WINDOW_SECONDS * audio.RATE or facts[0].cue in (fact.cue for fact in held):
                yield clip, held
                clip, held = pause, []
            clip, held = np.concatenate([clip, wave]), held + facts
    yield clip, held


def score(facts: list[Fact], heard: str) -> Counter[str]:
    words = voice_scoring.normalized(heard)
    right: Counter[str] = Counter()
    for fact in facts:
        right[fact.kind] += voice_scoring.is_heard(fact.kind, fact.value, words)
        right["letters only"] += fact.kind == "plate" and voice_scoring.plate_as_spelled(words) == fact.value
    return right


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("whisper", help="the folder of openai/whisper-small, converted for CTranslate2")
    parser.add_argument("--seed", type=int, default=2029, help="lower seeds were used for tuning")
    parser.add_argument("--count", type=int, default=40)
    parser.add_argument("--noise", type=float, default=15, help="decibels below the voice")
    parser.add_argument("--voice", default=models.DEFAULT)
    parser.add_argument("--only", choices=["easportal", "raw text"])
    parser.add_argument("--transcripts", action="store_true", help="print what was heard")
    options = parser.parse_args()

    whisper, made = (
        WhisperModel(options.whisper, compute_type="int8"),
        scripts(options.seed, options.count),
    )
    asked = Counter(fact.kind for script in made for fact in script.facts)
    for name, read in readers(options.voice).items():
        if options.only not in (None, name):
            continue
        right: Counter[str] = Counter()
        for number, (clip, facts) in enumerate(clips(made, read)):
            heard = transcript(whisper, over_the_air(clip, options.noise, options.seed + number))
            right.update(score(facts, heard))
            if options.transcripts:
                missed = [fact.value for fact in facts if not score([fact], heard)[fact.kind]]
                print(f"{name} {number}:{heard}", *(f"[MISSED {value}]" for value in missed), flush=True)
        total = sum(right[kind] for kind in KINDS)
        print(f"{name}: {total} of {asked.total()} facts, {total / asked.total():.1%}")
        print(*(f"  {kind}: {right[kind]} of {asked[kind]}" for kind in KINDS), sep="\n")
        print(f"  plates by their first reading alone: {right['letters only']} of {asked['plate']}")
        if name == "easportal":
            print(f"  target of {TARGET:.0%}: {verdict(total >= TARGET * asked.total())}", flush=True)


if __name__ == "__main__":
    main()
