"""The reporting form: signed by its agency or keyed in by the desk, new or changed."""

import re
from contextlib import suppress
from datetime import datetime, timedelta
from typing import Any
from urllib.parse import quote
from uuid import UUID

from django.contrib import messages
from django.http import HttpResponse, QueryDict
from django.shortcuts import render
from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.officials.typed_forms import SUBMISSION
from alerts.officials.views.long_form import LongFormView
from alerts.plans.schema import Right
from alerts.refusals import BadInput, Refusal
from alerts.web.forms import problems
from amber.facts import times
from amber.facts.case_file import CaseFile
from amber.facts.report import CLOCK_TOLERANCE, MOST_OF_EACH
from amber.models import Attachment, Case
from amber.steps import attachments, filing
from amber.views import read_as
from amber.views.report_form import ROWS, ReportForm, fields_of, only_what_changed, row_count

_UPLOADS = {
    "photos": (Attachment.Kind.CHILD, "0"),
    **{f"photos-{row}": (Attachment.Kind.CHILD, str(row)) for row in range(1, MOST_OF_EACH)},
    "original": (Attachment.Kind.ORIGINAL, ""),
}
"""By the box: the kind of file, and the row of the child whom it shows."""
_KINDS = {"send_advisory": "advisory", "send_amber": "amber"}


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
        fields["kind"] = self.request.GET.get("kind", "")
        return fields

    def adjusted(self, fields: QueryDict, action: str) -> QueryDict:
        if (name := action.removeprefix("add_")) in ROWS:
            fields[f"{name}-count"] = str(row_count(fields, name) + 1)
        kept = [each for each in fields.getlist("files") if action != f"remove_{each}"]
        fields.setlist("files", [*kept, *self._hold_uploads()])
        return fields

    def send(self, fields: QueryDict) -> str:
        _offer_yesterday(fields)
        official, form = acting(self.request), self.form(self.merged(fields))
        kind = form.kind_key if form.kind else _KINDS.get(fields.get("action", ""), filing.LIKELIEST)
        posted = form.as_posted() | {"kind": kind}
        with record.change():
            case = self.submit(posted, fields)
            for row, name in enumerate(read_as.names_of_children(form)):
                attachments.held(official, fields.getlist("files")).filter(shows=str(row)).update(shows=name)
            attachments.attach(case.pk, official, fields.getlist("files"))
        for refusal in self.refused_files:  # A bad photo does not hold the report back.
            messages.warning(self.request, f"The report is sent, without one file. {refusal}")
        # The case's page takes over the photos that were still on their way.
        return case.get_absolute_url() + (
            f"#photos-{quote(fields.get(SUBMISSION, ''))}" if fields.get("uploading") else ""
        )

    def merged(self, fields: QueryDict) -> QueryDict:
        return fields

    def submit(self, posted: dict[str, Any], fields: QueryDict) -> Case:
        return filing.submit(acting(self.request), posted, self.submission_id(fields), drill=self.is_drill)

    def submission_id(self, fields: QueryDict) -> UUID:
        """A double click uploads the same photo twice, under two ids."""
        typed = fields.copy()
        for name in ("files", "uploading"):
            typed.pop(name, None)
        return super().submission_id(typed)

    def saved_as_typed(self, fields: QueryDict) -> HttpResponse:
        template = "amber/parts/uploads.html" if self.request.FILES else "amber/parts/read_so_far.html"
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
            "is_uploading": bool(fields.get("uploading")),
            "is_drill": self.is_drill,
            "rows": {group: list(zip(form.rows[group], each, strict=True)) for group, each in read_as.of(form).items()},
            "kinds_met": read_as.kinds_met(form),
            "has_more": any(field.value() or field.errors for field in form.later_fields),
            "files": attachments.held(acting(self.request), fields.getlist("files")),
            "refused_files": self.refused_files,
        }

    def _hold_uploads(self) -> list[str]:
        held = []
        for name, (kind, row) in _UPLOADS.items():
            for file in self.request.FILES.getlist(name)[: attachments.MOST_PER_CASE]:
                try:
                    held.append(str(attachments.hold(acting(self.request), file, kind, row).pk))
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
        fields = fields_of(CaseFile.of(self.case.alert.version).report)
        fields["kind"] = self.case.alert.version.case_kind
        fields["version"] = str(self.case.alert.version.number)
        return fields

    def merged(self, fields: QueryDict) -> QueryDict:
        number = fields.get("version", "")
        opened = self.case.alert.versions.filter(number=number).first() if re.fullmatch(r"[0-9]{1,6}", number) else None
        if opened is None:
            return fields
        return only_what_changed(fields, fields_of(CaseFile.of(opened).report), self.starting_fields())

    def submit(self, posted: dict[str, Any], fields: QueryDict) -> Case:
        filing.change(self.case.pk, acting(self.request), posted)
        return self.case

    def context(self, fields: QueryDict, refusal: Refusal | None) -> dict[str, Any]:
        asks_for_advisory = CaseFile.of(self.case.alert.version).asks_for == "advisory"
        own = {"case": self.case, "version": fields.get("version", ""), "asks_for_advisory": asks_for_advisory}
        return super().context(fields, refusal) | own


def _offer_yesterday(fields: QueryDict) -> None:
    """`2345`, typed at three in the morning under today's date."""
    with suppress(ValueError):
        day, now = times.read_date(fields.get("last_seen-date", ""), timezone.localdate()), timezone.localtime()
        seen = datetime.combine(day, times.read_clock(fields.get("last_seen-at", "")), now.tzinfo)
        if day == now.date() and seen > now + CLOCK_TOLERANCE:
            fields["last_seen-date"] = f"{day - timedelta(days=1):%m/%d/%Y}"
            offer = f"{prose.clock(seen)} today is still to come, so the date now says yesterday."
            raise BadInput({"last_seen.date": f"{offer} If that is right, send it again."})
