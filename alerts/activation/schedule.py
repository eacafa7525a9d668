"""The schedule, which is nothing but transmission rows."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import Q, QuerySet
from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import GENERAL, RUNNING, Alert, Purpose, State, Transmission
from alerts.audit import record
from alerts.plans.amber import Round
from alerts.same import encoder, validity
from alerts.same.header import MOST_LOCATIONS
from alerts.wake import RELEASE_DUE, wake_or_run

Status = Transmission.Status


def add(alert: Alert, start: datetime, rounds: Iterable[Round], purpose: Purpose = Purpose.MESSAGE) -> None:
    rows: list[Transmission] = []
    for each in rounds:
        rows += _round(alert, purpose, start + timedelta(minutes=each["minute"]), each["valid_minutes"])
    Transmission.objects.bulk_create(rows)
    wake_or_run(RELEASE_DUE)


def add_now(alert: Alert, now: datetime, purpose: Purpose = Purpose.MESSAGE) -> None:
    """One more round, which takes the place of any that is overdue or partly sent."""
    alert.transmissions.filter(state=Status.SCHEDULED, round_at__lte=now).update(state=Status.CANCELLED)
    valid_minutes = alert.approved_version.parts_at(now, purpose)[0].valid_minutes
    if later := alert.transmissions.filter(state=Status.SCHEDULED).first():
        # It must stay in force until the next round, however far apart the plan has put them by now.
        until_next = validity.round_up((later.round_at - now) / timedelta(minutes=1))
        valid_minutes = max(valid_minutes, min(until_next, validity.LONGEST_MINUTES))
    add(alert, now, [Round(minute=0, valid_minutes=valid_minutes)], purpose)


def replace(alert: Alert, now: datetime) -> None:
    """For an update: it airs now, and the rounds to come keep their times but take its parts and areas."""
    to_come = alert.transmissions.filter(state=Status.SCHEDULED, round_at__gt=now)
    rounds = dict(to_come.values_list("round_at", "valid_minutes"))
    to_come.delete()
    rows = (row for at, minutes in rounds.items() for row in _round(alert, Purpose.MESSAGE, at, minutes))
    Transmission.objects.bulk_create(rows)
    add_now(alert, now)


def keep_on_air_until(alert: Alert, moment: datetime) -> None:
    """Phones get an alert only while it is on the air."""
    if not alert.transmissions.filter(state=Status.SCHEDULED, round_at__gte=moment).exists():
        add(alert, moment, [Round(minute=0, valid_minutes=alert.approved_version.valid_minutes)])


def _round(alert: Alert, purpose: Purpose, at: datetime, valid_minutes: int) -> Iterator[Transmission]:
    """Each part is due when the one before it has had the time to air."""
    version, due_at = alert.approved_version, at
    groups = area_groups(version.areas)
    for script in version.parts_at(at, purpose):
        timing = {"round_at": at, "due_at": due_at, "valid_minutes": valid_minutes}
        for place, areas in enumerate(groups):
            yield Transmission(alert=alert, purpose=purpose, areas=areas, part=script.part, position=place, **timing)
        due_at += timedelta(seconds=round(encoder.seconds_on_air(len(groups[0]), script.voice.seconds)))


def area_groups(areas: list[str]) -> list[list[str]]:
    """The areas in as few headers as will hold them."""
    return [areas[start : start + MOST_LOCATIONS] for start in range(0, len(areas), MOST_LOCATIONS)]


def due(now: datetime) -> QuerySet[Transmission]:
    return Transmission.objects.filter(state=Status.SCHEDULED, due_at__lte=now)


def next_due_after(moment: datetime) -> datetime | None:
    to_come = Transmission.objects.filter(state=Status.SCHEDULED, due_at__gt=moment).order_by("due_at")
    return to_come.values_list("due_at", flat=True).first()


def take_due(alert_id: UUID, now: datetime) -> list[Transmission]:
    """The transmissions to send now. After an outage that is only the latest round; the others are marked skipped."""
    overdue = list(due(now).filter(alert_id=alert_id).select_related("alert__approved"))
    if not overdue:
        return []
    alert, latest = overdue[0].alert, max(overdue, key=lambda transmission: transmission.round_at)
    is_late = now >= overdue[-1].due_at + timedelta(minutes=latest.valid_minutes)
    stale = is_late and latest.purpose == Purpose.MESSAGE and not alert.runs_until_ended
    sending = [] if stale else [transmission for transmission in overdue if transmission.round_at == latest.round_at]
    if skipped := [transmission.pk for transmission in overdue if transmission not in sending]:
        Transmission.objects.filter(pk__in=skipped).update(state=Status.SKIPPED)
        summary = f"Skipped {prose.counted(len(skipped), 'overdue transmission')}"
        record.write(record.PORTAL, "transmission.skipped", alert_id, summary, transmissions=list(map(str, skipped)))
    for transmission in sending:
        transmission.alert = alert
    return sending


def cancel_remaining(alert: Alert) -> int:
    return alert.transmissions.filter(state=Status.SCHEDULED).update(state=Status.CANCELLED)


def expire_finished() -> None:
    """Marks the alerts that have nothing left to send and nothing in force. A search waits for its end."""
    unfinished = Transmission.objects.filter(Q(state=Status.SCHEDULED) | Q(expires_at__gt=timezone.now()))
    finished = (
        Alert.objects.filter(state__in=RUNNING, due_at=None)
        .exclude(~Q(kind=GENERAL), approved__scripts__purpose=Purpose.ALL_CLEAR)
        .exclude(pk__in=unfinished.values("alert"))
    )
    if finished.exists():
        with record.change():
            for alert in finished:
                dropped: dict[str, object] = {}
                if alert.state == State.UPDATING:
                    dropped = {
                        "update": alert.current_id,
                        "update_authors": [each.pk for each in alert.update_authors.all()],
                    }
                    alert.current, alert.reason = alert.approved, "The alert expired before its update was approved."
                lifecycle.finish(Step.EXPIRE, alert, record.PORTAL, "The alert expired", **dropped)
