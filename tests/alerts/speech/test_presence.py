import numpy as np
import pytest

from alerts.speech import presence
from alerts.speech.audio import RATE


def tone(hertz, level):
    return (level * np.sin(2 * np.pi * hertz * np.arange(RATE) / RATE)).astype(np.float32)


def decibels_apart(wave, second, other):
    middles = (wave[round((place + 0.2) * RATE) : round((place + 0.8) * RATE)] for place in (second, other))
    louder, fainter = (middle.std() for middle in middles)
    return 20 * np.log10(louder / fainter)


def test_a_faint_sound_comes_closer_to_a_loud_one():
    lifted = presence.lifted(np.concatenate([tone(2500, 0.5), tone(2500, 0.05)]))
    assert decibels_apart(lifted, 0, 1) == pytest.approx(8, abs=1)


def test_a_pause_stays_as_quiet_as_it_was():
    lifted = presence.lifted(np.concatenate([tone(2500, 0.5), tone(2500, 0.0005)]))
    assert decibels_apart(lifted, 0, 1) == pytest.approx(60, abs=1)


@pytest.mark.parametrize("length", [0, 1, 127, 128, 5000])
def test_silence_of_any_length_comes_back_as_it_was(length):
    assert np.array_equal(presence.lifted(np.zeros(length, np.float32)), np.zeros(length))
