import dataclasses
from typing import Any

from django import forms
from django.http import QueryDict

from alerts import prose
from alerts.activation import phone_texts
from alerts.activation.general_form import PHONE_CLASSES, Typed
from alerts.officials import authority
from alerts.officials.forms import StepUpForm
from alerts.officials.models import Official
from alerts.plans.geography import LocalArea
from alerts.plans.schema import Right
from alerts.refusals import BadInput, Refusal
from alerts.same import validity
from alerts.same.codes import EVENTS
from alerts.web import site
from alerts.web.forms import Code, PageForm, Text

_BOXES = {"action": "what_to_do", "circles": "near", "polygons": "near", "template_name": "name_of_template"}
"""Where the page shows what is wrong with each of these."""


def phone_field(name: str) -> Text:
    limit, language = phone_texts.LIMITS[name], "Spanish" if name.endswith("_es") else "English"
    label = f"{language}, up to {limit} characters" + (" (optional)" if language == "Spanish" else "")
    attrs = {"data-limit": str(limit), "lang": "es" if language == "Spanish" else "en"}
    return Text(label, "", rows=2 if name.startswith("short") else 4, size="", **attrs)


class AreasForm(PageForm):
    areas = forms.Field(required=False, widget=forms.MultipleHiddenInput)
    local_areas = forms.Field(required=False, widget=forms.MultipleHiddenInput)

    def chosen_areas(self) -> list[str]:
        whole = [site.plan().geography.local_area(key) for key in self.typed.get("local_areas", [])]
        return list(dict.fromkeys([*self.typed["areas"], *(code for local in whole if local for code in local.areas)]))


def picker(allowed: set[str], chosen: list[str]) -> dict[str, Any]:
    """The areas that may be picked, by local area, with what is ticked."""
    geography = site.plan().geography
    local_areas = [local for local in geography.local_areas if not allowed.isdisjoint(local.areas)]
    if geography.is_subdivided:  # Nine groups of one would only hide them.
        local_areas = [LocalArea(key="all", name=geography.name, areas=dict(sorted(geography.areas.items())))]
    groups = [
        {
            "local": local,
            "whole": len(local.areas) > 1
            and allowed.issuperset(local.areas)
            and not (geography.statewide and local.areas == geography.areas),
            "areas": [(code, name, code in chosen) for code, name in local.areas.items() if code in allowed],
        }
        for local in local_areas
    ]
    statewide = geography.statewide if geography.statewide in allowed else None
    return {"groups": groups, "chosen": chosen, "statewide": statewide}


class AlertForm(AreasForm):
    hazard = Text("Hazard", "A few words: Chlorine leak.", list="hazards")
    what_to_do = Text("Action", "A few words: Go indoors now.", list="actions")  # Every button is named `action`.
    event = forms.CharField(label="Kind of alert", required=False, widget=forms.Select)
    valid_minutes = forms.TypedChoiceField(
        label="Valid for",
        required=False,
        coerce=int,
        choices=[(minutes, prose.duration(minutes)) for minutes in validity.STEPS],
    )
    near = Text("Town, ZIP code or coordinates")
    miles = Text("Radius in miles", size="short", inputmode="decimal")
    shapes = forms.CharField(required=False, widget=forms.HiddenInput)
    shape_file = forms.Field(
        label="File of shapes",
        help_text="GeoJSON, KML, KMZ or a zipped shapefile, in longitude and latitude, up to 10 MB.",
        required=False,
        widget=forms.FileInput({"accept": ".geojson,.json,.kml,.kmz,.zip,.shp"}),
    )
    zone_name = Text("Name for this zone")
    place = Text("The place in words (optional)", "Left empty, it is written from the map.")
    split = forms.BooleanField(required=False)
    speaker = Text("Who is speaking", "Name, title and agency, as the voice will say them.")
    instructions = Text("Instructions", "What else people should do, the most important first.", rows=3)
    situation = Text("Situation", "More on what is happening.", rows=2)
    actions = Text("Actions being taken", "What state or local government is doing.", rows=2)
    hazard_es = Text("Hazard, in Spanish", lang="es")
    place_es = Text("Place, in Spanish", lang="es")
    action_es = Text("Action, in Spanish", lang="es")
    all_clear = Text("What people may do once it is over", "Left empty, it comes from the action.")
    phone_class = forms.CharField(label="Class on phones", required=False, widget=forms.Select)
    skip_phones = forms.BooleanField(required=False)
    phone_short, phone_long, phone_short_es, phone_long_es = map(phone_field, phone_texts.LIMITS)
    name_of_template = Text("Name for this template")

    def __init__(self, official: Official, fields: QueryDict) -> None:
        super().__init__(fields)
        events = [(code, EVENTS[code].label) for code in authority.events(official, Right.REQUEST)]
        self.fields["event"].widget.choices = [("", "Choose one"), *events]
        self.fields["phone_class"].widget.choices = [("", "The usual one for its kind"), *PHONE_CLASSES.items()]

    def as_typed(self) -> Typed:
        """Without its shapes, which `views.shapes_typed` reads."""
        typed = self.typed
        values = {each.name: typed[each.name] for each in dataclasses.fields(Typed) if each.name in typed}
        values |= {"action": typed["what_to_do"], "valid_minutes": typed["valid_minutes"] or 0}
        return Typed(**values | {"areas": self.chosen_areas()})

    def show(self, refusal: Refusal) -> None:
        if isinstance(refusal, BadInput):
            refusal = BadInput({_BOXES.get(name, name): text for name, text in refusal.messages.items()})
        super().show(refusal)


class CallbackForm(PageForm):
    code = Code("Code that they read to you")
    answered_by = Text("Who answered and confirmed it", "Their rank and name.")


class ApproveForm(StepUpForm):
    digest = forms.CharField(required=False)
    buzz_again = forms.BooleanField(required=False)
    accepted = forms.BooleanField(required=False)


class RescheduleForm(StepUpForm):
    minutes = forms.TypedChoiceField(
        label="Go on for another",
        required=False,
        coerce=int,
        choices=[(minutes, prose.duration(minutes)) for minutes in (60, 120, 240, 480)],
    )


class RespellForm(PageForm):
    word = Text("Name", "As the script has it.")
    respelling = Text("Sounds like", "Syllables with hyphens, the stressed one in capitals: NAK-uh-tish.")
    keep = forms.BooleanField(required=False)


class RecordingForm(PageForm):
    recording = forms.Field(
        label="Recording",
        help_text="WAV, MP3, M4A, OGG or WebM, up to 50 MB. The voice alone, with no tones.",
        required=False,
        widget=forms.FileInput({"accept": "audio/*,.m4a,.webm"}),
    )
    part = forms.IntegerField(label="Part", required=False, initial=1, min_value=1)
    version = forms.IntegerField(required=False)


class SounderForm(PageForm):
    sounder = forms.Field(
        label="Sound file",
        help_text="WAV, MP3, M4A, OGG or WebM, of up to 10 seconds, with no EAS tones.",
        required=False,
        widget=forms.FileInput({"accept": "audio/*,.m4a,.webm"}),
    )


class RefuseForm(PageForm):
    reason = Text("Reason", "The requester sees this.", rows=2)
