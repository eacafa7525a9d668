import csv
import statistics

import numpy as np
import pytest

from alerts.geo import ShapeError, atlas, finding, geometry
from alerts.geo.people import Homes
from alerts.geo.shapes import Circle, Shapes
from alerts.plans import loader


def atlas_of(plan):
    return atlas.load(frozenset(loader.load(plan).geography.areas))


def around(lat, lon, miles):
    return geometry.ground_of(Shapes((Circle(lat, lon, miles),)))


@pytest.mark.parametrize(
    ("plan", "town", "area"),
    [
        ("louisiana", "Lake Charles", "022019"),
        ("wisconsin", "Milwaukee", "955000"),
        ("dallas-fort-worth", "Fort Worth", "048439"),
        ("california", "Fresno", "006019"),
        ("kern-county", "Bakersfield", "006029"),
    ],
)
def test_a_town_lies_in_its_own_area(plan, town, area):
    lon, lat = finding.place(town, atlas_of(plan))
    assert atlas_of(plan).touched_by(around(lat, lon, 1)) == [area]


@pytest.mark.parametrize(
    "typed",
    [
        *("Geismar", " GEISMAR, la. ", "geismar louisiana", "70734", "Geismar LA 70734-1234", "30.2196, -91.0079"),
        *("30°13'10\"N 91°00'28\"W", "N30 13.17 W91 00.47", "30.2196N 91.0079W", "lat 30.2196 lon −91.0079"),
    ],
)
def test_a_place_is_found_however_it_is_typed(typed):
    assert finding.place(typed, atlas_of("louisiana")) == pytest.approx((-91.0079, 30.2196), abs=0.0003)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [("Gonzalez", "Did you mean Gonzales"), ("-91.0, 30.2", "swapped"), ("30.2 91.0", "minus"), ("10001", "no ZIP")],
)
def test_a_place_that_is_not_found_is_never_guessed(typed, cause):
    with pytest.raises(ShapeError, match=cause):
        finding.place(typed, atlas_of("louisiana"))


@pytest.mark.parametrize(
    ("typed", "miles"),
    [("2", 2), ("2 mi.", 2), ("half a mile", 0.5), ("1 1/2", 1.5), ("1,5", 1.5), ("1,000 ft", 0.189), ("3km", 1.864)],
)
def test_a_radius_is_read_in_any_unit(typed, miles):
    assert finding.miles(typed) == miles


def test_the_estimate_for_ten_miles_is_near_the_census(samples_folder):
    rows = csv.DictReader((samples_folder / "census/louisiana-block-groups-2020.csv").read_text().splitlines())
    census = Homes.around(np.array([[float(r[n]) for n in ("LONGITUDE", "LATITUDE", "POPULATION")] for r in rows]))
    own = atlas_of("louisiana")
    circles = [around(town.lat, town.lon, 10) for town in own.towns[:300:10]]
    assert statistics.median(abs(own.homes.within(each) / census.within(each) - 1) for each in circles) < 0.13
