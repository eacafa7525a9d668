"""Staying allowed to send, and a person's decision on a post that went wrong."""

from contextlib import suppress
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST

from alerts.activation import permissions, visibility
from alerts.activation.models import CogProfile
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.refusals import NotAllowed, WrongState
from alerts.relay.ipaws import proficiency, snags
from alerts.relay.models import Delivery, ProficiencyMessage

HISTORY = 36


def ipaws_page(request: HttpRequest) -> HttpResponse:
    if not authority.grants(acting(request), *proficiency.SENDERS):
        raise NotAllowed("This is for administrators and approvers.")
    if request.method == "POST":
        sent = proficiency.send(acting(request))
        if sent.accepted:
            messages.success(request, "The IPAWS Lab took it.")
        elif sent.answer:
            messages.warning(request, f"It does not count. {sent.answer}")
        return redirect("relay:ipaws")
    profile = permissions.last_known()
    context = {
        "standing": proficiency.standing(),
        "history": ProficiencyMessage.objects.select_related("by")[:HISTORY],
        "has_lab": bool(settings.IPAWS_LAB_URL),
        "cog_id": settings.IPAWS_URL and settings.IPAWS_COG_ID,
        "profile": profile and CogProfile.objects.get(pk=settings.IPAWS_COG_ID),
        "missing": permissions.missing_for_the_plan(profile) if profile else [],
    }
    return render(request, "relay/ipaws.html", context)


@require_POST
def decide(request: HttpRequest, alert_id: UUID) -> HttpResponse:
    alert, decision, message_id = visibility.get(acting(request), alert_id), request.POST.get("decision", ""), None
    with suppress(ValueError):
        message_id = UUID(request.POST.get("message", ""))
    try:
        snags.decide(alert.pk, acting(request), message_id, decision)
    except WrongState as refusal:
        messages.warning(request, str(refusal))
    else:
        messages.success(request, "It is going out again." if decision == Delivery.Decision.SEND_AGAIN else "Noted.")
    return redirect(alert)
