"""What one verified message does: it withdraws those that it names, and is prepared for the air if it is ours."""

import hashlib
import logging
from datetime import UTC, datetime

from alerts.cap import eas, reader
from alerts.cap.message import MessageType, Reference
from alerts.cap.received import Received
from alerts.receiver import selection
from alerts.receiver.ledger import Ledger, Record, State, key
from alerts.receiver.playout import Broadcast, Playout
from alerts.receiver.settings import Settings

logger = logging.getLogger(__name__)


class Intake:
    def __init__(self, settings: Settings, ledger: Ledger, playout: Playout) -> None:
        self._settings, self._ledger, self._playout = settings, ledger, playout

    def take(self, message: Received, now: datetime) -> None:
        """Raises CapError if no header can be derived from it."""
        outcome = selection.why_never_aired(message)
        if not outcome:
            # Even an Update for another area, or one that has expired, ends what it replaces.
            for reference in message.references if message.message_type != MessageType.ALERT else ():
                self._stop(reference, now)
            outcome = "it is a Cancel" if message.message_type == MessageType.CANCEL else self._queue(message, now)
        if outcome:
            logger.info("%s will not air %r: %s.", self._settings.call_sign, message.identifier, outcome)

    def withdraw(self, record: Record, why: str) -> None:
        if record.state is State.WAITING and self._playout.withdraw(record.name):
            record.state = State.WITHDRAWN
            logger.info("%s withdrew %s unplayed: %s.", self._settings.call_sign, record.name, why)

    def _stop(self, reference: Reference, now: datetime) -> None:
        if record := self._ledger.get(reference):
            self.withdraw(record, "it was cancelled or replaced")
        else:  # A feed can list a Cancel ahead of its alert.
            self._ledger.add(reference, Record(State.WITHDRAWN, reference.identifier, now))

    def _queue(self, message: Received, now: datetime) -> str:
        """Returns why it was not queued, or nothing."""
        if known := self._ledger.get(message.reference):
            return "it was cancelled or replaced" if known.state is State.WITHDRAWN else "it is a duplicate"
        header, info = reader.derived_header(message, self._settings.call_sign), reader.aired_block(message)
        expires = info.expires or now
        if why := selection.why_not_here(header, expires, self._settings, now):
            return why
        if self._ledger.has_header(header.without_sender):
            return "its header is a duplicate"
        name = _name(message.reference, header.event)
        voice = (info.voice.content if info.voice else None) or b""
        self._playout.prepare(Broadcast(name, header, reader.derived_text(message)[: eas.LONGEST_CRAWL], voice))
        closes = "AllClear" in info.response_types
        self._ledger.add(
            message.reference, Record(State.WAITING, message.identifier, expires, name, header.without_sender, closes)
        )
        logger.info("%s received %s: %s", self._settings.call_sign, name, header)
        if not voice:
            logger.warning("%s has no voice. Have its text read on the air.", name)
        return ""


def _name(reference: Reference, event: str) -> str:
    # A digest stands for the identifier, which could hold anything.
    digest = hashlib.sha256(key(reference).encode()).hexdigest()[:12]
    return f"{reference.sent.astimezone(UTC):%Y%m%dT%H%M%SZ}-{event}-{digest}"
