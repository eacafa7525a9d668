"""The call-back: a second person rings the number on file, and the requester reads out a one-time code."""

import hmac
import secrets
from datetime import timedelta
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Callback, Version
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.officials.second_factor import plain_code
from alerts.plans.schema import Right
from alerts.refusals import BadInput, WrongState
from alerts.web import site

DIGITS = 6
TRIES = 3
LASTS = timedelta(minutes=10)


def open_for(alert: Alert, requester: Official) -> Callback:
    """A request that was keyed in has no code. Its call-back goes to the agency that it came from."""
    if lifecycle.is_own(alert, requester):
        number, code = requester.callback_number, f"{secrets.randbelow(10**DIGITS):0{DIGITS}}"
    else:
        number, code = alert.agency.callback_number if alert.agency else "", ""
    if not number:
        whose = "You have" if code else f"{alert.origin} has"
        raise WrongState(f"{whose} no call-back number on file. Ask an administrator to add one.")
    version = alert.version
    version.callback = Callback.objects.create(
        requester=requester, number=number, code=code, expires_at=timezone.now() + LASTS, tries_left=TRIES
    )
    version.save(update_fields=["callback"])
    return version.callback


def code_for(version: Version, viewer: Official) -> str:
    """The code if it is still good and this is the person who must read it out."""
    callback = version.callback
    return callback.code if callback and callback.requester_id == viewer.pk and callback.status == "open" else ""


def obstacle(version: Version) -> str:
    if version.callback is None or not version.callback.verified_at:
        return "The call-back is not confirmed yet."
    if version.callback.is_spent:
        return ""
    if version.callback.status == "lapsed":
        lasts = prose.duration(site.plan().escalation.callback_lasts_minutes)
        return f"The call-back was over {lasts} ago, and things may have changed. It must be made again."
    if not authority.grants(version.callback.requester, Right.REQUEST, Right.REPORT, Right.INTAKE):
        return "The requester has been suspended, or no longer holds the role."
    return ""


def verify(alert_id: UUID, by: Official, typed: str) -> Alert:
    # The refusal is raised only after the commit, or it would give back the try that it used.
    alert, callback = _try_code(alert_id, by, plain_code(typed))
    if callback.verified_at:
        return alert
    if callback.tries_left:
        raise BadInput({"code": f"That is not the code. {prose.counted(callback.tries_left, 'try', 'tries')} left."})
    raise BadInput({"code": "That is not the code, and no tries are left. The requester must ask for a new code."})


@record.change()
def confirm(alert_id: UUID, by: Official, answered_by: str) -> Alert:
    """For a request that came by fax, e-mail or phone: who answered the number on file, and confirmed it."""
    alert, callback = _begin(alert_id, by)
    if callback.code:
        raise BadInput({"code": f"Enter the {DIGITS} digits that the requester reads to you."})
    name = prose.tidy(answered_by[:500])
    if not 2 <= len(name) <= 120 or not any(map(str.isalpha, name)):
        raise BadInput({"answered_by": "Enter the name of the person who answered and confirmed the request."})
    callback.verifier, callback.verified_at, callback.answered_by = by, timezone.now(), name
    callback.save()
    summary = f"Called {alert.origin} back, where {name} confirmed the request"
    return lifecycle.finish(Step.VERIFY, alert, by, summary, number=callback.number)


def _begin(alert_id: UUID, by: Official) -> tuple[Alert, Callback]:
    alert = lifecycle.begin(Step.VERIFY, alert_id, by)
    callback = alert.version.callback
    if callback and callback.status == "lapsed" and not callback.code:
        callback = open_for(alert, callback.requester)  # With no code to read out, it needs nothing of the desk.
    if callback is None or callback.status == "lapsed":
        raise WrongState("The code has run out of time or tries. The requester must ask for a new code.")
    if callback.verified_at:
        raise WrongState("The call-back is already confirmed.")
    return alert, callback


@record.change()
def _try_code(alert_id: UUID, by: Official, code: str) -> tuple[Alert, Callback]:
    alert, callback = _begin(alert_id, by)
    if not callback.code:
        raise BadInput({"answered_by": "This request was keyed in, so it has no code. Say who answered the call."})
    if not code:
        raise BadInput({"code": f"Enter the {DIGITS} digits that the requester reads to you."})

    if hmac.compare_digest(code, callback.code):
        callback.verifier, callback.verified_at = by, timezone.now()
        summary = f"Called {callback.requester.name} back and confirmed the code"
        lifecycle.finish(Step.VERIFY, alert, by, summary, number=callback.number)
    else:
        callback.tries_left -= 1
        record.write(by, "alert.wrong_code", alert.pk, "Entered a wrong call-back code", tries_left=callback.tries_left)
    callback.save()
    return alert, callback
