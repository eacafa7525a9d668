import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from alerts.geo import checking, covering, geometry
from alerts.geo.shapes import Circle, Shapes
from tests.support.shapes import plume

LOUISIANA = (-94.0, 29.0, -89.0, 33.0)
lons, lats = st.floats(-91.5, -90.5), st.floats(30, 31)
rings = st.builds(plume, st.integers(3, 400), st.integers(0, 99), lons, lats, st.floats(0.0005, 0.3))
circles = st.builds(Circle, lats, lons, st.floats(0.05, 20))
drawings = st.builds(
    lambda circles, rings: Shapes(tuple(circles), checking.rings(rings, LOUISIANA)),
    st.lists(circles, max_size=13),
    st.lists(rings, max_size=13),
).filter(bool)


def as_sent(shapes):
    """Read back from CAP's own text."""
    polygons = [[tuple(map(float, point.split(",")))[::-1] for point in ring.split()] for ring in shapes.cap_polygons]
    assert len(polygons) + len(shapes.circles) <= 10
    assert sum(map(len, polygons)) + len(shapes.circles) <= 100
    assert all(shapely.Polygon(ring).is_valid and len(set(ring)) == len(ring) - 1 for ring in polygons)
    circles = [[*map(float, circle.replace(",", " ").split())] for circle in shapes.cap_circles]
    return geometry.ground_of(Shapes(tuple(Circle(lat, lon, km / 1.609344) for lat, lon, km in circles), polygons))


@settings(max_examples=40)
@given(drawings)
def test_what_goes_to_phones_covers_all_that_was_drawn_within_the_limits(drawn):
    assert geometry.ground_of(drawn).difference(as_sent(covering.for_phones(drawn))).area < 1e-14


@settings(max_examples=20)
@given(drawings, drawings)
def test_what_an_update_adds_is_covered_within_the_limits(before, more):
    new = geometry.ground_of(more).difference(geometry.grown(geometry.ground_of(before), 0.021))
    added = covering.added(before, before + more)
    assert new.difference(as_sent(added)).area < 1e-14


def test_a_shape_within_the_limits_goes_as_it_is():
    drawn = Shapes((Circle(30.2196, -91.0079, 2),), (((-91.0, 30.0), (-90.9, 30.0), (-90.9, 30.1), (-91.0, 30.0)),))
    assert covering.for_phones(drawn) == drawn
    assert (drawn.cap_circles, drawn.cap_polygons[0][:17]) == (("30.2196,-91.0079 3.219",), "30.0000,-91.0000 ")


@pytest.mark.parametrize("points", [500, 10_000])
def test_a_plume_overshoots_by_little(points):
    drawn = Shapes((), checking.rings([plume(points)], LOUISIANA))
    assert 1 < as_sent(covering.for_phones(drawn)).area / geometry.ground_of(drawn).area < 1.06


def test_a_wider_circle_adds_a_ring_and_leaves_the_middle_alone():
    added = as_sent(covering.added(*(Shapes((Circle(30.2, -91.0, miles),)) for miles in (2, 4))))
    reached = [added.intersects(shapely.Point(-91.0, 30.2 + miles / 69.1)) for miles in (0, 1.9, 2.05, 3.99, 4.1)]
    assert reached == [False, False, True, True, False]
