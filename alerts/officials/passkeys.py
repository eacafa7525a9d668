"""Passkeys. The device must check its holder, by fingerprint, face or PIN, so one stands for both factors."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from typing import Any

from django.db import IntegrityError
from django.db.models import QuerySet
from django.http import HttpRequest
from django_otp_webauthn.exceptions import OTPWebAuthnApiError
from django_otp_webauthn.helpers import WebAuthnHelper
from django_otp_webauthn.models import WebAuthnCredential
from webauthn.helpers.exceptions import WebAuthnException
from webauthn.helpers.structs import UserVerificationRequirement

from alerts.audit import record
from alerts.officials import details, notices, second_factor
from alerts.officials.models import Official
from alerts.refusals import NotAllowed, WrongState

MOST = 10

Json = dict[str, Any]


class _Ceremonies(WebAuthnHelper):  # type: ignore[misc]
    def get_generate_registration_options_kwargs(self, *, user: Official) -> Json:
        options: Json = super().get_generate_registration_options_kwargs(user=user)
        options["authenticator_selection"].user_verification = UserVerificationRequirement.REQUIRED
        return options


def of(official: Official) -> QuerySet[WebAuthnCredential]:
    held: QuerySet[WebAuthnCredential] = WebAuthnCredential.objects.filter(user=official).order_by("pk")
    return held


def begin_adding(request: HttpRequest, official: Official, proven_at: datetime | None) -> tuple[Json, Json]:
    """What the browser is asked, and what its answer is checked against."""
    second_factor.require_fresh(proven_at)
    if of(official).count() >= MOST:
        raise WrongState(f"You have {MOST} passkeys. Remove one first.")
    options, state = _Ceremonies(request).register_begin(official)
    return options, state


@record.change()
def add(request: HttpRequest, official: Official, name: str, state: Json, answer: Json) -> None:
    with _refusing("That passkey could not be added. Try again, with a device that has a screen lock."):
        passkey = _Ceremonies(request).register_complete(official, state, answer)
    passkey.name = details.line("name", name[:60], 60, required=False) or "Passkey"
    passkey.save(update_fields=["name"])
    record.write(official, "official.passkey_added", official.username, f"Added the passkey {passkey.name}")
    notices.tell(official, "A passkey was added", f'"{passkey.name}" can now sign in as {official.username}.')


@record.change()
def remove(official: Official, passkey: WebAuthnCredential) -> None:
    """Every session that it signed in ends with it."""
    record.write(official, "official.passkey_removed", official.username, f"Removed the passkey {passkey.name}")
    passkey.delete()


def begin_proof(request: HttpRequest, official: Official | None) -> tuple[Json, Json]:
    options, state = _Ceremonies(request).authenticate_begin(official, require_user_verification=True)
    return options, state


def prove(request: HttpRequest, official: Official | None, state: Json, answer: Json) -> WebAuthnCredential:
    """With no official, the passkey says who it is."""
    with _refusing("That passkey is not one of yours on this portal. Use a code instead."):
        passkey = _Ceremonies(request).authenticate_complete(official, state, answer)
    if not passkey.user.is_active:
        raise NotAllowed("This account is suspended.")
    record.write(passkey.user, "official.proved", passkey.user.username, "Proved the second factor: passkey")
    return passkey


@contextmanager
def _refusing(reason: str) -> Iterator[None]:
    try:
        yield
    except (WebAuthnException, OTPWebAuthnApiError, IntegrityError, LookupError, TypeError, ValueError):
        raise NotAllowed(reason) from None
