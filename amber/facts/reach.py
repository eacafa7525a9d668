"""Where a case's alert airs: where the plan says at first, and then where the coordinator chooses."""

from collections.abc import Iterable

from alerts.activation.models import Alert
from alerts.web import site
from amber.facts.case_file import CaseFile
from amber.facts.report import Report


def at_first(report: Report) -> list[str]:
    return list(site.plan().amber.areas) or [report.last_seen.area]


def after_change(alert: Alert, before: CaseFile, changed: Report) -> list[str]:
    """Areas that follow the sighting move with it. Those that were chosen, or have had the alert, stay."""
    if site.plan().amber.areas or changed.last_seen.area == before.report.last_seen.area:
        return before.areas
    if alert.approved_id is None and before.areas == at_first(before.report):
        return at_first(changed)
    return tidied([*before.areas, changed.last_seen.area])


def tidied(codes: Iterable[str]) -> list[str]:
    statewide, areas = site.plan().geography.statewide, list(dict.fromkeys(codes))
    return [statewide] if statewide and statewide in areas else areas
