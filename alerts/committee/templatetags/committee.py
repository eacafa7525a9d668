from typing import Any

from django import template

from alerts.committee import first_administrators, gaps, night_shift, roster
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.web import site

register = template.Library()


@register.simple_tag
def to_see_to() -> dict[str, Any]:
    counts = {key: roster.found(selection=key).count() for key in ("unconfirmed", "ending")}
    return {
        **counts,
        "lacks_a_second": first_administrators.lacking(),
        "gaps": gaps.current(),
        "shortfalls": night_shift.shortfalls(),
    }


@register.simple_tag
def roles_in_words() -> list[tuple[str, str]]:
    return [(role.title, authority.in_words(role)) for role in site.plan().roles.values()]


@register.filter
def is_unconfirmed(official: Official) -> bool:
    return official.is_active and official.confirmed_at < roster.confirmed_by()
