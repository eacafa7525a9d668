"""Our own audio in pydub, which joins it and exports it."""

import warnings

with warnings.catch_warnings(action="ignore"):  # About audioop, which has a package of its own from Python 3.13.
    from pydub import AudioSegment
    from pydub.exceptions import CouldntEncodeError

__all__ = ["RATE", "CouldntEncodeError", "of"]

RATE = 22_050


def of(pcm: bytes) -> AudioSegment:
    return AudioSegment(pcm, sample_width=2, frame_rate=RATE, channels=1)
