"""Receivers drop a header that they have heard, so no two messages that should each air may share one."""

from collections.abc import Sequence
from datetime import UTC, datetime

from alerts.activation.models import Transmission
from alerts.relay.models import Message
from alerts.same import validity
from alerts.same.header import Header
from alerts.web import site


def unused(originator: str, event: str, areas: Sequence[str], valid_minutes: int, sent: datetime) -> Header | None:
    """A clash within the minute takes the next validity. None if every one is taken."""
    for minutes in validity.alternatives(valid_minutes):
        header = Header.issue(originator, event, areas, minutes, sent, site.plan().same_sender)
        aired = Transmission.objects.filter(state=Transmission.Status.SENT, header_key=key(header, sent))
        copied = Message.objects.filter(header_key=key(header, sent))
        if not aired.order_by().values("pk").union(copied.order_by().values("pk"), all=True):
            return header
    return None


def key(header: Header, sent: datetime) -> str:
    return f"{sent.astimezone(UTC).year} {header.without_sender}"
