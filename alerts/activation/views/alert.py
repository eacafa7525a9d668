"""An alert's own page, where every step after the request is taken."""

from collections.abc import Callable
from datetime import datetime, timedelta
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.views import View

from alerts.activation import (
    approval,
    callback,
    checks,
    content,
    drafting,
    ending,
    forms,
    general,
    lifecycle,
    permissions,
    population,
    pronouncing,
    recording,
    rescheduling,
    schedule,
    unattended,
    updates,
    versions,
    visibility,
)
from alerts.activation.lifecycle import Step
from alerts.activation.models import AWAITING_APPROVAL, OPEN, RUNNING, Alert, Purpose, State, Transmission
from alerts.cap.eas import LONGEST_CRAWL
from alerts.officials import sessions
from alerts.officials.models import Official
from alerts.refusals import BadInput, Refusal
from alerts.web import site
from alerts.web.forms import PageForm, problems

WAITED_LONG = timedelta(minutes=15)

Action = tuple[str, Callable[[dict[str, Any]], object], str]
"""The form that a button belongs to, what the button does with its fields, and what to say once it is done."""


class AlertPage(View):
    template_name = "activation/alert.html"
    form_classes: dict[str, type[PageForm]] = {
        "callback": forms.CallbackForm,
        "approve": forms.ApproveForm,
        "refuse": forms.RefuseForm,
        "reschedule": forms.RescheduleForm,
        "respell": forms.RespellForm,
        "recording": forms.RecordingForm,
    }

    alert: Alert
    official: Official

    def actions(self) -> dict[str, Action]:
        alert, by = self.alert.pk, self.official
        return {
            "submit": ("", lambda _: drafting.submit(alert, by), ""),
            "withdraw": ("", lambda _: drafting.withdraw(alert, by), "It is withdrawn."),
            "callback": ("callback", lambda typed: callback.verify(alert, by, typed["code"]), ""),
            "confirm": ("callback", lambda typed: callback.confirm(alert, by, typed["answered_by"]), ""),
            "approve": ("approve", self._approve, "Approved." if self.alert.is_drill else "Approved. It is going out."),
            "send_now": ("reschedule", lambda typed: rescheduling.send_now(alert, by, self.proof(typed)), "Sent."),
            "extend": ("reschedule", self._extend, "The schedule is extended."),
            "call_off": ("", lambda _: unattended.call_off(alert, by), "It will not air."),
            "try_out": (
                "respell",
                lambda typed: pronouncing.try_out(alert, by, typed["word"], typed["respelling"]),
                "",
            ),
            "respell": ("respell", lambda typed: pronouncing.respell(alert, by, **typed), "The voice is being redone."),
            "record": ("recording", self._record, "Your recording takes the place of the synthetic voice."),
            "unrecord": ("recording", lambda typed: recording.remove(alert, by, typed.get("part") or 1), ""),
            "send_back": ("refuse", lambda typed: approval.send_back(alert, by, typed["reason"]), "Sent back."),
            "decline": ("refuse", lambda typed: approval.decline(alert, by, typed["reason"]), "Declined."),
            "other_number": ("", lambda _: approval.refuse_other_number(alert, by), "The request is ended."),
            "resolved": ("", lambda _: ending.end(alert, by, "resolved", found=False), "The alert is ended."),
            "found": ("", lambda _: ending.end(alert, by, "resolved", found=True), "The alert is ended."),
            "all_clear": ("", lambda _: ending.end(alert, by, "all_clear"), "The all-clear is going out."),
            "silent": ("", lambda _: ending.end(alert, by, "silent"), "The alert is ended, and nothing airs."),
            "false_alert": ("", lambda _: ending.end(alert, by, "false_alert"), "The alert is retracted."),
        }

    def dispatch(self, request: HttpRequest, alert_id: UUID) -> Any:
        self.official = sessions.acting(request)
        self.alert = visibility.get(self.official, alert_id)
        if request.path != self.alert.get_absolute_url():
            return redirect(self.alert)
        return super().dispatch(request)

    def get(self, request: HttpRequest) -> HttpResponse:
        return render(request, self.template_name, self.context({}))

    def post(self, request: HttpRequest) -> HttpResponse:
        if (action := self.actions().get(request.POST.get("action", ""))) is None:
            return redirect(self.alert)
        form_name, perform, done = action
        form = self.make_form(form_name, bound=True)
        try:
            perform(form.typed)
        except Refusal as refusal:
            form.show(refusal)
            self.alert = visibility.get(self.official, self.alert.pk)
            status = 400 if isinstance(refusal, BadInput) else 409
            return render(request, self.template_name, self.context({form_name: form}), status=status)
        if done:
            messages.success(request, done)
        return redirect(self.alert)

    def make_form(self, name: str, *, bound: bool) -> PageForm:
        form_class = self.form_classes.get(name, PageForm)
        data, files = (self.request.POST, self.request.FILES) if bound else (None, None)
        return form_class(data, files, auto_id=f"id_{name}_%s")

    def context(self, posted: dict[str, PageForm]) -> dict[str, Any]:
        alert, version, now = self.alert, self.alert.version, timezone.now()
        blank = {name: self.make_form(name, bound=False) for name in self.form_classes}
        if sample := None if alert.shows_only_what_aired else alert.samples.last():
            blank["respell"].initial = {"word": sample.text, "respelling": next(iter(sample.lexicon.values()))}
        found = checks.of(alert)
        script, transmissions = version.parts[0], list(alert.transmissions.select_related("script__version"))
        return {
            "alert": alert,
            "version": version,
            "script": script,
            "area_names": site.plan().geography.in_words(version.areas),
            "crawl": content.crawl(version, script)[:LONGEST_CRAWL],
            "later_scripts": [s for s in version.scripts_for(Purpose.MESSAGE) if s.starts_at and s.starts_at > now],
            "closing_scripts": [s for s in version.all_scripts if s.purpose != Purpose.MESSAGE],
            "runs_until_ended": alert.runs_until_ended,
            "all_clear": (alert.approved or version).scripts_for(Purpose.ALL_CLEAR),
            "others_running": ending.others_in_its_areas(alert),
            "people": population.of(version),
            "how_rough": lambda: population.how_rough(version.ground) if version.ground else "",
            "public_url": alert.approved_id and alert.is_for_the_public and general.public_url(alert),
            "can_say_found": any(script.occasion for script in (alert.approved or version).all_scripts),
            "own_words": lifecycle.own_words(alert, self.official) if alert.state in AWAITING_APPROVAL else [],
            "phones_are_behind": any(check["key"] == "phones_behind" for check in version.checks),
            "checks": found,
            "must_accept": [check for check in found if check["must_accept"]],
            "header_count": len(schedule.area_groups(version.areas)),
            "digest": versions.digest(version),
            "obstacles": approval.obstacles(version),
            "advice": approval.advice(version),
            "code": callback.code_for(version, self.official),
            "may": {step.name.lower(): lifecycle.allows(step, alert, self.official) for step in Step},
            "needs_code": sessions.needs_code(self.request),
            "waited_long": alert.state in AWAITING_APPROVAL and now - version.created_at > WAITED_LONG,
            "missing_permissions": permissions.missing_for(alert),
            "is_requested_update": alert.state == State.UPDATING and updates.was_requested(alert),
            "transmissions": transmissions,
            "next_transmission": next((t for t in transmissions if t.state == Transmission.Status.SCHEDULED), None),
            "history": visibility.record_of(alert).filter(action__regex=r"^(?!delivery|receipt)"),
            "forms": blank | posted,
            "sample": sample,
            "is_drill": alert.is_drill,
            "may_record": lifecycle.allows(recording.step_for(alert), alert, self.official),
            "problems": problems(posted.values()),
        }

    def proof(self, typed: dict[str, Any]) -> datetime | None:
        return sessions.step_up(self.request, typed["otp"])

    def _extend(self, typed: dict[str, Any]) -> None:
        rescheduling.extend(self.alert.pk, self.official, self.proof(typed), typed.get("minutes") or 0)

    def _record(self, typed: dict[str, Any]) -> None:
        recording.use(self.alert.pk, self.official, typed["recording"], typed.get("part") or 1, typed.get("version"))

    def _approve(self, typed: dict[str, Any]) -> None:
        proven_at = self.proof(typed)
        if not typed["accepted"] and any(check["must_accept"] for check in checks.of(self.alert)):
            raise BadInput({"accepted": "Read the points above the button, and tick that you have. Or put them right."})
        try:
            approval.approve(self.alert.pk, self.official, typed["digest"], proven_at, buzz_again=typed["buzz_again"])
        except Refusal:
            # The second half of a double click has nothing left to do, and that is no error.
            theirs = self.alert.versions.filter(approver=self.official, alert__state__in=RUNNING)
            if typed["digest"] not in map(versions.digest, theirs):
                raise


_SHOWN = {"live": RUNNING, "unsent": set(OPEN) - set(RUNNING), "over": set(State) - set(OPEN)}


def _mentions(word: str) -> Q:
    """In what was approved, if anything was, since an update that waits is not for everyone who may see the alert."""
    plan = site.plan()
    events = [code for code in plan.events if word == code.lower() or word in plan.event_words(code).lower()]
    kinds = [key for key, kind in plan.kinds.items() if word in kind.name.lower()]
    areas = [code for code, name in plan.geography.areas.items() if word in name.lower()]

    def of(version: str) -> Q:
        lookups = [("subject__icontains", word), ("event__in", events), ("case_kind__in", kinds)]
        lookups += [("areas__icontains", code) for code in areas]
        return Q(*((f"{version}__{name}", value) for name, value in lookups), _connector=Q.OR)

    return Q(agency__name__icontains=word) | of("approved") | Q(approved=None) & of("current")


def all_alerts(request: HttpRequest) -> HttpResponse:
    official = sessions.acting(request)
    alerts, wanted = visibility.visible_to(official), request.GET.get("q", "").strip()[:100]
    if states := _SHOWN.get(request.GET.get("state", "")):
        alerts = alerts.filter(state__in=states)
    for word in wanted.lower().split():
        alerts = alerts.filter(_mentions(word))
    page = Paginator(alerts, 50).get_page(request.GET.get("page"))
    page.object_list = visibility.as_seen_by(official, page)
    return render(request, "activation/alerts.html", {"page": page})
