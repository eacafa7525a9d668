"""The requests and the troubles that people are paged about."""

import re
from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from uuid import UUID

from django.urls import resolve, reverse

from alerts import prose
from alerts.activation import lifecycle, updates
from alerts.activation.lifecycle import Step
from alerts.activation.models import AWAITING_APPROVAL, Alert, Audience
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.paging.calls import Matter
from alerts.plans.schema import Right
from alerts.relay import health, trouble
from alerts.web.attention import Trouble

RESTARTS_WITHIN = timedelta(seconds=30)
"""A part that has stopped is started again by itself, and is silent for a while at every start."""


def who_may(alert: Alert, right: Right, *steps: Step) -> list[Official]:
    return [each for each in authority.holders(right) if any(lifecycle.allows(step, alert, each) for step in steps)]


def requests() -> Iterator[Matter]:
    """A drill pages nobody, since it would wake them for nothing."""
    waiting = Alert.objects.filter(state__in=AWAITING_APPROVAL, current__callback__isnull=False)
    for alert in waiting.exclude(audience=Audience.DRILL).select_related("current__author", "approved"):
        if alert.approved and _is_in_hand(alert):
            continue
        what = prose.with_article(alert.version.event_in_prose)
        yield Matter(
            f"request {alert.pk} {alert.approved_id} {alert.version.callback_id}",
            str(alert.pk),
            prose.sentence(f"{'An update to ' * bool(alert.approved)}{what} is waiting for approval"),
            alert.get_absolute_url(),
            partial(who_may, alert, Right.APPROVE, Step.APPROVE),
        )


def troubles() -> Iterator[Matter]:
    for each in trouble.current():
        if each.url and (alert_id := resolve(each.url).kwargs.get("alert_id")):
            # What went wrong can name the alert's area, or quote a recipient, so it stays behind the sign-in.
            alert, words = Alert.objects.get(pk=alert_id), "An alert has a red warning."
            kind = " ".join(re.findall(r"[A-Za-z]+", each.what.replace(str(alert), ""))[:4])  # A new kind is news.
            url = alert.get_absolute_url()
            yield Matter(f"trouble {alert_id} {kind}", str(alert_id), words, url, partial(_answering_for, alert_id))
        else:
            key = f"trouble {re.sub(r'[0-9]+', '', _first_sentence(each))}"[:200]  # A count that changes is no news.
            grace = RESTARTS_WITHIN if each.what in _silences() else timedelta(0)
            everyone = partial(authority.holders, Right.ADMINISTER, Right.APPROVE)
            yield Matter(key, "trouble", _first_sentence(each), reverse("home"), everyone, grace)


def _silences() -> set[str]:
    return {trouble.of_silence(part).what for part in health.PARTS}


def _first_sentence(found: Trouble) -> str:
    return prose.sentence(found.what.partition(". ")[0])


def _is_in_hand(alert: Alert) -> bool:
    """An approver's own change to a live alert, which they can send by themselves."""
    author = alert.version.author
    return not updates.was_requested(alert) and author is not None and lifecycle.allows(Step.APPROVE, alert, author)


def _answering_for(alert_id: UUID) -> list[Official]:
    alert = Alert.objects.get(pk=alert_id)
    return who_may(alert, Right.APPROVE, Step.SEND_AGAIN) or authority.holders(Right.ADMINISTER)
