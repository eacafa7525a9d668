"""Circles and polygons as plain values. This needs no Shapely, so sending a shape costs nothing."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

KILOMETERS_IN_A_MILE = 1.609344

Point = tuple[float, float]
"""Longitude, then latitude, as in GeoJSON."""
Ring = tuple[Point, ...]
"""Its last point is its first."""


class Circle(NamedTuple):
    lat: float
    lon: float
    miles: float


@dataclass(frozen=True)
class Shapes:
    circles: tuple[Circle, ...] = ()
    polygons: tuple[Ring, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.circles or self.polygons)

    def __add__(self, other: "Shapes") -> "Shapes":
        circles, polygons = dict.fromkeys(self.circles + other.circles), dict.fromkeys(self.polygons + other.polygons)
        return Shapes(tuple(circles), tuple(polygons))

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        """For what `as_json` gave. What people give goes through `checking`."""
        rings = (tuple((lon, lat) for lon, lat in ring) for ring in stored.get("polygons", ()))
        return cls(tuple(Circle(**each) for each in stored.get("circles", ())), tuple(rings))

    def as_json(self) -> dict[str, Any]:
        rings = [[list(point) for point in ring] for ring in self.polygons]
        return {"circles": [circle._asdict() for circle in self.circles], "polygons": rings}

    def singly(self) -> list["Shapes"]:
        return [*(Shapes((each,)) for each in self.circles), *(Shapes((), (each,)) for each in self.polygons)]

    @property
    def point_count(self) -> int:
        return len(self.circles) + sum(map(len, self.polygons))

    @property
    def cap_polygons(self) -> tuple[str, ...]:
        return tuple(" ".join(f"{lat:.4f},{lon:.4f}" for lon, lat in ring) for ring in self.polygons)

    @property
    def cap_circles(self) -> tuple[str, ...]:
        return tuple(
            f"{lat:.4f},{lon:.4f} {math.ceil(miles * KILOMETERS_IN_A_MILE * 1000) / 1000:g}"
            for lat, lon, miles in self.circles
        )
