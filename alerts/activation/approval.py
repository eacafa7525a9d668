"""The second person's decision: approve, send back or decline."""

import hmac
from datetime import datetime
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import callback, lifecycle, long_messages, night, schedule, updates, versions
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Version
from alerts.audit import record
from alerts.mail import letters
from alerts.officials import second_factor
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from alerts.same.encoder import LONGEST_VOICE_SECONDS
from alerts.web import site

LONGEST_REASON = 2000


@record.change()
def approve(
    alert_id: UUID, by: Official, digest: str, proven_at: datetime | None, *, buzz_again: bool = False
) -> Alert:
    """An update goes to phones that have already had the alert only with `buzz_again`."""
    alert = lifecycle.begin(Step.APPROVE, alert_id, by)
    version = alert.version
    if not hmac.compare_digest(digest.encode(errors="replace"), versions.digest(version).encode()):
        raise WrongState("The alert changed after you read it. Read it again, then approve.")
    if found := obstacles(version):
        raise WrongState(" ".join(found))
    second_factor.require_fresh(proven_at)

    summary = "Approved the update" if alert.approved_id else "Approved the alert"
    version.approver, version.buzzes = by, bool(version.phone_text) and (buzz_again or not alert.approved_id)
    put_on_air(alert, timezone.now())
    details = {"digest": digest, "version": version.number, "phones": version.buzzes}
    return lifecycle.finish(Step.APPROVE, alert, by, summary, **details)


def put_on_air(alert: Alert, start: datetime) -> None:
    """An update that makes it another kind of alert starts that kind's schedule."""
    version = alert.version
    is_update = alert.approved is not None and alert.approved.case_kind == version.case_kind
    version.approved_at, alert.approved = timezone.now(), version
    version.save(update_fields=["approver", "approved_at", "buzzes"])
    letters.withdraw(alert.pk)
    if is_update:
        schedule.replace(alert, start)
    else:
        schedule.cancel_remaining(alert)
        rounds = night.slept_through(start, version.schedule) if version.respects_the_night else version.schedule
        schedule.add(alert, start, rounds)
    if version.phones_from and version.phones_from > start:
        schedule.keep_on_air_until(alert, version.phones_from)


def obstacles(version: Version) -> list[str]:
    """What stands between this version and approval."""
    found = [version.hold] if version.hold else []
    found += filter(None, [callback.obstacle(version)])
    if not version.voice_ready:
        can_be_heard = all(script.voice.ready_at for script in version.parts_at(timezone.now()))
        later = " for what may air later, such as the retraction" if can_be_heard else ""
        found.append(f"The voice is not ready yet{later}.")
    elif (longest := max(script.voice.seconds for script in version.all_scripts)) > LONGEST_VOICE_SECONDS:
        found.append(
            f"The voice lasts {longest:.0f} seconds, and receivers take {LONGEST_VOICE_SECONDS}. Shorten the script."
        )
    return found


def advice(version: Version) -> list[str]:
    """What the approver should know, though it holds nothing back."""
    seconds = sum(part.voice.seconds for part in version.parts)
    return list(filter(None, [long_messages.advice(seconds), site.plan().carriage.in_words(version.event)]))


@record.change()
def send_back(alert_id: UUID, by: Official, reason: str) -> Alert:
    alert = lifecycle.begin(Step.SEND_BACK, alert_id, by)
    alert.reason = written_reason(reason)
    return lifecycle.finish(Step.SEND_BACK, alert, by, "Sent the request back", reason=alert.reason)


@record.change()
def decline(alert_id: UUID, by: Official, reason: str) -> Alert:
    """Declining an update leaves the alert running as it was approved, and a sign-off that came with it waiting."""
    alert = lifecycle.begin(Step.DECLINE, alert_id, by)
    alert.reason = written_reason(reason)
    summary = "Declined the update" if alert.approved else "Declined the request"
    if alert.approved and updates.was_requested(alert):
        return updates.drop(Step.DECLINE, alert, by, summary)
    alert.current = alert.approved or alert.current
    return lifecycle.finish(Step.DECLINE, alert, by, summary, reason=alert.reason)


@record.change()
def refuse_other_number(alert_id: UUID, by: Official, number: str = "") -> Alert:
    """Whoever asks to be called back at a number that is not on file is taken for an impostor."""
    alert = lifecycle.begin(Step.DECLINE, alert_id, by)
    if not site.plan().other_number_ends_request:
        raise WrongState("Under this plan that does not end a request. Call the number on file, or decline it.")
    record.write(by, "alert.other_number", alert.pk, "Was asked to call another number", number=prose.tidy(number[:40]))
    return decline(alert_id, by, "A call-back was asked for at a number that is not on file, which ends the request.")


def written_reason(typed: str, field: str = "reason") -> str:
    if len(typed) > LONGEST_REASON:
        raise BadInput({field: f"Keep the reason to {LONGEST_REASON:,} characters."})
    if not (reason := prose.tidy(typed)):
        raise BadInput({field: "Give the reason. It is shown to the requester and kept on the record."})
    return reason
