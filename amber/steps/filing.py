"""The reporting agency's steps: sign and submit a report, and change it."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID, uuid4

from django.shortcuts import get_object_or_404
from django.utils import timezone

from alerts.activation import drafting, lifecycle, visibility
from alerts.activation.lifecycle import Step
from alerts.activation.models import State
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Agency, Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed
from alerts.web import site
from amber.facts import criteria, reach, report
from amber.facts.case_file import CaseFile, Received
from amber.models import AMBER, Case, new_public_id
from amber.steps import intake
from amber.wording import script


def get(official: Official, case_id: UUID) -> Case:
    """The case, for the agency that reported it and for the AMBER roles."""
    alert = visibility.get(official, case_id)
    case = get_object_or_404(Case, pk=case_id)
    case.alert = alert
    return case


@record.change()
def submit(by: Official, typed: Mapping[str, Any], case_id: UUID | None = None, *, drill: bool = False) -> Case:
    """Signs a report, or keys one in if it has `received`. A second call with the same id is a double click."""
    authority.require(by, Right.INTAKE if "received" in typed else Right.REPORT)
    if existing := Case.objects.filter(pk=case_id, alert__requester=by).first():
        return existing
    filed, came = intake.read(typed)
    agency = came.agency if came and came.agency else by.agency
    file = CaseFile(
        report=filed,
        public_id=new_public_id(),
        received=came and Received(by=came.by, keyed_by=by.name),
        agency=agency.name,
        from_law_enforcement=agency.kind == Agency.Kind.LAW_ENFORCEMENT,
        reported_at=timezone.now(),
        areas=reach.at_first(filed),
    )
    alert = drafting.create(case_id or uuid4(), by, AMBER, script.compose(file), drill=drill, for_agency=agency)
    case = Case.objects.create(alert=alert, public_id=file.public_id)
    form = site.plan().amber.form_name
    summary = f"Keyed in the {form} that came from {agency} by {came.by}" if came else f"Signed the {form}"
    record.write(by, "case.keyed_in" if came else "case.signed", alert.pk, summary, signature=filed.signature)
    if came and came.confirmed_by:
        intake.record_confirming_call(case.pk, by, came.confirmed_by)
    drafting.submit(alert.pk, by)
    return case


@record.change()
def change(case_id: UUID, by: Official, typed: Mapping[str, Any]) -> None:
    """Replaces the report, and asks for a new call-back. On a live alert this proposes an update."""
    alert = lifecycle.begin(Step.CHANGE, case_id, by)
    if lifecycle.is_own(alert, by) == ("received" in typed):
        raise NotAllowed(f"Only {alert.agency} can change its report. The desk can key in a change that it received.")
    before = CaseFile.of(alert.version)
    filed, came = intake.read(typed, is_new=False)
    if came and not filed.signature:  # A correction by phone leaves the signed report signed.
        filed = filed.model_copy(update={"signature": before.report.signature})
    if filed != before.report:
        received = came and Received(by=came.by, keyed_by=by.name)
        after = _with_report(before, filed).changed(received=received, areas=reach.after_change(alert, before, filed))
        drafting.change(case_id, by, script.compose(after))
    elif alert.state in (State.LIVE, State.ADVISORY):
        raise BadInput({"": "Nothing is different from the report that was sent."})
    drafting.submit_unless_asked(case_id, by)


def _with_report(before: CaseFile, changed: report.Report) -> CaseFile:
    """A sign-off, a rewording and an override each hold only for the facts that they were given on."""
    after, today = before.changed(report=changed), timezone.localdate(timezone=site.plan().time_zone)
    sections = site.plan().amber.sections
    same = {s.key for s in sections if script.written_text(before, s, today) == script.written_text(after, s, today)}
    leaking = {s.key for s in sections if script.leaks(after, s, script.section_text(after, s, today), today)}
    return after.changed(
        sign_offs={key: value for key, value in before.sign_offs.items() if key in same},
        rewordings={key: value for key, value in before.rewordings.items() if key in same - leaking},
        phone_text={},
        override=before.override if criteria.unmet(before) == criteria.unmet(after) else "",
    )
