"""Stopping is easier than starting: one administrator shuts an account out, and voids what it has pending."""

from django.db.models import Q

from alerts.activation import lifecycle, updates
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, State
from alerts.audit import record
from alerts.committee import changes
from alerts.officials import accounts, authority, details, notices
from alerts.officials.models import Official
from alerts.refusals import NotAllowed, WrongState

_REASON = "The requester's account was suspended."


@record.change()
def suspend(by: Official | str, official: Official, reason: str = "") -> None:
    # Read afresh, so that two administrators who suspend each other at once do not both succeed.
    authority.require_administrator(by if isinstance(by, str) else Official.objects.get(pk=by.pk))
    if by == official:
        raise NotAllowed("Another administrator must suspend you.")
    if not Official.objects.get(pk=official.pk).is_active:
        raise WrongState(f"{official.name} is already suspended.")
    accounts.suspend(by, official, details.line("reason", reason, 500, required=False))
    _void_requests(by, official)
    theirs = changes.waiting().filter(Q(proposer=official) | Q(affected=official)).distinct()
    changes.lapse(theirs, f"{official.name} was suspended.")
    notices.tell(official, "Your account is suspended", f"{by} suspended your account. You cannot sign in.")


def _void_requests(by: Official | str, official: Official) -> None:
    """A case outlasts a shift, so one that a colleague has since taken over and submitted is left alone."""
    asked = Q(current__callback__requester=official) | Q(current__callback=None, current__author=official)
    for alert in Alert.objects.filter(asked, state__in=[State.DRAFT, State.WAITING, State.RETURNED]):
        alert.reason = _REASON
        lifecycle.finish(Step.WITHDRAW, alert, by, "Voided the request", reason=_REASON)
    for alert in Alert.objects.filter(state=State.UPDATING):
        if updates.is_work_of(alert, official):
            alert.reason = _REASON
            updates.drop(Step.DECLINE, alert, by, "Dropped the update", distrusted=official)
