"""A station's own page."""

from urllib.parse import urlsplit
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from alerts.officials.sessions import acting
from alerts.relay import feed, inbox, receipts, stations
from alerts.relay.models import Message, Station
from alerts.web import site


def station_page(request: HttpRequest, call_sign: str) -> HttpResponse:
    station = get_object_or_404(Station, call_sign=call_sign.upper())
    stations.require_operator(acting(request), station)
    incoming = inbox.for_station(station)
    context = {
        "station": station,
        "local_area": site.plan().geography.local_area(station.local_area),
        "other_stations": [other for other in stations.operated_by(acting(request)) if other != station],
        "to_air": [item for item in reversed(incoming) if item.to_air],
        "log": [item for item in incoming if not item.to_air],
        "feed_url": feed.address(reverse("relay:feed"), station),
        "portal": urlsplit(site.absolute("")),
        "service_path": reverse("relay:update").removesuffix("/update"),
    }
    return render(request, "relay/station.html", context)


@require_POST
def mark_aired(request: HttpRequest, call_sign: str, message_id: UUID) -> HttpResponse:
    station = get_object_or_404(Station, call_sign=call_sign.upper())
    receipts.aired(station, get_object_or_404(Message, pk=message_id), acting(request))
    messages.success(request, "Logged as aired. The sender can see it.")
    return redirect(station)
