from django.http import HttpRequest, HttpResponse

from alerts.officials import sessions
from alerts.paging import calls
from alerts.web import live
from alerts.web.middleware import Handler


def note_opened_pages(get_response: Handler) -> Handler:
    """A page's link is the decision's own address. A poll does not count, since nobody need be at that screen."""

    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        is_shown = response.status_code == 200 and response.get("Content-Type", "").startswith("text/html")
        is_staffs = getattr(request.resolver_match and request.resolver_match.func, "login_required", True)
        if is_shown and is_staffs and live.HEADER not in request.headers and sessions.is_signed_in(request):
            calls.note_opened(sessions.acting(request), request.path)
        return response

    return middleware
