import threading
from typing import Any

from cachetools import TTLCache, cached
from django import template
from django.conf import settings

from alerts.activation import visibility
from alerts.committee import attention as committee
from alerts.officials import authority, idle, sessions
from alerts.officials.models import Official
from alerts.readiness import attention as readiness
from alerts.relay import inbox, trouble
from alerts.web import live
from alerts.web.attention import Summons, Trouble
from amber.views import attention as cases

register = template.Library()
register.filter("is_signed_in", sessions.is_signed_in)
register.filter("keeps_watch", idle.keeps_watch)

# Trouble is the same for everyone and each open page polls for it, so their polls share one answer for a second.
_recent_trouble = cached(TTLCache(maxsize=1, ttl=1), lock=threading.Lock())(trouble.current)


@register.simple_tag(takes_context=True)
def current_trouble(context: template.Context) -> list[Trouble]:
    return _recent_trouble() if live.poll_of(context["request"]) else trouble.current()


@register.simple_tag
def agency() -> dict[str, Any]:
    return {"name": settings.AGENCY_NAME, "has_seal": bool(settings.AGENCY_SEAL)}


@register.simple_tag
def summonses_for(official: Official) -> list[Summons]:
    layers = (visibility, cases, inbox, committee, readiness)
    return [summons for layer in layers for summons in layer.summonses(official)]


@register.inclusion_tag("demo/bar.html", takes_context=True)
def demo_bar(context: template.Context) -> dict[str, Any]:
    if not settings.DEMO:
        return {}
    from easportal.demo import guide

    return {"request": context["request"], "csrf_token": context.get("csrf_token"), **guide.bar(context["request"])}


@register.filter
def sees_alerts(official: Official) -> bool:
    return any(grant.events for grant in authority.all_grants(official))
