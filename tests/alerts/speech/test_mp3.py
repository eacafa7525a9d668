import subprocess

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from alerts.same.wav import pcm
from alerts.speech import audio, mp3


def tone(hertz, seconds):
    return (8000 * np.sin(np.arange(seconds * audio.RATE) * 2 * np.pi * hertz / audio.RATE + 1)).astype(np.int16)


def test_ffmpeg_hears_each_phrase_in_its_place_and_finds_no_fault():
    said = np.concatenate([tone(440, 1), audio.silence(0.5), tone(880, 1), audio.silence(0.11), tone(440, 1)])
    done = subprocess.run(
        "ffmpeg -v error -i pipe: -f s16le pipe:".split(), input=mp3.encode(said), capture_output=True
    )
    heard = np.frombuffer(done.stdout, "<i2")

    def pitch(second):
        return round(np.abs(np.fft.rfft(heard[int(second * audio.RATE) :][: audio.RATE // 2])).argmax() * 2, -1)

    assert (done.stderr, pitch(0.2), pitch(1.8), pitch(2.9)) == (b"", 440, 880, 440)
    assert not heard[int(1.2 * audio.RATE) : int(1.45 * audio.RATE)].any()
    assert 0 <= len(heard) - len(said) < 0.15 * audio.RATE


def test_two_wordings_share_the_frames_of_the_phrases_that_they_share():
    first, second = (
        mp3.encode(np.concatenate([tone(hertz, 1), audio.silence(0.3), tone(500, 2)])) for hertz in (300, 700)
    )
    assert b"".join(mp3.pieces(first)) == first
    assert mp3.pieces(first)[-1] == mp3.pieces(second)[-1]
    assert len(mp3.pieces(first)[-1]) > len(first) / 2


@given(st.lists(st.tuples(st.integers(-1, 1), st.integers(0, 3000)), max_size=6))
def test_the_pieces_of_any_sound_make_it_up(runs):
    samples = np.concatenate([np.zeros(0, np.int16), *(np.full(count, level, np.int16) for level, count in runs)])
    assert b"".join(mp3.pcm_pieces(samples)) == pcm(samples)
