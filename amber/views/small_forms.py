"""The small forms on a case's pages."""

import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from django import forms
from django.utils import timezone

from alerts.activation import phone_texts
from alerts.activation.forms import phone_field
from alerts.officials.forms import StepUpForm
from alerts.plans.amber import Section
from alerts.refusals import BadInput
from alerts.web import site
from alerts.web.forms import PageForm, Text
from amber.facts import times
from amber.models import Attachment, Review
from amber.views.report_form import choice


class SignOffForm(PageForm):
    section = forms.CharField(required=False)
    version = forms.IntegerField(required=False)
    commander = Text("Name of the commander who gave it")


class OverrideForm(PageForm):
    reason = Text("Why the alert should go out all the same", "This stays on the record, under your name.", rows=2)


class RewordForm(PageForm):
    version = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def __init__(self, *args: Any, sections: Iterable[Section] | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for section in sections or site.plan().amber.sections:
            self.fields[section.key] = Text(f"Section {section.key}: {section.title}", rows=4)


class KindForm(PageForm):
    kind = forms.CharField(required=False)


class MedicalForm(PageForm):
    version = forms.IntegerField(required=False)


class CircleForm(PageForm):
    miles = Text("Radius in miles", size="short", inputmode="decimal")

    @property
    def radius(self) -> float | None:
        found = re.fullmatch(r"(?i)([0-9]*\.?[0-9]+) ?(?:mi(?:les?)?\.?)?", self.typed["miles"])
        return float(found[1]) if found else None


class PlateForm(PageForm):
    vehicle = forms.IntegerField(label="Vehicle", required=False, widget=forms.RadioSelect)
    plate = Text("License plate", size="short", autocapitalize="characters")
    state = Text("Plate's state", size="short")


class FactsForm(PageForm):
    """Its boxes depend on the case, so `add` makes them."""

    version = forms.IntegerField(required=False, widget=forms.HiddenInput)

    def add(self, path: str, label: str, words: str) -> forms.BoundField:
        self.fields[path] = Text(label)
        self.initial[path] = words
        if self.is_bound and path not in self.data:  # It belongs to another of the page's forms.
            self.data = {**{name: self.data[name] for name in self.data}, path: words}
        return self[path]


class PhoneTextForm(PageForm):
    short, long, short_es, long_es = map(phone_field, phone_texts.LIMITS)


class AdvisoryForm(StepUpForm):
    version = forms.IntegerField(required=False)
    reason = Text("Why an advisory, and no alert", "The agency sees this. It is not in the e-mail.", rows=2)


class UpgradeForm(PageForm):
    reason = Text("What has changed", rows=2)


class ConfirmingCallForm(PageForm):
    caller = Text("Who called to say that the report was sent")


class DutyForm(PageForm):
    duty = forms.CharField(required=False)


class AttachmentForm(PageForm):
    attachment = forms.UUIDField(required=False)
    kind = choice("It shows", *Attachment.Kind.choices)
    """A kind, or a kind and a name: `child:Riley Example`."""
    file = forms.Field(
        label="Photo or file",
        help_text="JPEG, PNG, HEIC or WebP, up to 25 MB. A signed original may be a PDF or a TIFF.",
        required=False,
        widget=forms.FileInput,
    )


class ReferralForm(PageForm):
    caller = Text("Caller's name")
    phone = Text("Caller's phone (optional)", inputmode="tel")
    summary = Text("What they said", "Who is missing, from where, and since when.", rows=3)
    agency = Text("The agency that you sent them to", "The police or sheriff where they went missing.", list="agencies")


class ReviewForm(PageForm):
    outcome = choice("Outcome", *Review.Outcome.choices)
    date = Text("Date of recovery", "12/21/2026", size="short")
    recovered_at = Text("Time of recovery", "3:30 pm or 1530", size="short")
    findings = Text("The committee's findings", "Was the alert right to send, and what should change?", rows=6)

    def as_posted(self) -> dict[str, Any]:
        typed = dict(self.typed)
        day, clock = typed.pop("date"), typed.pop("recovered_at")
        if not (day or clock):
            return typed
        field = "date"
        try:
            on = times.read_date(day, timezone.localdate())
            field = "recovered_at"
            return typed | {field: datetime.combine(on, times.read_clock(clock), site.plan().time_zone)}
        except ValueError as error:
            raise BadInput({field: str(error)}) from None
