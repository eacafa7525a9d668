"""Circles and rings as people give them. Each is made sound, or refused with its cause."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from alerts.geo import ShapeError
from alerts.geo.shapes import Circle, Ring

SMALLEST_MILES, LARGEST_MILES = 0.05, 300
MOST_SHAPES, MOST_POINTS = 2000, 500_000

Bounds = tuple[float, float, float, float]
"""West, south, east and north."""

_NEAR_DEGREES = 8


def circles(given: Any, region: Bounds) -> tuple[Circle, ...]:
    if not isinstance(given, list | tuple) or len(given) > MOST_SHAPES:
        raise ShapeError(f"Give a list of at most {MOST_SHAPES:,} circles.")
    return tuple(dict.fromkeys(_circle(each, region) for each in given))


def rings(given: Any, region: Bounds) -> tuple[Ring, ...]:
    if not isinstance(given, list | tuple) or not all(isinstance(ring, list | tuple | np.ndarray) for ring in given):
        raise ShapeError("Give a list of rings, each a list of [longitude, latitude] points.")
    if len(given) > MOST_SHAPES or sum(map(len, given)) > MOST_POINTS:
        raise ShapeError(f"That is more than {MOST_SHAPES:,} shapes or {MOST_POINTS:,} points. Simplify it first.")
    names = [f"Polygon {number}" for number in range(1, len(given) + 1)] if len(given) > 1 else ["The polygon"]
    return tuple(_ring(ring, name, region) for ring, name in zip(given, names, strict=False))


def require_near(points: NDArray[np.float64], name: str, region: Bounds) -> None:
    """Names the likely slip, if they lie far from the region."""
    if _are_near(points, region):
        return
    if np.abs(points).max() > 360:
        raise ShapeError(
            f"{name} is in feet or meters, from another projection. Save it in longitude and latitude (WGS 84)."
        )
    if _are_near(points[:, ::-1], region) or _are_near(points[:, ::-1] * (-1, 1), region):
        raise ShapeError(f"{name} has its latitude and longitude swapped.")
    if _are_near(points * (-1, 1), region):
        raise ShapeError(f"{name} lacks the minus sign of a longitude in the west.")
    lon, lat = points[0]
    raise ShapeError(f"{name} lies far from here, at latitude {lat:.2f} and longitude {lon:.2f}.")


def _circle(given: Any, region: Bounds) -> Circle:
    try:
        circle = Circle(**{name: float(value) for name, value in given.items()})
    except (AttributeError, TypeError, ValueError, OverflowError):
        raise ShapeError('Give each circle as three numbers: "lat", "lon" and "miles".') from None
    if not SMALLEST_MILES <= circle.miles <= LARGEST_MILES:
        raise ShapeError(f"A circle's radius must be {SMALLEST_MILES} to {LARGEST_MILES} miles.")
    require_near(_points([(circle.lon, circle.lat)], "The circle"), "The circle's center", region)
    return circle


def _ring(given: Sequence[Any], name: str, region: Bounds) -> Ring:
    points = _points(given, name)
    require_near(points, name, region)
    closed = np.vstack([points, points[:1]])
    corners = closed[:-1][(closed[:-1] != closed[1:]).any(axis=1)]
    if len(corners) < 3 or not shapely.multipoints(corners).convex_hull.area:
        raise ShapeError(f"{name} encloses nothing. It needs three corners that are not in a line.")
    polygon = shapely.Polygon(corners)
    if not polygon.is_valid:
        at = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
        where = f" near latitude {float(at[2]):.4f}, longitude {float(at[1]):.4f}" if at else ""
        raise ShapeError(f"{name} crosses itself{where}. Draw it so that its sides do not cross.")
    return tuple(map(tuple, shapely.get_coordinates(polygon).tolist()))


def _points(given: Sequence[Any], name: str) -> NDArray[np.float64]:
    """A third number, for height, is dropped."""
    try:
        points = np.array([point[:2] for point in given], dtype=float)
    except (KeyError, TypeError, ValueError, OverflowError):
        points = np.empty(0)
    if points.shape[1:] != (2,) or not np.isfinite(points).all():
        raise ShapeError(f"{name} must be made of points, each a longitude and a latitude.")
    return points


def _are_near(points: NDArray[np.float64], region: Bounds) -> bool:
    west, south, east, north = region
    low, high = (west - _NEAR_DEGREES, south - _NEAR_DEGREES), (east + _NEAR_DEGREES, north + _NEAR_DEGREES)
    return bool(((low <= points) & (points <= high)).all())
