"""About how many people live inside a shape."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from alerts.geo.geometry import MILES_IN_A_DEGREE

_SAMPLES = np.arange(48) + 0.5
_SPIRAL = (_SAMPLES / len(_SAMPLES)) ** 0.7 * np.exp(1j * _SAMPLES * math.pi * (3 - math.sqrt(5)))
"""Points over a disc, a little closer together in the middle, as homes are."""


@dataclass(frozen=True, eq=False)
class Homes:
    discs: NDArray[np.float64]
    """A row for each: longitude, latitude, its people, and the radius in miles over which they are spread."""

    @classmethod
    def around(cls, centers: NDArray[np.float64]) -> Self:
        """From rows with no radius. Each then reaches most of the way to its nearest neighbor."""
        stretch = np.array([math.cos(math.radians(centers[:, 1].mean())), 1]) * MILES_IN_A_DEGREE
        flat = np.asarray(shapely.points(centers[:, :2] * stretch))
        (own, _), miles = shapely.STRtree(flat).query_nearest(
            flat, exclusive=True, all_matches=False, return_distance=True
        )
        radii = np.ones(len(centers))
        radii[own] = np.minimum(miles * 0.8, 10)
        return cls(np.column_stack([centers, radii]))

    def within(self, ground: BaseGeometry) -> int:
        lon, lat, people, miles = self.discs.T
        north = miles / MILES_IN_A_DEGREE
        east = north / np.cos(np.radians(lat))
        left, bottom, right, top = ground.bounds
        near = (lon + east >= left) & (lon - east <= right) & (lat + north >= bottom) & (lat - north <= top)
        across, up = (np.outer(size[near], way) for size, way in ((east, _SPIRAL.real), (north, _SPIRAL.imag)))
        shapely.prepare(ground)
        inside = shapely.contains_xy(ground, lon[near, None] + across, lat[near, None] + up)
        return round(float(inside.mean(axis=1) @ people[near]))
