from typing import Any

from django import template
from django.conf import settings

from alerts.activation import ground
from alerts.activation.models import Alert, Purpose
from alerts.relay import board
from alerts.relay.ipaws import snags, told
from alerts.relay.weather.views import approves_weather

register = template.Library()
register.filter(approves_weather)


@register.inclusion_tag("relay/board.html")
def station_board(alert: Alert) -> dict[str, Any]:
    """An alert's page belongs to a lower layer, so its template asks for the board."""
    return {"alert": alert, "board": board.for_alert(alert) if (alert.approved or alert.version).for_stations else None}


@register.inclusion_tag("relay/phones.html", takes_context=True)
def phones_board(context: template.Context, alert: Alert) -> dict[str, Any]:
    return {
        "csrf_token": context.get("csrf_token"),
        "may_decide": context["may"]["send_again"],
        "is_drill": alert.is_drill,
        "alert": alert,
        "posts": [
            (*pair, snags.in_brief(frozenset(pair[0].ground or pair[0].areas))) for pair in board.other_channels(alert)
        ],
        "snags": snags.of_alert(alert),
    }


@register.simple_tag
def phones_note() -> str:
    return "Phones buzz once." if settings.IPAWS_URL else "Phones get nothing, since IPAWS is not connected."


@register.simple_tag
def phones_so_far(alert: Alert) -> dict[str, str]:
    """For the approver of an update: which of its areas have had the alert on their phones, and which have not."""
    accounts = [account for account in told.accounts_of(alert.pk) if account.is_for_phones]
    had = told.areas_of([post for account in accounts for post in account.told(Purpose.MESSAGE)])
    if not alert.version.shapes:  # Whole areas are owed it, whoever in them has had it before.
        had -= ground.pieces_among(had)
    said = {
        name: snags.in_brief(areas) for name, areas in (("had", had), ("new", alert.version.phone_areas - had)) if areas
    }
    if had and alert.version.shapes:
        return {name: words for name, words in (("had", "the earlier area"), ("new", "the added area")) if name in said}
    return said
