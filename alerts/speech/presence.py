"""Lifts the faint sounds that tell one consonant from another, as a station's voice processor does."""

import numpy as np

from alerts.speech.audio import RATE
from alerts.speech.loudness import Wave

_FRAME, _HOP = 512, 128
_WINDOW = np.hanning(_FRAME + 1)[:-1].astype(np.float32)
_HERTZ = np.fft.rfftfreq(_FRAME, 1 / RATE).astype(np.float32)

_CROSSOVERS_HERTZ = (900, 1800, 3600)
_BAND_DECIBELS = np.array([0, -2, -2, -8])
"""Where the loud moments of each band are put."""
_RATIO, _MOST_LIFT_DECIBELS = 2.5, 15
_SILENCE_DECIBELS = (36, 48)
"""Over this span below the loud moments the lift fades out, so that a pause stays quiet."""

_RUMBLE_FILTER = 10 ** (np.interp(_HERTZ, [0, 100, 700], [-20, -2, 0]).astype(np.float32) / 20)
_LOW_PASSES = [1 / (1 + (_HERTZ / edge) ** 8) for edge in _CROSSOVERS_HERTZ]
_BANDS = np.diff(_LOW_PASSES, axis=0, prepend=0, append=1).astype(np.float32)


def lifted(wave: Wave) -> Wave:
    """Compresses each of four bands on its own, so a vowel in one does not hold down a consonant in another."""
    spectra = _spectra(wave) * _RUMBLE_FILTER
    # A matrix product would wake BLAS's threads, which then spin and slow the voice's next phrase.
    levels = 10 * np.log10(np.einsum("tf,bf->tb", np.abs(spectra) ** 2, _BANDS**2) + 1e-12)
    loud = np.percentile(levels, 92, axis=0)
    below = loud - levels
    lift = np.minimum(below * (1 - 1 / _RATIO), _MOST_LIFT_DECIBELS) * np.interp(below, _SILENCE_DECIBELS, (1, 0))
    # An empty band is not raised to the level of the rest.
    balance = np.minimum(loud.max() - loud + _BAND_DECIBELS, _MOST_LIFT_DECIBELS)
    gains = 10 ** ((lift + balance).astype(np.float32) / 20)
    return _wave(spectra * np.einsum("tb,bf->tf", gains, _BANDS))[: len(wave)]


def _spectra(wave: Wave) -> np.ndarray:
    frames = np.lib.stride_tricks.sliding_window_view(np.pad(wave, _FRAME), _FRAME)[::_HOP]
    return np.fft.rfft(frames * _WINDOW)


def _wave(spectra: np.ndarray) -> Wave:
    overlap = _FRAME // _HOP
    hops = (np.fft.irfft(spectra) * _WINDOW).reshape(-1, overlap, _HOP)
    summed = np.sum([np.pad(hops[:, place], ((place, overlap - place), (0, 0))) for place in range(overlap)], axis=0)
    return np.asarray(summed.ravel()[_FRAME:] * _HOP / np.square(_WINDOW).sum(), np.float32)
