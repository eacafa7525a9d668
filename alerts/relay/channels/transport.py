from datetime import timedelta
from typing import ClassVar, Protocol

from alerts.relay.models import Delivery


class DeliveryError(Exception):
    """The message is shown on the board, so it is in plain words and holds no address or secret."""

    def __init__(self, message: str, *, retry: bool, pause_seconds: int = 0, code: str = "") -> None:
        """`pause_seconds` is how long the recipient asked us to wait, and `code` its own for the refusal."""
        super().__init__(message)
        self.retry, self.pause_seconds, self.code = retry, pause_seconds, code


class OutcomeUnknown(Exception):
    """It may have got through. The same bytes can be tried again, but a new message might be a second alert."""


class PartlyRefused(Exception):
    """The recipient passed it on by some of its own channels, and not by others."""


class Transport(Protocol):
    at_once: ClassVar[int]
    """How many a worker sends together. Each channel has its own share, so a slow one holds up no other."""
    claim_lasts: ClassVar[timedelta]
    """If a worker dies holding a delivery, another takes it up after this long, with the same idempotency key."""

    def __init__(self, delivery: Delivery) -> None:
        """Reads all that it needs from the database."""

    async def send(self) -> str:
        """Runs where there is no database. Returns the recipient's answer, or raises one of the errors above."""
