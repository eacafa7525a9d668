"""How many facts of a whole AMBER script survive a poor radio, as speech recognition hears them.

Whisper is no dependency of the product. docs/voice.md says how to set it up.
"""

import argparse
import os
from collections import Counter
from collections.abc import Iterator

import django
import numpy as np
from faster_whisper import WhisperModel

from alerts.speech import audio, models
from alerts.speech.engines import Piper
from alerts.speech.loudness import Wave
from alerts.speech.sentences import sentences
from alerts.speech.speaker import Speaker
from benchmarks import voice_scoring
from benchmarks.figures import verdict

BAND_HERTZ = (300, 3400)
WHISPER_RATE = 16_000
WINDOW_SECONDS = 30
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


def windows(waves: list[Wave]) -> Iterator[Wave]:
    """Every sentence in order, packed into clips that Whisper hears at once."""
    clip = pause = np.zeros(round(0.4 * audio.RATE), np.float32)
    for wave in waves:
        if len(clip) + len(wave) > WINDOW_SECONDS * audio.RATE:
            yield clip
            clip = pause
        clip = np.concatenate([clip, wave, pause])
    yield clip


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("whisper", help="the folder of openai/whisper-small, converted for CTranslate2")
    parser.add_argument(
        "--seeds", type=int, nargs="+", default=[9101, 9102, 9103], help="those under 9000 were tuned on"
    )
    parser.add_argument("--count", type=int, default=10, help="scripts for each seed")
    parser.add_argument("--noise", type=float, default=15, help="decibels below the voice")
    parser.add_argument("--voice", default=models.DEFAULT)
    parser.add_argument("--transcripts", action="store_true", help="print what was heard of a script that lost a fact")
    options = parser.parse_args()
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    from benchmarks import voice_cases

    call_command("migrate", verbosity=0)
    models.download(options.voice)
    whisper, speaker = WhisperModel(options.whisper, compute_type="int8"), Speaker([Piper(options.voice)])
    asked: Counter[str] = Counter()
    right: Counter[str] = Counter()
    for seed in options.seeds:
        for number, case in enumerate(voice_cases.cases(seed, options.count)):
            read = (
                speaker.speak(each, None, voice_cases.pronunciations(), case.plates) for each in sentences(case.text)
            )
            clips = windows([audio.as_wave(each.samples) for each in read])
            heard = " ".join(transcript(whisper, over_the_air(clip, options.noise, seed + number)) for clip in clips)
            words = voice_scoring.normalized(heard)
            missed = [(kind, value) for kind, value in case.facts if not voice_scoring.is_heard(kind, value, words)]
            asked.update(kind for kind, _ in case.facts)
            right.update(kind for kind, value in case.facts if (kind, value) not in missed)
            if options.transcripts and missed:
                print(f"{seed}/{number}: MISSED {missed}:{heard}", flush=True)
    print(*(f"{kind}: {right[kind]} of {asked[kind]}" for kind in voice_cases.KINDS), sep="\n")
    share = right.total() / asked.total()
    print(f"all: {right.total()} of {asked.total()}, {share:.1%} (target {TARGET:.0%}: {verdict(share >= TARGET)})")


if __name__ == "__main__":
    main()
