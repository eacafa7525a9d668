"""The reporting form as a PDF, blank or as it was signed."""

from django.http import QueryDict

from alerts.web import paper
from amber.facts.case_file import CaseFile
from amber.models import Case
from amber.views.report_form import ReportForm, fields_of


def blank_form() -> bytes:
    return paper.render("amber/paper/form.html", {"form": ReportForm(QueryDict()), "is_blank": True})


def signed_form(case: Case) -> bytes:
    """The latest report, and who signed it or keyed it in."""
    versions = list(case.alert.versions.select_related("author"))
    file = CaseFile.of(case.alert.version)
    filed = next(version for version in versions if CaseFile.of(version).report == file.report)
    fields = fields_of(file.report)
    fields["kind"] = file.asks_for
    context = {"form": ReportForm(fields), "case": case, "file": file, "filed": filed}
    return paper.render("amber/paper/form.html", context)
