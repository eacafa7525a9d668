"""A short sound of the install's own, which a plan can put between the attention signal and the voice.

It becomes part of each voice, so the approver hears it, the digest covers it, and it counts toward the two minutes.
"""

from typing import IO

import numpy as np

from alerts.activation.models import Sounder
from alerts.audit import blobs, record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from alerts.same import wav
from alerts.speech import SpeechError, audio, recordings
from alerts.web import site

LONGEST_SECONDS = 10
PAUSE_SECONDS = 0.3


def current() -> Sounder | None:
    return Sounder.objects.filter(in_use=True).first() if site.plan().amber.sounder else None


def use(by: Official | str, file: IO[bytes] | None) -> Sounder:
    """An alert that is already written keeps the sounder that it has."""
    authority.require_administrator(by)
    if not site.plan().amber.sounder:
        raise WrongState("This plan has no sounder. Set sounder = true under [amber] to give it one.")
    if file is None:
        raise BadInput({"sounder": "Choose a file."})
    try:  # Outside the lock, since converting takes seconds.
        samples = recordings.prepared(file.read(recordings.LARGEST_BYTES + 1))
    except SpeechError as error:
        raise BadInput({"sounder": str(error)}) from None
    if (seconds := len(samples) / audio.RATE) > LONGEST_SECONDS:
        raise BadInput({"sounder": f"That lasts {seconds:.1f} seconds. A sounder can last {LONGEST_SECONDS}."})
    samples = audio.joined([samples, audio.silence(PAUSE_SECONDS)])
    with record.change():
        Sounder.objects.update(in_use=False)
        sounder = Sounder.objects.create(pcm_id=blobs.store(wav.pcm(samples)), seconds=len(samples) / audio.RATE)
        record.write(by, "sounder.set", "sounder", "Set the sounder", pcm=sounder.pcm_id)
    return sounder


@record.change()
def remove(by: Official | str) -> None:
    authority.require_administrator(by)
    if Sounder.objects.filter(in_use=True).update(in_use=False):
        record.write(by, "sounder.removed", "sounder", "Removed the sounder")


def samples_of(sounder: Sounder) -> wav.Samples:
    return np.frombuffer(blobs.read(sounder.pcm_id), "<i2")


def before(samples: wav.Samples, sounder: Sounder | None) -> wav.Samples:
    return audio.joined([samples_of(sounder), samples]) if sounder else samples


def seconds(sounder: Sounder | None) -> float:
    return sounder.seconds if sounder else 0
