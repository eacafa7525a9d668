"""A browser's sign-in, and when its second factor was last proven."""

from datetime import datetime, timedelta

import django_otp
from django.contrib.sessions.backends.db import SessionStore
from django.http import HttpRequest
from django.utils import timezone
from django_otp.models import Device
from rest_framework.request import Request

from alerts.officials import second_factor
from alerts.officials.models import Official

_PROVEN_AT = "second_factor_proven_at"


def acting(request: HttpRequest | Request) -> Official:
    """The person behind a request that has passed the sign-in check."""
    if not isinstance(request.user, Official):
        raise TypeError("This view is open to people who are not signed in.")
    return request.user


def is_signed_in(request: HttpRequest) -> bool:
    return getattr(request.user, "otp_device", None) is not None


def mark_proven(request: HttpRequest, device: Device) -> None:
    django_otp.login(request, device)
    request.session[_PROVEN_AT] = timezone.now().isoformat()


def proven_at(request: HttpRequest) -> datetime | None:
    return datetime.fromisoformat(request.session[_PROVEN_AT]) if _PROVEN_AT in request.session else None


def needs_code(request: HttpRequest) -> bool:
    """Whether a form that needs a fresh second factor should ask for one, allowing a little time to fill it in."""
    return not second_factor.is_fresh(proven_at(request), margin=timedelta(seconds=30))


def step_up(request: HttpRequest, otp: str) -> datetime | None:
    """Says when the second factor was last proven, counting a typed code. A double click does not use it twice."""
    if otp and needs_code(request):
        mark_proven(request, second_factor.prove(acting(request), otp))
    return proven_at(request)


def forget_expired() -> None:
    SessionStore.clear_expired()
