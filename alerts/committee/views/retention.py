"""Finding an alert to hold or to expunge. These pages show nothing of what it said."""

import re
from uuid import UUID

from django.conf import settings
from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from alerts.activation.models import Alert
from alerts.audit.models import Entry
from alerts.committee import forms
from alerts.committee.kinds import retention
from alerts.committee.views import pages
from alerts.officials.sessions import acting
from alerts.refusals import BadInput
from alerts.retention import expunging, holds


@pages.for_administrators
def listing(request: HttpRequest) -> HttpResponse:
    alerts, wanted = Alert.objects.filter(authority=""), request.GET.get("q", "").strip()[:300]
    if wanted:
        start = found[0] if (found := re.search(r"\b[0-9a-f]{8}\b", wanted.lower())) else wanted.lower()[:8]
        alerts = alerts.filter(Q(agency__name__icontains=wanted) | Q(pk__startswith=start))
    page = pages.page_of(request, alerts.select_related("current", "agency", "hold"))
    return render(request, "committee/retention.html", {"page": page, "days": settings.RETENTION_DAYS})


@pages.for_administrators
def one(request: HttpRequest, alert_id: UUID) -> HttpResponse:
    alert, action = get_object_or_404(Alert, pk=alert_id), request.POST.get("action")
    if action == "lift":
        return pages.proposed(request, "lift_hold", {"alert": str(alert_id)})
    hold_form = forms.HoldForm(request.POST if action == "hold" else None)
    if hold_form.is_bound:
        try:
            holds.place(acting(request), alert, hold_form.typed["reference"])
            messages.success(request, "It is held. Lifting the hold takes two administrators.")
            return redirect(request.path)
        except BadInput as refusal:
            hold_form.show(refusal)
    return pages.proposing(
        request,
        forms.ExpungeForm(None if action else pages.posted(request)),
        "expunge",
        {"alert": str(alert_id)},
        "retained",
        alert=alert,
        title=retention.in_words(alert),
        hold_form=hold_form,
        obstacle=expunging.obstacle(alert),
        expungement=Entry.objects.filter(subject=str(alert_id), action="alert.expunged").first(),
    )
