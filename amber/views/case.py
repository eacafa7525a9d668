"""A case's page: the alert's own page, with the criteria, the sections and the report on the same screen."""

from functools import cache
from typing import Any
from uuid import UUID

from django.utils import timezone
from django.utils.functional import SimpleLazyObject

from alerts import prose
from alerts.activation import lifecycle, night, visibility
from alerts.activation.forms import AreasForm, picker
from alerts.activation.models import State
from alerts.activation.views.alert import Action, AlertPage
from alerts.officials import authority
from alerts.plans.schema import Right
from alerts.refusals import BadInput
from alerts.web import site
from alerts.web.forms import PageForm
from amber.facts import criteria, duplicates, kinds
from amber.facts.case_file import CaseFile
from amber.models import Attachment, TipDesk
from amber.outputs import notices
from amber.steps import (
    advisory,
    attachments,
    choosing_areas,
    deciding,
    duties,
    filing,
    intake,
    rewording,
    sections,
    tidying,
)
from amber.tips import access
from amber.views import fact_tables, small_forms
from amber.views.fact_tables import SPANISH
from amber.wording import phrases


class CasePage(AlertPage):
    template_name = "amber/case.html"
    form_classes = {
        **AlertPage.form_classes,
        "sign_off": small_forms.SignOffForm,
        "override": small_forms.OverrideForm,
        "reword": small_forms.RewordForm,
        "facts": small_forms.FactsForm,
        "plate": small_forms.PlateForm,
        "phone": small_forms.PhoneTextForm,
        "advisory": small_forms.AdvisoryForm,
        "upgrade": small_forms.UpgradeForm,
        "call": small_forms.ConfirmingCallForm,
        "file": small_forms.AttachmentForm,
        "areas": AreasForm,
        "duty": small_forms.DutyForm,
        "kind": small_forms.KindForm,
        "medical": small_forms.MedicalForm,
        "circle": small_forms.CircleForm,
    }

    def actions(self) -> dict[str, Action]:
        case, by = self.alert.pk, self.official
        return {
            **super().actions(),
            "sign_off": ("sign_off", self._sign_off, "The section is released."),
            "override": ("override", lambda typed: sections.override(case, by, typed["reason"]), ""),
            "reword": ("reword", self._reword, "The script is reworded."),
            "tidy": ("facts", self._tidy, "The facts are mended."),
            "plate": ("plate", self._give_plate, "The plate is sent."),
            "report_found": ("", lambda _: filing.report_found(case, by), "The coordinator has been asked to end it."),
            "not_found": ("", lambda _: filing.report_found(case, by, found=False), "That is taken back."),
            "phone": ("phone", lambda typed: rewording.write_phone_text(case, by, typed), "The phone text is saved."),
            "advise": ("advisory", self._advise, "The advisory is issued."),
            "upgrade": ("upgrade", lambda typed: advisory.upgrade(case, by, typed["reason"]), ""),
            "close": ("", lambda _: advisory.cancel(case, by), "The advisory is cancelled."),
            "call": ("call", lambda typed: intake.record_confirming_call(case, by, typed["caller"]), "Recorded."),
            "mail_again": ("", lambda _: notices.send_again(case, by), "The e-mail is going out again."),
            "areas": ("areas", self._choose_areas, "The area is changed."),
            "widen": ("circle", self._widen, "The circle is changed."),
            "kind": ("kind", lambda typed: deciding.choose_kind(case, by, typed["kind"]), "The kind is changed."),
            "release_medical": ("medical", lambda typed: deciding.release_medical(case, by, **typed), ""),
            "keep_medical": ("medical", lambda _: deciding.release_medical(case, by, released=False), ""),
            "hold_phones": ("", lambda _: deciding.hold_phones(case, by), ""),
            "wake_phones": ("", lambda _: deciding.hold_phones(case, by, held=False), ""),
            "duty": ("duty", lambda typed: duties.mark_done(case, by, typed.get("duty", "")), "Recorded."),
            "attach": (
                "file",
                lambda typed: attachments.add(case, by, typed["file"], *typed["kind"].split(":", 1)),
                "Added.",
            ),
            "clear": ("file", lambda typed: attachments.clear(case, by, _chosen(typed)), "Published."),
            "detach": ("file", lambda typed: attachments.remove(case, by, _chosen(typed)), "Removed."),
        }

    def context(self, posted: dict[str, PageForm]) -> dict[str, Any]:
        context, file, case = super().context(posted), CaseFile.of(self.alert.version), self.alert.case
        statuses, unmet, forms = cache(lambda: sections.statuses(file)), criteria.unmet(file), context["forms"]
        forms["reword"].initial = SimpleLazyObject(lambda: {each.section.key: each.text for each in statuses()})
        forms["phone"].initial = {} if self.alert.is_drill else self.alert.version.phone_text or {}
        self._offer_choices(forms, file)
        may, asks_for_advisory = context["may"], file.asks_for == "advisory"
        may["approve"] &= not asks_for_advisory
        may["advise"] &= not self.alert.version.case_kind
        may["upgrade"] &= asks_for_advisory or self.alert.state == State.ADVISORY
        return context | {
            "case": case,
            "file": file,
            "report": file.report,
            "names": phrases.names(file.facts.children),
            "last_seen_area": site.plan().geography.place_name(file.report.last_seen.area),
            "verdicts": criteria.verdicts(file),
            "can_override": bool(unmet) and not file.override and all(verdict.overridable for verdict in unmet),
            "meets_all": not unmet,
            "has_unmet": bool(unmet) and not file.override,
            "matches": cache(lambda: kinds.matches(file)),
            **self._night(file),
            **self._tips(),
            "elements": criteria.elements(file),
            "sections": cache(lambda: [(each, sections.is_signer(self.official, each.section)) for each in statuses()]),
            # The page is polled each second, and these are worked out only if their part of it is drawn.
            "tables": [] if self.alert.shows_only_what_aired else cache(lambda: fact_tables.of(file, forms["facts"])),
            "changes": cache(lambda: self._changes(file)),
            "is_an_update": self.alert.versions.filter(
                number__lt=self.alert.version.number, approved_at__isnull=False
            ).exists,
            "is_own": lifecycle.is_own(self.alert, self.official),
            "asks_for_advisory": asks_for_advisory,
            "preview": cache(lambda: notices.advisory_preview(case)),
            "advisory_obstacle": advisory.obstacle(self.alert),
            "notices": notices.progress(case),
            **self._duplicates(),
            **self._files(),
            **self._duties(),
            "picker": self._picker(forms["areas"], file) if context["may"]["amend"] else None,
        }

    def make_form(self, name: str, *, bound: bool) -> PageForm:
        if name == "reword":
            kind = site.plan().kinds.get(self.alert.version.case_kind, site.plan().amber)
            data = self.request.POST if bound else None
            return small_forms.RewordForm(data, auto_id="id_reword_%s", sections=kind.sections)
        form = super().make_form(name, bound=bound)
        if bound and isinstance(form, small_forms.FactsForm):
            fact_tables.of(CaseFile.of(self.alert.version), form)
        return form

    def _changes(self, file: CaseFile) -> list[tuple[str, str, str, bool]]:
        if self.alert.state != State.UPDATING:
            return []
        return fact_tables.before_and_after(CaseFile.of(self.alert.approved_version), file)

    def _offer_choices(self, forms: dict[str, PageForm], file: CaseFile) -> None:
        facts = file.facts
        people = {Attachment.Kind.CHILD: facts.children, Attachment.Kind.SUSPECT: facts.suspects}
        named = {
            kind: [(f"{kind}:{each.name}", each.name) for each in rows if each.name] for kind, rows in people.items()
        }
        shown = [
            each
            for kind in Attachment.Kind.values
            for each in named.get(Attachment.Kind(kind)) or [(kind, str(Attachment(kind=kind)))]
        ]
        forms["file"].fields["kind"].widget.choices = shown
        forms["file"].initial = {"kind": shown[0][0]} if len(facts.children) == 1 else {}
        cars = [(at, prose.sentence(phrases.vehicle(car))) for at, car in enumerate(facts.vehicles)]
        forms["plate"].fields["vehicle"].widget.choices = cars
        forms["plate"].initial = {"vehicle": 0} if len(cars) == 1 else {}

    def _tidy(self, typed: dict[str, Any]) -> None:
        posted = {path: text for path, text in typed.items() if path in self.request.POST and path != "version"}
        spanish = {path.removesuffix(SPANISH): text for path, text in posted.items() if path.endswith(SPANISH)}
        facts = {path: text for path, text in posted.items() if not path.endswith(SPANISH)}
        tidying.tidy(self.alert.pk, self.official, facts, spanish, typed.get("version"))

    def _give_plate(self, typed: dict[str, Any]) -> None:
        if typed["vehicle"] is None and len(CaseFile.of(self.alert.version).facts.vehicles) > 1:
            raise BadInput({"vehicle": "Choose the vehicle that has this plate."})
        filing.give_plate(self.alert.pk, self.official, typed["plate"], typed["state"], typed["vehicle"] or 0)

    def _widen(self, typed: dict[str, Any]) -> None:
        choosing_areas.widen(self.alert.pk, self.official, small_forms.CircleForm(typed).radius)

    def _night(self, file: CaseFile) -> dict[str, Any]:
        version, now = self.alert.version, timezone.now()
        may_buzz = bool(version.phone_text) and not version.approved_at
        return {
            "can_hold_phones": may_buzz and file.kind.respects_the_night and bool(night.morning_after(now)),
            "phones_are_held": bool(version.phones_from and version.phones_from > now),
        }

    def _tips(self) -> dict[str, Any]:
        has_gone_out = self.alert.approved_id or self.alert.case.advisory_id
        if not (has_gone_out and access.may_work(self.alert, self.official)):
            return {}
        desk = TipDesk.objects.filter(case=self.alert.pk).select_related("watched_by").first()
        return {"works_tips": True, "desk": desk, "can_be_watched": self.alert.is_running}

    def _duties(self) -> dict[str, Any]:
        items = duties.checklist(self.alert)
        return {
            "duties": items,
            "duties_state": [(item.key, item.done_at, item.clock) for item in items],
            "reminders": [item for item in items if item.duty.before_airing and not item.done_at],
            "may_record_duty": duties.may_record(self.alert, self.official),
        }

    def _picker(self, form: AreasForm, file: CaseFile) -> dict[str, Any] | None:
        if not file.kind.coordinator_chooses_areas:
            return None
        chosen = form.chosen_areas() if form.is_bound else self.alert.version.areas
        return picker(authority.areas(self.official, Right.APPROVE), chosen)

    def _choose_areas(self, typed: dict[str, Any]) -> None:
        choosing_areas.choose(self.alert.pk, self.official, AreasForm(self.request.POST).chosen_areas())

    def _duplicates(self) -> dict[str, Any]:
        """Another agency's case is named only to those who may see it."""
        alike = [each.pk for each in duplicates.of(self.alert)]
        return {"has_duplicates": bool(alike), "duplicates": visibility.visible_to(self.official).filter(pk__in=alike)}

    def _files(self) -> dict[str, Any]:
        case = self.alert.case
        passed = attachments.published(case, case.published or self.alert.version)
        files = [
            (each, "waiting" if attachments.awaits_clearing(case, each) else "" if each in passed else "withheld")
            for each in attachments.current(case)
        ]
        return {
            "files": files,
            "files_state": [(each.pk, status) for each, status in files],
            "may_attach": attachments.may_add(case, self.official),
        }

    def _sign_off(self, typed: dict[str, Any]) -> None:
        section = CaseFile.of(self.alert.version).kind.section(typed["section"])
        if section and not typed["commander"] and not sections.is_signer(self.official, section):
            raise BadInput({"commander": "Enter the name of the commander who gave the sign-off."})
        sections.sign_off(self.alert.pk, self.official, typed["section"], typed["commander"], typed.get("version"))

    def _reword(self, typed: dict[str, Any]) -> None:
        texts = {key: text for key, text in typed.items() if key != "version"}
        rewording.reword(self.alert.pk, self.official, texts, typed.get("version"))

    def _advise(self, typed: dict[str, Any]) -> None:
        advisory.issue(self.alert.pk, self.official, self.proof(typed), typed["reason"], typed.get("version"))


def _chosen(typed: dict[str, Any]) -> UUID:
    if not isinstance(chosen := typed.get("attachment"), UUID):
        raise BadInput({"": "Choose a photo."})
    return chosen
