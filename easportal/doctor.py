"""Whether an install could send an alert now. It talks only to the servers that the settings name."""

import ctypes
import os
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from datetime import timedelta
from enum import StrEnum

from celery import current_app
from django.conf import settings
from django.core import checks, mail
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.models.functions import Now
from django.utils import timezone

from alerts import prose
from alerts.activation import permissions, voices
from alerts.audit.models import Entry, Head
from alerts.cap import ipaws
from alerts.committee import gaps, night_shift
from alerts.relay import clock, health, keys
from alerts.relay.channels.ipaws import lab_client
from alerts.relay.ipaws import proficiency, profiles
from alerts.speech import audio
from alerts.web import disk, paper, site
from easportal import plan_binding, postgresql, system_packages

CLOCK_TOLERANCE = timedelta(seconds=5)
LEAST_FREE_BYTES = disk.WARN_BELOW
DATABASE_PATIENCE_SECONDS = 4

_TIME_ERROR = 5  # From adjtimex: the kernel's clock is not being kept in step.


class Grade(StrEnum):
    GOOD = "ok"
    WARNING = "warning"
    FAILED = "FAILED"


Verdict = tuple[Grade, str]


@dataclass(frozen=True)
class Result:
    name: str
    grade: Grade
    words: str


def examine() -> Iterator[Result]:
    postgresql.patience.set(DATABASE_PATIENCE_SECONDS)
    for name, check in _CHECKS.items():
        try:
            yield Result(name, *check())
        except OperationalError as error:
            yield Result("database", Grade.FAILED, f"It does not answer: {prose.tidy(str(error))}")
            return
        except Exception as error:  # Whatever a check runs into is its finding.
            yield Result(name, Grade.FAILED, prose.tidy(str(error)) or type(error).__name__)


def _clock() -> Verdict:
    database_now, now = Head.objects.annotate(now=Now()).get().now, timezone.now()
    if abs(database_now - now) > CLOCK_TOLERANCE:
        return Grade.FAILED, f"It differs from the database's by {abs(database_now - now).total_seconds():.0f} seconds."
    if (last := Entry.objects.last()) and last.at > now + CLOCK_TOLERANCE:
        return Grade.FAILED, f"It is earlier than the last entry in the record, {last.at:%Y-%m-%d %H:%M} UTC."
    if jump := next(clock.troubles(), None):
        return Grade.WARNING, jump.what
    adjtimex = getattr(ctypes.CDLL(None), "adjtimex", None)
    if adjtimex is None or adjtimex(ctypes.create_string_buffer(512)) in (-1, _TIME_ERROR):
        return Grade.WARNING, "It is not known to be kept by NTP. IPAWS refuses a message that is 5 minutes off."
    return Grade.GOOD, "Kept by NTP, and in step with the database."


def _database() -> Verdict:
    executor = MigrationExecutor(connection)
    if executor.migration_plan(executor.loader.graph.leaf_nodes()):
        return Grade.FAILED, "It is from an earlier version. Run `easportal prepare`."
    plan_binding.require_the_same()
    return Grade.GOOD, f"{connection.display_name}, up to date, on the plan {site.plan().name}."


def _disk() -> Verdict:
    if found := next(disk.troubles(), None):
        return Grade.FAILED if disk.free() <= disk.RESERVE else Grade.WARNING, found.what
    return Grade.GOOD, f"{disk.free() / 2**30:.1f} GB are free in the data folder."


def _voice() -> Verdict:
    if missing := system_packages.missing_programs(["ffmpeg"]):
        return Grade.FAILED, system_packages.advice(missing)
    speech = voices.speaker().speak("This is a check of the voice.")
    audio.to_mp3(speech.samples)
    if speech.fallback_reason:
        return Grade.WARNING, f"Only {speech.engine} works. {speech.fallback_reason}"
    if missing := system_packages.missing_programs(["espeak-ng"]):
        return Grade.WARNING, f"There is no fallback. {system_packages.advice(missing)}"
    return Grade.GOOD, f"{settings.VOICE} read a sentence."


def _pdfs() -> Verdict:
    if missing := system_packages.missing_for_pdfs():
        return Grade.FAILED, system_packages.advice(missing)
    paper.render("paper.html", {})
    return Grade.GOOD, "A page was typeset."


def _certificate() -> Verdict:
    certificate = keys.signing_key().certificate
    days = ipaws.days_left(certificate, timezone.now())
    if days < 0:
        return Grade.FAILED, "It has expired. See `easportal keys --help`."
    if settings.IPAWS_URL and not settings.DEMO and not ipaws.names_cog(certificate, settings.IPAWS_COG_ID):
        return Grade.FAILED, "It does not name the COG id, so IPAWS will refuse it."
    grade = Grade.WARNING if days <= ipaws.WARN_DAYS_BEFORE_EXPIRY else Grade.GOOD
    return grade, f"It has {prose.counted(days, 'day')} left. SHA-256 {keys.fingerprint(certificate)}"


def _ipaws() -> Verdict:
    if not settings.IPAWS_URL:
        return Grade.WARNING, "It is not connected, so no alert reaches phones."
    profile = profiles.ask()
    if missing := permissions.missing_for_the_plan(profile):
        return Grade.WARNING if profile.is_enabled else Grade.FAILED, " ".join(missing)
    return Grade.GOOD, f"FEMA's profile of COG {settings.IPAWS_COG_ID} allows every event and area of the plan."


def _lab() -> Verdict:
    if (standing := proficiency.standing()) is None:
        return Grade.GOOD, "It is not needed without IPAWS."
    if not settings.IPAWS_LAB_URL:
        return Grade.WARNING, "It is not connected, so the monthly proficiency message cannot be sent."
    lab_client().check()
    days = ipaws.days_left(keys.lab_key().certificate, timezone.now())
    grade = Grade.WARNING if standing.missed or days <= ipaws.WARN_DAYS_BEFORE_EXPIRY else Grade.GOOD
    words = f"It answers, and its certificate has {prose.counted(days, 'day')} left. {standing.in_words}"
    return Grade.FAILED if standing.is_urgent else grade, words


def _mail() -> Verdict:
    if not settings.MAIL_URL:
        if settings.DEMO:
            return Grade.GOOD, "It goes to the demo's mailbox."
        return Grade.FAILED, "No server is set, so no advisory or invitation can go out. Set EASPORTAL_MAIL_URL."
    with mail.get_connection():
        return Grade.GOOD, f"{settings.EMAIL_HOST} accepted the connection."


def _broker() -> Verdict:
    if "EASPORTAL_REDIS_URL" in os.environ:
        with current_app.connection_for_write() as broker:
            broker.ensure_connection(max_retries=0)
    elif health.BROKER in health.silent():  # The portal's own Redis, whose password only its processes have.
        return Grade.FAILED, "The scheduler has not heard from Redis."
    return Grade.GOOD, "Redis answers."


def _workers() -> Verdict:
    if silent := [part for part in health.silent() if part != health.BROKER]:
        return Grade.FAILED, f"Nothing has been heard from: {', '.join(silent)}. Is the portal running?"
    return Grade.GOOD, "Every worker and the scheduler were heard from just now."


def _set_up() -> Verdict:
    if found := gaps.current():
        return Grade.WARNING, " ".join(gap.what for gap in found)
    return Grade.GOOD, "Someone can take each step of an alert, and no list is empty."


def _night_shift() -> Verdict:
    if found := night_shift.shortfalls():
        return Grade.WARNING, " ".join(found)
    return Grade.GOOD, "For each step of each alert, at least two people can be paged."


def _deployment() -> Verdict:
    found = [each for each in checks.run_checks(include_deployment_checks=True) if not each.is_silenced()]
    if serious := [each for each in found if each.is_serious()]:
        return Grade.FAILED, " ".join(f"{each.id}: {each.msg}" for each in serious)
    if not settings.BEHIND_PROXY:
        return Grade.WARNING, "EASPORTAL_URL is not https, so cookies are not secure. Put a TLS proxy in front."
    if found:
        return Grade.WARNING, " ".join(f"{each.id}: {each.msg}" for each in found)
    return Grade.GOOD, "Django finds nothing."


_CHECKS: dict[str, Callable[[], Verdict]] = {
    "clock": _clock,
    "database": _database,
    "disk": _disk,
    "voice": _voice,
    "PDFs": _pdfs,
    "certificate": _certificate,
    "IPAWS": _ipaws,
    "IPAWS Lab": _lab,
    "mail": _mail,
    "broker": _broker,
    "workers": _workers,
    "deployment": _deployment,
    "set-up": _set_up,
    "night shift": _night_shift,
}
