"""How large and how many requests may be, on every route. The counts are kept by each web process."""

import hashlib
import math
import threading
import time
from http import HTTPStatus

from cachetools import LRUCache
from django.conf import settings
from django.http import HttpRequest, HttpResponse, JsonResponse

from alerts.web import crowd, site
from alerts.web.middleware import Handler

LARGEST_UPLOAD_BYTES = 120 * 2**20
LARGEST_BODY_BYTES = 12 * 2**20
PER_SECOND, BURST = 50, 3000
STRANGERS_POST_COSTS = 20
"""It is likely a sign-in, and checking a password is made slow on purpose."""
TIP_COSTS = 5
"""Many phones share one address, so tips have an allowance that no sign-in draws on."""

_CALLERS = 50_000


class Limits:
    """A caller whose sign-in, token or PIN has worked has an allowance of their own. Strangers share their address's.

    So a flood from inside an agency's network cannot shut out the coordinator who sits behind the same router.
    """

    def __init__(self, get_response: Handler) -> None:
        self._get_response, self._guard = get_response, threading.Lock()
        self._known: LRUCache[bytes, bool] = LRUCache(_CALLERS)
        self._allowances: LRUCache[object, tuple[float, float]] = LRUCache(_CALLERS)

    def __call__(self, request: HttpRequest) -> HttpResponse:
        credential = _credential(request)
        if refusal := self._too_many(request, credential) or _malformed(request, credential):
            return refusal
        response = self._get_response(request)
        if credential and response.status_code < HTTPStatus.BAD_REQUEST and _was_accepted(request):
            with self._guard:
                self._known[credential] = True
        return response

    def _too_many(self, request: HttpRequest, credential: bytes) -> HttpResponse | None:
        now = time.monotonic()
        with self._guard:
            is_known = self._known.get(credential, False)
            caller: object = credential if is_known else site.client_address(request)
            cost = STRANGERS_POST_COSTS if request.method == "POST" and not is_known and "pin" not in request.GET else 1
            if request.method == "POST" and crowd.is_taken_in_turn(request.path):
                caller, cost = (site.client_address(request), "tips"), TIP_COSTS
            left, then = self._allowances.get(caller, (BURST, now))
            left = min(BURST, left + max(0, now - then) * PER_SECOND)
            self._allowances[caller] = (left - cost if left >= cost else left, now)
        if left >= cost:
            return None
        refusal = _refusal(request, HTTPStatus.TOO_MANY_REQUESTS, "Too many requests. Wait a moment, and try again.")
        refusal["Retry-After"] = str(math.ceil((cost - left) / PER_SECOND))
        return refusal


def _credential(request: HttpRequest) -> bytes:
    session = request.COOKIES.get(settings.SESSION_COOKIE_NAME)
    given = request.headers.get("Authorization") or session or request.GET.get("pin")
    return hashlib.sha256(given.encode(errors="replace")).digest() if given else b""


def _was_accepted(request: HttpRequest) -> bool:
    user = getattr(request, "user", None)
    return "pin" in request.GET or (user is not None and user.is_authenticated)


def _malformed(request: HttpRequest, credential: bytes) -> HttpResponse | None:
    if "\0" in request.path or "%00" in request.META.get("QUERY_STRING", ""):
        return _refusal(request, HTTPStatus.BAD_REQUEST, "The address holds a NUL character.")
    is_upload = credential and request.content_type == "multipart/form-data"
    largest, length = LARGEST_UPLOAD_BYTES if is_upload else LARGEST_BODY_BYTES, request.META.get("CONTENT_LENGTH", "")
    if str(length).isdecimal() and int(length) > largest:
        reason = f"That is more than {largest // 2**20} MB at once. Go back, and send smaller or fewer files."
        return _refusal(request, HTTPStatus.REQUEST_ENTITY_TOO_LARGE, reason)
    return None


def _refusal(request: HttpRequest, status: HTTPStatus, reason: str) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": reason}, status=status)
    return HttpResponse(reason, "text/plain", status)
