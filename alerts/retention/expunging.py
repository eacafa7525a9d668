"""Removes an alert's words, pictures and sound. That it was sent, when, where and by whom stays."""

from contextlib import suppress
from datetime import timedelta

from django.conf import settings
from django.db.models import Max, Q, QuerySet
from django.utils import timezone
from django.utils.module_loading import import_string

from alerts import prose
from alerts.activation import voices
from alerts.activation.models import AWAITING_APPROVAL, OPEN, Alert, Script, Transmission, Voice
from alerts.audit import blobs, erasure, record, write_once
from alerts.mail.models import Letter
from alerts.officials.models import Official
from alerts.refusals import WrongState
from alerts.relay import clock, standing
from alerts.relay.models import Delivery, Message
from alerts.retention.models import Hold
from alerts.web import site

REMOVED = "Removed"
MOST_AT_A_TIME = 20

_NO_WORDS: dict[str, object] = {
    **dict.fromkeys(["phone_text", "phone_correction", "phone_all_clear", "shapes"]),
    **dict.fromkeys(["hold", "subject", "rehearsal"], ""),
    **{name: [] for name in ("phone_notes", "checks", "own_words", "plates")},
    **{name: {} for name in ("source", "public_words", "respellings")},
}


def obstacle(alert: Alert) -> str:
    if alert.expunged_at:
        return "It has already been expunged."
    if Hold.objects.filter(alert=alert).exists():
        return "It is under a legal hold."
    if alert.state in OPEN:
        return "It is still open. End it first."
    on_its_way = Q(message__alert=alert) | Q(letter__about=str(alert.pk))
    if (
        standing.messages().filter(alert=alert).exists()
        or alert.transmissions.filter(state=Transmission.Status.SCHEDULED).exists()
        or Delivery.objects.filter(on_its_way, state=Delivery.Status.PENDING).exists()
    ):
        return f"Word of its end is still going out. Try again {_once_it_is_out(alert)}."
    return ""


def _once_it_is_out(alert: Alert) -> str:
    last = standing.messages().filter(alert=alert).aggregate(at=Max("expires_at"))["at"]
    return f"after {prose.clock(last.astimezone(site.plan().time_zone))}" if last else "once it has been delivered"


@record.change()
def expunge(by: Official | str, alert: Alert, order: str) -> None:
    alert = Alert.objects.get(pk=alert.pk)
    if why_not := obstacle(alert):
        raise WrongState(why_not)
    if voices.unready().exists():  # It may be about to share a phrase with this alert.
        raise WrongState("Another alert is waiting for its voice. Try again in a minute.")
    of_its_kind = settings.EXPUNGED_WITH_AN_ALERT.get(alert.kind)
    files, counts = import_string(of_its_kind)(alert) if of_its_kind else (set(), {})
    counts |= {"version": alert.versions.update(**_NO_WORDS)}
    for noun, remove in (("voice", _remove_voices), ("message", _remove_messages), ("e-mail", _remove_letters)):
        theirs, counts[noun] = remove(alert)
        files |= theirs
    Alert.objects.filter(pk=alert.pk).update(expunged_at=timezone.now(), reason="")
    erasure.erase_blobs(files, listed_elsewhere())
    erased = {erasure.ERASED: erasure.erase_details(str(alert.pk))}
    what = prose.listed(prose.counted(count, noun) for noun, count in counts.items() if count)
    record.write(by, "alert.expunged", alert.pk, f"Expunged what was in {what}. The order: {order}", **erased)


def past_retention() -> QuerySet[Alert]:
    """Counted from the last thing that happened to it. Tests and weather warnings are about nobody, and stay."""
    if not settings.RETENTION_DAYS:
        return Alert.objects.none()
    since = timezone.now() - timedelta(days=settings.RETENTION_DAYS)
    over = Alert.objects.filter(created_at__lt=since, expunged_at=None, hold=None, authority="").exclude(state__in=OPEN)
    return over.exclude(ending__at__gte=since).exclude(versions__created_at__gte=since).order_by("created_at")


def apply_retention() -> None:
    """It waits for a quiet hour, since it holds the record's lock, and for a clock that has not just jumped."""
    if next(clock.troubles(), None) or Alert.objects.filter(state__in=AWAITING_APPROVAL).exists():
        return
    for alert in past_retention()[:MOST_AT_A_TIME]:
        with suppress(WrongState):
            expunge(record.PORTAL, alert, f"the retention period of {settings.RETENTION_DAYS:,} days")


def _remove_voices(alert: Alert) -> tuple[set[str], int]:
    scripts = Script.objects.filter(version__alert=alert)
    theirs = Voice.objects.filter(Q(pk__in=scripts.values("voice")) | Q(sample_for=alert))
    files = {name for pair in theirs.values_list("pcm", "mp3") for name in pair if name}
    scripts.update(text=REMOVED, headline=REMOVED, description=REMOVED, instruction="")
    return files, theirs.update(text=REMOVED, lexicon={}, pcm=None, mp3=None)


def _remove_messages(alert: Alert) -> tuple[set[str], int]:
    messages = Message.objects.filter(alert=alert)
    files = {name for xml, audio in messages.values_list("xml", "audio_parts") for name in (xml, *audio)}
    Delivery.objects.filter(message__alert=alert).update(problem="", answer="")  # A recipient can quote it.
    with write_once.suspended(Message._meta.db_table):
        return files, messages.update(xml=blobs.store(b""), audio_parts=[])


def _remove_letters(alert: Alert) -> tuple[set[str], int]:
    letters = Letter.objects.filter(about=str(alert.pk))
    files = {blob for attachments in letters.values_list("attachments", flat=True) for _, _, blob in attachments}
    return files, letters.update(subject=REMOVED, text=REMOVED, html="", attachments=[], left_out="", withdrawn=True)


def listed_elsewhere() -> set[str]:
    audio = Message.objects.exclude(transmission=None).order_by().values_list("audio_parts", flat=True)
    attached = Letter.objects.exclude(attachments=[]).order_by().values_list("attachments", flat=True)
    return {name for parts in audio for name in parts} | {blob for each in attached for _, _, blob in each}
