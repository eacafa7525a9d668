"""How a process shows the supervisor that it has not hung. It uses a pipe, so it needs no disk and no database."""

import os
import time
from contextlib import suppress

_VARIABLE = "SUPERVISOR_PULSE_FD"


def beat() -> None:
    if pipe := os.environ.get(_VARIABLE):
        with suppress(OSError):
            os.write(int(pipe), b".")


class Listener:
    def __init__(self) -> None:
        self._reading, self.writing = os.pipe2(os.O_NONBLOCK | os.O_CLOEXEC)
        self.environment = {_VARIABLE: str(self.writing)}
        self._heard_at: float | None = None

    def forget(self) -> None:
        self.silent_seconds()
        self._heard_at = None

    def silent_seconds(self) -> float:
        """Counted only from a first beat, since a process may be slow to start."""
        with suppress(BlockingIOError):
            os.read(self._reading, 2**16)
            self._heard_at = time.monotonic()
        return 0 if self._heard_at is None else time.monotonic() - self._heard_at
