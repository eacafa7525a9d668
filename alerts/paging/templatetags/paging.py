from typing import Any

from django import template

from alerts.activation.models import Alert
from alerts.paging import board

register = template.Library()


@register.inclusion_tag("paging/board.html")
def pages_board(alert: Alert) -> dict[str, Any]:
    return {"calls": [] if alert.shows_only_what_aired else board.of_alert(alert)}
