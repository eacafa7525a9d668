"""The polygons in a file from a plume model or a GIS office: GeoJSON, KML, KMZ or a zipped shapefile."""

import io
import json
import re
import struct
import warnings
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import Any

import shapefile

from alerts import prose
from alerts.cap import CapError, safe_xml
from alerts.geo import ShapeError, checking
from alerts.geo.checking import Bounds
from alerts.geo.shapes import Shapes

LARGEST_BYTES = 10_000_000
"""Of the file, and of what is read from inside a zip."""

_KINDS = "Use GeoJSON, KML, KMZ, or a shapefile in a zip."
_TOO_LARGE = f"The file is larger than {LARGEST_BYTES // 1_000_000} MB. Export only the area to alert, or simplify it."
_IN_DEGREES = re.compile(r"(?i)CRS:?(?:84|83)|\b(?:4326|4269|4979|6318)\b|WGS.?84$")
_SHAPEFILE_MARK = b"\x00\x00\x27\x0a"

# Otherwise pyshp would pass over a damaged shape, and its people would not be told.
warnings.filterwarnings("error", category=shapefile.CorruptShpRecord)


@dataclass
class _Found:
    rings: list[Any] = field(default_factory=list)
    holes: int = 0
    others: int = 0
    """Points and lines, which enclose nothing."""

    def add(self, outer: Any, *holes: Any) -> None:
        self.rings.append(outer)
        self.holes += len(holes)


def read(content: bytes, region: Bounds) -> tuple[Shapes, list[str]]:
    """With what was left out or filled in, for whoever brought the file."""
    found = _Found()
    _read_into(found, content, may_be_a_zip=True)
    if not found.rings:
        only = ", only points or lines. For a point, type its place and a radius" if found.others else ""
        raise ShapeError(f"The file has no polygon{only}.")
    notes = [f"Left out: {prose.counted(found.others, 'point or line', 'points or lines')}."] * bool(found.others)
    notes += [f"Filled in: {prose.counted(found.holes, 'hole')}, since phones take none."] * bool(found.holes)
    return Shapes((), checking.rings(found.rings, region)), notes


def _read_into(found: _Found, content: bytes, *, may_be_a_zip: bool) -> None:
    if len(content) > LARGEST_BYTES:
        raise ShapeError(_TOO_LARGE)
    start = content[:4000].translate(None, b"\0\xef\xbb\xbf\xfe\xff").lstrip()
    if content.startswith(b"PK") and may_be_a_zip:
        _from_zip(found, content)
    elif content.startswith(_SHAPEFILE_MARK):
        _from_shapefile(found, content)
    elif start.startswith(b"<"):
        _from_kml(found, content)
    elif start.startswith((b"{", b"[")):
        _from_geojson(found, content)
    else:
        raise ShapeError(f"This is not a file of shapes. {_KINDS}" if start else "The file is empty.")


def _from_zip(found: _Found, content: bytes) -> None:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            members = {PurePosixPath(each.filename.lower().replace("\\", "/")): each for each in archive.infolist()}
            wanted = {
                path: member
                for path, member in members.items()
                if path.suffix in (".shp", ".prj", ".kml", ".geojson", ".json") and not path.name.startswith("._")
            }
            if sum(member.file_size for member in wanted.values()) > LARGEST_BYTES:
                raise ShapeError(_TOO_LARGE)
            inside = {path: archive.read(member) for path, member in wanted.items()}
    except ShapeError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError, OSError):
        raise ShapeError("The zip is damaged, cut short or has a password.") from None
    for path in (path for path in inside if path.suffix == ".prj"):
        if projected := re.match(r'\W*PROJC(?:S|RS)\["([^"]{1,80})', inside[path].decode(errors="replace")):
            raise _another_projection(projected[1])
    # An office often sends one area in several formats. The first that it has will do.
    for suffix in (".shp", ".kml", ".geojson", ".json"):
        if files := [each for path, each in inside.items() if path.suffix == suffix]:
            for each in files:
                _read_into(found, each, may_be_a_zip=False)
            return
    raise ShapeError("The zip has no .shp, .kml or .geojson file in it.")


def _from_shapefile(found: _Found, content: bytes) -> None:
    try:
        if struct.unpack(">i", content[24:28])[0] * 2 > len(content):
            raise ShapeError("The shapefile is cut short.")
        shapes = shapefile.Reader(shp=io.BytesIO(content)).iterShapes()
        geometries = [shape.__geo_interface__ for shape in shapes if shape and shape.points]
    except ShapeError:
        raise
    except Exception:  # pyshp meets damage with errors of many kinds.
        raise ShapeError("The shapefile is damaged.") from None
    _walk(found, geometries)


def _from_kml(found: _Found, content: bytes) -> None:
    try:
        root = safe_xml.parse(content)
    except CapError as error:
        raise ShapeError(f"The file cannot be read as KML. {error}") from None
    for polygon in root.iter("{*}Polygon"):
        outer = polygon.findtext("{*}outerBoundaryIs//{*}coordinates", "")
        found.add(list(_kml_points(outer)), *polygon.iterfind("{*}innerBoundaryIs"))
    found.others += sum(1 for _ in root.iter("{*}Point", "{*}LineString"))
    if not found.rings and next(root.iter("{*}NetworkLink", "{*}GroundOverlay"), None) is not None:
        raise ShapeError("The file only links to another, or holds a picture. Export the polygons themselves.")


def _kml_points(text: str) -> Iterator[list[str]]:
    return (each.split(",") for each in re.sub(r"\s*,\s*", ",", text).split())


def _from_geojson(found: _Found, content: bytes) -> None:
    encoding = json.detect_encoding(content)
    try:
        _walk(found, json.loads(content.decode(encoding, "replace").rstrip("\0\x1a"), strict=False))
    except json.JSONDecodeError as error:
        raise ShapeError(f"The file is not valid GeoJSON: {error}.") from None
    except ShapeError:
        raise
    except (TypeError, KeyError, ValueError, RecursionError):
        raise ShapeError("The file is JSON, but its shapes are not laid out as GeoJSON has them.") from None


def _walk(found: _Found, node: Any) -> None:
    match node:
        case {"crs": {"properties": {"name": str(name)}}} if not _IN_DEGREES.search(name):
            raise _another_projection(name[:80])
        case {"type": "Polygon", "coordinates": [outer, *holes]}:
            found.add(outer, *holes)
        case {"type": "MultiPolygon", "coordinates": polygons}:
            for rings in filter(None, polygons):
                found.add(*rings)
        case {"type": "Point" | "MultiPoint" | "LineString" | "MultiLineString"}:
            found.others += 1
        case {"features": inner} | {"geometries": inner} | {"geometry": inner}:
            _walk(found, inner)
        case {"rings": _}:
            raise ShapeError("The file is Esri's JSON. Export it as GeoJSON.")
        case list():
            for each in node:
                _walk(found, each)


def _another_projection(name: str) -> ShapeError:
    return ShapeError(
        f"The file is in another projection, {name.replace('_', ' ')}. Save it in longitude and latitude (WGS 84)."
    )
