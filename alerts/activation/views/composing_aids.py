"""What the map in the browser is drawn from, and the list of what an agency has saved."""

import json
from functools import lru_cache

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_safe
from shapely.geometry import mapping

from alerts.activation import saved
from alerts.geo.atlas import Atlas
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.plans.schema import Right
from alerts.web import site


@require_safe
@gzip_page
def atlas(request: HttpRequest) -> HttpResponse:
    if (found := site.atlas()) is None:
        raise Http404
    return HttpResponse(_as_json(found), "application/json", headers={"Cache-Control": "private, max-age=3600"})


def saved_for_the_agency(request: HttpRequest) -> HttpResponse:
    official = acting(request)
    authority.require(official, Right.REQUEST)
    if request.method == "POST":
        for each in saved.of(official):
            if str(each.pk) == request.POST.get("remove"):
                saved.remove(official, each.pk)
        return redirect(request.path)
    return render(request, "activation/saved.html", {"saved": saved.of(official).select_related("saved_by")})


@lru_cache(maxsize=1)
def _as_json(found: Atlas) -> str:
    areas = [
        {
            "type": "Feature",
            "id": code,
            "properties": {"name": site.plan().geography.full_name(code)},
            "geometry": mapping(outline),
        }
        for code, outline in found.outlines.items()
    ]
    return json.dumps({"areas": areas, "towns": found.towns, "credit": found.credit}, separators=(",", ":"))
