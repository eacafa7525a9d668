"""CAP's polygons and circles: how they are written, and how many of them phones take."""

import re
from collections.abc import Iterator, Sequence

from alerts.cap.received import ReceivedArea

MOST_SHAPES_ON_PHONES = 10
MOST_POINTS_ON_PHONES = 100

_NUMBER = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_POINT = re.compile(f"({_NUMBER}),({_NUMBER})")

Point = tuple[float, float]


def faults(area: ReceivedArea) -> Iterator[str]:
    for polygon in area.polygons:
        if _ring(polygon) is None:
            yield "A <polygon> must be four or more latitude,longitude points, with the last the same as the first."
    for circle in area.circles:
        center, *radius = circle.split()
        if not (_point(center) and re.fullmatch(f"(?!-){_NUMBER}", " ".join(radius))):
            yield "A <circle> must be a latitude,longitude point, a space, and a radius in kilometers."


def faults_for_phones(areas: Sequence[ReceivedArea]) -> Iterator[str]:
    polygons = [polygon for area in areas for polygon in area.polygons]
    circles = sum(len(area.circles) for area in areas)
    if (count := len(polygons) + circles) > MOST_SHAPES_ON_PHONES:
        yield f"it has {count} shapes, and phones take {MOST_SHAPES_ON_PHONES}."
    if (count := sum(len(polygon.split()) for polygon in polygons) + circles) > MOST_POINTS_ON_PHONES:
        yield f"its shapes have {count} points, and phones take {MOST_POINTS_ON_PHONES}."
        return
    for ring in filter(None, map(_ring, polygons)):
        if len(set(ring)) < len(ring) - 1:
            yield "a <polygon> repeats a point."
        elif _crosses_itself(ring):
            yield "a <polygon> crosses itself."


def _crosses_itself(ring: list[Point]) -> bool:
    from shapely import LinearRing  # It is large, and most messages have no shape.

    return not LinearRing(ring).is_simple


def _ring(polygon: str) -> list[Point] | None:
    points = [_point(text) for text in polygon.split()]
    if None in points or len(points) < 4 or points[0] != points[-1]:
        return None
    return list(filter(None, points))


def _point(text: str) -> Point | None:
    if not (match := _POINT.fullmatch(text)):
        return None
    latitude, longitude = map(float, match.groups())
    return (latitude, longitude) if abs(latitude) <= 90 and abs(longitude) <= 180 else None
