"""Live regions: parts of a page that keep themselves current.

The browser asks for its page again each second and sends the fingerprint of each region that it shows.
The answer holds only the regions that differ, so focus and playing audio are left alone until something changes.
"""

import hashlib
import re
from dataclasses import dataclass, field

from django.http import HttpRequest, HttpResponse, QueryDict
from django.utils.html import format_html
from django.utils.safestring import SafeString

from alerts.web.middleware import Handler

HEADER = "X-Live-Regions"
_CSRF_FIELD = re.compile(r'name="csrfmiddlewaretoken" value="\w+"')  # Masked anew on every render.


@dataclass
class Poll:
    shown: QueryDict
    changed: list[str] = field(default_factory=list)


def poll_of(request: HttpRequest) -> Poll | None:
    return getattr(request, "live_poll", None)


def is_current(request: HttpRequest, name: str, state: str) -> bool:
    """Whether this is a poll from a page that already shows the region in that state, so that it need not be drawn."""
    poll = poll_of(request)
    return poll is not None and bool(state) and poll.shown.get(name) == _fingerprint(state)


def region(request: HttpRequest, name: str, content: SafeString, state: str = "") -> SafeString:
    """Wraps a region. It counts as changed when its state does, or its content if no state is given."""
    fingerprint = _fingerprint(state or _CSRF_FIELD.sub("", content))
    attributes = format_html('id="live-{}" data-live="{}" data-fingerprint="{}"', name, name, fingerprint)
    poll = poll_of(request)
    if poll and poll.shown.get(name, fingerprint) != fingerprint:
        poll.changed.append(format_html('<div {} hx-swap-oob="true">{}</div>', attributes, content))
    return format_html("<div {}>{}</div>", attributes, content)


def changed_regions_only(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponse:
        if request.method != "GET" or HEADER not in request.headers:
            return get_response(request)
        poll = request.live_poll = Poll(QueryDict(request.headers[HEADER]))  # type: ignore[attr-defined]
        response = get_response(request)
        if response.status_code != 200:
            return response
        response.content = "".join(poll.changed)
        response.status_code = 200 if poll.changed else 204
        return response

    return middleware


def _fingerprint(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]
