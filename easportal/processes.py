"""The workers and the scheduler."""

import faulthandler
import logging
import os
import signal
import threading
import time
import warnings
from contextlib import suppress
from typing import Any

from celery.exceptions import SecurityWarning
from celery.signals import worker_ready
from django.conf import settings
from django.db import DatabaseError, close_old_connections
from django.urls import reverse

from alerts import wake
from alerts.activation import voices
from alerts.officials import paging_urls
from alerts.officials.models import PagingService
from alerts.relay import channels, health, keys
from alerts.relay.sweep import Sweep
from alerts.speech import SpeechError
from alerts.speech import models as voice_models
from alerts.web import site
from easportal import chores, garbage, pulse
from easportal.celery import app

logger = logging.getLogger(__name__)

DELIVERY_THREADS = 8
FETCH_AGAIN_SECONDS = 300
HUNG_AFTER_SECONDS = 120


def work(queue: str) -> None:
    if queue == health.VOICE:
        os.nice(2)  # A voice takes every core that it can get, and a release must not wait behind it.
        if voice_models.can_be_fetched(settings.VOICE) and not voice_models.find(settings.VOICE):
            threading.Thread(target=_fetch_voice, daemon=True).start()
        _load_voice()
    elif queue == health.RELEASE:
        keys.signing_key()
    else:
        reverse("home")
        _load_channels()
    site.plan()

    def start(**_: Any) -> None:
        garbage.freeze_what_is_loaded()
        if queue == health.VOICE:
            wake.send(wake.RENDER_VOICES)  # It has the plan's sentences to read ahead.
        threading.Thread(target=_beat_forever, args=[queue], daemon=True).start()

    worker_ready.connect(start, weak=False)
    pool = ["--pool=threads", f"--concurrency={DELIVERY_THREADS}"] if queue == health.DELIVERY else ["--pool=solo"]
    alone = ["--without-gossip", "--without-mingle", "--without-heartbeat"]
    warnings.filterwarnings("ignore", category=SecurityWarning)  # About pickles, which are never accepted.
    app.worker_main(
        ["--quiet", "--skip-checks", "worker", f"--queues={queue}", f"--hostname={queue}@%h", *pool, *alone]
    )


def schedule() -> None:
    stop = threading.Event()
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda *_: stop.set())
    keys.signing_key()
    garbage.freeze_what_is_loaded()
    Sweep(chores.CHORES, chores.PROBES).run(stop, _show_life)


def _show_life() -> None:
    """With no supervisor, a scheduler that hangs logs where, and exits for its service manager to start again."""
    pulse.beat()
    faulthandler.dump_traceback_later(HUNG_AFTER_SECONDS, exit=True)


def _fetch_voice() -> None:
    """Alerts are read by the fallback voice until this is done."""
    while True:
        try:
            voice_models.download(settings.VOICE)
        except Exception as error:  # Whatever the network did.
            logger.warning("The voice %s could not be fetched: %s", settings.VOICE, type(error).__name__)
            time.sleep(FETCH_AGAIN_SECONDS)
        else:
            return


def _load_channels() -> None:
    """So that the first alert does not wait for libraries, certificates or the key."""
    from alerts.cap import download

    channels.transports()
    with suppress(DatabaseError):
        for service in PagingService.objects.all()[:1]:
            paging_urls.notifier(service.url)
    download.trust()
    keys.signing_key()


def _load_voice() -> None:
    try:
        voices.speaker().speak("Ready.")
        voices.keep_rehearsed(site.plan().fixed_sentences)
    except SpeechError as error:
        logger.error("No voice works on this machine. %s", error)


def _beat_forever(queue: str) -> None:
    while True:
        pulse.beat()
        try:
            health.beat(queue)
            if queue == health.DELIVERY and health.SWEEP in health.silent():  # The scheduler cannot page about itself.
                chores.page_about_trouble()
        except Exception:  # The database may be restarting. Silence would be taken for a stopped worker.
            logger.exception("The %s worker could not write its heartbeat", queue)
            close_old_connections()
        time.sleep(health.BEAT_EVERY.total_seconds())
