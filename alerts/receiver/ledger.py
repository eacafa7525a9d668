"""What the receiver has dealt with, kept on disk so that a restart neither repeats an alert nor loses a report."""

import fcntl
import json
import logging
from dataclasses import asdict, dataclass
from datetime import UTC, datetime, timedelta
from enum import StrEnum
from pathlib import Path

from alerts.cap.message import Reference
from alerts.receiver import ReceiverError, disk
from alerts.same.codes import urgency

logger = logging.getLogger(__name__)

KEPT_AFTER_EXPIRY = timedelta(days=7)
_FORMAT = 1


class State(StrEnum):
    WAITING = "waiting"
    AIRED = "aired"
    REPORTED = "reported"
    WITHDRAWN = "withdrawn"


@dataclass
class Record:
    state: State
    identifier: str
    expires: datetime
    name: str = ""
    """Playout's name for it. A message that was withdrawn before it ever came has none, and no header."""
    header: str = ""
    closes: bool = False
    """Whether it is an all-clear or a retraction."""

    @property
    def urgency(self) -> int:
        """Nothing overtakes closing words, which would then seem to be about the newer warning."""
        return 0 if self.closes else urgency("".join(self.header.removeprefix("ZCZC-").split("-")[1:2]))


class Ledger:
    """Holds a lock on its folder until it is closed, or its process ends."""

    def __init__(self, folder: Path) -> None:
        private = folder / disk.PRIVATE
        private.mkdir(parents=True, exist_ok=True)
        self._file, self._lock = private / "ledger.json", (private / "lock").open("w")
        try:
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self.close()
            raise ReceiverError(f"Another receiver is already using {folder}.") from None
        self._saved = self._file.read_bytes() if self._file.exists() else b""
        self.seen: set[str] = set()
        """The feed entries that need not be fetched again."""
        self._records: dict[str, Record] = {}
        if self._saved:
            self._load()

    def close(self) -> None:
        self._lock.close()

    def get(self, reference: Reference) -> Record | None:
        return self._records.get(key(reference))

    def add(self, reference: Reference, record: Record) -> None:
        self._records[key(reference)] = record

    def in_state(self, state: State) -> list[Record]:
        """In the order that they were sent."""
        return sorted((record for record in self._records.values() if record.state is state), key=lambda r: r.name)

    def has_header(self, header: str) -> bool:
        """A message that was withdrawn unplayed does not count, as nobody heard it."""
        return any(record.header == header and record.state is not State.WITHDRAWN for record in self._records.values())

    def forget_old(self, now: datetime) -> None:
        self._records = {
            known: record
            for known, record in self._records.items()
            if record.state is State.WAITING or now < record.expires + KEPT_AFTER_EXPIRY
        }

    def save(self) -> None:
        """Writes only if something has changed."""
        records = {known: asdict(record) for known, record in self._records.items()}
        document = {"format": _FORMAT, "seen": sorted(self.seen), "records": records}
        content = json.dumps(document, indent=1, default=datetime.isoformat).encode()
        if content != self._saved:
            disk.write(self._file, content)
            self._saved = content

    def _load(self) -> None:
        try:
            document = json.loads(self._saved)
            self._records, self.seen = {k: _record(**r) for k, r in document["records"].items()}, set(document["seen"])
        except (ValueError, KeyError, TypeError, AttributeError):
            # A receiver that will not start misses every alert, which is worse than repeating those in force.
            logger.error("%s is damaged, so it starts empty. An alert that is in force may air again.", self._file)
            disk.move(self._file, self._file.with_suffix(".damaged"))


def key(reference: Reference) -> str:
    return str(Reference(reference.sender, reference.identifier, reference.sent.astimezone(UTC)))


def _record(state: str, identifier: str, expires: str, name: str, header: str, closes: bool = False) -> Record:
    return Record(State(state), identifier, datetime.fromisoformat(expires).astimezone(UTC), name, header, closes)
