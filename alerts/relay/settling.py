"""Writes down how deliveries went. Those that went the same way share one statement and one entry in the record."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import F, QuerySet
from django.utils import timezone

from alerts import prose
from alerts.audit import record
from alerts.relay import channels, standing
from alerts.relay.channels.transport import DeliveryError, OutcomeUnknown, PartlyRefused
from alerts.relay.models import Delivery

logger = logging.getLogger(__name__)

RETRY_SECONDS = (2, 5, 15, 30, 60)
"""The last wait repeats for as long as the message stands."""
IPAWS_RETRY_SECONDS = (1, 2, 4, 8)
LONGEST_PAUSE_SECONDS = 300
"""Whatever a recipient asks for, an alert cannot wait longer than this for its next try."""

Status = Delivery.Status

_UNANSWERED = "A try got no answer, so IPAWS may have it."
_VERBS = {
    Status.SENT: "Delivered the",
    Status.PENDING: "Will retry the",
    Status.FAILED: "Gave up the",
    Status.CANCELLED: "Stopped the",
    Status.PARTLY_REFUSED: "Only partly delivered the",
    Status.UNKNOWN: "Do not know the outcome of the",
}


@dataclass(frozen=True)
class Outcome:
    state: Status
    words: str
    pause_seconds: int = 0
    was_answered: bool = True
    refusal: str = ""


def settle(results: Iterable[tuple[Delivery, str | BaseException]]) -> None:
    with record.change():
        _write((delivery, _outcome(delivery, result)) for delivery, result in results)


def close_overtaken(overtaken: QuerySet[Delivery]) -> None:
    """For deliveries whose message has expired, or been ended or replaced, before it got through."""
    if not overtaken.exists():
        return
    with record.change():
        _write((each, _overtaken(each)) for each in overtaken.prefetch_related("station", "message", "letter"))


def _outcome(delivery: Delivery, result: str | BaseException) -> Outcome:
    if isinstance(result, str):
        return Outcome(Status.SENT, result)
    pauses = IPAWS_RETRY_SECONDS if delivery.channel in channels.BOTH_IPAWS else RETRY_SECONDS
    pause = pauses[min(delivery.attempts, len(pauses)) - 1]
    if isinstance(result, OutcomeUnknown):
        return Outcome(Status.PENDING, str(result), pause, was_answered=False)
    if isinstance(result, PartlyRefused):
        return Outcome(Status.PARTLY_REFUSED, str(result))
    if not isinstance(result, DeliveryError):
        logger.error("A delivery about %s broke", delivery.about, exc_info=result)
        result = DeliveryError("The portal could not send it.", retry=True)
    if result.retry:
        return Outcome(Status.PENDING, str(result), max(pause, min(result.pause_seconds, LONGEST_PAUSE_SECONDS)))
    had_unanswered_try = delivery.attempts > delivery.answered_attempts + 1
    if delivery.channel in channels.BOTH_IPAWS and had_unanswered_try:  # A refusal now says nothing of that try.
        return Outcome(Status.UNKNOWN, f"{_UNANSWERED} {result}")
    return Outcome(Status.FAILED, str(result), refusal=result.code[:20] or "refused")


def _overtaken(delivery: Delivery) -> Outcome:
    now, content = timezone.now(), delivery.message or delivery.letter
    is_post = delivery.channel in channels.BOTH_IPAWS
    if is_post and delivery.may_have_arrived:
        state, words = Status.UNKNOWN, _UNANSWERED
    elif content and content.expires_at <= now:
        state, words = Status.FAILED, f"It expired first. {delivery.problem}"
    elif is_post and delivery.message and not standing.is_postable(delivery.message):
        state, words = Status.FAILED, f"IPAWS takes no message over 5 minutes old. {delivery.problem}"
    else:
        state, words = Status.CANCELLED, "It was ended or replaced first."
    return Outcome(state, words.strip(), was_answered=False)


def _write(outcomes: Iterable[tuple[Delivery, Outcome]]) -> None:
    alike: defaultdict[tuple[Outcome, object], list[Delivery]] = defaultdict(list)
    for delivery, outcome in outcomes:
        alike[outcome, (delivery.message_id, delivery.letter_id, delivery.channel, delivery.claim)].append(delivery)
    for (outcome, _), deliveries in alike.items():
        _write_alike(deliveries, outcome)


def _write_alike(deliveries: list[Delivery], outcome: Outcome) -> None:
    first, now, sent = deliveries[0], timezone.now(), outcome.state == Status.SENT
    # A row that another worker has claimed since is that worker's to settle.
    still_ours = Delivery.objects.filter(pk__in=[delivery.pk for delivery in deliveries], claim=first.claim).update(
        state=outcome.state,
        claim=None,
        answered_attempts=F("answered_attempts") + int(outcome.was_answered),
        refusal=outcome.refusal,
        answer=outcome.words if sent else "",
        problem="" if sent else outcome.words,
        next_attempt_at=now + timedelta(seconds=outcome.pause_seconds),
        finished_at=None if outcome.state == Status.PENDING else now,
    )
    news = [each for each in deliveries if outcome.state != Status.PENDING or each.problem != outcome.words]
    if still_ours and news:
        what = str(news[0]) if len(news) == 1 else f"{first.channel} to {prose.counted(len(news), 'recipient')}"
        action = "delivery.retrying" if outcome.state == Status.PENDING else f"delivery.{outcome.state}"
        summary = f"{_VERBS[outcome.state]} {what}. {outcome.words}".strip()
        details = {"sent": str(first.message_id or first.letter_id), "to": [each.recipient for each in news]}
        record.write(record.PORTAL, action, first.about, summary, **details)
        # Without the recipient's own words, which can quote the message.
        level = logging.INFO if outcome.state in (Status.SENT, Status.CANCELLED) else logging.WARNING
        logger.log(level, "About %s: %s by %s, %d of them", first.about, action, first.channel, len(news))
