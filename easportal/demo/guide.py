"""The bar at the top of the demo's pages: who you can be, and what to try next."""

from typing import Any

from django.http import HttpRequest

from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import AWAITING_APPROVAL, OPEN, Alert, State
from alerts.officials.models import Official
from alerts.relay.models import Receipt
from alerts.web import site
from amber.facts.case_file import CaseFile
from amber.models import AMBER
from amber.steps import sections
from easportal.demo import cast


def bar(request: HttpRequest) -> dict[str, Any]:
    people, roles = cast.listed()["people"], site.plan().roles
    titles = [roles[person["role"]].title for person in people.values()]
    parts = {
        part: f"Second {title}" if titles.index(title) < place else title
        for place, (part, title) in enumerate(zip(people, titles, strict=True))
    }
    part, hint = _next_step()
    return {
        "parts": parts,
        "playing": request.user.get_username(),
        "next_part": part,
        "next_title": parts.get(part, part),
        "hint": hint,
    }


def _next_step() -> tuple[str, str]:
    """Who to play next, and why."""
    alert = (
        Alert.objects.filter(state__in=OPEN, authority="")
        .select_related("current__callback", "agency", "requester")
        .first()
    )
    if alert is None:
        return "police", "report a missing child. A sample report is one click away."
    players = sorted(Official.objects.filter(username__in=cast.listed()["people"]), key=lambda official: official.pk)

    def first_who_may(step: Step) -> str:
        return next((player.username for player in players if lifecycle.allows(step, alert, player)), "police")

    asked = alert.version.callback
    if alert.state == State.ADVISORY:
        return first_who_may(Step.UPGRADE), "upgrade the advisory, or cancel it. The mailbox shows what was sent."
    if alert.is_running and alert.state not in AWAITING_APPROVAL:
        if not Receipt.objects.filter(message__alert=alert, kind=Receipt.Kind.AIRED, station__operators__isnull=False):
            return "station", "see the alert arrive, and mark it as aired."
        return first_who_may(Step.END), "end the alert."
    if asked is None or asked.status == "lapsed" or alert.state not in AWAITING_APPROVAL:
        return first_who_may(Step.SUBMIT), "submit the request, to get a call-back code."
    if asked.status == "open":
        return first_who_may(Step.VERIFY), "make the call-back." + (
            " The code is on the requester's page." if asked.code else ""
        )
    waiting = sections.statuses(CaseFile.of(alert.version)) if alert.kind == AMBER else []
    if section := next((status.section for status in waiting if status.awaits_sign_off), None):
        signer = next((player.username for player in players if sections.is_signer(player, section)), "coordinator")
        return signer, f"sign off section {section.key}. The coordinator can also send the alert without it."
    return first_who_may(Step.APPROVE), "hear the voice, and send the alert."
