"""The two halves of each passkey ceremony, as static/js/passkeys.js calls them."""

import functools
import json
from collections.abc import Callable
from contextlib import suppress

from django.contrib import auth, messages
from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.views.decorators.http import require_POST

from alerts.officials import passkeys, sessions
from alerts.officials.passkeys import Json
from alerts.officials.views.sign_in import next_page
from alerts.refusals import BadInput, NotAllowed, Refusal, WrongState

_ADDING, _PROVING = "passkey_being_added", "passkey_being_proven"


def _in_json(view: Callable[[HttpRequest], Json]) -> Callable[[HttpRequest], HttpResponse]:
    @require_POST
    @functools.wraps(view)
    def answering(request: HttpRequest) -> HttpResponse:
        try:
            return JsonResponse(view(request))
        except Refusal as refusal:
            return JsonResponse({"detail": str(refusal)}, status=403 if isinstance(refusal, NotAllowed) else 400)

    return answering


@_in_json
def add(request: HttpRequest) -> Json:
    official = sessions.acting(request)
    if "answer" not in request.POST:
        proven_at = sessions.step_up(request, request.POST.get("otp", ""))
        options, request.session[_ADDING] = passkeys.begin_adding(request, official, proven_at)
        return options
    passkeys.add(request, official, request.POST.get("name", ""), _state(request, _ADDING), _answer(request))
    messages.success(request, "The passkey is added. Use it to sign in and to approve.")
    return {}


@login_not_required
@_in_json
def prove(request: HttpRequest) -> Json:
    """Someone who is signed in can prove only themselves."""
    official = sessions.acting(request) if sessions.is_signed_in(request) else None
    if "answer" not in request.POST:
        options, request.session[_PROVING] = passkeys.begin_proof(request, official)
        return options
    passkey = passkeys.prove(request, official, _state(request, _PROVING), _answer(request))
    if official is None:
        auth.login(request, passkey.user, "django.contrib.auth.backends.ModelBackend")
        request.session.cycle_key()
    sessions.mark_proven(request, passkey)
    return {"next": next_page(request)}


def _state(request: HttpRequest, key: str) -> Json:
    """Taken out, so that no challenge is answered twice."""
    state: Json | None = request.session.pop(key, None)
    if state is None:
        raise WrongState("That took too long. Try again.")
    return state


def _answer(request: HttpRequest) -> Json:
    with suppress(ValueError, RecursionError):
        if isinstance(answer := json.loads(request.POST["answer"]), dict):
            return answer
    raise BadInput({"answer": "The browser's answer could not be read."})
