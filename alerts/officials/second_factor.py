"""The second factor: an authenticator app, recovery codes, and the lock-out after wrong codes."""

import math
import unicodedata
from datetime import datetime, timedelta

from django.utils import timezone
from django_otp.models import Device
from django_otp.plugins.otp_static.models import StaticDevice, StaticToken
from django_otp.plugins.otp_totp.models import TOTPDevice
from django_otp_webauthn.models import WebAuthnCredential

from alerts import prose
from alerts.audit import record
from alerts.officials.models import Official
from alerts.refusals import BadInput, NotAllowed, StepUpNeeded, WrongState

FRESH_FOR = timedelta(minutes=5)
MOST_WRONG_CODES = 5
LOCK_OUT = timedelta(minutes=15)
RECOVERY_CODES = 10


def is_fresh(proven_at: datetime | None, margin: timedelta = timedelta(0)) -> bool:
    return proven_at is not None and -FRESH_FOR <= timezone.now() + margin - proven_at <= FRESH_FOR


def require_fresh(proven_at: datetime | None) -> None:
    if not is_fresh(proven_at):
        raise StepUpNeeded("Enter a new code from your authenticator app. Your last one is over 5 minutes old.")


def is_enrolled(official: Official) -> bool:
    return bool(TOTPDevice.objects.filter(user=official, confirmed=True).exists())


def recovery_codes_left(official: Official) -> int:
    return int(StaticToken.objects.filter(device__user=official).count())


@record.change()
def start_enrollment(official: Official) -> TOTPDevice:
    """The device to show as a QR code. It stays the same until confirmed, so a reload does not undo a scan."""
    if is_enrolled(official):
        raise WrongState("You already have an authenticator app.")
    return TOTPDevice.objects.get_or_create(user=official, confirmed=False, defaults={"name": "Authenticator app"})[0]


@record.change()
def finish_enrollment(official: Official, typed: str) -> TOTPDevice:
    device = start_enrollment(official)
    if not device.verify_token(plain_code(typed)):
        raise BadInput({"otp": "That code is not right. Enter the 6 digits that the app shows now."})
    device.confirmed = True
    device.save()
    record.write(official, "official.enrolled", official.username, "Set up an authenticator app")
    return device


@record.change()
def new_recovery_codes(official: Official, proven_at: datetime | None) -> list[str]:
    require_fresh(proven_at)
    device = StaticDevice.objects.get_or_create(user=official, defaults={"name": "Recovery codes"})[0]
    device.token_set.all().delete()
    codes = [StaticToken.random_token() for _ in range(RECOVERY_CODES)]
    StaticToken.objects.bulk_create(StaticToken(device=device, token=code) for code in codes)
    record.write(official, "official.recovery_codes", official.username, "Made new recovery codes")
    return [f"{code[:4]}-{code[4:]}" for code in codes]


@record.change()
def reset(by: Official | str, official: Official) -> None:
    """For a lost phone: the official enrolls again at their next sign-in. Go through `accounts.reset_sign_in`."""
    TOTPDevice.objects.filter(user=official).delete()
    StaticDevice.objects.filter(user=official).delete()
    WebAuthnCredential.objects.filter(user=official).delete()
    record.write(by, "official.second_factor_reset", official.username, f"Reset the second factor of {official}")


def prove(official: Official, typed: str) -> Device:
    """Accepts a code from the app or a recovery code, each of them once."""
    if not (code := plain_code(typed)):
        raise BadInput({"otp": "Enter the 6 digits from your authenticator app."})
    # The refusal is raised only after the commit, or it would undo the count of wrong codes.
    if (device := _try_code(official, code)) is None:
        raise BadInput({"otp": "That code is wrong or already used. Enter the next one that your app shows."})
    return device


def plain_code(typed: str) -> str:
    """A code without the spaces and dashes that people add, in ASCII digits."""
    return "".join(c for c in unicodedata.normalize("NFKC", typed).lower() if c.isascii() and c.isalnum())[:32]


@record.change()
def _try_code(official: Official, code: str) -> Device | None:
    official.refresh_from_db(fields=["wrong_codes", "codes_locked_until"])
    now = timezone.now()
    if official.codes_locked_until and official.codes_locked_until > now:
        wait = prose.duration(math.ceil((official.codes_locked_until - now) / timedelta(minutes=1)))
        raise NotAllowed(f"Too many wrong codes. Try again in {wait}, or ask a colleague to take this step.")

    kind = TOTPDevice if len(code) <= 6 else StaticDevice
    device = kind.objects.filter(user=official, confirmed=True).first()
    if device and device.verify_token(code):
        official.wrong_codes = 0
        record.write(official, "official.proved", official.username, f"Proved the second factor: {device.name.lower()}")
    else:
        device = None
        official.wrong_codes += 1
        record.write(official, "official.wrong_code", official.username, "Entered a wrong second-factor code")
    if official.wrong_codes >= MOST_WRONG_CODES:
        official.wrong_codes, official.codes_locked_until = 0, now + LOCK_OUT
        record.write(record.PORTAL, "official.locked_out", official.username, f"Locked out {official}")
    official.save(update_fields=["wrong_codes", "codes_locked_until"])
    return device
