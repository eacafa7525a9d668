"""Makes a CAP message final: signed, stored once, and on the record."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from typing import TYPE_CHECKING
from uuid import UUID, uuid4

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from alerts.activation.models import Alert, Ending, State
from alerts.audit import blobs, record
from alerts.cap.message import CapMessage, MessageType, Reference
from alerts.relay.keys import lab_key, signing_key
from alerts.relay.models import Message
from alerts.web import site

if TYPE_CHECKING:
    from alerts.cap.signing import SigningKey

logger = logging.getLogger(__name__)


def seal(message: Message, cap: CapMessage, action: str, summary: str) -> None:
    cap, key = _as_signed(message, cap)
    message.id, message.type, message.sender = UUID(cap.identifier), cap.message_type, cap.sender
    message.sent_at, message.published_at = cap.sent, _later_than_any_before()
    message.xml_id = blobs.store_quoting(key.sign(cap), b"<derefUri>", b"</derefUri>")
    message.save(force_insert=True)
    if cap.references:
        message.replaces.add(*(UUID(reference.identifier) for reference in cap.references))  # type: ignore[arg-type]
    stored = {"identifier": cap.identifier, "xml": message.xml_id, "audio": message.audio_parts}
    record.write(record.PORTAL, action, message.alert_id, summary, **stored)
    transaction.on_commit(partial(logger.info, "Alert %s: %s as message %s", message.alert_id, action, message.pk))


def cancel_of(alert: Alert, named: Sequence[Message], sent: datetime) -> CapMessage:
    if alert.state != State.ENDED:
        note = "A later message has replaced this."
    else:
        note = "This was a false alert." if alert.ending.reason == Ending.Reason.FALSE_ALERT else "The alert has ended."
    source = site.plan().cap_source
    return CapMessage(str(uuid4()), settings.CAP_SENDER, sent, MessageType.CANCEL, source, naming(named), note=note)


def naming(messages: Sequence[Message]) -> tuple[Reference, ...]:
    zone = site.plan().time_zone
    return tuple(Reference(message.sender, str(message.pk), message.sent_at.astimezone(zone)) for message in messages)


def _as_signed(message: Message, cap: CapMessage) -> tuple[CapMessage, "SigningKey"]:
    """A drill's message is either marked as an exercise or signed with the Lab's key, so nothing live would air it."""
    if not message.alert.is_drill:
        return cap, signing_key()
    if settings.IPAWS_LAB_URL and message.medium in (Message.Medium.PHONES, Message.Medium.EAS_BY_IPAWS):
        return cap, lab_key()
    return replace(cap, status="Exercise"), signing_key()


def _later_than_any_before() -> datetime:
    """Decoders watch this time, so it must rise even when this machine's clock is behind another's."""
    now, last = timezone.now(), Message.objects.values_list("published_at", flat=True).last()
    return max(now, last + timedelta(milliseconds=1)) if last else now
