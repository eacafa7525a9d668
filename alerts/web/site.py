"""This install: the plan that it runs, and its address."""

from datetime import date
from typing import TYPE_CHECKING

from django.conf import settings
from django.http import HttpRequest
from django.utils import timezone

from alerts.plans import loader
from alerts.plans.schema import Plan

if TYPE_CHECKING:
    from alerts.geo.atlas import Atlas


def plan() -> Plan:
    return loader.load(settings.PLAN)


def area_map() -> loader.AreaMap | None:
    return loader.load_map(settings.PLAN)


def atlas() -> "Atlas | None":
    from alerts.geo import atlas  # Shapely is large, and the voice and the release never need it.

    return atlas.load(frozenset(plan().geography.areas), settings.ATLAS_FOLDER)


def today() -> date:
    """In the plan's zone, whatever the zone of the process that asks."""
    return timezone.localdate(timezone=plan().time_zone)


def absolute(path: str) -> str:
    """From the settings rather than a request, so that workers can link too and no Host header can redirect a link."""
    return f"{settings.PORTAL_URL}{path}"


def client_address(request: HttpRequest) -> str:
    """Behind the proxy, the address that the proxy itself added. Any before it are the client's own claim."""
    forwarded = request.headers.get("X-Forwarded-For", "") if settings.BEHIND_PROXY else ""
    return forwarded.rpartition(",")[2].strip() or str(request.META.get("REMOTE_ADDR", ""))
