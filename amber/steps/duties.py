"""The plan's checklist for a case: which steps apply, when each is due, and who did it."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle, visibility
from alerts.activation.models import Alert
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.amber import Duty
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed
from alerts.web import site
from amber.facts import criteria
from amber.facts.case_file import CaseFile
from amber.models import DoneDuty

LONGEST_NOTE = 500


@dataclass(frozen=True)
class Item:
    key: str
    duty: Duty
    due_at: datetime | None
    done_at: datetime | None
    done_by: str
    note: str = ""

    @property
    def is_late(self) -> bool:
        return self.due_at is not None and (self.done_at or timezone.now()) > self.due_at

    @property
    def clock(self) -> str:
        """`3 hours 5 minutes left`, while a deadline is running."""
        if self.due_at is None or self.done_at:
            return ""
        minutes = abs(self.due_at - timezone.now()) // timedelta(minutes=1)
        return f"{prose.duration(minutes)} {'overdue' if self.is_late else 'left'}"


def checklist(alert: Alert) -> list[Item]:
    plan = site.plan()
    if not (planned := plan.kinds.get(alert.version.case_kind, plan.amber).duties):
        return []
    file, recorded = CaseFile.of(alert.version), DoneDuty.objects.filter(case=alert.pk).select_related("by")
    known, done = criteria.known(file), {each.key: (each.at, each.by.name, each.note) for each in recorded}
    return [
        Item(key, duty, _due_at(duty, file), *done.get(key) or _seen_by_the_portal(duty, alert))
        for key, duty in planned.items()
        if key in done or duty.applies_if is None or duty.applies_if.holds(known)
    ]


def may_record(alert: Alert, by: Official) -> bool:
    deciding = authority.events(by, Right.INTAKE, Right.APPROVE)
    return lifecycle.is_own(alert, by) or alert.version.event_for_rights in deciding


@record.change()
def mark_done(case_id: UUID, by: Official, duty: str, note: str = "") -> None:
    """The first record of a duty stands. A case that is over can still have its duties done."""
    alert = visibility.get(by, case_id)
    if not may_record(alert, by):
        raise NotAllowed("Only the reporting agency and those who handle the request can record a step.")
    items = {item.key: item for item in checklist(alert)}
    if (item := items.get(duty)) is None:
        raise BadInput({"duty": f"The steps of this case are: {prose.listed(items) or 'none'}."})
    if item.duty.done_when:
        raise BadInput({"duty": "The portal records this step by itself."})
    if len(note) > LONGEST_NOTE:
        raise BadInput({"note": f"Keep the note to {LONGEST_NOTE} characters."})
    if item.done_at is None:
        done = DoneDuty.objects.create(case_id=case_id, key=duty, by=by, note=prose.tidy(note))
        record.write(by, "case.duty_done", case_id, f"Did this step: {item.duty.text}", duty=duty, note=done.note)


def _due_at(duty: Duty, file: CaseFile) -> datetime | None:
    if duty.due_minutes is None:
        return None
    return min(file.report.accepted_at or file.reported_at, file.reported_at) + timedelta(minutes=duty.due_minutes)


def _seen_by_the_portal(duty: Duty, alert: Alert) -> tuple[datetime | None, str, str]:
    callback = alert.version.callback
    if duty.done_when == "called_back" and callback and callback.verifier:
        return callback.verified_at, callback.verifier.name, ""
    if duty.done_when == "aired" and (first := alert.transmissions.exclude(sent_at=None).first()):
        return first.sent_at, record.PORTAL, ""
    return None, "", ""
