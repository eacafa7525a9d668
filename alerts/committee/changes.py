"""The two-administrator rule: one proposes, and another, whom the change is not about, approves."""

from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone

from alerts import prose
from alerts.activation.models import AWAITING_APPROVAL, RUNNING, Alert, Audience
from alerts.audit import record
from alerts.committee import kinds
from alerts.committee.effects import Effect, preview
from alerts.committee.models import Change
from alerts.officials import authority, details, notices, second_factor
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed, WrongState
from alerts.web import site

LASTS = timedelta(days=7)
# State changes take turns, and an import is one of them: while it is applied, an alert's next step waits.
MOST_EFFECTS = 6000
MOST_ROWS_DURING_AN_ALERT = 100

Status = Change.Status

_TOO_OLD = f"Nobody approved it within {LASTS.days} days."


def listed() -> QuerySet[Change]:
    return Change.objects.defer("terms", "preview").select_related("proposer__agency", "decider")


def waiting() -> QuerySet[Change]:
    return listed().filter(status=Status.PROPOSED)


def waiting_for(official: Official) -> QuerySet[Change]:
    return waiting().exclude(proposer=official).exclude(affected=official)


def propose(by: Official, kind: str, terms: Mapping[str, Any]) -> Change:
    authority.require(by, Right.ADMINISTER)
    # Worked out before the lock is taken, as it can be long. Approval works it out again, under the lock.
    if not (effects := kinds.effects(kind, terms)):
        raise WrongState("That would change nothing.")
    require_within_limit(effects)
    change = Change(kind=kind, terms=terms, preview=preview(effects), summary=kinds.summary(kind, effects), proposer=by)
    affected = {official for effect in effects for official in effect.affected}
    with record.change():
        for same in waiting().filter(summary=change.summary, proposer=by):
            if same.preview == change.preview:  # The second half of a double click.
                return same
        approvers = _approvers(by, affected)
        change.save()
        change.affected.set(affected)
        record.write(by, "change.proposed", change.subject, f"Proposed: {change}", kind=kind)
        text = f"{by} has proposed: {change}\n\nApprove or reject it at:\n{site.absolute(change.get_absolute_url())}"
        notices.write(change.subject, (each.email for each in approvers), "A change needs your approval", text)
    return change


def require_within_limit(effects: Sequence[Effect]) -> None:
    if len(effects) > MOST_EFFECTS:
        raise WrongState(
            f"One import can make {MOST_EFFECTS:,} changes, and this has {len(effects):,}. Split the file."
        )


def approve(change_id: int, by: Official, proven_at: datetime | None) -> Change:
    # The refusal is raised only after the commit, or it would undo the lapse.
    if (change := _apply_or_lapse(change_id, by, proven_at)).status == Status.LAPSED:
        raise WrongState(f"Nothing was changed. {change.reason}")
    return change


@record.change()
def reject(change_id: int, by: Official, reason: str) -> Change:
    change = _begin(change_id, by)
    return _close(change, Status.REJECTED, by, details.line("reason", reason, 500))


@record.change()
def withdraw(change_id: int, by: Official) -> Change:
    if (change := _begin(change_id, by)).proposer != by:
        raise NotAllowed(f"Only {change.proposer.name} can withdraw this. You can reject it.")
    return _close(change, Status.WITHDRAWN, by)


@record.change()
def lapse(changes: QuerySet[Change], reason: str) -> None:
    for change in changes.filter(status=Status.PROPOSED):
        _close(change, Status.LAPSED, None, reason)


def lapse_overdue() -> None:
    if (overdue := waiting().filter(proposed_at__lte=timezone.now() - LASTS)).exists():
        lapse(overdue, _TOO_OLD)


def why_not_approver(change: Change, by: Official) -> str:
    if by == change.proposer:
        return "You proposed this change, so another administrator must approve it."
    if change.affected.filter(pk=by.pk).exists():
        return "This change is about you, so another administrator must approve it."
    return ""


def _approvers(proposer: Official, affected: set[Official]) -> list[Official]:
    others = [each for each in authority.holders(Right.ADMINISTER) if each != proposer]
    if not others:
        raise WrongState("There is no second administrator to approve this. Ask whoever operates the portal for one.")
    if not (approvers := [each for each in others if each not in affected]):
        names = prose.listed((each.name for each in others), "or")
        raise WrongState(
            f"Only {names} could approve this, and nobody approves a change to themselves. Ask them to propose "
            "their own part, for you to approve. If they cannot sign in, ask whoever operates the portal."
        )
    return approvers


def _begin(change_id: int, by: Official) -> Change:
    # Read afresh: the right may have ended while this request waited for its turn.
    authority.require(Official.objects.get(pk=by.pk), Right.ADMINISTER)
    if (change := listed().get(pk=change_id)).status != Status.PROPOSED:
        raise WrongState(f"This change is no longer waiting. It was {change.status}.")
    return change


@record.change()
def _apply_or_lapse(change_id: int, by: Official, proven_at: datetime | None) -> Change:
    change = _begin(change_id, by)
    if why_not := why_not_approver(change, by):
        raise NotAllowed(why_not)
    second_factor.require_fresh(proven_at)
    _require_calm(change)
    try:
        effects = _as_proposed(change)
    except (BadInput, WrongState) as refusal:
        return _close(change, Status.LAPSED, None, str(refusal)[:2000])
    with record.in_bulk():
        _close(change, Status.APPROVED, by)
        for effect in effects:
            _carry_out(change, effect, by)
    return change


def _require_calm(change: Change) -> None:
    under_way = Alert.objects.filter(state__in={*AWAITING_APPROVAL, *RUNNING}).exclude(audience=Audience.DRILL)
    if len(change.terms.get("rows", ())) > MOST_ROWS_DURING_AN_ALERT and under_way.exists():
        raise WrongState("An alert is under way, and a change this large could delay it. Approve it afterwards.")


def _as_proposed(change: Change) -> Sequence[Effect]:
    if timezone.now() >= change.proposed_at + LASTS:
        raise WrongState(_TOO_OLD)
    if not authority.grants(change.proposer, Right.ADMINISTER):
        raise WrongState(f"{change.proposer.name} is no longer an administrator.")
    if preview(effects := kinds.effects(change.kind, change.terms)) != change.preview:
        raise WrongState("What it is about has changed since it was proposed. Propose it again.")
    return effects


def _carry_out(change: Change, effect: Effect, by: Official) -> None:
    for step in effect.steps:
        step(by)
    lines = "\n".join(f"- {effect.in_letters.get(line, line)}" for line in effect.lines)
    text = f"{effect.subject}\n{lines}\n\n{change.proposer.name} proposed this, and {by.name} approved it."
    notices.write(change.subject, effect.told, f"Changed: {effect.subject}", f"{text}\n{notices.IF_UNEXPECTED}")


def _close(change: Change, status: Status, by: Official | None, reason: str = "") -> Change:
    change.status, change.decider, change.decided_at, change.reason = status, by, timezone.now(), reason
    change.save(update_fields=["status", "decider", "decided_at", "reason"])
    outcome = f"{status.label}: {change}. {reason}".strip()
    record.write(by or record.PORTAL, f"change.{status}", change.subject, outcome, proposer=change.proposer.username)
    if by != change.proposer and change.proposer.is_active:
        text = f"{outcome}\n{site.absolute(change.get_absolute_url())}"
        notices.write(change.subject, [change.proposer.email], f"{status.label}: your proposal", text)
    return change
