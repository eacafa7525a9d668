"""Keeps what is typed into a long form, through a closed tab or a lapsed sign-in."""

from dataclasses import dataclass
from datetime import datetime, timedelta

from django.http import HttpRequest, QueryDict
from django.utils import timezone

from alerts.officials.models import Official, TypedForm
from alerts.officials.sessions import acting

KEPT_FOR = timedelta(days=2)
SUBMISSION = "submission"
"""The hidden field that marks a form as one to keep, and tells one filling-in of it from the next."""

_HELD = "typed_form"


@dataclass(frozen=True)
class Kept:
    fields: QueryDict
    saved_at: datetime


def keep(official: Official, path: str, fields: QueryDict) -> None:
    typed = TypedForm.objects.filter(pk=TypedForm.objects.get_or_create(official=official, path=path)[0].pk)
    # A save that was still on its way when the form was sent must not bring the form back. One statement checks and
    # writes, since the form may be sent between the two.
    if submission := fields.get(SUBMISSION, "")[:64]:
        typed = typed.exclude(last_submission=submission)
    typed.update(fields=_encoded(fields), saved_at=timezone.now())


def kept(request: HttpRequest) -> Kept | None:
    official = acting(request)
    if (held := request.session.get(_HELD)) and held["path"] == request.path:
        keep(official, request.path, QueryDict(request.session.pop(_HELD)["fields"]))
    recent = TypedForm.objects.filter(saved_at__gt=timezone.now() - KEPT_FOR).exclude(fields="")
    typed = recent.filter(official=official, path=request.path).first()
    return Kept(QueryDict(typed.fields), typed.saved_at) if typed else None


def forget(request: HttpRequest) -> None:
    done = {"fields": "", "last_submission": request.POST.get(SUBMISSION, "")[:64]}
    TypedForm.objects.update_or_create(official=acting(request), path=request.path, defaults=done)


def forget_abandoned() -> None:
    TypedForm.objects.filter(saved_at__lte=timezone.now() - KEPT_FOR).delete()


def hold_through_sign_in(request: HttpRequest) -> None:
    if SUBMISSION in request.POST:
        request.session[_HELD] = {"path": request.path, "fields": _encoded(request.POST)}


def _encoded(fields: QueryDict) -> str:
    copy = fields.copy()
    for name in ("csrfmiddlewaretoken", "action", "otp"):
        copy.pop(name, None)
    return copy.urlencode()
