"""A case's files, for pages and programs alike. Each address checks who may see the case."""

from uuid import UUID

from django.http import HttpResponse
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from alerts.audit import blobs
from alerts.officials.api import FileView
from alerts.officials.sessions import acting
from alerts.web import paper
from alerts.web.api import REFUSALS
from alerts.web.files import download
from amber.outputs import activation_file, bulletin, posters
from amber.steps import attachments, filing
from amber.views import paper_forms

_a_pdf = extend_schema(responses={(200, "application/pdf"): bytes, **REFUSALS})


class AttachmentFile(FileView):
    @extend_schema(responses={(200, "application/octet-stream"): bytes, **REFUSALS})
    def get(self, request: Request, attachment_id: UUID) -> HttpResponse:
        """A photo as JPEG, or a signed original as it came."""
        found = attachments.get(acting(request), attachment_id)
        content, kind = blobs.read(found.content_id), found.media_type
        return (
            HttpResponse(content, kind)
            if kind == "image/jpeg"
            else download(content, kind, f"original.{kind.split('/')[1]}")
        )


class BlankForm(FileView):
    @_a_pdf
    def get(self, request: Request) -> HttpResponse:
        """The reporting form to print, for when the network is down."""
        return paper.answer(paper_forms.blank_form(), "reporting-form.pdf")


class SignedForm(FileView):
    @_a_pdf
    def get(self, request: Request, case_id: UUID) -> HttpResponse:
        """The report as it was signed or keyed in."""
        case = filing.get(acting(request), case_id)
        return paper.answer(paper_forms.signed_form(case), f"report-{case.public_id}.pdf")


class ActivationFile(FileView):
    @_a_pdf
    def get(self, request: Request, case_id: UUID) -> HttpResponse:
        """Each script as it aired, its times, who authorized it, the call-back and the receipts."""
        case = filing.get(acting(request), case_id)
        return paper.answer(activation_file.activation_file(case), f"activation-file-{case.public_id}.pdf")


class Poster(FileView):
    @_a_pdf
    def get(self, request: Request, case_id: UUID) -> HttpResponse:
        """The poster of a running alert or drill. With `?language=es`, in Spanish."""
        case = filing.get(acting(request), case_id)
        facts = bulletin.while_running(case, request.query_params.get("language", "en"))
        return paper.answer(posters.poster(facts), f"poster-{case.public_id}.pdf")
