"""Airing what is approved more often than its schedule says: once more now, or on past its last round."""

from datetime import datetime, timedelta
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle, schedule
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Transmission
from alerts.audit import record
from alerts.audit.models import Entry
from alerts.officials import second_factor
from alerts.officials.models import Official
from alerts.plans.amber import Round
from alerts.refusals import BadInput, WrongState

SHORTEST_GAP = timedelta(seconds=10)
"""Long enough to tell a double click from a decision."""
LONGEST_EXTENSION_MINUTES = 24 * 60
USUAL_INTERVAL_MINUTES = 30


@record.change()
def send_now(alert_id: UUID, by: Official, proven_at: datetime | None) -> Alert:
    alert, now = lifecycle.begin(Step.RESCHEDULE, alert_id, by), timezone.now()
    second_factor.require_fresh(proven_at)
    if alert.transmissions.filter(round_at__range=(now - SHORTEST_GAP, now + SHORTEST_GAP)).exists():
        raise WrongState("It is going out at this moment already.")
    schedule.add_now(alert, now)
    return lifecycle.finish(Step.RESCHEDULE, alert, by, "Sent the alert once more")


@record.change()
def extend(alert_id: UUID, by: Official, proven_at: datetime | None, minutes: int) -> Alert:
    """Goes on at the pace of the schedule's last rounds. The second half of a double click changes nothing."""
    alert, now = lifecycle.begin(Step.RESCHEDULE, alert_id, by), timezone.now()
    *earlier, last = alert.approved_version.schedule
    every = last["minute"] - earlier[-1]["minute"] if earlier else USUAL_INTERVAL_MINUTES
    if not every <= minutes <= LONGEST_EXTENSION_MINUTES:
        longest = prose.duration(LONGEST_EXTENSION_MINUTES)
        raise BadInput({"minutes": f"Extend it by {prose.duration(every)} to {longest}."})
    second_factor.require_fresh(proven_at)
    just_now = Entry.objects.filter(subject=str(alert.pk), action=f"alert.{Step.RESCHEDULE}", at__gt=now - SHORTEST_GAP)
    if any(entry.details.get("minutes") == minutes for entry in just_now):
        return alert
    final = alert.transmissions.filter(state=Transmission.Status.SCHEDULED).last()
    after = range(every, minutes + 1, every)
    rounds = [Round(minute=minute, valid_minutes=last["valid_minutes"]) for minute in after]
    schedule.add(alert, max(now, final.round_at) if final else now, rounds)
    summary = f"Extended the alert by {prose.counted(len(rounds), 're-broadcast')}"
    return lifecycle.finish(Step.RESCHEDULE, alert, by, summary, minutes=minutes)
