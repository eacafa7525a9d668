"""Once a second, catches whatever a wake-up missed. It needs only the database, so it outlives Redis and workers."""

import logging
import threading
import time
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial

from celery import current_app
from django import db
from django.utils import timezone

from alerts import wake
from alerts.activation import schedule, voices
from alerts.relay import audio_check, clock, health, outbox, release
from alerts.web import disk
from alerts.web.chores import Chore

logger = logging.getLogger(__name__)

Probes = Mapping[str, Callable[[], bool]]
"""For each task, by name: whether it has work waiting."""

_PROBES: Probes = {
    wake.RENDER_VOICES: lambda: voices.unclaimed().exists(),
    wake.DELIVER_DUE: outbox.has_work,
    wake.CHECK_AUDIO: lambda: audio_check.unchecked().exists(),
}


class Sweep:
    def __init__(self, chores: Iterable[Chore] = (), probes: Probes | None = None) -> None:
        self._chores, self._probes = list(chores), {**_PROBES, **(probes or {})}
        self._started_at = timezone.now()
        self._threads: dict[object, threading.Thread] = {}
        self._last_run: dict[object, float] = {}

    def run(self, stop: threading.Event, after_each_pass: Callable[[], None] = lambda: None) -> None:
        watch = clock.Watch()
        while not stop.is_set():
            begun = timezone.now()
            if (is_steady := _surviving(watch.is_steady)) or (is_steady is None and disk.is_full()):
                self.once()
            elif is_steady is not None:
                _surviving(self._beat)
            after_each_pass()
            stop.wait(seconds_to_rest(begun))

    def once(self) -> None:
        for step in (release.release_due, self._hand_out_slow_work, schedule.expire_finished, self._beat):
            _surviving(step)
        for chore in self._chores:
            if self._is_time(chore, chore.every_seconds):
                self._aside(chore, chore.work)

    def _hand_out_slow_work(self) -> None:
        for task, has_work in self._probes.items():
            if has_work() and (not wake.send(task) or self._has_stopped(task.partition(".")[0])):
                self._aside(task, partial(wake.run_here, task))

    def _has_stopped(self, queue: str) -> bool:
        # Workers that started together with the sweep get the time to load before they are missed.
        return abs(timezone.now() - self._started_at) > health.SILENT_AFTER and queue in health.silent()

    def _aside(self, key: object, work: Callable[[], object]) -> None:
        """Does a chore, or a stopped worker's job, in a thread where it cannot delay the next release."""
        if key in self._threads and self._threads[key].is_alive():
            return

        def in_thread() -> None:
            _surviving(work)
            db.connection.close()

        self._threads[key] = threading.Thread(target=in_thread, daemon=True)
        self._threads[key].start()

    def _is_time(self, key: object, every_seconds: float) -> bool:
        if key in self._last_run and time.monotonic() - self._last_run[key] < every_seconds - 0.5:
            return False
        self._last_run[key] = time.monotonic()
        return True

    def _beat(self) -> None:
        if self._is_time(health.SWEEP, health.BEAT_EVERY.total_seconds()):
            health.beat(health.SWEEP, *([health.BROKER] if _broker_answers() else []))


def seconds_to_rest(begun: datetime) -> float:
    """Until the next second, or less if a transmission falls due. One that the pass could not send waits the second."""
    resume_at = begun.replace(microsecond=0) + timedelta(seconds=1)
    with suppress(db.Error):  # The pass has logged it.
        resume_at = min(resume_at, schedule.next_due_after(begun) or resume_at)
    return min(max((resume_at - timezone.now()).total_seconds(), 0), 1)  # The clock may have been set meanwhile.


def _surviving(work: Callable[[], object]) -> object:
    """None if it failed."""
    try:
        return work()
    except Exception:  # A database that restarts must not stop the sweep for good.
        logger.exception("The sweep could not finish a step")
        db.close_old_connections()
        return None


def _broker_answers() -> bool:
    try:
        with current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
    except Exception:  # The broker's client has no one class for "cannot be reached".
        return False
    return True
