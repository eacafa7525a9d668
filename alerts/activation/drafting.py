"""The steps that make a request or a new version of one: create, change, submit, withdraw and amend."""

from uuid import UUID

from django.utils import timezone

from alerts.activation import callback, lifecycle, updates, versions
from alerts.activation.content import Content
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Audience, Callback, State
from alerts.audit import record
from alerts.officials.models import Agency, Official
from alerts.refusals import WrongState


@record.change()
def create(
    alert_id: UUID, by: Official, kind: str, first: Content, *, drill: bool = False, for_agency: Agency | None = None
) -> Alert:
    """For the alert's kind to call, once it has checked the right and composed the content."""
    audience = Audience.DRILL if drill else Audience.PUBLIC
    alert = Alert.objects.create(
        id=alert_id, kind=kind, audience=audience, agency=for_agency or by.agency, requester=by
    )
    alert.authors.add(by)
    version = versions.store(alert, by, first, callback=None)
    alert.save()
    record.write(by, "alert.created", alert.pk, f"Wrote the alert: {alert}", script=version.text)
    return alert


@record.change()
def change(alert_id: UUID, by: Official, changed: Content) -> Alert:
    """The new version has no call-back, so the one that was made no longer counts."""
    alert = lifecycle.begin(Step.CHANGE, alert_id, by)
    if changed.source == alert.version.source:
        return alert
    _add_author(alert, by)
    version = versions.store(alert, by, changed, callback=None)
    summary = f"Changed the request, making version {version.number}"
    return lifecycle.finish(Step.CHANGE, alert, by, summary, script=version.text)


@record.change()
def submit(alert_id: UUID, by: Official) -> Callback:
    """Asks for the call-back, or for a new code. Only this person may be shown the code."""
    alert = lifecycle.begin(Step.SUBMIT, alert_id, by)
    _add_author(alert, by)
    asked = callback.open_for(alert, by)
    alert.submitted_at, alert.reason = timezone.now(), ""
    lifecycle.finish(Step.SUBMIT, alert, by, "Asked for the call-back", number=asked.number)
    return asked


@record.change()
def submit_unless_asked(alert_id: UUID, by: Official) -> None:
    """For a form that saves and submits in one press, where a second press must not replace the code."""
    alert = Alert.objects.select_related("current__callback").get(pk=alert_id)
    asked = alert.version.callback
    if alert.state == State.RETURNED or asked is None or asked.status == "lapsed":
        submit(alert_id, by)


@record.change()
def withdraw(alert_id: UUID, by: Official) -> Alert:
    """On a live alert, this takes back the update that waits."""
    alert = lifecycle.begin(Step.WITHDRAW, alert_id, by)
    if not alert.is_running:
        return lifecycle.finish(Step.WITHDRAW, alert, by, "Withdrew the request")
    if not updates.was_requested(alert):
        raise WrongState("Nothing of yours is waiting. This update is the approver's to send or decline.")
    return updates.drop(Step.WITHDRAW, alert, by, "Withdrew the update")


def amend(step: Step, alert: Alert, by: Official, amended: Content, summary: str, **details: object) -> Alert:
    """A change by a decider, to an alert from `lifecycle.begin`. The facts are the same, so the call-back stands."""
    version = versions.store(alert, by, amended, callback=alert.version.callback)
    return lifecycle.finish(step, alert, by, summary, script=version.text, **details)


def _add_author(alert: Alert, by: Official) -> None:
    (alert.update_authors if alert.is_running else alert.authors).add(by)
