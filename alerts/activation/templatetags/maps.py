from functools import lru_cache
from typing import TYPE_CHECKING, Any

from django import template

from alerts.activation import population
from alerts.activation.ground import Ground
from alerts.geo.shapes import Shapes
from alerts.web import site

if TYPE_CHECKING:
    from alerts.geo.atlas import Atlas
    from alerts.geo.drawing import Drawing

register = template.Library()
register.filter("people_in_words", population.in_words)


@register.inclusion_tag("drawn_map.html")
def drawn_map(areas: list[str] | str, ground: Ground | None = None, label: str = "") -> dict[str, Any]:
    """The shapes if there are any, and otherwise the whole of the areas."""
    if (atlas := site.atlas()) is None:
        return {}
    codes = site.plan().geography.singly([areas] if isinstance(areas, str) else areas)
    drawn, sent = (ground.drawn, ground.sent) if ground else (Shapes(), Shapes())
    drawing = _drawing(atlas, codes, drawn, sent)
    return {"drawing": drawing, "chosen": () if ground else codes, "label": label, "credit": atlas.credit}


@lru_cache(maxsize=32)
def _drawing(atlas: "Atlas", codes: frozenset[str], drawn: Shapes, sent: Shapes) -> "Drawing":
    from alerts.geo import drawing

    return drawing.of(atlas, codes, drawn, sent)
