"""Writing a general alert, with its script, crawl and time on air shown as it is typed."""

from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any
from uuid import UUID

from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.http import urlencode

from alerts.activation import content, drafting, general, lifecycle, long_messages, schedule, visibility
from alerts.activation.forms import AlertForm, picker
from alerts.activation.general_form import TEXT_FIELDS, Typed
from alerts.activation.lifecycle import Step
from alerts.activation.models import GENERAL, Alert, Version
from alerts.activation.views import shorthand
from alerts.audit import record
from alerts.cap.eas import LONGEST_CRAWL
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.officials.views.long_form import LongFormView
from alerts.plans.schema import PreparedAlert, Right
from alerts.refusals import Refusal
from alerts.same import encoder, validity
from alerts.same.header import MOST_LOCATIONS
from alerts.speech.timing import estimate_seconds
from alerts.web import site
from alerts.web.forms import problems


class NewAlert(LongFormView):
    template_name = "activation/compose.html"
    is_drill = False

    def check_right(self) -> None:
        authority.require(acting(self.request), Right.REQUEST)

    def starting_fields(self) -> QueryDict:
        official, statewide = acting(self.request), site.plan().geography.statewide
        typed = Typed(valid_minutes=60, speaker=general.default_speaker(official))
        if earlier := self._earlier():
            return QueryDict(urlencode(earlier.source, doseq=True))
        if prepared := next((p for p in self._prepared() if p.key == self.request.GET.get("template")), None):
            texts = prepared.model_dump(include={"event", "valid_minutes", "situation", "instructions", "actions"})
            everywhere = prepared.statewide and statewide in authority.areas(official, Right.REQUEST)
            typed = replace(typed, areas=[statewide] if everywhere and statewide else [], **texts)
        return QueryDict(urlencode(asdict(typed), doseq=True))

    def adjusted(self, fields: QueryDict, action: str) -> QueryDict:
        if action == "send_statewide" and (statewide := site.plan().geography.statewide):
            fields.setlist("areas", [statewide])
            fields.pop("local_areas", None)
        if action == "send_split":
            fields["split"] = "true"
        return shorthand.spelled_out(fields, TEXT_FIELDS) if action == shorthand.ACTION else fields

    def send(self, fields: QueryDict) -> str:
        official = acting(self.request)
        typed = AlertForm(official, fields).as_typed()
        alert = general.create_and_submit(official, typed, self.submission_id(fields), drill=self.is_drill)
        return alert.get_absolute_url()

    def context(self, fields: QueryDict, refusal: Refusal | None) -> dict[str, Any]:
        form = AlertForm(acting(self.request), fields)
        typed = form.as_typed()
        if refusal:
            form.show(refusal)
        return {
            "form": form,
            "problems": problems([form]),
            "picker": picker(authority.areas(acting(self.request), Right.REQUEST), typed.areas),
            "is_drill": self.is_drill,
            "shorthand": shorthand.found_in(fields, TEXT_FIELDS),
            "prepared": self._prepared(),
            "preview": self._preview(typed),
        }

    def saved_as_typed(self, fields: QueryDict) -> HttpResponse:
        return render(self.request, "activation/preview.html", self.context(fields, None))

    def _earlier(self) -> Version | None:
        """The last words of an alert of one's own, such as an update that it did not live to carry."""
        with suppress(ValueError):
            alert_id = UUID(self.request.GET.get("like", ""))
            return Version.objects.filter(alert=alert_id, alert__kind=GENERAL, author=acting(self.request)).last()
        return None

    def _prepared(self) -> list[PreparedAlert]:
        events = authority.events(acting(self.request), Right.REQUEST)
        return [prepared for prepared in site.plan().general.prepared if prepared.event in events]

    def _preview(self, as_typed: Typed) -> dict[str, Any]:
        plan, typed = site.plan(), as_typed.tidied()
        areas = [code for code in typed.areas if plan.geography.knows(code)]
        has_event = typed.event in plan.events
        draft = general.compose(
            acting(self.request),
            replace(
                typed,
                event=typed.event if has_event else plan.events[0],
                areas=areas or [f"[the {plan.geography.plural} that you choose]"],
                valid_minutes=typed.valid_minutes or validity.STEPS[0],
            ),
        )
        parts = list(long_messages.in_parts(draft.message))
        seconds, crawl = [estimate_seconds(part.text) for part in parts], content.crawl(draft, parts[0])
        locations = min(len(draft.areas), MOST_LOCATIONS)
        return {
            "parts": [part.text for part in parts],
            "too_long": long_messages.fault(draft.message.text),
            "advice": long_messages.advice(sum(seconds)),
            "carriage": plan.carriage.in_words(typed.event),
            "phone_text": has_event and draft.phone_text,
            "crawl": crawl[:LONGEST_CRAWL] if has_event else "",
            "crawl_is_cut": len(crawl) > LONGEST_CRAWL,
            "voice_seconds": sum(seconds),
            "limit": encoder.LONGEST_VOICE_SECONDS,
            "air_seconds": sum(encoder.seconds_on_air(locations, each) for each in seconds),
            "areas": plan.geography.in_brief(areas) if areas else "",
            "transmissions": len(schedule.area_groups(draft.areas)),
        }


class ChangeAlert(NewAlert):
    alert: Alert

    def check_right(self) -> None:
        official = acting(self.request)
        self.alert = lifecycle.begin(Step.CHANGE, visibility.get(official, self.kwargs["alert_id"]).pk, official)
        general.require_changeable(self.alert, live=self.alert.is_running)
        self.is_drill = self.alert.is_drill

    def starting_fields(self) -> QueryDict:
        return QueryDict(urlencode(self.alert.version.source, doseq=True))

    def send(self, fields: QueryDict) -> str:
        official = acting(self.request)
        change = general.propose_update if self.alert.is_running else general.change
        with record.change():
            change(self.alert.pk, official, **asdict(AlertForm(official, fields).as_typed()))
            drafting.submit_unless_asked(self.alert.pk, official)
        return self.alert.get_absolute_url()

    def context(self, fields: QueryDict, refusal: Refusal | None) -> dict[str, Any]:
        return {**super().context(fields, refusal), "alert": self.alert, "prepared": []}
