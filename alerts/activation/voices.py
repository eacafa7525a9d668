"""Renders each script's voice while the call-back is under way, so that approval has nothing slow left to do."""

import logging
from collections.abc import Callable, Iterable
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, partial

from django.conf import settings
from django.utils import timezone

from alerts.activation import sounder, voice_queue
from alerts.activation.models import OPEN, Alert, State, Version, Voice
from alerts.activation.versions import lexicon_of
from alerts.activation.voice_queue import CLAIM_LASTS as CLAIM_LASTS
from alerts.activation.voice_queue import unclaimed as unclaimed
from alerts.activation.voice_queue import unready as unready
from alerts.audit import blobs, record
from alerts.same import wav
from alerts.same.encoder import LONGEST_VOICE_SECONDS
from alerts.speech import SpeechError, audio
from alerts.speech.engines import Espeak, Piper
from alerts.speech.mp3 import pcm_pieces, pieces
from alerts.speech.speaker import GaveWay, Speaker, Speech
from alerts.wake import RELEASE_DUE, wake

logger = logging.getLogger(__name__)

_MOST_REHEARSED = 2
_MOST_ENCODERS = 4
_LOOK_EVERY_SECONDS = 0.1

_standing: list[str] = []


@dataclass(frozen=True, eq=False)
class _Encoding:
    voice: Voice
    speech: Speech
    mp3: Future[bytes]


@cache
def speaker() -> Speaker:
    return Speaker([Piper(settings.VOICE), Espeak()])


def render_waiting() -> None:
    """The most urgent first. A voice gives way to a more urgent one between phrases, and keeps what it has read."""
    encoding: list[_Encoding] = []
    with ThreadPoolExecutor(_MOST_ENCODERS) as encoders:
        while True:
            while waiting := voice_queue.in_turn():
                together = [voice for turn, voice in waiting if turn.goes_with(waiting[0][0])]
                with suppress(GaveWay):
                    _render(together, partial(voice_queue.is_outranked, waiting[0][0]), encoders, encoding)
            with suppress(GaveWay):
                _await(encoding, list(encoding), unclaimed().exists)
                return _rehearse()


def keep_rehearsed(texts: Iterable[str]) -> None:
    """Words that many scripts have. From now on this process reads them ahead, and whatever open versions foresee."""
    _standing.extend(texts)


def _rehearse() -> None:
    """What it reads is never stored, since some of it may be withheld."""
    if not _standing:
        return
    versions = Version.objects.filter(pk__in=Alert.objects.filter(state__in=OPEN).values("current"))
    foreseen = versions.exclude(rehearsal="").order_by("-pk")[:_MOST_REHEARSED]
    scripts = [(each.rehearsal, lexicon_of(each), each.plates) for each in foreseen]
    for text, lexicon, plates in [*scripts, (" ".join(_standing), lexicon_of(None), [])]:
        speaker().rehearse(text, lexicon, plates, unclaimed().exists)


def store(samples: wav.Samples) -> dict[str, str]:
    return _stored(samples, audio.to_mp3(samples))


def _stored(samples: wav.Samples, mp3: bytes) -> dict[str, str]:
    """Phrase by phrase, so that all the wordings and versions of an alert share them."""
    return {
        "mp3_id": blobs.store_in_pieces(pieces(mp3)),
        "pcm_id": blobs.store_in_pieces(pcm_pieces(samples), blobs.Packing.SOUND),
    }


def _render(
    voices: list[Voice], must_give_way: Callable[[], bool], encoders: Executor, encoding: list[_Encoding]
) -> None:
    """Those of one version. Its wordings share most of their phrases, so their MP3s are made while it reads on."""
    own = []
    for voice in voices:
        if speech := _read(voice, must_give_way):
            own.append(_Encoding(voice, speech, encoders.submit(audio.to_mp3, speech.samples)))
            encoding.append(own[-1])
        _keep_finished(encoding)
    _await(encoding, own, must_give_way)


def _await(encoding: list[_Encoding], awaited: list[_Encoding], must_give_way: Callable[[], bool]) -> None:
    while True:
        is_done = not wait([each.mp3 for each in awaited], _LOOK_EVERY_SECONDS).not_done
        _keep_finished(encoding)
        if is_done:
            return
        if must_give_way():
            raise GaveWay


def _keep_finished(encoding: list[_Encoding]) -> None:
    for each in [each for each in encoding if each.mp3.done()][::-1]:  # The latest is the most urgent.
        encoding.remove(each)
        _keep(each.voice, each.speech, each.mp3)


def _read(voice: Voice, must_give_way: Callable[[], bool]) -> Speech | None:
    """With its sounder. None if it failed, or if another worker has it."""
    if not Voice.objects.filter(pk=voice.pk, claimed_at=voice.claimed_at).update(claimed_at=timezone.now()):
        return None
    plates = voice.scripts.values_list("version__plates", flat=True).last() or []
    room = LONGEST_VOICE_SECONDS - sounder.seconds(voice.sounder)
    try:
        speech = speaker().speak(voice.text, room, voice.lexicon, plates, must_give_way)
    except GaveWay:
        Voice.objects.filter(pk=voice.pk).update(claimed_at=None)
        raise
    except SpeechError as error:
        _note_failure(voice, error)
        return None
    return replace(speech, samples=sounder.before(speech.samples, voice.sounder))


def _keep(voice: Voice, speech: Speech, mp3: Future[bytes]) -> None:
    try:
        stored = _stored(speech.samples, mp3.result())
    except SpeechError as error:
        return _note_failure(voice, error)
    about = {"engine": speech.engine, "problem": speech.fallback_reason}
    with record.change():
        not_ready = Voice.objects.filter(pk=voice.pk, ready_at=None)
        if (
            not_ready.update(ready_at=timezone.now(), seconds=speech.seconds, **stored, **about)
            and not voice.sample_for_id
        ):
            script = voice.scripts.select_related("version__alert").latest("pk")
            summary = f"Rendered the voice of the {script.get_purpose_display().lower()} with {speech.engine}"
            record.write(record.PORTAL, "voice.rendered", script.version.alert_id, summary, **stored, **about)
            if script.version.alert.due_at or script.version.alert.state == State.ENDED:
                wake(RELEASE_DUE)
    return None


def _note_failure(voice: Voice, error: SpeechError) -> None:
    logger.error("Voice %s could not be rendered: %s", voice.pk, error)
    Voice.objects.filter(pk=voice.pk, ready_at=None).update(problem=str(error))
