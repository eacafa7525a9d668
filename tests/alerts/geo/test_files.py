import io
import json
import zipfile
from contextlib import suppress

import pytest
import shapefile
from hypothesis import given
from hypothesis import strategies as st

from alerts.geo import ShapeError, files

LOUISIANA = (-94.0, 29.0, -89.0, 33.0)
RING = [[-91.0, 30.2], [-91.0, 30.3], [-90.9, 30.3], [-90.9, 30.2], [-91.0, 30.2]]
HOLE = [[-90.96, 30.24], [-90.94, 30.24], [-90.94, 30.26], [-90.96, 30.24]]
STATE_PLANE = 'PROJCS["NAD_1983_StatePlane_Louisiana_South_FIPS_1702_Feet",GEOGCS["GCS_North_American_1983"]]'


def geojson(*rings, **more):
    feature = {"type": "Feature", "properties": {"name": "Zoné"}, "geometry": {"type": "Polygon", "coordinates": rings}}
    return json.dumps({"type": "FeatureCollection", "features": [feature], **more}, ensure_ascii=False)


def kml(ring, more=""):
    points = "\n\t".join(f"{lon}, {lat},0" for lon, lat in ring)
    outline = f"<outerBoundaryIs><LinearRing><coordinates>{points}</coordinates></LinearRing></outerBoundaryIs>"
    return (
        f'<kml xmlns="http://www.opengis.net/kml/2.2"><Placemark><Polygon>{outline}</Polygon></Placemark>{more}</kml>'
    )


def shp(ring):
    content = io.BytesIO()
    with shapefile.Writer(shp=content, shx=io.BytesIO(), dbf=io.BytesIO()) as writer:
        writer.field("name")
        writer.poly([ring])
        writer.record("Zone")
    return content.getvalue()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, member in members.items():
            archive.writestr(name, member)
    return content.getvalue()


SAME_SHAPE = {
    "geojson": geojson(RING).encode(),
    "with a mark": geojson(RING).encode("utf-8-sig"),
    "utf-16": geojson(RING).encode("utf-16"),
    "windows": geojson(RING).encode("cp1252"),
    "bare": json.dumps({"type": "MultiPolygon", "coordinates": [[[[*point, 12] for point in RING]]]}).encode(),
    "left open, with a doubled point": geojson([RING[0], *RING[:-1]]).encode(),
    "nad83": geojson(RING, crs={"properties": {"name": "urn:ogc:def:crs:EPSG::4269"}}).encode(),
    "kml": kml(RING).encode(),
    "kml in utf-16": kml(RING).encode("utf-16"),
    "kmz": zipped({"doc.kml": kml(RING), "files/icon.png": b"x"}),
    "shapefile": zipped({"a/Zone.SHP": shp(RING), "a/Zone.PRJ": 'GEOGCS["WGS 84"]', "__MACOSX/a/._Zone.SHP": b"x"}),
    "bare shapefile": shp(RING),
}


@pytest.mark.parametrize("content", SAME_SHAPE.values(), ids=SAME_SHAPE)
def test_a_shape_is_the_same_however_it_was_saved(content):
    shapes, notes = files.read(content, LOUISIANA)
    assert (shapes.as_json()["polygons"], notes) == ([RING], [])


def test_what_is_left_out_or_filled_in_is_said():
    assert files.read(geojson(RING, HOLE).encode(), LOUISIANA)[1] == ["Filled in: 1 hole, since phones take none."]
    assert files.read(kml(RING, "<Point/><LineString/>").encode(), LOUISIANA)[1] == ["Left out: 2 points or lines."]


REFUSED = {
    "crosses itself near latitude 30.2500": geojson([RING[0], RING[2], RING[1], RING[3]]).encode(),
    "latitude and longitude swapped": geojson([point[::-1] for point in RING]).encode(),
    "minus sign": geojson([[-lon, lat] for lon, lat in RING]).encode(),
    "far from here": geojson([[lon + 90, lat + 20] for lon, lat in RING]).encode(),
    "feet or meters": geojson([[lon * -4e4, lat * 2e4] for lon, lat in RING]).encode(),
    "another projection, EPSG:3857": geojson(RING, crs={"properties": {"name": "EPSG:3857"}}).encode(),
    "another projection, NAD 1983 StatePlane": zipped({"a.shp": shp(RING), "a.prj": STATE_PLANE}),
    "encloses nothing": geojson(RING[:2]).encode(),
    "only points or lines": b'{"type": "Point", "coordinates": [-91, 30]}',
    "larger than 10 MB": zipped({"a.kml": b" " * 10_000_001}),
    "no .shp": zipped({"a.dbf": b"x"}),
    "damaged, cut short": zipped({"a.shp": shp(RING)})[:-30],
    "shapefile is cut short": shp(RING)[:-20],
    "not valid GeoJSON": geojson(RING).encode()[:-5],
    "DOCTYPE": b'<!DOCTYPE kml [<!ENTITY a "b">]><kml/>',
    "not a file of shapes": b"%PDF-1.4",
    "empty": b"",
}


@pytest.mark.parametrize(("cause", "content"), REFUSED.items(), ids=REFUSED)
def test_a_file_that_will_not_do_is_refused_with_its_cause(cause, content):
    with pytest.raises(ShapeError, match=cause):
        files.read(content, LOUISIANA)


@pytest.mark.filterwarnings("ignore::shapefile.PossiblyCorruptFileHeader", "error::shapefile.CorruptShpRecord")
@given(st.sampled_from(list(SAME_SHAPE.values())), st.integers(0, 400), st.binary(max_size=4), st.integers(0, 6))
def test_a_damaged_file_is_read_or_refused_and_nothing_else(content, at, put_in, taken_out):
    with suppress(ShapeError):
        shapes, _ = files.read(content[:at] + put_in + content[at + taken_out :], LOUISIANA)
        assert shapes.polygons
