from collections.abc import Callable
from datetime import datetime
from typing import Any

from django import forms

from alerts.plans.timetable import YEARS
from alerts.readiness import proof
from alerts.readiness.models import Result
from alerts.refusals import BadInput, Refusal
from alerts.web import site
from alerts.web.forms import PageForm, Text


class Day(forms.DateField):
    def __init__(self, label: str) -> None:
        widget = forms.DateInput({"type": "date", "class": "short"}, "%Y-%m-%d")
        errors = {"invalid": "Give the day, such as 2026-03-17."}
        super().__init__(label=label, required=False, widget=widget, error_messages=errors)

    def validate(self, value: Any) -> None:
        if value and value.year not in YEARS:
            raise forms.ValidationError("Check the year.")


class Time(forms.TimeField):
    def __init__(self, label: str) -> None:
        widget = forms.TimeInput({"type": "time", "class": "short"}, "%H:%M")
        formats = ["%H:%M", "%H:%M:%S", "%I:%M %p", "%I:%M%p"]
        errors = {"invalid": "Give the time, such as 9:45 AM or 21:45."}
        super().__init__(label=label, required=False, widget=widget, input_formats=formats, error_messages=errors)


class DayAndTimeForm(PageForm):
    def moment(self, time_field: str) -> datetime | None:
        day, time = self.typed["day"], self.typed[time_field]
        if time is None:
            return None
        if day is None:
            raise BadInput({"day": "Give the day too."})
        return datetime.combine(day, time, site.plan().time_zone)


class MoveForm(DayAndTimeForm):
    day = Day("Day")
    at = Time("Time")


class EntryForm(DayAndTimeForm):
    day = Day("Day that it aired")
    aired_at = Time("Time that it aired")
    cause = forms.CharField(
        label="If it was late or missed, why?",
        required=False,
        widget=forms.Select(choices=[("", "It was neither"), *Result.Cause.choices]),
    )
    explanation = Text("What happened, and what was done about it (optional)", rows=3)


class ProofForm(PageForm):
    recording = forms.FileField(
        label="Off-air recording",
        help_text=f"WAV, MP3, M4A, OGG or WebM, of up to {proof.LONGEST_MINUTES} minutes and {proof.LARGEST_MB} MB.",
        required=False,
    )


class ChecklistForm(PageForm):
    ticked = forms.Field(label="Tick each that is true today", required=False, widget=forms.CheckboxSelectMultiple)
    note = Text("Note", "Needed if an item is not ticked.", rows=3)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["ticked"].widget.choices = [(words, words) for words in site.plan().readiness.checklist]


def carried_out(form: PageForm, change: Callable[[], object]) -> bool:
    """Makes the change if the form was sent and can be read. A refusal is left on the form."""
    if not form.is_valid():
        return False
    try:
        change()
    except Refusal as refusal:
        form.show(refusal)
        return False
    return True
