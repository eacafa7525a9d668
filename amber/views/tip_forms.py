"""The forms for giving a tip, keying one in and working it."""

from typing import Any

from django import forms

from alerts.web.forms import PageForm, Text
from amber.models import Tip
from amber.tips.taking import LONGEST
from amber.tips.words import WORDS
from amber.views.report_form import choice


class PublicTipForm(PageForm):
    def __init__(self, *args: Any, language: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name, longest in LONGEST.items():
            self.fields[name] = Text(WORDS[language][name], rows=4 * (name == "text"), maxlength=str(longest))


class PhonedTipForm(PageForm):
    text = Text("What the caller saw", rows=2)
    place = Text("Where, with the town")
    seen_when = Text("When")
    name = Text("Caller's name")
    phone = Text("Caller's phone", inputmode="tel")


class WorkForm(PageForm):
    rank = choice("Rank", *((label.lower(), label) for label in Tip.Rank.labels))
    assigned_to = Text("Assigned to", "A name or a unit")
    town = Text("Nearest town, for the map")
    note = Text("Add a note", rows=2)
    outcome = choice("What came of it", *Tip.Outcome.choices)
    merge_into = forms.IntegerField(label="The number of the tip that tells the same", required=False)
