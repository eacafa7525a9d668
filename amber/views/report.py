"""The reporting form: signed by its agency or keyed in by the desk, new or changed."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import timezone

from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.views import shorthand
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.officials.views.long_form import LongFormView
from alerts.plans.schema import Right
from alerts.refusals import BadInput, Refusal
from alerts.web.forms import problems
from amber.facts.case_file import CaseFile
from amber.facts.report import MOST_OF_EACH
from amber.models import Attachment, Case
from amber.steps import attachments, filing
from amber.views.report_form import ROWS, ReportForm, fields_of, row_count

_UPLOADS = {"photos": Attachment.Kind.CHILD, "original": Attachment.Kind.ORIGINAL}


class NewReport(LongFormView):
    template_name = "amber/report.html"
    is_drill = False
    keyed_in = False

    refused_files: list[str]

    def setup(self, *args: Any, **kwargs: Any) -> None:
        super().setup(*args, **kwargs)
        self.refused_files = []

    def check_right(self) -> None:
        authority.require(acting(self.request), Right.INTAKE if self.keyed_in else Right.REPORT)

    def starting_fields(self) -> QueryDict:
        fields = QueryDict(mutable=True)
        fields["last_seen-date"] = f"{timezone.localdate():%m/%d/%Y}"
        return fields

    def adjusted(self, fields: QueryDict, action: str) -> QueryDict:
        if (name := action.removeprefix("add_")) in ROWS:
            fields[f"{name}-count"] = str(row_count(fields, name) + 1)
        if action == shorthand.ACTION:
            shorthand.spelled_out(fields, self.form(fields).aired_names)
        kept = [each for each in fields.getlist("files") if action != f"remove_{each}"]
        fields.setlist("files", [*kept, *self._hold_uploads()])
        return fields

    def send(self, fields: QueryDict) -> str:
        official, posted = acting(self.request), self.form(fields).as_posted()
        with record.change():
            case = self.submit(posted, fields)
            attachments.attach(case.pk, official, fields.getlist("files"))
        for refusal in self.refused_files:  # A bad photo does not hold the report back.
            messages.warning(self.request, f"The report is sent, without one file. {refusal}")
        return case.get_absolute_url()

    def submit(self, posted: dict[str, Any], fields: QueryDict) -> Case:
        return filing.submit(acting(self.request), posted, self.submission_id(fields), drill=self.is_drill)

    def submission_id(self, fields: QueryDict) -> UUID:
        """A double click uploads the same photo twice, under two ids."""
        typed = fields.copy()
        typed.pop("files", None)
        return super().submission_id(typed)

    def saved_as_typed(self, fields: QueryDict) -> HttpResponse:
        template = "amber/parts/uploads.html" if self.request.FILES else "forms/shorthand.html"
        return render(self.request, template, self.context(fields, None))

    def form(self, fields: QueryDict) -> ReportForm:
        return ReportForm(fields, keyed_in=self.keyed_in)

    def context(self, fields: QueryDict, refusal: Refusal | None) -> dict[str, Any]:
        form = self.form(fields)
        if refusal:
            form.show(refusal)
        return {
            "form": form,
            "problems": problems(form.parts),
            "most_rows": MOST_OF_EACH,
            "is_drill": self.is_drill,
            "shorthand": shorthand.found_in(fields, form.aired_names),
            "files": attachments.held(acting(self.request), fields.getlist("files")),
            "refused_files": self.refused_files,
        }

    def _hold_uploads(self) -> list[str]:
        held = []
        for name, kind in _UPLOADS.items():
            for file in self.request.FILES.getlist(name)[: attachments.MOST_PER_CASE]:
                try:
                    held.append(str(attachments.hold(acting(self.request), file, kind).pk))
                except BadInput as refusal:
                    self.refused_files.append(f"{file.name}: {refusal}")
        return held


class ChangeReport(NewReport):
    case: Case

    def check_right(self) -> None:
        self.case = filing.get(acting(self.request), self.kwargs["case_id"])
        alert = lifecycle.begin(Step.CHANGE, self.case.pk, acting(self.request))
        self.is_drill, self.keyed_in = alert.is_drill, not lifecycle.is_own(alert, acting(self.request))

    def starting_fields(self) -> QueryDict:
        return fields_of(CaseFile.of(self.case.alert.version).report)

    def submit(self, posted: dict[str, Any], fields: QueryDict) -> Case:
        filing.change(self.case.pk, acting(self.request), posted)
        return self.case

    def context(self, fields: QueryDict, refusal: Refusal | None) -> dict[str, Any]:
        return {**super().context(fields, refusal), "case": self.case}
