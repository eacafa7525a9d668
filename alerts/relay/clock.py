"""Notices a step of the machine's clock, and gives back what the wrong time took.

Nothing here can know which time is right. So a step ahead is believed, after a short wait, and all that follows from
it can be undone from the record, whose order does not depend on any clock.
"""

import logging
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from uuid import UUID, uuid4

from django.db.models import F, Q, QuerySet
from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle, schedule
from alerts.activation.lifecycle import Step
from alerts.activation.models import RUNNING, Alert, Purpose, State, Transmission, Voice
from alerts.audit import record
from alerts.audit.models import Entry, Head
from alerts.relay import channels
from alerts.relay.models import Delivery, WeatherMessage
from alerts.relay.weather import relaying, story
from alerts.web.attention import Trouble

logger = logging.getLogger(__name__)

LEAST_STEP = timedelta(seconds=45)
WAIT_SECONDS = 15
"""After a step ahead, in case it is put right at once. Approvals and ends do not wait."""
SHOWN_FOR = timedelta(minutes=15)

_SUBJECT, _STEPPED, _PUT_RIGHT = "clock", "clock.stepped", "clock.put_right"
_SET_AFTER_A_START_WITHIN_SECONDS = 600
_REFUSED_BEYOND = timedelta(minutes=5)
_WRONG_FOR_AT_MOST = timedelta(days=1)

Status = Transmission.Status


class Watch:
    """Holds the clock against the time since the machine started, which nothing sets."""

    def __init__(self) -> None:
        self._offset, self._started, self._waits_until = _offset(), time.monotonic(), 0.0
        self._entries_at_start: int | None = None

    def is_steady(self) -> bool:
        if self._entries_at_start is None:
            self._entries_at_start = Head.objects.get().number
        if abs(step := timedelta(seconds=(offset := _offset()) - self._offset)) >= LEAST_STEP:
            has_just_started = time.monotonic() - self._started < _SET_AFTER_A_START_WITHIN_SECONDS
            is_put_right = note_step(step, self._entries_at_start if has_just_started else None)
            self._waits_until = 0 if is_put_right or step < timedelta(0) else time.monotonic() + WAIT_SECONDS
        self._offset = offset
        return time.monotonic() >= self._waits_until


@record.change()
def note_step(step: timedelta, entries_at_start: int | None = None) -> bool:
    """Says whether it undoes an earlier one. A machine can also start with the wrong time, and be set soon after."""
    now, last = timezone.now(), _latest()
    last_step = timedelta(seconds=last.details["seconds"]) if last else timedelta(0)
    if last and abs(last_step - step) < LEAST_STEP and abs(now - last.at) < LEAST_STEP:
        return last.action == _PUT_RIGHT  # Another scheduler has seen it.
    wrong_since = None
    if last and last.action == _STEPPED and _undoes(step, last_step) and now - step - last.at < _WRONG_FOR_AT_MOST:
        wrong_since = last.number
    elif step < timedelta(0) and entries_at_start and Entry.objects.get(number=entries_at_start).at < now:
        wrong_since = entries_at_start
    summary = f"The clock went {_in_words(step)}{', which puts it right' if wrong_since else ''}"
    logger.warning(summary)
    record.write(
        record.PORTAL, _PUT_RIGHT if wrong_since else _STEPPED, _SUBJECT, summary, seconds=round(step.total_seconds())
    )
    if wrong_since:
        _undo(step, Entry.objects.filter(number__gt=wrong_since), now)
    elif step < timedelta(0):
        _move(Transmission.objects.all(), step)  # Or the air would be silent for as long as the step.
    if step < timedelta(0):
        _wake_what_waits(step, now)
    return wrong_since is not None


def troubles() -> Iterator[Trouble]:
    if (last := _latest()) and abs(timezone.now() - last.at) < SHOWN_FOR:
        if last.action == _PUT_RIGHT:
            advice = "Each alert has its schedule back. Have whoever operates the portal find the cause."
            yield Trouble("The portal's clock jumped, and has been put right.", advice)
        else:
            what = f"The portal's clock has jumped {_in_words(timedelta(seconds=last.details['seconds']))}."
            advice = "If its time is wrong, stations and IPAWS will refuse alerts. Call whoever operates the portal."
            yield Trouble(what, advice)


def _offset() -> float:
    return time.time() - time.clock_gettime(time.CLOCK_BOOTTIME)


def _latest() -> Entry | None:
    return Entry.objects.filter(subject=_SUBJECT).last()


def _undoes(step: timedelta, earlier: timedelta) -> bool:
    """A person who sets a clock by hand is a little out."""
    return abs(step + earlier) < max(LEAST_STEP, abs(earlier) / 10)


def _in_words(step: timedelta) -> str:
    return f"{'ahead' if step > timedelta(0) else 'back'} by {prose.duration(round(abs(step) / timedelta(minutes=1)))}"


def _undo(step: timedelta, meanwhile: QuerySet[Entry], now: datetime) -> None:
    def entries(*actions: str) -> list[Entry]:
        return list(meanwhile.filter(action__in=actions))

    skipped = [pk for each in entries("transmission.skipped") for pk in each.details["transmissions"]]
    sent = Transmission.objects.filter(pk__in=[each.details["identifier"] for each in entries("transmission.sent")])
    # By the right time. What would have run its course by now in any case stays over.
    fresh = sent.filter(expires_at__gt=now - step)
    earlier = Transmission.objects.filter(expires_at__gt=now).exclude(pk__in=sent)
    unsent = (each for each in Transmission.objects.filter(pk__in=skipped) if _is_still_wanted(each, now))
    in_force = {str(each.alert_id) for each in (*fresh, *earlier, *unsent)}
    for entry in (each for each in entries("alert.expired") if each.subject in in_force):
        _revive(entry)
    running = Transmission.objects.filter(alert__state__in=RUNNING)
    running.filter(pk__in=skipped, state=Status.SKIPPED).update(state=Status.SCHEDULED)

    before = Entry.objects.filter(action__in=["alert.approved", "alert.authorized"]).exclude(pk__in=meanwhile)
    begun = {each.subject for each in entries("alert.approved", "alert.authorized")}
    begun -= set(before.filter(subject__in=begun).values_list("subject", flat=True))
    if step > timedelta(0):  # Every schedule was moved back with the clock.
        _move(Transmission.objects.all(), step)
    else:
        _move(Transmission.objects.filter(alert__in=begun), step)
        early = sent.filter(alert__state__in=RUNNING, round_at__gt=now).exclude(alert__in=begun)
        Transmission.objects.bulk_create(_once_more(each) for each in early if _was_in_the_schedule(each))
    # Receivers refuse a header with the wrong time, so what went out meanwhile has not been heard.
    for alert_id, purpose in set(fresh.values_list("alert", "purpose")) if abs(step) > _REFUSED_BEYOND else ():
        _air_again(alert_id, Purpose(purpose), now)
    warnings = [each.subject for each in entries("weather.received")]
    for row in WeatherMessage.objects.filter(identifier__in=warnings, alert=None, expires_at__gt=now):
        if story.concerns_a_warning(row):  # It looked as if it had expired.
            relaying.follow(row)
    given_up = [each.details["sent"] for each in entries("delivery.failed")]
    expired = Delivery.objects.filter(
        Q(message__in=given_up) | Q(letter__in=given_up), problem__startswith="It expired"
    )
    expired.exclude(channel__in=channels.BOTH_IPAWS).update(state=Delivery.Status.PENDING, finished_at=None)


def _is_still_wanted(skipped: Transmission, now: datetime) -> bool:
    return skipped.due_at + timedelta(minutes=skipped.valid_minutes) > now


def _revive(expiry: Entry) -> None:
    """With the update that was waiting, if one was."""
    if alert := Alert.objects.filter(pk=expiry.subject, state=State.EXPIRED).first():
        lifecycle.finish(Step.REVIVE, alert, record.PORTAL, "The alert had expired only by a wrong clock")
        if update := expiry.details.get("update"):
            Alert.objects.filter(pk=alert.pk).update(state=State.UPDATING, current=update, reason="")
            alert.update_authors.set(expiry.details["update_authors"])


def _was_in_the_schedule(transmission: Transmission) -> bool:
    """An update airs at the moment of its approval, and that is no round to come."""
    return not transmission.alert.versions.filter(
        approved_at__gte=transmission.round_at - timedelta(seconds=1)
    ).exists()


def _once_more(sent: Transmission) -> Transmission:
    kept = ("alert_id", "purpose", "areas", "round_at", "due_at", "part", "valid_minutes", "position")
    return Transmission(id=uuid4(), **{name: getattr(sent, name) for name in kept})


def _air_again(alert_id: UUID, purpose: Purpose, now: datetime) -> None:
    alert = Alert.objects.get(pk=alert_id)
    if alert.is_running or purpose != Purpose.MESSAGE:
        schedule.add_now(alert, now, purpose)


def _move(transmissions: QuerySet[Transmission], step: timedelta) -> None:
    transmissions.filter(state=Status.SCHEDULED).update(due_at=F("due_at") + step, round_at=F("round_at") + step)


def _wake_what_waits(step: timedelta, now: datetime) -> None:
    waiting = Delivery.objects.filter(state=Delivery.Status.PENDING, next_attempt_at__gt=now)
    waiting.update(next_attempt_at=F("next_attempt_at") + step)
    Voice.objects.filter(ready_at=None, claimed_at__gt=now).update(claimed_at=None)
