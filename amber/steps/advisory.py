"""The advisory: e-mail to the media and police, and no EAS. It can be updated, upgraded to an alert, or cancelled."""

from datetime import datetime
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import approval, callback, lifecycle, versions
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert
from alerts.audit import record
from alerts.mail import letters
from alerts.officials import second_factor
from alerts.officials.models import Official
from alerts.refusals import WrongState
from alerts.wake import TELL_THE_PUBLIC, wake
from alerts.web import site
from amber.facts import criteria
from amber.facts.case_file import CaseFile
from amber.models import Case
from amber.steps import revising


@record.change()
def issue(case_id: UUID, by: Official, proven_at: datetime | None, reason: str, version: int | None = None) -> None:
    """Or updates it. It names a child to outsiders, so like an alert it needs the call-back and a second factor."""
    alert = lifecycle.begin(Step.ADVISE, case_id, by)
    if (planned := site.plan().amber.advisory) is None:
        raise WrongState("This plan has no advisory.")
    if alert.version.case_kind:
        raise WrongState(f"This is {prose.with_article(alert.version.event_words)}. Change its kind first.")
    if version not in (None, alert.version.number):
        raise WrongState("The case changed after you read it. Read it again.")
    if found := obstacle(alert):
        raise WrongState(found)
    if alert.case.advisory_id == alert.current_id and alert.state == lifecycle.ADVISORY:
        raise WrongState("The advisory has already gone out with these facts.")
    reason = approval.written_reason(reason)
    second_factor.require_fresh(proven_at)

    summary = f"{'Updated' if alert.case.advisory_id else 'Issued'} the {planned.name}"
    letters.withdraw(case_id)
    Case.objects.filter(pk=case_id).update(advisory=alert.version, advised_at=timezone.now(), notice_due=True)
    lifecycle.finish(Step.ADVISE, alert, by, summary, reason=reason, version=alert.version.number)
    wake(TELL_THE_PUBLIC)


def obstacle(alert: Alert) -> str:
    file = CaseFile.of(alert.version)
    is_barred = not all(verdict.overridable for verdict in criteria.unmet(file))
    if is_barred:
        return criteria.hold(file)
    issued = alert.case.advisory
    has_the_same_facts = issued is not None and issued.callback_id == alert.version.callback_id
    return "" if has_the_same_facts else callback.obstacle(alert.version)


@record.change()
def upgrade(case_id: UUID, by: Official, reason: str) -> None:
    """Brings the case back for approval, with its facts and its call-back. The advisory stands until then."""
    alert = lifecycle.begin(Step.UPGRADE, case_id, by)
    file, reason = CaseFile.of(alert.version), approval.written_reason(reason)
    if alert.state != lifecycle.ADVISORY and file.asks_for != "advisory":
        raise WrongState("This case is already waiting to be approved as an alert.")
    alert.submitted_at = timezone.now()
    if file.asks_for == "advisory":
        versions.store(alert, by, revising.composed(alert, file.changed(asks_for="amber")), alert.version.callback)
    lifecycle.finish(Step.UPGRADE, alert, by, "Took the case up for an alert", reason=reason)


@record.change()
def cancel(case_id: UUID, by: Official) -> None:
    alert = lifecycle.begin(Step.CLOSE, case_id, by)
    if not alert.case.advisory_is_out:
        raise WrongState("No advisory is out for this case.")
    letters.withdraw(case_id)
    lifecycle.finish(Step.CLOSE, alert, by, "Cancelled the advisory")
    wake(TELL_THE_PUBLIC)
