"""Turns what is due into messages: stamp the header, sign the CAP, store both, and queue the deliveries."""

import logging
from datetime import datetime
from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from alerts.activation import cap_messages, schedule, unattended
from alerts.activation.models import Alert, Ending, Purpose, Transmission, Version
from alerts.audit import blobs, record
from alerts.relay import broadcast, headers, publishing
from alerts.relay.ipaws import posting
from alerts.relay.models import Message
from alerts.web import disk, site

logger = logging.getLogger(__name__)


def uncancelled() -> QuerySet[Ending]:
    return Ending.objects.filter(cancel_due__in=[True])  # SQLite uses no index for a bare boolean.


def release_due() -> None:
    """Safe to run anywhere, at any time, any number of times at once: each alert is read again under the lock."""
    unattended.authorize_due()
    ending = uncancelled().values_list("alert", flat=True)
    sending = schedule.due(timezone.now()).values_list("alert", flat=True)
    repeated = []
    if disk.is_full() and (ending or sending.exclude(purpose=Purpose.MESSAGE).exists()):
        disk.make_room(to_the_last=True)
    for alert_id in dict.fromkeys([*ending, *_most_urgent_first(list(dict.fromkeys(sending)))]):
        try:
            with record.change():
                if _release(alert_id):
                    posting.post_what_is_owed(alert_id)
                else:
                    repeated.append(alert_id)
        except Exception:  # It stays due and shows as trouble. It must not hold up the other alerts.
            logger.exception("Alert %s could not be released", alert_id)
    for alert_id in repeated:  # IPAWS has had these words, so every alert's stations go first.
        posting.post_what_is_owed(alert_id)


def _most_urgent_first(due: list[UUID]) -> list[UUID]:
    """Ends go before them all, since a retraction that followed a new warning would seem to be of that one."""
    if len(due) < 2:
        return due
    alerts = Alert.objects.select_related("current").in_bulk(due)
    return sorted(due, key=lambda each: alerts[each].urgency)


def _release(alert_id: UUID) -> bool:
    """Says whether there was news: a first airing, an update or the end, rather than a re-broadcast."""
    now = timezone.now()
    sent = now.replace(microsecond=0).astimezone(site.plan().time_zone)
    earlier = Message.objects.filter(alert=alert_id, transmission__purpose=Purpose.MESSAGE)
    said = list(earlier)
    said = [each for each in said if each.medium == said[-1].medium]  # Stations never had its rounds for phones alone.
    if has_ended := Ending.objects.filter(alert=alert_id, cancel_due=True).update(cancel_due=False):
        alert = Alert.objects.select_related("approved", "ending").get(pk=alert_id)
        publishing.cancel(alert, said, sent)
    transmissions = schedule.take_due(alert_id, now)
    for transmission in transmissions:
        _transmit(transmission, said, sent)
    aired = {message.version_id for message in said}
    return bool(has_ended) or any(each.alert.approved_id not in aired for each in transmissions)


def _transmit(transmission: Transmission, said: list[Message], sent: datetime) -> None:
    version = transmission.alert.approved_version
    script = version.parts_at(transmission.round_at, transmission.purpose)[transmission.part - 1]
    if script.voice.ready_at is None:
        return  # An unattended alert was retracted before its retraction had a voice. The row stays due.
    header = headers.unused(version.originator, script.event, transmission.areas, transmission.valid_minutes, sent)
    if header is None:
        return  # Every validity is taken in this minute. The row stays due.

    medium = Message.Medium.EAS if version.for_stations else Message.Medium.UNAIRED
    said = [each for each in said if each.medium == medium]
    replaced = _replaced(said, version, sent) if transmission.purpose == Purpose.MESSAGE else []
    info = cap_messages.for_stations(version, script, header, sent, blobs.read(str(script.voice.mp3_id)))
    cap = cap_messages.envelope(transmission.pk, sent, (info,), publishing.references(replaced))
    transmission.state, transmission.script = Transmission.Status.SENT, script
    transmission.header, transmission.header_key = str(header), headers.key(header, sent)
    transmission.sent_at, transmission.expires_at = sent, info.expires
    transmission.save()
    message = Message(
        alert=transmission.alert,
        version=version,
        medium=medium,
        transmission=transmission,
        purpose=transmission.purpose,
        event=header.event,
        areas=transmission.areas,
        expires_at=info.expires,
        audio_parts=broadcast.store(header, script.voice),
    )
    what = script.get_purpose_display().lower()
    summary = f"Sent the {what}: {header}" if version.for_stations else f"Released the {what}, to no station"
    publishing.publish(message, cap, "transmission.sent", summary)


def _replaced(said: list[Message], version: Version, sent: datetime) -> list[Message]:
    """The messages that this one updates: none unless it is the first of a newly approved version."""
    if not said or said[-1].version_id == version.pk:
        return []
    return [message for message in said if message.expires_at > sent] or said[-1:]
