"""The outlines, towns and people of a plan's areas. `scripts/build-atlas` makes the files."""

import json
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from alerts.geo import geometry
from alerts.geo.checking import Bounds
from alerts.geo.people import Homes
from alerts.geo.shapes import Point

SHIPPED = Path(__file__).with_name("data")
EDGE_MILES = 0.15
"""How far an outline may be from the true boundary."""


class Town(NamedTuple):
    name: str
    lon: float
    lat: float
    people: int

    @property
    def point(self) -> Point:
        return self.lon, self.lat


@dataclass(frozen=True, eq=False)
class Atlas:
    outlines: dict[str, BaseGeometry]
    """By SAME code."""
    people: dict[str, int]
    towns: list[Town]
    """The largest first."""
    zip_codes: dict[str, Town]
    homes: Homes
    credit: str

    @cached_property
    def bounds(self) -> Bounds:
        west, south, east, north = shapely.total_bounds(list(self.outlines.values())).tolist()
        return west, south, east, north

    def touched_by(self, ground: BaseGeometry) -> list[str]:
        """The areas, by how much of the ground each holds."""
        shares = {
            code: each.intersection(ground).area for code, each in self.outlines.items() if each.intersects(ground)
        }
        return sorted(filter(shares.get, shares), key=lambda code: -shares[code])

    def only_grazed(self, code: str, ground: BaseGeometry) -> bool:
        """Whether the ground is no further into that area than its outline may be wrong by."""
        return not geometry.grown(self.outlines[code], -EDGE_MILES).intersects(ground)

    def ground_of(self, codes: Iterable[str]) -> BaseGeometry:
        return shapely.union_all([self.outlines[code] for code in codes if code in self.outlines])

    def best_known_in(self, ground: BaseGeometry) -> Town | None:
        """The town to name it by: the nearest to its middle, with a large town counting as a little nearer."""
        middle = ground.centroid
        return min(
            self.towns,
            key=lambda town: geometry.miles_between(town.point, (middle.x, middle.y)) - town.people**0.5 / 200,
            default=None,
        )


@cache
def load(codes: frozenset[str], folder: Path | None = None) -> Atlas | None:
    """None unless every area has an outline. A state's file in `folder` takes the place of the shipped one."""
    files = [_file_of(state, folder) for state in sorted({code[1:3] for code in codes})]
    states = [json.loads(file.read_text(encoding="utf-8")) for file in files if file]
    counties = {f"0{fips}": each for state in states for fips, each in state["counties"].items()}
    if not all(_counties_of(code, counties) for code in codes):
        return None
    outlines = {code: _outline(code, counties) for code in sorted(codes)}
    homes = Homes(np.array([each for state in states for each in state["homes"]]))
    people = {code: counties[code]["people"] if code in counties else homes.within(outlines[code]) for code in codes}
    towns = sorted((Town(*each) for state in states for each in state["towns"]), key=lambda town: -town.people)
    zip_codes = {code: Town(name, lon, lat, 0) for state in states for code, name, lon, lat in state["zip_codes"]}
    return Atlas(outlines, people, towns, zip_codes, homes, states[0]["credit"])


def _file_of(state: str, folder: Path | None) -> Path | None:
    return next(filter(Path.is_file, (each / f"{state}.json" for each in (folder, SHIPPED) if each)), None)


def _counties_of(code: str, counties: Collection[str]) -> list[str]:
    whole = f"0{code[1:]}"
    return [each for each in counties if each == whole or (whole.endswith("000") and each[:3] == whole[:3])]


def _outline(code: str, counties: dict[str, Any]) -> BaseGeometry:
    """A ninth is only a compass direction, so it is taken as a third of the whole each way."""
    whole = shapely.union_all([shapely.from_wkt(counties[each]["outline"]) for each in _counties_of(code, counties)])
    if code[0] == "0":
        return whole
    west, south, east, north = whole.bounds
    (row, column), width, height = divmod(int(code[0]) - 1, 3), (east - west) / 3, (north - south) / 3
    left, top = west + column * width, north - row * height
    return whole.intersection(shapely.box(left, top - height, left + width, top))
