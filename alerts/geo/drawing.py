"""A small map as the parts of an SVG, for pages that have no script and must load on a weak signal."""

import math
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from alerts.geo import geometry
from alerts.geo.atlas import Atlas, Town
from alerts.geo.geometry import Sheet
from alerts.geo.shapes import Shapes

WIDTH, HEIGHT = 400, 320
_LEAST_MILES_ACROSS = 14
_MOST_LABELS = 12
_LETTER_WIDTH, _LINE_HEIGHT = 7.5, 22


class Label(NamedTuple):
    name: str
    x: int
    y: int


@dataclass(frozen=True)
class Drawing:
    areas: list[tuple[str, str]]
    """Each code, with its path."""
    drawn: str
    sent: str
    """Empty unless phones get something wider than what was drawn."""
    towns: list[Label]
    scale_miles: int
    scale_width: int
    marks: list[Label] = field(default_factory=list)


def of(atlas: Atlas, codes: Collection[str], drawn: Shapes, sent: Shapes, marked: Sequence[Town] = ()) -> Drawing:
    """It shows the shapes, or with none the whole areas."""
    focus = (
        geometry.ground_of(sent)
        if sent
        else atlas.ground_of(codes if set(codes) & set(atlas.outlines) else atlas.outlines)
    )
    sheet, margin = Sheet.around(focus), 2.2 if sent else 1.1
    west, south, east, north = sheet.in_miles(focus).bounds
    scale = min(WIDTH / max((east - west) * margin, _LEAST_MILES_ACROSS), HEIGHT / ((north - south) * margin))
    middle, frame = ((west + east) / 2, (south + north) / 2), shapely.box(-5, -5, WIDTH + 5, HEIGHT + 5)

    def on_the_page(ground: BaseGeometry) -> BaseGeometry:
        flat = sheet.in_miles(ground)
        return shapely.transform(flat, lambda points: (points - middle) * (scale, -scale) + (WIDTH / 2, HEIGHT / 2))

    def path(ground: BaseGeometry) -> str:
        parts = geometry.polygons_in(on_the_page(ground).simplify(0.7).intersection(frame))
        rings = (ring.coords[:-1] for part in parts for ring in (part.exterior, *part.interiors) if ring.length > 6)
        return "".join("M" + " ".join(f"{x:.0f},{y:.0f}" for x, y in ring) + "Z" for ring in rings)

    def labels(towns: Sequence[Town]) -> list[Label]:
        spots = shapely.get_coordinates(on_the_page(shapely.multipoints([town.point for town in towns])))
        return [Label(town.name, round(x), round(y)) for town, (x, y) in zip(towns, spots.tolist(), strict=True)]

    towns, marks = labels(atlas.towns), labels(marked) if marked else []
    miles = _round_number(WIDTH / 4 / scale)
    return Drawing(
        [(code, drawn_as) for code, outline in atlas.outlines.items() if (drawn_as := path(outline))],
        path(geometry.ground_of(drawn)) if drawn else "",
        path(focus)
        if sent and geometry.square_miles(focus) > 1.02 * geometry.square_miles(geometry.ground_of(drawn))
        else "",
        _with_room([*(each._replace(y=each.y - 8) for each in marks), *towns]),
        miles,
        round(miles * scale),
        marks,
    )


def _with_room(towns: list[Label]) -> list[Label]:
    """The largest first, as far as their names do not run into each other or off the page."""
    placed: list[Label] = []
    for town in towns:
        half = len(town.name) * _LETTER_WIDTH / 2
        is_on_the_page = half < town.x < WIDTH - half and _LINE_HEIGHT < town.y < HEIGHT - _LINE_HEIGHT * 1.5
        if is_on_the_page and len(placed) < _MOST_LABELS and not any(_collide(town, other) for other in placed):
            placed.append(town)
    return placed


def _collide(one: Label, other: Label) -> bool:
    return abs(one.y - other.y) < _LINE_HEIGHT and abs(one.x - other.x) < len(one.name + other.name) * _LETTER_WIDTH / 2


def _round_number(most: float) -> int:
    power = 10 ** max(0, math.floor(math.log10(most)))
    return max(int(step * power) for step in (1, 2, 5) if step == 1 or step * power <= most)
