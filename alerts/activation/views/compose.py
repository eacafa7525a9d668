"""Writing a general alert, with what it would say and whom it would reach shown as it is typed."""

import json
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from django.conf import settings
from django.http import HttpResponse, QueryDict
from django.shortcuts import render

from alerts.activation import drafting, general, general_form, lifecycle, saved, visibility
from alerts.activation.forms import AlertForm, picker
from alerts.activation.general_form import TEXT_FIELDS, Typed
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Saved
from alerts.activation.views import preview, shapes_typed, shorthand, starting_points
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.officials.sessions import acting
from alerts.officials.views.long_form import LongFormView
from alerts.plans.schema import Right
from alerts.refusals import BadInput, Refusal
from alerts.web import site
from alerts.web.forms import problems

_WORDED = (*TEXT_FIELDS, "hazard", "place", "what_to_do")


class NewAlert(LongFormView):
    template_name = "activation/compose.html"
    is_drill = False
    alert: Alert | None = None
    refusal: Refusal | None = None
    """Of a button that changes the form."""
    news = ""

    @property
    def official(self) -> Official:
        return acting(self.request)

    def check_right(self) -> None:
        authority.require(self.official, Right.REQUEST)

    def starting_fields(self) -> QueryDict:
        return starting_points.as_fields(starting_points.chosen(self.official, self.request.GET))

    def adjusted(self, fields: QueryDict, action: str) -> QueryDict:
        if action == "send_statewide" and (statewide := site.plan().geography.statewide):
            fields.setlist("areas", [statewide])
            fields.pop("local_areas", None)
        if action == "send_split":
            fields["split"] = "true"
        if not fields.get("event"):
            fields["event"] = starting_points.event_for(self.official, AlertForm(self.official, fields).as_typed())
        try:
            self._press(fields, *action.partition(":")[::2])
        except Refusal as refusal:
            self.refusal = refusal
        return shorthand.spelled_out(fields, _WORDED) if action == shorthand.ACTION else fields

    def send(self, fields: QueryDict) -> str:
        typed, alert_id = self.to_send(fields), self.submission_id(fields)
        return general.create_and_submit(self.official, typed, alert_id, drill=self.is_drill).get_absolute_url()

    def to_send(self, fields: QueryDict) -> Typed:
        if self.request.FILES:  # Nobody has seen its shapes on the map yet.
            raise self.refusal or BadInput({"shape_file": "The file is added. Check the map, then submit again."})
        return self._typed(fields)

    def context(self, fields: QueryDict, refusal: Refusal | None) -> dict[str, Any]:
        form, own = AlertForm(self.official, fields), list(saved.of(self.official))
        chosen = form.chosen_areas()  # An error takes its field's value away.
        if refusal := refusal or self.refusal:
            form.show(refusal)
        offers = self.alert is None
        return {
            **self._previewed(fields),
            "form": form,
            "alert": self.alert,
            "problems": problems([form]),
            "news": self.news,
            "picker": picker(authority.areas(self.official, Right.REQUEST), chosen),
            "has_map": site.atlas() is not None,
            "tiles": {"url": settings.MAP_TILES, "credit": settings.MAP_TILES_CREDIT},
            "prepared": starting_points.prepared_for(self.official) * offers,
            "templates": [each for each in own if each.kind == Saved.Kind.TEMPLATE] * offers,
            "hazards": starting_points.hazards_for(self.official),
            "zones": [each for each in own if each.kind == Saved.Kind.ZONE],
            "suggestions": starting_points.suggestions(self.official),
            "library_actions": site.plan().general.library.actions.values(),
        }

    def saved_as_typed(self, fields: QueryDict) -> HttpResponse:
        return render(self.request, "activation/preview.html", self._previewed(fields) | {"is_live": True})

    def _typed(self, fields: QueryDict) -> Typed:
        return replace(AlertForm(self.official, fields).as_typed(), **shapes_typed.read(fields).as_json())

    def _press(self, fields: QueryDict, button: str, which: str) -> None:
        if file := self.request.FILES.get("shape_file"):
            self.news = shapes_typed.add_file(fields, file)
        match button:
            case "add_zone":
                shapes_typed.add_zone(fields, self.official, which)
            case "remove_shape":
                shapes_typed.remove(fields, which)
            case "cut_shapes":
                shapes_typed.cut_to_authority(fields, self.official)
            case "keep_zone":
                kept = saved.keep_zone(self.official, fields.get("zone_name", ""), shapes_typed.read(fields))
                self.news = f'The zone "{kept}" is saved for {self.official.agency}.'
            case "keep_template":
                kept = saved.keep_template(self.official, fields.get("name_of_template", ""), self._typed(fields))
                self.news = f'The template "{kept}" is saved for {self.official.agency}. Nothing has been sent.'

    def _previewed(self, fields: QueryDict) -> dict[str, Any]:
        """Shapes that will not do are left out of the preview, which says why."""
        typed, on_the_map = AlertForm(self.official, fields).as_typed(), dict[str, Any]()
        with suppress(BadInput):
            on_the_map["listed"] = shapes_typed.described(shapes_typed.drawn(fields))
        try:
            on_the_map["center"] = json.dumps(shapes_typed.center(fields))
            with_shapes = self._typed(fields)
            on_the_map["all"] = json.dumps(with_shapes.shapes.as_json())
            faults = general_form.faults(self.official, with_shapes)
            on_the_map["fault"] = faults.get("circles") or faults.get("polygons")
            on_the_map["can_cut"] = "authority" in (on_the_map["fault"] or "")
            typed = typed if on_the_map["fault"] else with_shapes
        except BadInput as refusal:
            on_the_map["fault"] = str(refusal)
        return {
            "is_drill": self.is_drill,
            "shorthand": shorthand.found_in(fields, _WORDED),
            "on_the_map": on_the_map,
            "preview": preview.of(self.official, typed, self.alert, is_drill=self.is_drill),
        }


class ChangeAlert(NewAlert):
    alert: Alert

    def check_right(self) -> None:
        self.alert = lifecycle.begin(
            Step.CHANGE, visibility.get(self.official, self.kwargs["alert_id"]).pk, self.official
        )
        general.require_changeable(self.alert, live=self.alert.is_running)
        self.is_drill = self.alert.is_drill

    def starting_fields(self) -> QueryDict:
        return starting_points.as_fields(Typed(**self.alert.version.source))

    def send(self, fields: QueryDict) -> str:
        change, typed = general.propose_update if self.alert.is_running else general.change, self.to_send(fields)
        with record.change():
            change(self.alert.pk, self.official, **asdict(typed))
            drafting.submit_unless_asked(self.alert.pk, self.official)
        return self.alert.get_absolute_url()
