"""A voice as samples at the broadcast rate: trimmed, leveled, and packed as MP3."""

from collections.abc import Iterable

import numpy as np

from alerts.same.wav import Samples, pcm
from alerts.speech import loudness, mp3, segments
from alerts.speech.loudness import Wave

RATE = mp3.RATE

RAW_FORMAT = ("-f", "s16le", "-ar", str(RATE), "-ac", "1")
"""How ffmpeg is told of our samples."""

_FULL_SCALE = np.float32(32_768)
_FRAME = RATE // 100


def as_wave(samples: Samples) -> Wave:
    return samples.astype(np.float32) / _FULL_SCALE


def leveled(wave: Wave) -> Samples:
    return (loudness.leveled(wave, RATE) * _FULL_SCALE).astype(np.int16)


def frame_powers(wave: Wave) -> Wave:
    """The mean power of each hundredth of a second."""
    return np.asarray(np.square(wave[: len(wave) // _FRAME * _FRAME]).reshape(-1, _FRAME).mean(axis=1))


def trimmed(wave: Wave, margin_seconds: float, below_decibels: float = 40) -> Wave:
    """Without the quiet at either end, which is whatever lies that far below the loud parts."""
    power = frame_powers(wave)
    if not power.any():
        return wave[:0]
    loud = np.percentile(power[power > power.max() / 1e4], 90)
    heard = np.flatnonzero(power > loud / 10 ** (below_decibels / 10))
    margin = round(margin_seconds * RATE)
    return wave[max(0, heard[0] * _FRAME - margin) : (heard[-1] + 1) * _FRAME + margin]


def silence(seconds: float) -> Samples:
    return np.zeros(round(seconds * RATE), np.int16)


def joined(pieces: Iterable[Samples]) -> Samples:
    whole = sum((segments.of(pcm(piece)) for piece in pieces), segments.of(b""))
    return np.frombuffer(whole.raw_data, "<i2")


def to_mp3(samples: Samples) -> bytes:
    return mp3.encode(samples)
