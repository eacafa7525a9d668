"""Shapes as Shapely sees them, in degrees, and a flat sheet in miles on which to measure them."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from alerts.geo.shapes import Circle, Point, Ring, Shapes

_EARTH_MILES = 3958.8
MILES_IN_A_DEGREE = math.radians(_EARTH_MILES)
_CORNERS = 96


@dataclass(frozen=True)
class Sheet:
    """It only stretches, so whatever covers a shape on the sheet covers it in degrees too."""

    east: float
    north: float = MILES_IN_A_DEGREE

    @classmethod
    def around(cls, ground: BaseGeometry) -> Self:
        _, south, _, north = ground.bounds
        return cls(MILES_IN_A_DEGREE * math.cos(math.radians((south + north) / 2)))

    def in_miles(self, ground: BaseGeometry) -> BaseGeometry:
        return shapely.transform(ground, lambda points: points * (self.east, self.north))

    def in_degrees(self, ground: BaseGeometry) -> BaseGeometry:
        return shapely.transform(ground, lambda points: points / (self.east, self.north))


def ground_of(shapes: Shapes) -> BaseGeometry:
    return shapely.union_all(
        [
            *map(_disc, shapes.circles),
            *shapely.make_valid([Polygon(each) for each in shapes.polygons], method="structure", keep_collapsed=False),
        ]
    )


def polygons_in(ground: BaseGeometry) -> list[Polygon]:
    parts = shapely.get_parts(shapely.get_parts(ground))
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def outlines(polygons: Iterable[Polygon]) -> tuple[Ring, ...]:
    return tuple(tuple(map(tuple, shapely.get_coordinates(each.exterior).tolist())) for each in polygons)


def grown(ground: BaseGeometry, miles: float) -> BaseGeometry:
    sheet = Sheet.around(ground)
    return sheet.in_degrees(sheet.in_miles(ground).buffer(miles))


def square_miles(ground: BaseGeometry) -> float:
    return 0.0 if ground.is_empty else Sheet.around(ground).in_miles(ground).area


def miles_between(one: Point, other: Point) -> float:
    east = (one[0] - other[0]) * math.cos(math.radians((one[1] + other[1]) / 2))
    return math.hypot(east, one[1] - other[1]) * MILES_IN_A_DEGREE


def miles_from(ground: BaseGeometry, point: Point) -> float:
    sheet = Sheet.around(ground)
    return sheet.in_miles(ground).distance(sheet.in_miles(shapely.Point(point)))


def _disc(circle: Circle) -> Polygon:
    """Its sides touch the circle from outside."""
    reach = circle.miles / _EARTH_MILES / math.cos(math.pi / _CORNERS)
    lat, bearings = math.radians(circle.lat), np.linspace(0, 2 * math.pi, _CORNERS, endpoint=False)
    lats = np.arcsin(math.sin(lat) * math.cos(reach) + math.cos(lat) * math.sin(reach) * np.cos(bearings))
    east = np.arctan2(
        np.sin(bearings) * math.sin(reach) * math.cos(lat), math.cos(reach) - math.sin(lat) * np.sin(lats)
    )
    return Polygon(np.column_stack([circle.lon + np.degrees(east), np.degrees(lats)]))
