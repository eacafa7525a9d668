from django import template
from django.conf import settings

from alerts.officials import appointments, authority, passkeys, phones, sessions
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.web import live, site

register = template.Library()
register.filter("phone", phones.for_reading)
register.filter("limits", appointments.limits)


@register.filter
def may(official: Official, right: str) -> bool:
    """For showing a link. The page behind it makes its own check."""
    return bool(authority.grants(official, Right(right)))


@register.filter
def reach(grant: authority.Grant) -> str:
    return site.plan().geography.in_brief(sorted(grant.areas)) if grant.areas else ""


@register.simple_tag(takes_context=True)
def passkey_settings(context: template.Context) -> dict[str, object]:
    request = context["request"]
    is_held = not live.poll_of(request) and sessions.is_signed_in(request) and passkeys.of(request.user).exists()
    return {"host": settings.OTP_WEBAUTHN_RP_ID, "is_held": is_held}
