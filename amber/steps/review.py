"""Looking back on a case: how long each step took, how it ended, and what the committee found."""

from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.db.models import Min
from django.utils import timezone

from alerts import prose
from alerts.activation import visibility
from alerts.activation.models import OPEN
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, WrongState
from amber.facts.case_file import CaseFile
from amber.models import Case, Review

LONGEST_FINDINGS = 10_000

_NOT_FOUND = (Review.Outcome.STILL_MISSING, Review.Outcome.UNFOUNDED)


@dataclass(frozen=True)
class Milestone:
    key: str
    title: str
    at: datetime | None
    minutes: int | None
    """Since the child was last seen."""


def milestones(case: Case) -> list[Milestone]:
    alert, file = case.alert, CaseFile.of(case.alert.version)
    seen, reviewed = file.report.last_seen.at, Review.objects.filter(case=case).first()
    moments = [
        ("last_seen", "Last seen", seen),
        ("reported", "Reported", file.reported_at),
        ("called_back", "Called back", alert.versions.aggregate(at=Min("callback__verified_at"))["at"]),
        ("aired", "First on the air", alert.transmissions.aggregate(at=Min("sent_at"))["at"]),
        ("recovered", "Recovered", reviewed and reviewed.recovered_at),
    ]
    return [Milestone(key, title, at, at and max(0, (at - seen) // timedelta(minutes=1))) for key, title, at in moments]


@record.change()
def record_review(
    case_id: UUID, by: Official, outcome: str, recovered_at: datetime | None = None, findings: str = ""
) -> Review:
    """It can be recorded again, as when the committee meets. The record keeps each wording."""
    authority.require(by, Right.REVIEW)
    alert = visibility.get(by, case_id)
    if alert.state in OPEN:
        raise WrongState("This case is still open. Review it once it is over.")
    faults = {} if outcome in Review.Outcome.values else {"outcome": "Choose how the case ended."}
    if recovered_at and outcome in _NOT_FOUND:
        faults["recovered_at"] = "That outcome has no recovery. Leave the time empty."
    elif recovered_at and not CaseFile.of(alert.version).report.last_seen.at <= recovered_at <= timezone.now():
        faults["recovered_at"] = "The recovery must lie between the time last seen and now."
    if len(findings) > LONGEST_FINDINGS:
        faults["findings"] = f"Keep the findings to {LONGEST_FINDINGS:,} characters."
    if faults:
        raise BadInput(faults)
    findings = "\n".join(map(prose.tidy, findings.strip().splitlines()))
    facts = {"outcome": outcome, "recovered_at": recovered_at, "findings": findings, "recorded_by": by}
    reviewed = Review.objects.update_or_create(case_id=case_id, defaults=facts)[0]
    details = {"outcome": outcome, "recovered_at": str(recovered_at or ""), "findings": findings}
    record.write(by, "case.reviewed", case_id, "Recorded the review", **details)
    return reviewed
