"""Ending an alert: one person, one step, with the words and the voice prepared at approval."""

from uuid import UUID

from alerts.activation import lifecycle, schedule
from alerts.activation.lifecycle import Step
from alerts.activation.models import FOUND, GENERAL, RUNNING, Alert, Audience, Ending, Purpose, Transmission
from alerts.audit import record
from alerts.mail import letters
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from alerts.wake import RELEASE_DUE, RENDER_VOICES, wake, wake_or_run
from alerts.web import disk, site

_SUMMARIES = {
    Ending.Reason.RESOLVED: "Ended the alert",
    Ending.Reason.FALSE_ALERT: "Ended the alert as false",
    Ending.Reason.ALL_CLEAR: "Ended the alert with its all-clear",
    Ending.Reason.SILENT: "Ended the alert with nothing on the air",
}


def end(alert_id: UUID, by: Official, reason: str, found: bool | None = None) -> Alert:
    """The all-clear says that the missing were found if `found`, or by default if their agency has reported that."""
    disk.make_room(to_the_last=True)
    return _end(alert_id, by, reason, found)


@record.change()
def _end(alert_id: UUID, by: Official, reason: str, found: bool | None) -> Alert:
    alert = lifecycle.begin(Step.END, alert_id, by)
    if reason not in Ending.Reason.values:
        raise BadInput({"reason": "Say whether the alert is resolved, all clear or false, or ends in silence."})
    if reason == Ending.Reason.ALL_CLEAR and not alert.approved_version.scripts_for(Purpose.ALL_CLEAR):
        raise WrongState("No all-clear was approved with this alert. End it as resolved, and request a new message.")
    if found is not None:
        alert.occasion = FOUND if found else ""
    return stop(alert, by, reason)


def stop(alert: Alert, by: Official | str, reason: str, *, is_news: bool = True) -> Alert:
    """For a running alert, inside `record.change`. An end that is no news gets no Cancel and no closing words."""
    letters.withdraw(alert.pk)
    cancelled = schedule.cancel_remaining(alert)
    was_heard = is_news and alert.transmissions.filter(state=Transmission.Status.SENT).exists()
    ending = Ending.objects.create(
        alert=alert,
        reason=reason,
        occasion=alert.occasion,
        by=None if isinstance(by, str) else by,
        cancel_due=was_heard,
    )
    alert.current, alert.due_at = alert.approved, None  # An update that was still waiting will never air.
    closing = Purpose.ALL_CLEAR if reason == Ending.Reason.RESOLVED and alert.runs_until_ended else ending.for_phones
    if was_heard and closing and alert.approved_version.scripts_for(closing):
        schedule.add_now(alert, ending.at, closing)
        if not alert.approved_version.voice_ready:
            wake(RENDER_VOICES)
    elif was_heard:
        wake_or_run(RELEASE_DUE)
    summary = _SUMMARIES[Ending.Reason(reason)]
    if not is_news:
        summary += ", silently, since it had ended before this backup was restored"
    return lifecycle.finish(Step.END, alert, by, summary, reason=reason, cancelled=cancelled)


def others_in_its_areas(alert: Alert) -> list[Alert]:
    """Running alerts that its all-clear could seem to end too, such as an evacuation that followed a shelter order."""
    if alert.kind != GENERAL or alert.approved is None or alert.is_drill:
        return []
    singly, running = site.plan().geography.singly, Alert.objects.filter(kind=GENERAL, state__in=RUNNING)
    others = running.filter(audience=Audience.PUBLIC).exclude(pk=alert.pk).select_related("approved", "current")
    own = singly(alert.approved.areas)
    return [each for each in others if each.is_for_the_public and own & singly(each.approved_version.areas)]
