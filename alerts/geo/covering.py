"""Fewer shapes with fewer points, which still cover all that was drawn. They may overshoot, and never fall short."""

import math
from collections.abc import Sequence
from itertools import combinations, pairwise

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from alerts.cap.shapes import MOST_POINTS_ON_PHONES, MOST_SHAPES_ON_PHONES
from alerts.geo import geometry
from alerts.geo.geometry import Sheet
from alerts.geo.shapes import Circle, Shapes

_DECIMALS = 4
_ROUNDING_MILES = 0.006
"""Further than rounding to four decimals can move a point."""
_MOST_TO_PAIR_UP = 24
_MOST_TO_SEARCH_ON = 1500
_SEARCH_STEPS = 6
_MOST_CIRCLES_BESIDE_POLYGONS = 6
_THINNEST_MILES = 0.02


def for_phones(drawn: Shapes) -> Shapes:
    """What is within IPAWS's limits already goes as it is."""
    return within(drawn, MOST_SHAPES_ON_PHONES, MOST_POINTS_ON_PHONES)


def within(drawn: Shapes, most_shapes: int, most_points: int) -> Shapes:
    circles, rings = tuple(map(_rounded, drawn.circles)), drawn.polygons
    fits = len(circles) + len(rings) <= most_shapes and drawn.point_count <= most_points
    if fits and all(round(value, _DECIMALS) == value for ring in rings for point in ring for value in point):
        return Shapes(circles, rings)
    if len(circles) > min(_MOST_CIRCLES_BESIDE_POLYGONS, most_shapes - 1) and not fits:
        circles = ()
    rest = geometry.ground_of(Shapes(() if circles else drawn.circles, rings))
    return Shapes(circles) + _cover(geometry.polygons_in(rest), most_shapes - len(circles), most_points - len(circles))


def added(before: Shapes, after: Shapes) -> Shapes:
    """What `after` has that `before` lacks, for phones. It strays into `before` only along their common edge."""
    old, new = geometry.ground_of(before), geometry.ground_of(after)
    if (extra := new.difference(geometry.grown(old, _THINNEST_MILES))).is_empty:
        return Shapes()
    apart = [each for each in after.singly() if not old.intersects(geometry.ground_of(each))]
    if apart and geometry.ground_of(whole := sum(apart, Shapes())).covers(extra):
        return for_phones(whole)
    parts = [part for part in geometry.polygons_in(new.difference(old)) if part.intersects(extra)]
    return of_ground(shapely.MultiPolygon(parts), MOST_SHAPES_ON_PHONES, MOST_POINTS_ON_PHONES)


def of_ground(ground: BaseGeometry, most_shapes: int, most_points: int) -> Shapes:
    """CAP's polygons have no holes, so one that has is cut through them."""
    pieces = [piece for part in geometry.polygons_in(ground) for piece in _without_holes(part)]
    return _cover(pieces, most_shapes, most_points)


def _rounded(circle: Circle) -> Circle:
    lat, lon = round(circle.lat, _DECIMALS), round(circle.lon, _DECIMALS)
    is_moved = (lat, lon) != (circle.lat, circle.lon)
    return Circle(lat, lon, round(circle.miles + _ROUNDING_MILES, _DECIMALS) if is_moved else circle.miles)


def _without_holes(polygon: Polygon) -> list[Polygon]:
    if not polygon.interiors:
        return [polygon]
    west, south, east, north = polygon.bounds
    cuts = sorted({west, east, *(Polygon(hole).representative_point().x for hole in polygon.interiors)})
    strips = (shapely.box(left, south, right, north) for left, right in pairwise(cuts))
    return [piece for strip in strips for piece in geometry.polygons_in(polygon.intersection(strip))]


def _cover(parts: Sequence[Polygon], most_shapes: int, most_points: int) -> Shapes:
    """Finds the least slack, in miles, at which the outlines come within the limits."""
    sheet = Sheet.around(shapely.GeometryCollection(parts))
    flat = _fewer([_filled(sheet.in_miles(part)) for part in parts], most_shapes)
    size = math.sqrt(shapely.GeometryCollection(flat).envelope.area)
    flat = _thinned(flat, size, max(_MOST_TO_SEARCH_ON, 4 * most_points))

    def at(slack: float) -> list[Polygon] | None:
        made = [_on_the_grid(sheet.in_degrees(_loosened(each, slack))) for each in flat]
        is_sound = all(
            each.is_valid and each.covers(sheet.in_degrees(own)) for each, own in zip(made, flat, strict=True)
        )
        return made if is_sound and shapely.get_num_coordinates(made).sum() <= most_points else None

    too_little = enough = 0.0
    while not (best := at(enough)):
        too_little, enough = enough, max(enough * 2, size / 500, _ROUNDING_MILES)
        if enough > 4 * (size + _ROUNDING_MILES):
            return Shapes((), geometry.outlines(_box_around(sheet, each) for each in flat))
    for _ in range(_SEARCH_STEPS if too_little else 0):
        if closer := at(middle := (too_little + enough) / 2):
            best, enough = closer, middle
        else:
            too_little = middle
    return Shapes((), geometry.outlines(best))


def _loosened(polygon: Polygon, slack: float) -> Polygon:
    """Simplifying moves an outline by no more than the slack, so it is first moved out by as much."""
    wider = polygon.buffer(slack + _ROUNDING_MILES, join_style="mitre", mitre_limit=2)
    return _filled(_filled(wider).simplify(slack))


def _thinned(parts: list[Polygon], size: float, most_points: int) -> list[Polygon]:
    """One quick pass over a huge outline, so that the search has little to work on."""
    slack, lines = size / 4000, [LineString(each.exterior) for each in parts]
    if shapely.get_num_coordinates(lines).sum() <= most_points:
        return parts
    while (
        shapely.get_num_coordinates(thin := shapely.simplify(lines, slack, preserve_topology=False)).sum() > most_points
    ):
        slack *= 2
    return [_filled(line.buffer(slack * 1.1, quad_segs=2)) for line in thin]


def _fewer(parts: list[Polygon], most: int) -> list[Polygon]:
    """Joins those whose joining takes in the least ground."""
    gap = math.sqrt(shapely.GeometryCollection(parts).envelope.area) / 400 + _ROUNDING_MILES
    while len(parts) > max(most, _MOST_TO_PAIR_UP):
        joined = shapely.union_all(shapely.buffer(shapely.convex_hull(parts), gap, quad_segs=2))
        parts, gap = list(map(_filled, geometry.polygons_in(joined))), gap * 2
    hulls = list(shapely.convex_hull(parts))
    while len(parts) > most:
        pairs = list(combinations(range(len(parts)), 2))
        spans = shapely.convex_hull([shapely.MultiPolygon([hulls[one], hulls[other]]) for one, other in pairs])
        costs = [
            span.area - parts[one].area - parts[other].area for span, (one, other) in zip(spans, pairs, strict=True)
        ]
        best = int(np.argmin(costs))
        parts = [each for at, each in enumerate(parts) if at not in pairs[best]] + [spans[best]]
        hulls = [each for at, each in enumerate(hulls) if at not in pairs[best]] + [spans[best]]
    return parts


def _filled(ground: BaseGeometry) -> Polygon:
    whole, *more = geometry.polygons_in(ground)
    return Polygon(geometry.polygons_in(ground.convex_hull)[0].exterior if more else whole.exterior)


def _on_the_grid(ground: BaseGeometry) -> Polygon:
    points = np.round(shapely.get_coordinates(ground), _DECIMALS).tolist()
    distinct = list(dict.fromkeys(map(tuple, points)))
    return Polygon(distinct if len(distinct) > 2 else None)


def _box_around(sheet: Sheet, polygon: Polygon) -> Polygon:
    return _on_the_grid(sheet.in_degrees(polygon.envelope.buffer(_ROUNDING_MILES, join_style="mitre")))
