from dataclasses import dataclass
from datetime import datetime
from typing import Any

from django import template
from django.template.base import FilterExpression, NodeList, Parser, Token
from django.utils import timezone

from alerts import prose
from alerts.plans.schema import Plan
from alerts.web import live, site

register = template.Library()
register.filter("duration", prose.duration)
register.filter("listed", prose.listed)


@register.simple_tag
def current_plan() -> Plan:
    return site.plan()


@register.filter
def clock(moment: datetime) -> str:
    """`4:05 PM CST`, with the date unless it is today."""
    local, today = timezone.localtime(moment), timezone.localdate()
    year = "" if local.year == today.year else f", {local.year}"
    day = "" if local.date() == today else f"{local:%b} {local.day}{year}, "
    return f"{day}{prose.clock(local)} {local:%Z}"


@register.filter
def minutes_and_seconds(seconds: float) -> str:
    minutes, rest = divmod(round(seconds), 60)
    return f"{minutes} min {rest} s" if minutes else f"{rest} s"


@register.inclusion_tag("area_map.html")
def area_map(chosen: list[str] | dict[str, str], *, picker: bool = False) -> dict[str, Any]:
    """The areas to shade, or the style of each."""
    outline, geography = site.area_map(), site.plan().geography
    if outline is None:
        return {}
    looks = chosen if isinstance(chosen, dict) else dict.fromkeys(geography.singly(chosen), "chosen")
    shapes = [
        {"code": code, "name": name, "path": outline.shapes[code], "look": looks.get(code)}
        for code, name in geography.areas.items()
    ]
    return {"outline": outline, "shapes": shapes, "picker": picker, "geography": geography}


@dataclass(eq=False)
class LiveRegion(template.Node):
    name: FilterExpression
    state: list[FilterExpression]
    nodelist: NodeList

    def render(self, context: template.Context) -> str:
        state = "|".join(str(part.resolve(context)) for part in self.state)
        request, name = context["request"], self.name.resolve(context)
        if live.is_current(request, name, state):
            return ""
        return live.region(request, name, self.nodelist.render(context), state)


@register.tag("live")
def live_region(parser: Parser, token: Token) -> LiveRegion:
    """`{% live "name" %}...{% endlive %}`. A region with a form also lists the values that should redraw it.

    Such a region is not drawn until they change, so it cannot hold another.
    """
    name, *state = map(parser.compile_filter, token.split_contents()[1:])
    nodelist = parser.parse(("endlive",))
    parser.delete_first_token()
    return LiveRegion(name, state, nodelist)
