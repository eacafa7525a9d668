"""What station decoders poll. None of it needs a sign-in."""

from datetime import timedelta
from functools import lru_cache
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseGone
from django.shortcuts import get_object_or_404
from django.utils import timezone
from django.views.decorators.http import require_safe

from alerts.activation import visibility
from alerts.activation.models import Audience
from alerts.audit import blobs
from alerts.officials import sessions, tokens
from alerts.relay import audience, feed, keys, receipts, stations
from alerts.relay.models import Message
from alerts.web import crowd

PUBLIC_AFTER_EXPIRY = timedelta(days=1)
"""A message can name a child, so its address does not stay open for ever. The record keeps it."""


@login_not_required
@require_safe
@crowd.kept_until_changed(feed.stamp)
def atom(request: HttpRequest, *, with_entries: bool) -> HttpResponse:
    edition = feed.Edition(with_entries=with_entries)
    return crowd.Tailored(request, edition.for_query, "application/xml", edition.good_until)


@login_not_required
@require_safe
def message(request: HttpRequest, message_id: UUID) -> HttpResponse:
    found = get_object_or_404(Message.objects.select_related("alert"), pk=message_id)
    if found.alert.expunged_at:
        return HttpResponseGone("This message has been expunged.", "text/plain")
    station = stations.calling(request.META.get("QUERY_STRING", ""))
    is_theirs = station is not None and audience.includes(station, found)
    if found.alert.audience != Audience.PUBLIC and not is_theirs:
        _require_insider(request, found)
    elif timezone.now() > found.expires_at + PUBLIC_AFTER_EXPIRY:
        if not sessions.is_signed_in(request):
            return HttpResponseGone("This message has expired.", "text/plain")
        visibility.get(sessions.acting(request), found.alert_id)
    if request.method == "GET" and station:
        receipts.fetched(station, found)
    return HttpResponse(_xml(found.xml_id), "application/xml")


@lru_cache(maxsize=8)  # Every station asks for the same megabyte within seconds.
def _xml(blob: str) -> bytes:
    return blobs.read(blob)


def _require_insider(request: HttpRequest, found: Message) -> None:
    """A drill or a closed-circuit test does not exist for the public."""
    token = tokens.find(request.headers.get("Authorization", "").removeprefix("Token "))
    viewer = token.official if token else sessions.acting(request) if sessions.is_signed_in(request) else None
    if viewer is None:
        raise Http404
    if not any(audience.includes(station, found) for station in stations.operated_by(viewer)):
        visibility.get(viewer, found.alert_id)


@login_not_required
@require_safe
def certificate(request: HttpRequest) -> HttpResponse:
    return HttpResponse(keys.signing_key().certificate_pem, "application/x-pem-file")
