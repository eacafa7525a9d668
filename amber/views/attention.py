"""What in a case waits for a commander, a coordinator or the reporting agency."""

from collections.abc import Iterator
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle, visibility
from alerts.activation.lifecycle import Step
from alerts.activation.models import FOUND, OPEN, Alert, Audience, State
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.web import site
from alerts.web.attention import Summons
from amber.facts.case_file import CaseFile
from amber.models import AMBER
from amber.steps import attachments, duties, sections
from amber.tips import access, matters

DEADLINE_WARNING = timedelta(hours=1)
_DROPPED = (State.DECLINED, State.WITHDRAWN)


def summonses(official: Official) -> list[Summons]:
    return [*_decisions(official), *_tips(official), *_deadlines(official)]


def _tips(official: Official) -> Iterator[Summons]:
    if not authority.grants(official, Right.REPORT, Right.INTAKE, Right.APPROVE):
        return
    for case, number in matters.waiting():
        if access.may_work(case.alert, official):
            title = f"{'Drill: an' if case.alert.is_drill else 'An'} urgent tip has not been opened"
            yield Summons(f"{case.pk} tip {number}", title, case.alert.version.subject, "Open it", case.tip_url(number))


def _deadlines(official: Official) -> Iterator[Summons]:
    """A deadline runs whatever becomes of the request. It is shown from its last hour until a day after."""
    kinds = site.plan().every_kind.values()
    minutes = [duty.due_minutes for kind in kinds for duty in kind.duties.values() if duty.due_minutes]
    if not minutes or not authority.grants(official, Right.REPORT):
        return
    now, own = timezone.now(), visibility.visible_to(official).filter(kind=AMBER, agency=official.agency_id)
    for alert in own.filter(audience=Audience.PUBLIC, created_at__gt=now - timedelta(days=1, minutes=max(minutes))):
        for item in duties.checklist(alert):
            if item.due_at and not item.done_at and item.due_at - now <= DEADLINE_WARNING:
                key, url = f"{alert.pk} {item.key} {item.is_late}", alert.get_absolute_url()
                yield Summons(key, item.duty.text, item.clock, "Open the checklist", url)


def _decisions(official: Official) -> list[Summons]:
    if not any(site.plan().amber.event in g.events for g in authority.grants(official, Right.SIGN_OFF, Right.APPROVE)):
        return []
    unsettled = (
        Q(state__in=OPEN) | Q(state=State.EXPIRED, occasion=FOUND) | Q(state__in=_DROPPED, case__advisory__isnull=False)
    )
    cases = visibility.visible_to(official).filter(unsettled, kind=AMBER).select_related("case")
    return [
        Summons(
            f"{alert.pk} {key}",
            f"Drill: {title}" if alert.is_drill else title,
            f"{alert.version.subject}. Reported by {alert.agency}".removeprefix(". "),
            action,
            alert.get_absolute_url(),
        )
        for alert in cases
        for key, title, action in _waiting(alert, official)
    ]


def _waiting(alert: Alert, official: Official) -> Iterator[tuple[object, str, str]]:
    if alert.occasion and any(lifecycle.allows(step, alert, official) for step in (Step.END, Step.CLOSE)):
        yield "found", "Police report that the missing have been found", "End it"
    if lifecycle.allows(Step.SIGN_OFF, alert, official):
        for status in sections.statuses(CaseFile.of(alert.version)):
            if status.awaits_sign_off and sections.is_signer(official, status.section):
                key = status.section.key
                yield (
                    key,
                    f"Section {key} of {prose.with_article(alert.version.event_words)} needs your sign-off",
                    "Read the section",
                )
    new = [photo for photo in attachments.current(alert.case) if attachments.awaits_clearing(alert.case, photo)]
    if new and alert.case.published and lifecycle.allows(Step.AMEND, alert, official):
        yield new[-1].pk, "A new photo is waiting to be published", "See the photo"
    if alert.state in _DROPPED and lifecycle.allows(Step.CLOSE, alert, official):
        yield alert.state, f"The request was {alert.state}, but its advisory is still out", "Open the case"
