"""Renders each script's voice while the call-back is under way, so that approval has nothing slow left to do."""

import logging
from collections.abc import Callable, Iterable
from datetime import timedelta
from functools import cache, partial
from typing import NamedTuple

from django.conf import settings
from django.db.models import Q, QuerySet
from django.utils import timezone

from alerts.activation import sounder
from alerts.activation.models import OPEN, TEST, Alert, Purpose, Script, State, Transmission, Version, Voice
from alerts.activation.versions import lexicon_of
from alerts.audit import blobs, record
from alerts.same import wav
from alerts.same.encoder import LONGEST_VOICE_SECONDS
from alerts.speech import SpeechError, audio
from alerts.speech.engines import Espeak, Piper
from alerts.speech.speaker import GaveWay, Speaker
from alerts.wake import RELEASE_DUE, wake

logger = logging.getLogger(__name__)

# After this long another worker may try. A double rendering is harmless: the first to finish is kept.
CLAIM_LASTS = timedelta(seconds=15)
_MOST_REHEARSED = 2

_standing: list[str] = []


class _Turn(NamedTuple):
    """A voice's place in the queue. The earlier a field, the more it counts."""

    is_practice: bool
    is_unsubmitted: bool
    is_for_later: bool
    urgency: int
    is_another_wording: bool


@cache
def speaker() -> Speaker:
    return Speaker([Piper(settings.VOICE), Espeak()])


def unready() -> QuerySet[Voice]:
    """Voices that an alert is waiting for. Those of a version that has been replaced are never rendered."""
    return Voice.objects.filter(
        Q(pk__in=_needed().values("voice")) | Q(sample_for__state__in=OPEN), ready_at=None
    ).order_by("pk")


def unclaimed() -> QuerySet[Voice]:
    return unready().filter(Q(claimed_at=None) | Q(claimed_at__lt=timezone.now() - CLAIM_LASTS))


def render_waiting() -> None:
    """The most urgent first. A voice gives way to a more urgent one between phrases, and keeps what it has read."""
    while True:
        while waiting := _in_turn():
            turn, voice = waiting[0]
            if Voice.objects.filter(pk=voice.pk, claimed_at=voice.claimed_at).update(claimed_at=timezone.now()):
                _render(voice, partial(_is_outranked, turn))
        if _rehearse():
            return


def keep_rehearsed(texts: Iterable[str]) -> None:
    """Words that many scripts have. From now on this process reads them ahead, and whatever open versions foresee."""
    _standing.extend(texts)


def _needed() -> QuerySet[Script]:
    closing = Transmission.objects.filter(state=Transmission.Status.SCHEDULED).exclude(purpose=Purpose.MESSAGE)
    alerts = Alert.objects.filter(Q(state__in=OPEN) | Q(pk__in=closing.values("alert")))
    return Script.objects.filter(version__in=alerts.values("current"))


def _in_turn() -> list[tuple[_Turn, Voice]]:
    if not (voices := list(unclaimed().select_related("sample_for__current"))):
        return []
    turns = {voice.pk: _turn(voice.sample_for, is_at_once=True) for voice in voices if voice.sample_for}
    for script in _needed().filter(voice__in=voices).select_related("version__alert__current"):
        turn = _turn(script.version.alert, is_at_once=script.purpose == Purpose.MESSAGE and not script.starts_at)
        turns[script.voice_id] = min(turn, turns.get(script.voice_id, turn))
    return sorted(((turns[voice.pk], voice) for voice in voices if voice.pk in turns), key=lambda each: each[0])


def _turn(alert: Alert, *, is_at_once: bool) -> _Turn:
    """An approval needs every voice of its version. An unattended alert airs without its retraction's."""
    is_for_later = bool(alert.authority) and not is_at_once and alert.state != State.ENDED
    is_unsubmitted = alert.state in (State.DRAFT, State.RETURNED, State.ADVISORY)
    return _Turn(alert.is_drill or alert.kind == TEST, is_unsubmitted, is_for_later, alert.urgency, not is_at_once)


def _is_outranked(turn: _Turn) -> bool:
    return any(other < turn for other, _ in _in_turn()[:1])


def _rehearse() -> bool:
    """Says whether it finished. What it reads is never stored, since some of it may be withheld."""
    if not _standing:
        return True
    versions = Version.objects.filter(pk__in=Alert.objects.filter(state__in=OPEN).values("current"))
    foreseen = versions.exclude(rehearsal="").order_by("-pk")[:_MOST_REHEARSED]
    scripts = [(each.rehearsal, lexicon_of(each), each.plates) for each in foreseen]
    try:
        for text, lexicon, plates in [*scripts, (" ".join(_standing), lexicon_of(None), [])]:
            speaker().rehearse(text, lexicon, plates, unclaimed().exists)
    except GaveWay:
        return False
    return True


def store(samples: wav.Samples) -> dict[str, str]:
    return {"mp3_id": blobs.store(audio.to_mp3(samples)), "pcm_id": blobs.store(wav.pcm(samples))}


def _render(voice: Voice, must_give_way: Callable[[], bool]) -> None:
    not_ready = Voice.objects.filter(pk=voice.pk, ready_at=None)
    plates = voice.scripts.values_list("version__plates", flat=True).last() or []
    room = LONGEST_VOICE_SECONDS - sounder.seconds(voice.sounder)
    try:
        speech = speaker().speak(voice.text, room, voice.lexicon, plates, must_give_way)
        samples = sounder.before(speech.samples, voice.sounder)
        stored = store(samples)
    except GaveWay:
        not_ready.update(claimed_at=None)
        return
    except SpeechError as error:
        logger.error("Voice %s could not be rendered: %s", voice.pk, error)
        not_ready.update(problem=str(error))
        return
    about = {"engine": speech.engine, "problem": speech.fallback_reason}
    with record.change():
        if (
            not_ready.update(ready_at=timezone.now(), seconds=len(samples) / audio.RATE, **stored, **about)
            and not voice.sample_for_id
        ):
            script = voice.scripts.select_related("version__alert").latest("pk")
            summary = f"Rendered the voice of the {script.get_purpose_display().lower()} with {speech.engine}"
            record.write(record.PORTAL, "voice.rendered", script.version.alert_id, summary, **stored, **about)
            if script.version.alert.due_at or script.version.alert.state == State.ENDED:
                wake(RELEASE_DUE)
