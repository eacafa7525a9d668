"""What a request gets while the disk is full or the database does not answer."""

import logging
import sys

from django.contrib.sessions.exceptions import SessionInterrupted
from django.contrib.sessions.middleware import SessionMiddleware
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.template.loader import render_to_string
from django.views import defaults

from alerts.web import disk

logger = logging.getLogger(__name__)


class Sessions(SessionMiddleware):
    def process_request(self, request: HttpRequest) -> None:
        if request.method == "POST" and request.path.startswith("/sign-in/"):
            disk.make_room(to_the_last=True)
        super().process_request(request)

    def process_response(self, request: HttpRequest, response: HttpResponse) -> HttpResponse:
        """Django takes any failure to save a session for a sign-out elsewhere, and answers "Bad Request"."""
        try:
            return super().process_response(request, response)
        except SessionInterrupted as error:
            if disk.is_the_cause(error):
                return response
            raise


def server_error(request: HttpRequest) -> HttpResponse:
    error = sys.exception()
    if disk.is_the_cause(error):
        cause = "The portal's disk is full"
    elif isinstance(error, OperationalError | InterfaceError):
        cause = "The portal's database is not answering"
    else:
        return defaults.server_error(request)
    logger.error("%s, so a request failed", cause)
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": f"{cause}."}, status=503)
    return HttpResponse(render_to_string("500.html", {"cause": cause}), status=503)
