"""Wakes a worker by task name. The work itself is in the database, so a wake-up that is lost costs only a second."""

import logging
from collections.abc import Callable
from functools import cache, partial

from celery import current_app
from django.db import transaction

logger = logging.getLogger(__name__)

RENDER_VOICES = "voice.render_waiting"
CHECK_AUDIO = "voice.check_released"
RELEASE_DUE = "release.release_due"
DELIVER_DUE = "delivery.deliver_due"
TELL_THE_PUBLIC = "delivery.tell_the_public"
PAGE_PEOPLE = "delivery.page_people"


def wake(task: str) -> None:
    """Once for a transaction, however often it asks: an import can write thousands of letters."""
    if _sender(task) not in (hook for _, hook, _ in transaction.get_connection().run_on_commit):
        transaction.on_commit(_sender(task))


@cache
def _sender(task: str) -> Callable[[], bool]:
    return partial(send, task)


def wake_or_run(task: str) -> None:
    """For work that must not wait even for the sweep: with the broker down, this process does it."""

    def send_or_run() -> None:
        if not send(task):
            run_here(task)

    # Robust, because the change has committed: a failure here is the sweep's to retry, not the caller's to hear of.
    transaction.on_commit(send_or_run, robust=True)


def send(task: str) -> bool:
    try:
        current_app.send_task(task, retry=False, ignore_result=True)
    except Exception as error:  # The broker's client has no one class for "cannot be reached".
        logger.warning("Could not wake %s: %s", task, type(error).__name__)
        return False
    return True


def run_here(task: str) -> None:
    if task not in current_app.tasks:
        current_app.loader.import_default_modules()
    current_app.tasks[task]()
