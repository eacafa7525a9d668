"""Which voices are waiting, and in what order they are made."""

from datetime import timedelta
from typing import NamedTuple

from django.db import DatabaseError
from django.db.models import Q, QuerySet
from django.utils import timezone

from alerts.activation.models import OPEN, TEST, Alert, Purpose, Script, State, Transmission, Voice

# After this long another worker may try. A double rendering is harmless: the first to finish is kept.
CLAIM_LASTS = timedelta(seconds=15)


class Turn(NamedTuple):
    """A voice's place in the queue. The earlier a field, the more it counts."""

    is_practice: bool
    is_unsubmitted: bool
    is_for_later: bool
    urgency: int
    awaits_a_person: bool
    version: int
    is_another_wording: bool

    def goes_with(self, other: "Turn") -> bool:
        return self[:-1] == other[:-1]


def unready() -> QuerySet[Voice]:
    """Voices that an alert is waiting for. Those of a version that has been replaced are never rendered."""
    return Voice.objects.filter(
        Q(pk__in=_needed().values("voice")) | Q(sample_for__state__in=OPEN), ready_at=None
    ).order_by("pk")


def unclaimed() -> QuerySet[Voice]:
    return unready().filter(Q(claimed_at=None) | Q(claimed_at__lt=timezone.now() - CLAIM_LASTS))


def _needed() -> QuerySet[Script]:
    closing = Transmission.objects.filter(state=Transmission.Status.SCHEDULED).exclude(purpose=Purpose.MESSAGE)
    alerts = Alert.objects.filter(Q(state__in=OPEN) | Q(pk__in=closing.values("alert")))
    return Script.objects.filter(version__in=alerts.values("current"))


def in_turn() -> list[tuple[Turn, Voice]]:
    if not (voices := list(unclaimed().select_related("sample_for__current"))):
        return []
    turns = {voice.pk: _turn(voice.sample_for, is_at_once=True) for voice in voices if voice.sample_for}
    for script in _needed().filter(voice__in=voices).select_related("version__alert__current"):
        turn = _turn(script.version.alert, is_at_once=script.purpose == Purpose.MESSAGE and not script.starts_at)
        turns[script.voice_id] = min(turn, turns.get(script.voice_id, turn))
    return sorted(((turns[voice.pk], voice) for voice in voices if voice.pk in turns), key=lambda each: each[0])


def _turn(alert: Alert, *, is_at_once: bool) -> Turn:
    """An approval needs every voice of its version. An unattended alert airs without its retraction's."""
    is_for_later = bool(alert.authority) and not is_at_once and alert.state != State.ENDED
    is_unsubmitted = alert.state in (State.DRAFT, State.RETURNED, State.ADVISORY)
    return Turn(
        alert.is_drill or alert.kind == TEST,
        is_unsubmitted,
        is_for_later,
        alert.urgency,
        not alert.authority,
        alert.version.pk,
        not is_at_once,
    )


def is_outranked(turn: Turn) -> bool:
    try:
        return any(other[:-1] < turn[:-1] for other, _ in in_turn()[:1])
    except DatabaseError:  # Asked between phrases, where it would be taken for a failure of the voice.
        return False
