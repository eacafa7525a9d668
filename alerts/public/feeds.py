"""The current and recent alerts, for programs: as Atom and as GeoJSON."""

from html import escape
from typing import Any
from uuid import uuid5

import shapely
from django.urls import reverse
from django.utils.feedgenerator import Atom1Feed
from shapely.geometry import mapping

from alerts import prose
from alerts.geo import geometry
from alerts.public.notices import Notice, Standing
from alerts.public.words import WORDS
from alerts.web import site

_SIMPLE_DEGREES = 0.01


def atom(notices: list[Notice]) -> str:
    plan, link, own = site.plan(), site.absolute(reverse("public:alerts")), site.absolute(reverse("public:atom"))
    feed = Atom1Feed(plan.title, link, "", language="en", author_name=plan.cap_source, feed_url=own)
    for each in notices:
        feed.add_item(
            each.headline if each.is_live else f"{WORDS['en'][each.standing]}: {each.headline}",
            each.url,
            escape(_summary(each)),
            author_name=each.version.sender_name,
            unique_id=f"urn:uuid:{uuid5(each.alert.pk, 'public')}",
            updateddate=each.changed_at,
            categories=[each.version.event, each.standing],
        )
    return feed.writeString("utf-8")


def geojson(notices: list[Notice]) -> dict[str, Any]:
    return {"type": "FeatureCollection", "features": list(map(_feature, notices))}


def _feature(notice: Notice) -> dict[str, Any]:
    properties = {
        "status": notice.standing,
        "event": notice.version.event,
        "headline": notice.headline,
        "summary": _summary(notice),
        "sender": notice.version.sender_name,
        "areas": notice.version.areas,
        "updated": notice.changed_at,
        "expires": notice.expires_at,
        "url": notice.url,
    }
    return {"type": "Feature", "id": notice.url, "geometry": _geometry(notice), "properties": properties}


def _geometry(notice: Notice) -> dict[str, Any] | None:
    if ground := notice.version.outline:
        whole = geometry.ground_of(ground.drawn)
    elif atlas := site.atlas():
        whole = atlas.ground_of(site.plan().geography.singly(notice.version.areas)).simplify(_SIMPLE_DEGREES)
    else:
        return None
    return None if whole.is_empty else dict(mapping(shapely.orient_polygons(shapely.set_precision(whole, 0.0001))))


def _summary(notice: Notice) -> str:
    if notice.is_live:
        return " ".join(map(prose.sentence, [notice.action, *notice.steps, *notice.more])).strip()
    is_cleared = notice.standing is Standing.ALL_CLEAR
    return (
        (notice.all_clear or WORDS["en"]["ended_in_full"]) if is_cleared else WORDS["en"][f"{notice.standing}_in_full"]
    )
