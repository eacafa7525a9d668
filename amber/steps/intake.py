"""The desk: reports that come by fax, e-mail or phone, and callers who are not law enforcement."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, get_args
from uuid import UUID

from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone

from alerts import prose
from alerts.activation import visibility
from alerts.audit import record
from alerts.mail import letters
from alerts.officials import authority, phones
from alerts.officials.models import Agency, Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput
from alerts.web import site
from amber.facts import report
from amber.facts.case_file import Way
from amber.facts.report import Report
from amber.models import Case, Referral

WAYS: tuple[Way, ...] = get_args(Way)


@dataclass(frozen=True)
class Arrival:
    by: Way
    agency: Agency | None
    confirmed_by: str


def agencies() -> QuerySet[Agency]:
    return Agency.objects.filter(kind=Agency.Kind.LAW_ENFORCEMENT)


def read(typed: Mapping[str, Any], *, is_new: bool = True) -> tuple[Report, Arrival | None]:
    """A report that is keyed in may be unsigned, as one by phone always is. The criteria then say so."""
    if "received" not in typed:
        return report.read(typed), None
    given = typed["received"] if isinstance(typed["received"], dict) else {}
    way, name, caller = (prose.tidy(str(given.get(key) or "")[:500]) for key in ("by", "agency", "confirmed_by"))
    way = way.lower().replace("email", "e-mail")
    agency = Agency.objects.filter(name__iexact=name).first()
    faults = {} if way in WAYS else {"received.by": f"Say how it came: by {prose.listed(WAYS, 'or')}."}
    if is_new and (agency is None or not agency.callback_number):
        faults["received.agency"] = "Choose an agency that has a number on file. The call-back can go to no other."
    if len(caller) > 120:
        faults["received.confirmed_by"] = "Keep this to 120 characters."
    try:
        filed = report.read({key: value for key, value in typed.items() if key != "received"}, signed=False)
    except BadInput as others:
        raise BadInput(faults | others.messages) from None
    if faults:
        raise BadInput(faults)
    return filed, Arrival(next(each for each in WAYS if each == way), agency, caller)


@record.change()
def record_confirming_call(case_id: UUID, by: Official, caller: str) -> None:
    """The agency telephones to make sure that its report arrived. That is not the call-back, and proves nothing."""
    authority.require(by, Right.INTAKE)
    visibility.get(by, case_id)
    name = _line(caller, "caller", "Enter the name of the person who called.", 120)
    Case.objects.filter(pk=case_id).update(confirmed_by=name, confirmed_at=timezone.now())
    record.write(by, "case.receipt_confirmed", case_id, f"Told {name} by telephone that the report had arrived")


@record.change()
def refer(by: Official, caller: str = "", phone: str = "", summary: str = "", agency: str = "") -> Referral:
    """Only law enforcement can ask for an alert. If the caller's agency is on file, its officers are told."""
    authority.require(by, Right.INTAKE)
    fields: dict[str, str] = {}
    faults: dict[str, str] = {}
    for name, typed, missing, longest in (
        ("caller", caller, "Enter the caller's name, or write unknown.", 120),
        ("summary", summary, "Write down what they said.", 4000),
        ("agency", agency, "Name the agency that you sent them to.", 150),
    ):
        try:
            fields[name] = _line(typed, name, missing, longest)
        except BadInput as fault:
            faults |= fault.messages
    try:
        number = phones.to_e164(phone[:100]) if phone.strip() else ""
    except ValueError as error:
        faults["phone"] = str(error)
    if faults:
        raise BadInput(faults)
    on_file = agencies().filter(name__iexact=fields["agency"]).first()
    name = on_file.name if on_file else fields["agency"]
    referral = Referral.objects.create(
        caller=fields["caller"], phone=number, summary=fields["summary"], agency=on_file, agency_name=name, taken_by=by
    )
    record.write(by, "referral.made", f"referral {referral.pk}", f"Referred a member of the public to {name}")
    if on_file:
        _tell(on_file, referral)
    return referral


def referrals_for(official: Official) -> QuerySet[Referral]:
    every = Referral.objects.select_related("taken_by")
    if authority.grants(official, Right.INTAKE, Right.REVIEW):
        return every
    authority.require(official, Right.REPORT)
    return every.filter(agency=official.agency)


def _tell(agency: Agency, referral: Referral) -> None:
    officers = [each.email for each in agency.officials.all() if authority.grants(each, Right.REPORT)]
    text = (
        f"{referral.taken_by.agency} referred a caller to you about someone who is missing.\n\n"
        f"Sign in to read what they said:\n{site.absolute(reverse('amber:referrals'))}\n"
    )
    letters.write(
        f"referral {referral.pk}", officers, "A caller was referred to you about someone who is missing", text
    )


def _line(typed: str, field: str, missing: str, longest: int) -> str:
    if len(text := prose.tidy(typed[: 2 * longest])) > longest:
        raise BadInput({field: f"Keep this to {longest:,} characters."})
    if not text:
        raise BadInput({field: missing})
    return text
