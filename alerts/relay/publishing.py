"""A message for stations goes on the feed and into the outbox, in one step."""

from collections.abc import Iterable
from datetime import UTC, datetime, timedelta

from alerts.activation.models import Alert
from alerts.cap.message import CapMessage, Reference
from alerts.relay import outbox, sealing
from alerts.relay.models import Message

LATE_CANCEL_STAYS = timedelta(minutes=15)


def publish(message: Message, cap: CapMessage, action: str, summary: str) -> None:
    sealing.seal(message, cap, action, summary)
    outbox.queue(message)


def cancel(alert: Alert, said: list[Message], sent: datetime) -> None:
    """Cancels these messages, which all went by one medium."""
    in_force = [message for message in said if message.expires_at > sent]
    expires = max((message.expires_at for message in in_force), default=sent.astimezone(UTC) + LATE_CANCEL_STAYS)
    version, last = alert.approved_version, said[-1]
    message = Message(
        alert=alert, version=version, medium=last.medium, event=last.event, areas=version.areas, expires_at=expires
    )
    publish(message, sealing.cancel_of(alert, in_force or [last], sent), "cancel.sent", "Published the CAP Cancel")


def references(messages: Iterable[Message]) -> tuple[Reference, ...]:
    return sealing.naming(list(messages))
