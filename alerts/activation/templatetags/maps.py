from functools import lru_cache
from typing import TYPE_CHECKING, Any

from django import template

from alerts.activation import population
from alerts.activation.ground import Ground
from alerts.geo.shapes import Circle, Shapes
from alerts.web import site

if TYPE_CHECKING:
    from alerts.geo.atlas import Atlas, Town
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


@register.inclusion_tag("drawn_map.html")
def marked_map(counts: "dict[Town, int]", label: str) -> dict[str, Any]:
    """Each town with a number on it."""
    if (atlas := site.atlas()) is None:
        return {}
    drawing = _with_marks(atlas, marked := tuple(sorted(counts)))
    marks = [(mark, counts[town]) for mark, town in zip(drawing.marks, marked, strict=True)]
    return {"drawing": drawing, "marks": marks, "chosen": (), "label": label, "credit": atlas.credit}


@lru_cache(maxsize=32)
def _with_marks(atlas: "Atlas", marked: tuple["Town", ...]) -> "Drawing":
    from alerts.geo import drawing, geometry

    spots = geometry.ground_of(Shapes(tuple(Circle(town.lat, town.lon, 3) for town in marked)))
    return drawing.of(atlas, atlas.touched_by(spots), Shapes(), Shapes(), marked)


@lru_cache(maxsize=32)
def _drawing(atlas: "Atlas", codes: frozenset[str], drawn: Shapes, sent: Shapes) -> "Drawing":
    from alerts.geo import drawing

    return drawing.of(atlas, codes, drawn, sent)
