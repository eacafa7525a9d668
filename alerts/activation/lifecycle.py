"""The whole life cycle: every step, who may take it, and the states that it leads between."""

from collections.abc import Callable
from enum import StrEnum
from uuid import UUID

from alerts import prose
from alerts.activation.models import AWAITING_APPROVAL, GENERAL, Alert, State, Version
from alerts.audit import record
from alerts.audit.models import Entry
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import NotAllowed, Refusal, WrongState
from alerts.wake import PAGE_PEOPLE, wake
from alerts.web import site

DRAFT, WAITING, RETURNED, ADVISORY, PREPARED, LIVE, UPDATING, EXPIRED, ENDED, DECLINED, WITHDRAWN, CLOSED = State


class Step(StrEnum):
    CHANGE = "changed"
    SUBMIT = "submitted"
    WITHDRAW = "withdrawn"
    AMEND = "amended"
    SIGN_OFF = "signed_off"
    VERIFY = "verified"
    SEND_BACK = "sent_back"
    DECLINE = "declined"
    ADVISE = "advised"
    UPGRADE = "upgraded"
    CLOSE = "closed"
    ASK_TO_END = "asked_to_end"
    APPROVE = "approved"
    AUTHORIZE = "authorized"
    CALL_OFF = "called_off"
    RESCHEDULE = "rescheduled"
    SEND_AGAIN = "sent_again"
    END = "ended"
    EXPIRE = "expired"
    REVIVE = "revived"


def is_own(alert: Alert, by: Official) -> bool:
    """Whether this person makes the request, rather than keys it in. A case outlasts a shift, so it is the agency's."""
    if alert.kind == GENERAL:
        return by == alert.requester
    return by.agency_id == alert.agency_id and bool(authority.grants(by, Right.REPORT))


def _requester(alert: Alert, by: Official) -> None:
    if is_own(alert, by):
        if alert.kind == GENERAL:
            authority.require_cover(by, Right.REQUEST, alert.version.event, _reach(alert.version))
    elif not (_takes_it_in(alert, by) and (_wrote_it(alert, by) or _wrote_its_update(alert, by))):
        asker = alert.requester.name if alert.requester and alert.kind == GENERAL else alert.origin
        raise NotAllowed(f"This is the request of {asker}, and only they can do that.")


def _requester_or_desk(alert: Alert, by: Official) -> None:
    if not _takes_it_in(alert, by):
        _requester(alert, by)


def _takes_it_in(alert: Alert, by: Official) -> bool:
    is_reported = alert.kind != GENERAL and not alert.authority
    return is_reported and authority.covers(by, Right.INTAKE, alert.version.event_for_rights, _reach(alert.version))


def _wrote_it(alert: Alert, by: Official) -> bool:
    return alert.authors.filter(pk=by.pk).exists()


def _wrote_its_update(alert: Alert, by: Official) -> bool:
    return alert.state == UPDATING and alert.update_authors.filter(pk=by.pk).exists()


def _approver_of(version: Version, alert: Alert, by: Official) -> None:
    authority.require_cover(by, Right.APPROVE, version.event_for_rights, _reach(version))
    if alert.authority:
        raise NotAllowed("The portal sends this alert by itself. You can stop it, but not change it.")


def _decider(alert: Alert, by: Official) -> None:
    _approver_of(alert.version, alert, by)
    if _wrote_it(alert, by):
        raise NotAllowed("You requested or keyed in this alert, so someone else must verify and approve it.")


def _second_person(alert: Alert, by: Official) -> None:
    _decider(alert, by)
    if _wrote_its_update(alert, by):
        raise NotAllowed("You keyed in this change, so someone else must verify and approve it.")


def _final_approver(alert: Alert, by: Official) -> None:
    _second_person(alert, by)
    if words := own_words(alert, by):
        raise NotAllowed(
            f"You put in {prose.listed(words)}, which the report does not say. Someone else must approve that."
        )


def own_words(alert: Alert, by: Official) -> list[str]:
    """The names and numbers that this decider has added, and that no second person has yet approved."""
    approved = [tuple(each) for each in alert.approved.own_words] if alert.approved else []
    return [
        f'"{word}"' for author, word in alert.version.own_words if author == by.pk and (author, word) not in approved
    ]


def _teller(alert: Alert, by: Official) -> None:
    """A request that waits is simply withdrawn, unless an earlier advisory is out."""
    _requester_or_desk(alert, by)
    if (
        alert.state == WAITING
        and not Entry.objects.filter(subject=str(alert.pk), action=f"alert.{Step.ADVISE}").exists()
    ):
        raise WrongState("Nothing has gone out yet. Withdraw the request instead.")


def _decliner(alert: Alert, by: Official) -> None:
    """Declining an update only keeps what two people approved, so its own author may."""
    if alert.approved:
        _approver_of(alert.approved, alert, by)
    else:
        _decider(alert, by)


def _rescheduler(alert: Alert, by: Official) -> None:
    _approver_of(_authorized(alert), alert, by)
    if by == alert.requester:
        raise NotAllowed("You requested or keyed in this alert, so someone else must air it again.")


def _holder_of(right: Right) -> Callable[[Alert, Official], None]:
    return lambda alert, by: authority.require_cover(by, right, alert.version.event_for_rights, _reach(alert.version))


def _ender(alert: Alert, by: Official) -> None:
    """An alert must stay stoppable after its event has left the plan."""
    version = _authorized(alert)
    if version.event_for_rights in site.plan().events:
        authority.require_cover(by, Right.END, version.event_for_rights, _reach(version))
    elif not any(grant.areas.issuperset(_reach(version)) for grant in authority.require(by, Right.END)):
        raise NotAllowed("You may end alerts, but not in this area.")


def _ender_or_approver(alert: Alert, by: Official) -> None:
    version = _authorized(alert)
    if not authority.covers(by, Right.APPROVE, version.event_for_rights, _reach(version)):
        _ender(alert, by)


def _authorized(alert: Alert) -> Version:
    """Rights over what is out follow what was approved, whatever has been proposed since."""
    return alert.approved or alert.version


def _reach(version: Version) -> list[str]:
    """Its areas that the plan still has. If a revision has taken them all, it falls to those who cover the rest."""
    geography = site.plan().geography
    return list(filter(geography.knows, version.areas)) or list(geography.areas)


def _nobody(alert: Alert, by: Official) -> None:
    raise NotAllowed("Only the portal takes this step.")


# fmt: off
_UNSENT = (DRAFT, WAITING, RETURNED, ADVISORY)
_CHANGED = {**dict.fromkeys(_UNSENT, DRAFT), LIVE: UPDATING, UPDATING: UPDATING}
_AMENDED = {WAITING: WAITING, RETURNED: RETURNED, ADVISORY: ADVISORY, LIVE: UPDATING, UPDATING: UPDATING}
RULES: dict[Step, tuple[Callable[[Alert, Official], None], dict[State, State]]] = {
    Step.CHANGE:     (_requester_or_desk, _CHANGED),
    Step.SUBMIT:     (_requester,     {DRAFT: WAITING, WAITING: WAITING, RETURNED: WAITING, UPDATING: UPDATING}),
    Step.WITHDRAW:   (_requester,     {DRAFT: WITHDRAWN, WAITING: WITHDRAWN, RETURNED: WITHDRAWN, UPDATING: LIVE}),
    Step.AMEND:      (_decider,       _AMENDED),
    Step.VERIFY:     (_second_person, {WAITING: WAITING, UPDATING: UPDATING}),
    Step.SEND_BACK:  (_second_person, {WAITING: RETURNED}),
    Step.DECLINE:    (_decliner,      {WAITING: DECLINED, RETURNED: DECLINED, UPDATING: LIVE}),
    Step.ADVISE:     (_final_approver, {WAITING: ADVISORY, ADVISORY: ADVISORY}),
    Step.UPGRADE:    (_second_person, {ADVISORY: WAITING, WAITING: WAITING}),
    Step.APPROVE:    (_final_approver, {WAITING: LIVE, UPDATING: LIVE}),
    Step.RESCHEDULE: (_rescheduler,   {LIVE: LIVE, UPDATING: UPDATING}),
    Step.SEND_AGAIN: (_ender_or_approver, {state: state for state in State}),
    Step.ASK_TO_END: (_teller,        {state: state for state in (LIVE, UPDATING, EXPIRED, ADVISORY, WAITING)}),
    Step.SIGN_OFF:   (_holder_of(Right.SIGN_OFF), _AMENDED),
    Step.END:        (_ender,         {LIVE: ENDED, UPDATING: ENDED, EXPIRED: ENDED}),
    Step.CLOSE:      (_holder_of(Right.END), dict.fromkeys((*_UNSENT, DECLINED, WITHDRAWN), CLOSED)),
    Step.CALL_OFF:   (_holder_of(Right.END), {PREPARED: WITHDRAWN}),
    Step.AUTHORIZE:  (_nobody,        {PREPARED: LIVE, LIVE: LIVE}),
    Step.EXPIRE:     (_nobody,        {LIVE: EXPIRED, UPDATING: EXPIRED}),
    Step.REVIVE:     (_nobody,        {EXPIRED: LIVE}),
}
# fmt: on

_WHY_NOT = {
    DRAFT: "This alert has not been submitted since it was last changed.",
    WAITING: "This alert is still waiting for approval.",
    RETURNED: "This alert was sent back, and has not been submitted again.",
    ADVISORY: "This went out as an advisory. Upgrade it first.",
    PREPARED: "This alert goes out by itself, when its time comes.",
    CLOSED: "This case is closed.",
    LIVE: "This alert is already approved and live.",
    UPDATING: "This alert is already live.",
    EXPIRED: "This alert has expired.",
    ENDED: "This alert has already ended.",
    DECLINED: "This alert was declined.",
    WITHDRAWN: "This request was withdrawn.",
}


def begin(step: Step, alert_id: UUID, by: Official) -> Alert:
    """Reads the alert afresh and checks that this person may take this step now. Call it inside `record.change`."""
    alert = Alert.objects.select_related("current__callback", "approved", "agency", "requester").get(pk=alert_id)
    _check(step, alert, by)
    return alert


def finish(step: Step, alert: Alert, by: Official | str, summary: str, **details: object) -> Alert:
    """Moves the alert to its next state and puts the step on the record."""
    was_updating, alert.state = alert.state == UPDATING, RULES[step][1][State(alert.state)]
    alert.save()
    if was_updating and alert.state != UPDATING:
        alert.update_authors.clear()
    record.write(by, f"alert.{step}", alert.pk, summary, **details)
    if alert.state in AWAITING_APPROVAL or step == Step.ASK_TO_END:
        wake(PAGE_PEOPLE)
    return alert


def allows(step: Step, alert: Alert, by: Official) -> bool:
    try:
        _check(step, alert, by)
    except Refusal:
        return False
    return True


def _check(step: Step, alert: Alert, by: Official) -> None:
    check_person, moves = RULES[step]
    check_person(alert, by)
    if alert.expunged_at:
        raise WrongState("This alert has been expunged.")
    if alert.state not in moves:
        raise WrongState(_WHY_NOT[State(alert.state)])
