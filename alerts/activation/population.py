"""About how many people an alert is for, from the atlas or from the Census's block groups."""

import json
from functools import lru_cache
from typing import TYPE_CHECKING

from alerts.activation.ground import Ground
from alerts.activation.models import BlockGroups, Version
from alerts.audit import blobs, record
from alerts.refusals import BadInput
from alerts.tables import Unreadable
from alerts.tables.headings import Column
from alerts.web import site

if TYPE_CHECKING:
    from shapely.geometry.base import BaseGeometry

    from alerts.geo.people import Homes

_COLUMNS = (
    Column("people", "Population", "pop, people, pop20, pop100, total population", required=True),
    Column("lat", "Latitude", "lat, intptlat, intptlat20, y", required=True),
    Column("lon", "Longitude", "lon, long, lng, intptlon, intptlon20, x", required=True),
)
_LEAST_SHARE, _MOST_SHARE = 0.7, 1.4


def of(version: Version) -> int | None:
    """None where the plan's areas are not in an atlas."""
    return version.ground.people if version.ground else in_areas(version.areas)


def in_areas(codes: list[str]) -> int | None:
    atlas = site.atlas()
    return sum(atlas.people.get(code, 0) for code in site.plan().geography.singly(codes)) if atlas else None


def within(ground: "BaseGeometry") -> int:
    loaded, atlas = BlockGroups.objects.last(), site.atlas()
    homes = _homes(loaded.centers_id) if loaded else atlas and atlas.homes
    return _rounded(homes.within(ground)) if homes else 0


def in_words(people: int) -> str:
    if people < 100:
        return "perhaps 100 people or fewer"
    return (
        f"about {_rounded(people) / 1e6:g} million people"
        if people >= 995_000
        else f"about {_rounded(people):,} people"
    )


def how_rough(ground: Ground) -> str:
    """docs/performance.md has the measurements behind these words."""
    from alerts.geo import geometry

    square_miles = geometry.square_miles(geometry.ground_of(ground.sent))
    who = "It counts residents, not workers or drivers."
    if BlockGroups.objects.exists():
        rough = ", and rough for so small an area" if square_miles < 10 else ""
        return f"The figure is from the Census's block groups{rough}. {who}"
    if square_miles < 5:
        return f"For so small an area the figure is only a guess, and may be out by ten times or more. {who}"
    return f"The figure is rough, and may be out by {'three times' if square_miles < 70 else 'half'}. {who}"


def load(by: str, content: bytes) -> tuple[int, int]:
    """Takes the place of any earlier file. Returns how many block groups, and how many people, it has."""
    from alerts.tables import reading

    if (atlas := site.atlas()) is None:
        raise Unreadable("This plan's areas have no atlas, so no shape can be drawn.")
    rows = reading.each_row(reading.read(content, _COLUMNS).rows.items(), lambda _, cells: _center(cells)).values()
    west, south, east, north = atlas.bounds
    centers = [row for row in rows if west - 1 < row[0] < east + 1 and south - 1 < row[1] < north + 1]
    blob = blobs.store(json.dumps(centers).encode())
    found, expected = _homes(blob).within(atlas.ground_of(atlas.outlines)) if centers else 0, sum(atlas.people.values())
    if not _LEAST_SHARE * expected < found < _MOST_SHARE * expected:
        raise Unreadable(
            f"The file puts {found:,} people in {site.plan().geography.name}, which has {in_words(expected)}. "
            "Is it of another state, cut short, or with latitude and longitude swapped?"
        )
    people = round(sum(row[2] for row in centers))
    with record.change():
        BlockGroups.objects.create(centers_id=blob)
        record.write(by, "population.loaded", "population", f"Loaded {len(centers):,} block groups", people=people)
    return len(centers), people


def _center(cells: dict[str, str]) -> tuple[float, float, float]:
    try:
        lon, lat = (float(cells.get(name, "").replace(",", ".").replace("−", "-")) for name in ("lon", "lat"))
        people = int(cells.get("people", "").removesuffix(".0").replace(",", "").replace(" ", ""))
    except ValueError:
        raise BadInput({"": "The population, latitude and longitude must all be numbers."}) from None
    return lon, lat, max(people, 0)


@lru_cache(maxsize=1)
def _homes(blob: str) -> "Homes":
    import numpy as np

    from alerts.geo.people import Homes

    return Homes.around(np.array(json.loads(blobs.read(blob)), dtype=float))


def _rounded(people: int) -> int:
    return int(float(f"{people:.2g}"))
