"""One station's receiver. Each poll reads the feed, lets playout have what is waiting, and reports what aired."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime
from typing import Self

import httpx

from alerts.cap import CapError, download, reader, verifying
from alerts.cap.atom import Entry
from alerts.receiver import ReceiverError
from alerts.receiver.feed import TIMEOUT_SECONDS, Feed, ReportRefused
from alerts.receiver.intake import Intake
from alerts.receiver.ledger import Ledger, Record, State
from alerts.receiver.playout import Playout
from alerts.receiver.settings import Settings

logger = logging.getLogger(__name__)

REFETCH_SECONDS = 60
"""How long a message that was refused is left alone. It is not given up, as the fault may have been on the way."""

_STOP_NOTICED_SECONDS = 0.25


class Receiver:
    """Use it in a `with` block. Any thread may `wake` it, but only one at a time may poll."""

    def __init__(self, settings: Settings, playout: Playout | None = None, client: httpx.Client | None = None) -> None:
        """Playout is to the settings' folder unless another is given. Receivers can share a `download.client`."""
        with ExitStack() as opened:
            client = client or opened.enter_context(download.client(TIMEOUT_SECONDS))
            self.settings, self.feed = settings, Feed(settings.feed, settings.pin, client)
            self._playout = playout or _folder_playout(settings)
            self._ledger = Ledger(settings.folder)
            opened.callback(self._ledger.close)
            self._opened = opened.pop_all()
        self._intake = Intake(settings, self._ledger, self._playout)
        self._woken = threading.Event()
        self._refused: dict[str, tuple[float, str]] = {}
        self._problems: list[str] = []
        self._logged: list[str] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._opened.close()

    def run(self, stop: threading.Event) -> None:
        """Polls at every interval, and at once when woken, until `stop` is set."""
        while not stop.is_set():
            self._woken.clear()
            due = time.monotonic() + self.settings.interval
            self.poll()
            while not (stop.is_set() or self._woken.is_set()) and (left := due - time.monotonic()) > 0:
                self._woken.wait(min(left, _STOP_NOTICED_SECONDS))

    def wake(self) -> None:
        self._woken.set()

    def poll(self) -> list[str]:
        """Returns what went wrong, in plain words. All of it is tried again at a later poll."""
        self._problems = []
        self._read_feed()
        tried: set[str] = set()
        while waiting := [each for each in self._ledger.in_state(State.WAITING) if each.name not in tried]:
            record = min(waiting, key=lambda each: each.urgency)
            tried.add(record.name)
            if self._air(record) and len(waiting) > 1:
                self._read_feed()  # Airing can take minutes, in which one may be cancelled or a more urgent one come.
        self._report()
        problems = list(dict.fromkeys(self._problems))
        self._log_changes(problems)
        return problems

    @contextmanager
    def _noting_problems(self, about: str = "") -> Iterator[None]:
        """One failure must not keep the other messages off the air."""
        try:
            yield
        except (ReceiverError, OSError) as error:
            self._problems.append(f"{about}{error}")
        except Exception:
            logger.exception("%s met a fault in the receiver itself", self.settings.call_sign)
            self._problems.append(f"{about}The receiver met a fault of its own.")

    def _read_feed(self) -> None:
        with self._noting_problems():
            entries = self.feed.entries()
            listed = {entry.id for entry in entries}
            self._ledger.seen &= listed
            self._refused = {known: refusal for known, refusal in self._refused.items() if known in listed}
            for entry in entries:
                if entry.id not in self._ledger.seen:
                    with self._noting_problems("A message was not taken. "):
                        self._take(entry)

    def _take(self, entry: Entry) -> None:
        again_at, why = self._refused.get(entry.id, (0, ""))
        if time.monotonic() < again_at:
            raise ReceiverError(why)
        try:
            message = reader.read(self.feed.fetch(entry))
            verifying.verify(message, self.settings.certificates)
            self._intake.take(message, datetime.now(UTC))
        except CapError as error:
            self._refused[entry.id] = time.monotonic() + REFETCH_SECONDS, str(error)
            raise ReceiverError(str(error)) from None
        self._ledger.seen.add(entry.id)

    def _air(self, record: Record) -> bool:
        with self._noting_problems(f"{record.name} has not aired. "):
            if record.expires <= datetime.now(UTC):
                self._intake.withdraw(record, "it expired")
            self._ledger.save()  # Before playout can see it, or a crash here would have it air twice.
            if record.state is State.WAITING and self._playout.air(record.name):
                record.state = State.AIRED
                logger.info("%s aired %s.", self.settings.call_sign, record.name)
                self._ledger.save()
        return record.state is State.AIRED

    def _report(self) -> None:
        with self._noting_problems():
            for record in self._ledger.in_state(State.AIRED) if self.feed.pin else ():
                try:
                    self.feed.report_aired(record.identifier)
                except ReportRefused as refusal:
                    logger.warning("%s aired, and will not show on the board. %s", record.name, refusal)
                record.state = State.REPORTED
        with self._noting_problems():
            self._ledger.forget_old(datetime.now(UTC))
            self._ledger.save()

    def _log_changes(self, problems: list[str]) -> None:
        """An outage is logged when it starts and when it ends, not at every poll."""
        for problem in problems:
            if problem not in self._logged:
                logger.error("%s: %s", self.settings.call_sign, problem)
        if self._logged and not problems:
            logger.info("%s is working again.", self.settings.call_sign)
        self._logged = problems


def _folder_playout(settings: Settings) -> Playout:
    from alerts.receiver.folder import FolderPlayout  # It brings NumPy, which another playout may not need.

    return FolderPlayout(settings.folder)
