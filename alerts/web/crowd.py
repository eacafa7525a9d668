"""Marks the views that a crowd asks for, so that `shield` can answer them from memory."""

import hashlib
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.urls import Resolver404, resolve
from django.utils.cache import get_conditional_response

OFFER = "easportal.offer"
"""Where in the ASGI scope a view leaves word that its answer may be kept."""

View = Callable[..., HttpResponse]
ReadStamp = Callable[[], object]
Tailor = Callable[[str], bytes]
"""From a query string to that caller's content. It must not touch the database."""


@dataclass(frozen=True)
class Offer:
    tailor: Tailor | None = None
    until: float = math.inf


class Tailored(HttpResponse):
    """An answer that differs by caller, but is cheap to make from what they share. It holds good `until` then."""

    def __init__(self, request: HttpRequest, tailor: Tailor, content_type: str, until: float) -> None:
        super().__init__(tailor(request.META.get("QUERY_STRING", "")), content_type)
        self.offer = Offer(tailor, until)


def kept_until_changed(read_stamp: ReadStamp) -> Callable[[View], View]:
    """For a view whose answer is the same for everyone, or `Tailored`.

    The stamp must change whenever the answer would, and never come back to an earlier value.
    """

    def decorate(view: View) -> View:
        @wraps(view)
        def marked(request: HttpRequest, **arguments: Any) -> HttpResponse:
            response = view(request, **arguments)
            response["Cache-Control"], response["ETag"] = "no-cache", etag(response.content)
            request.META.get("asgi.scope", {})[OFFER] = response.offer if isinstance(response, Tailored) else Offer()
            return get_conditional_response(request, response["ETag"], response=response) or response

        vars(marked)["read_stamp"] = read_stamp
        return marked

    return decorate


def stamp_reader(view: object) -> ReadStamp | None:
    return getattr(view, "read_stamp", None)


def taken_in_turn(view: View) -> View:
    """For a view that a crowd posts to. Its posts queue in front of Django, and have an allowance of their own."""
    vars(view)["is_taken_in_turn"] = True
    return view


def is_taken_in_turn(path: str) -> bool:
    return hasattr(view_at(path), "is_taken_in_turn")


@lru_cache(maxsize=1024)
def view_at(path: str) -> object:
    try:
        return resolve(path).func
    except Resolver404:
        return None


def etag(content: bytes) -> str:
    return f'"{hashlib.sha256(content).hexdigest()[:24]}"'
