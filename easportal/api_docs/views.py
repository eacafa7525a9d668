"""Anyone may ask for these and they are slow to work out, so each process does that once."""

from functools import cache
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request

from easportal.api_docs.reference import Node, Reference


class Description(SpectacularAPIView):
    """OpenAPI, as YAML or JSON."""

    @extend_schema(exclude=True)
    def get(self, request: Request, *args: Any, **kwargs: Any) -> HttpResponse:
        renderer = request.accepted_renderer
        headers = {"Content-Disposition": f'inline; filename="easportal.{renderer.format}"'}
        content_type = f"{renderer.media_type}; charset={renderer.charset}" if renderer.charset else renderer.media_type
        renderer_class: type = type(renderer)
        return HttpResponse(_rendered(renderer_class), content_type, headers=headers)


@login_not_required
@require_safe
def page(request: HttpRequest) -> HttpResponse:
    return render(request, "api_docs/page.html", {"reference": _reference_as_html()})


@cache
def _description() -> Node:
    description: Node = SchemaGenerator().get_schema(request=None, public=True)  # type: ignore[no-untyped-call]
    return description


@cache
def _rendered(renderer_class: type[BaseRenderer]) -> bytes:
    content: bytes = renderer_class().render(_description(), renderer_context={})
    return content


@cache
def _reference_as_html() -> str:
    return render_to_string("api_docs/reference.html", {"reference": Reference(_description())})
