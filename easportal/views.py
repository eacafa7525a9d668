"""The pages that draw on every layer."""

import mimetypes
from pathlib import Path

from django.conf import settings
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from alerts.activation import saved, visibility
from alerts.activation.models import OPEN, RUNNING, Saved
from alerts.activation.views import starting_points
from alerts.officials import authority, sessions, typed_forms
from alerts.plans.schema import Right
from alerts.relay import stations
from easportal import keyring, watch_floor

RECENT_ALERTS = 5


def home(request: HttpRequest) -> HttpResponse:
    official = sessions.acting(request)
    rights = {right for grant in authority.all_grants(official) for right in grant.role.rights}
    if rights == {Right.RELAY} and (own := stations.operated_by(official)):
        return redirect(own[0])
    alerts = visibility.visible_to(official)
    context = {
        "running": visibility.as_seen_by(official, alerts.filter(state__in=RUNNING)),
        "in_progress": alerts.filter(state__in=OPEN).exclude(state__in=RUNNING),
        "recent": alerts.exclude(state__in=OPEN)[:RECENT_ALERTS],
        "prepared": starting_points.prepared_for(official),
        "templates": saved.of(official, Saved.Kind.TEMPLATE),
        "hazards": starting_points.hazards_for(official),
        "decides": not rights.isdisjoint({Right.APPROVE, Right.SIGN_OFF}),
        "stations": stations.operated_by(official),
        "floor": watch_floor.as_seen_by(official) if watch_floor.is_for(official) else None,
    }
    return render(request, "home.html", context)


@login_not_required
@require_safe
def seal(request: HttpRequest) -> HttpResponse:
    if not settings.AGENCY_SEAL:
        raise Http404
    file = Path(settings.AGENCY_SEAL)
    return HttpResponse(file.read_bytes(), mimetypes.guess_type(file)[0], headers={"Cache-Control": "max-age=3600"})


def status(request: HttpRequest) -> HttpResponse:
    """The banners alone, for pages that have nothing else to keep current."""
    return render(request, "base.html")


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    if request.path.startswith("/api/"):
        return JsonResponse({"detail": "There is nothing at this address."}, status=404)
    return render(request, "404.html", status=404)


def stale_form(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in again in another tab outdates this tab's form. A sender that is not this site gets nothing kept."""
    if request.headers.get("Sec-Fetch-Site") == "same-origin":
        typed_forms.hold_through_sign_in(request)
    return render(request, "stale_form.html", status=403)


@login_not_required
@require_safe
def certificates(request: HttpRequest) -> HttpResponse:
    """The next, the present and every earlier signing certificate."""
    return HttpResponse(keyring.certificates_pem(), "application/x-pem-file")
