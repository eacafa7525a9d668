"""Which alerts an official may see, and which of them wait for that official."""

from collections.abc import Collection, Iterable
from datetime import timedelta
from uuid import UUID

from django.db.models import Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from alerts.activation import ending, lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import AWAITING_APPROVAL, GENERAL, Alert, Audience, State
from alerts.audit.models import Entry
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import NotAllowed
from alerts.web import site
from alerts.web.attention import Summons

_SEE_EVERY_REQUEST = (Right.APPROVE, Right.SIGN_OFF, Right.INTAKE, Right.REVIEW)
_ALL_CLEAR_AWAITED_FOR = timedelta(days=3)
_OF_WHAT_AIRED = (
    r"^(alert\.(approved|authorized|rescheduled|sent_again|ended|expired|revived)|(transmission|cancel|phones)\.)"
)


def visible_to(official: Official) -> QuerySet[Alert]:
    """An agency sees its own requests. Deciders see all requests for their events, and enders the approved ones."""
    own = Q(agency=official.agency_id) & _under("current", authority.events(official, Right.REQUEST, Right.REPORT))
    to_decide = _under("current", authority.events(official, *_SEE_EVERY_REQUEST))
    to_end = _under("approved", authority.events(official, Right.END))
    if authority.grants(official, Right.END):  # Such an alert outlasted a revision of the plan that dropped its event.
        to_end |= Q(approved__case_kind="") & ~Q(approved__event__in=site.plan().events)
    alerts = Alert.objects.filter(own | to_decide | to_end, expunged_at=None)
    return alerts.select_related("current__callback", "approved", "agency", "requester")


def _under(version: str, events: Collection[str]) -> Q:
    """As `Version.event_for_rights` has it."""
    by_event = Q(**{f"{version}__event__in": events, f"{version}__case_kind": ""})
    return by_event | Q(**{f"{version}__case_kind__gt": ""}) if site.plan().amber.event in events else by_event


def as_seen_by(official: Official, alerts: Iterable[Alert]) -> list[Alert]:
    """For someone who has no part in a request, the alert is what was approved: no update and no call-back."""
    seen = list(alerts)
    for alert in seen:
        if alert.approved and not alert.authority and not _has_a_part_in(alert, official):
            alert.current, alert.reason, alert.shows_only_what_aired = alert.approved, "", True
            alert.approved.callback = None
            alert.state = State.LIVE if alert.state == State.UPDATING else alert.state
    return seen


def record_of(alert: Alert) -> QuerySet[Entry]:
    entries = Entry.objects.filter(subject=str(alert.pk))
    return entries.filter(action__regex=_OF_WHAT_AIRED) if alert.shows_only_what_aired else entries


def _has_a_part_in(alert: Alert, official: Official) -> bool:
    """A missing child can be anywhere, so a case is for its deciders in every area."""
    event, singly = alert.version.event_for_rights, site.plan().geography.singly
    if official.agency_id == alert.agency_id and event in authority.events(official, Right.REQUEST, Right.REPORT):
        return True
    deciding = [grant for grant in authority.grants(official, *_SEE_EVERY_REQUEST) if event in grant.events]
    return any(alert.kind != GENERAL or grant.areas & singly(alert.version.areas) for grant in deciding)


def get(official: Official, alert_id: UUID) -> Alert:
    if alert := visible_to(official).filter(pk=alert_id).first():
        return as_seen_by(official, [alert])[0]
    if get_object_or_404(Alert, pk=alert_id).expunged_at:
        raise NotAllowed("This alert has been expunged. The record says when, and by whose order.")
    raise NotAllowed("Your role does not let you see this alert.")


def summonses(official: Official) -> list[Summons]:
    found = []
    unfinished = Q(state=State.EXPIRED, agency=official.agency_id, approved__public_words__en__is_open_ended=True)
    unfinished &= Q(created_at__gt=timezone.now() - _ALL_CLEAR_AWAITED_FOR, audience=Audience.PUBLIC)
    waiting = Q(state__in=[*AWAITING_APPROVAL, State.RETURNED]) | unfinished
    for alert in visible_to(official).filter(waiting).order_by("submitted_at"):
        url, key = alert.get_absolute_url(), f"{alert.pk} {alert.state} {alert.submitted_at}"
        if lifecycle.allows(Step.APPROVE, alert, official):
            title = f"Update to the {alert}" if alert.is_running else str(alert)
            by = alert.requester if alert.kind == GENERAL else alert.agency
            detail = ". ".join(filter(None, [alert.version.subject, f"Requested by {by}, {alert.waiting_in_words}"]))
            found.append(Summons(key, title, detail, "Review the request", url))
        elif alert.state == State.RETURNED and lifecycle.allows(Step.SUBMIT, alert, official):
            found.append(Summons(key, f"Sent back: {alert}", alert.reason, "Open the request", url))
        elif alert.state == State.EXPIRED and _awaits_all_clear(alert, official):
            detail = 'It said "until further notice", so people are waiting. Send its all-clear, or a new alert.'
            found.append(Summons(key, f"Expired with no all-clear: {alert}", detail, "Open the alert", url))
        elif _needs_a_new_code(alert) and lifecycle.allows(Step.SUBMIT, alert, official):
            detail = "Its call-back has run out, so nobody can approve it."
            found.append(Summons(f"{key} lapsed", f"Not sent: {alert}", detail, "Get a new code", url))
    return found


def _awaits_all_clear(alert: Alert, official: Official) -> bool:
    has_a_successor = any(other.created_at > alert.created_at for other in ending.others_in_its_areas(alert))
    return lifecycle.allows(Step.END, alert, official) and not has_a_successor


def _needs_a_new_code(alert: Alert) -> bool:
    asked = alert.version.callback
    return asked is not None and bool(asked.code) and asked.status == "lapsed"
