"""Spares a page from being drawn each second while nothing happens."""

import time

from django.http import HttpRequest, HttpResponse

from alerts.audit.models import Head
from alerts.web import live
from alerts.web.middleware import Handler

_STAMP = "X-Live-Stamp"
_REDRAW_EVERY_SECONDS = 5
"""For what changes with no entry in the record, such as a worker falling silent or a code lapsing."""


def answer_quiet_polls(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method != "GET" or live.HEADER not in request.headers:
            return get_response(request)
        # Read before the page is, so that a change that lands in between shows at the next poll.
        stamp = f"{Head.objects.get().number}.{time.time() // _REDRAW_EVERY_SECONDS:.0f}"
        response = HttpResponse(status=204) if request.headers.get(_STAMP) == stamp else get_response(request)
        if response.status_code in (200, 204):
            response[_STAMP] = stamp
        return response

    return middleware
