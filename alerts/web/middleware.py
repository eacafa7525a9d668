from collections.abc import Callable
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone

from alerts.refusals import NotAllowed, Refusal
from alerts.web import site

Handler = Callable[[HttpRequest], HttpResponse]


_POLICY = (
    "default-src 'self'; img-src 'self' data:{tiles}; media-src 'self' blob:; object-src 'none'; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    """Nothing loads from another host but the map tiles that the operator names, and no inline script or style runs."""
    tiles = urlsplit(settings.MAP_TILES.replace("{s}", "*"))
    policy = _POLICY.format(tiles=f" {tiles.scheme}://{tiles.netloc}" if tiles.netloc else "")

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.get("Content-Type") != "application/pdf":  # A browser's own viewer counts as an object.
            response.setdefault("Content-Security-Policy", policy)
        return response

    return middleware


def local_time(get_response: Handler) -> Handler:
    """Pages and the API show times in the plan's zone."""

    def middleware(request: HttpRequest) -> HttpResponse:
        with timezone.override(site.plan().time_zone):
            return get_response(request)

    return middleware


class RefusalPages:
    """A refusal that no form took up becomes a page that gives its reason."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponse:
        return self.get_response(request)

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Refusal):
            return None
        return render(request, "refused.html", {"reason": error}, status=403 if isinstance(error, NotAllowed) else 409)
