"""A voice as MP3: mono, 64 kbit/s at 22.05 kHz, as station decoders expect.

The wordings of an alert share most of their phrases. Each phrase gets frames of its own, which lean on no other, so
it is encoded once and stored once.
"""

import hashlib
import io
import threading
from concurrent.futures import Future
from itertools import groupby, pairwise

import numpy as np
from cachetools import LRUCache

from alerts.same.wav import Samples, pcm
from alerts.speech import SpeechError, segments

RATE = segments.RATE

_FRAME_SAMPLES = 576
_FRAME_BYTES = 208
"""One more if its padding bit is set."""
_FRAME_START = b"\xff\xf3"
_DELAY_SAMPLES = 1105
"""The encoder's and the decoder's together."""
_SHORTEST_PAUSE = 4 * _FRAME_SAMPLES
_SILENT_FRAME = (_FRAME_START + b"\x82\xc4").ljust(_FRAME_BYTES + 1, b"\0")
_EMPTY_TAG = b"ID3\x04" + bytes(6)
# At this bit rate the encoder's slow search for the best noise shaping buys a voice nothing.
_OPTIONS = ["-compression_level", "7", "-reservoir", "0", "-write_xing", "0", "-id3v2_version", "0"]

_encoded: LRUCache[bytes, Future[bytes]] = LRUCache(300)
_guard = threading.Lock()


def encode(samples: Samples) -> bytes:
    sounds = sounds_in(samples)
    said, frames = [_EMPTY_TAG], 0
    for (start, end), encoded in zip(sounds, _each_encoded([samples[start:end] for start, end in sounds]), strict=True):
        pause = max(round(start / _FRAME_SAMPLES) - frames, 0)
        said += [_SILENT_FRAME * pause, encoded]
        frames += pause + _frames_for(end - start)
    return b"".join([*said, _SILENT_FRAME * max(len(samples) // _FRAME_SAMPLES - frames, 0)])


def pieces(content: bytes) -> list[bytes]:
    """Its phrases and its pauses, which end to end are the file."""
    found = [each for piece in content.removeprefix(_EMPTY_TAG).split(_SILENT_FRAME) for each in (piece, _SILENT_FRAME)]
    runs = groupby(filter(None, found[:-1]), _SILENT_FRAME.__eq__)
    return [_EMPTY_TAG] * content.startswith(_EMPTY_TAG) + [b"".join(run) for _, run in runs]


def sounds_in(samples: Samples) -> list[tuple[int, int]]:
    """Where each stretch between two pauses starts and ends. A pause is of exact silence, as only we make it."""
    is_zero = np.concatenate([[False], samples == 0, [False]])
    runs = np.flatnonzero(is_zero[1:] != is_zero[:-1]).reshape(-1, 2)
    edges = [0, *runs[runs[:, 1] - runs[:, 0] >= _SHORTEST_PAUSE].ravel().tolist(), len(samples)]
    return [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if start < end]


def pcm_pieces(samples: Samples) -> list[bytes]:
    edges = sorted({0, len(samples), *(edge for sound in sounds_in(samples) for edge in sound)})
    return [pcm(samples[start:end]) for start, end in pairwise(edges)]


def _each_encoded(sounds: list[Samples]) -> list[bytes]:
    """A thread that needs a phrase which another is encoding waits for that one."""
    keys, new = [hashlib.sha256(pcm(sound)).digest() for sound in sounds], {}
    with _guard:
        known = {key: _encoded[key] for key in keys if key in _encoded}
        for key, sound in zip(keys, sounds, strict=True):
            if key not in known:
                known[key] = _encoded[key] = Future()
                new[key] = sound
    try:
        for key, frames in zip(new, _encoded_together(list(new.values())), strict=True):
            known[key].set_result(frames)
    except BaseException as error:
        with _guard:
            for key in new:
                _encoded.pop(key, None)
                known[key].set_exception(error)
        raise
    return [known[key].result() for key in keys]


def _encoded_together(sounds: list[Samples]) -> list[bytes]:
    """In one run of the encoder, since starting it takes as long as a sentence does."""
    if not sounds:
        return []
    counts = [_frames_for(len(sound)) for sound in sounds]
    laid = (
        np.pad(sound, (0, count * _FRAME_SAMPLES - len(sound))) for sound, count in zip(sounds, counts, strict=True)
    )
    content, edges = _exported(b"".join(map(pcm, laid))), [0]
    for _ in range(sum(counts)):
        if not content.startswith(_FRAME_START, edges[-1]):
            raise SpeechError("ffmpeg made an MP3 of another kind than was asked for.")
        edges.append(edges[-1] + _FRAME_BYTES + (content[edges[-1] + 2] >> 1 & 1))
    return [content[edges[first] : edges[last]] for first, last in pairwise(np.cumsum([0, *counts]))]


def _exported(raw: bytes) -> bytes:
    sound, file = segments.of(raw), io.BytesIO()
    try:
        sound.export(file, "mp3", bitrate="64k", parameters=_OPTIONS)
    except (OSError, segments.CouldntEncodeError) as error:
        raise SpeechError("ffmpeg is missing or could not make the MP3.") from error
    return file.getvalue()


def _frames_for(samples: int) -> int:
    """With one more, in which its last sound dies away."""
    return -(-(samples + _DELAY_SAMPLES) // _FRAME_SAMPLES) + 1
