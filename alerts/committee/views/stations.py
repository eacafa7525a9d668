from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from alerts import prose
from alerts.committee import exports, forms
from alerts.committee.files import stations as station_file
from alerts.committee.kinds.stations import local_area_name
from alerts.committee.views import pages
from alerts.officials import phones
from alerts.officials.sessions import acting
from alerts.relay import feed, keys, stations
from alerts.relay.models import Station
from alerts.web import site


@pages.for_administrators
def listing(request: HttpRequest) -> HttpResponse:
    words = prose.tidy(request.GET.get("q", "")[:200])
    areas = [each.key for each in site.plan().geography.local_areas if words.lower() in each.name.lower()]
    named = Q(call_sign__icontains=words.partition("-")[0]) | Q(city__icontains=words) | Q(local_area__in=areas)
    page = pages.page_of(request, Station.objects.filter(named).order_by("local_area", "rank", "call_sign"))
    rows = [(station, local_area_name(station.local_area)) for station in page]
    return render(request, "committee/stations.html", {"page": page, "rows": rows})


@pages.for_administrators
def export(request: HttpRequest, ending: str) -> HttpResponse:
    return pages.export(request, "stations", ending, exports.stations(Station.objects.all()))


@pages.for_administrators
def new(request: HttpRequest) -> HttpResponse:
    form = forms.NewStationForm(pages.posted(request))
    return pages.proposing(request, form, "station", {"is_new": True}, title="Add a station")


@pages.for_administrators
def one(request: HttpRequest, call_sign: str) -> HttpResponse:
    station = get_object_or_404(Station, call_sign=call_sign.upper())
    operators = {str(each.pk): each for each in station.operators.all()}
    if "remove" in request.POST:
        if operator := operators.get(request.POST["remove"]):
            stations.remove_operator(acting(request), station, operator)
            messages.success(request, f"{operator.name} is no longer an operator of {station}.")
        return redirect(request.path)
    is_planned = station_file.is_planned(site.plan(), station.call_sign)
    initial = {name: getattr(station, name) for name in (*station_file.FIXED_BY_THE_PLAN, "email")}
    initial |= {"phone": phones.for_reading(station.phone), "url": station.webhook_url}
    form = (forms.StationContactsForm if is_planned else forms.AddedStationForm)(pages.posted(request), initial=initial)
    context = {
        "station": station,
        "is_planned": is_planned,
        "local_area": local_area_name(station.local_area),
        "operators": operators.values(),
        "feed_url": feed.address(reverse("relay:feed"), station),
        "fingerprint": keys.fingerprint(keys.signing_key().certificate),
    }
    return pages.proposing(request, form, "station", {"call_sign": station.call_sign}, "station", **context)
