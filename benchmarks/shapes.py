"""How long a large shape takes to make ready, what a shape adds to approval, and how near the estimates of people are.

`python -m benchmarks.shapes [BLOCK_GROUPS.csv]`
"""

import csv
import os
import random
import statistics
import sys
from functools import partial
from pathlib import Path

import django
import numpy as np

from benchmarks.figures import median_seconds, seconds, verdict
from tests.support.shapes import plume

RUNS = 9


def make_ready(ring: list[list[float]]) -> float:
    """From the points as they came to what is stored for phones. Returns how much more ground that takes in."""
    import shapely

    from alerts.activation import general_form
    from alerts.activation.composing import reach
    from alerts.geo import covering, geometry
    from alerts.geo.shapes import Shapes

    drawn = Shapes.from_json(general_form.sound_shapes({"polygons": [ring]}))
    reach.atlas().touched_by(geometry.ground_of(drawn))
    return geometry.ground_of(covering.for_phones(drawn)).area / shapely.Polygon(ring).area - 1


def large_shapes() -> None:
    small, large = plume(10_000), plume(100_000)
    print(f"a plume of 10,000 points goes to phones with {make_ready(small):.1%} more ground")
    less, more = (median_seconds(partial(make_ready, ring), 3) for ring in (small, large))
    print(f"10,000 points: {less:.2f} s (target 1: {verdict(less < 1)})")
    print(f"100,000 points: {more / less:.1f} times as long (target 15: {verdict(more / less <= 15)})")


def approval() -> None:
    """With the release and the signed message for phones, in this process."""
    from alerts.relay import stations
    from easportal.demo import cast
    from tests.support.in_process import InProcess
    from tests.support.samples import LEAK

    stations.load_from_plan()
    portal = InProcess(cast.accounts_by_part())
    kinds = {
        "no shape": LEAK | {"circles": [], "areas": ["022005", "022047"]},
        "a circle": LEAK,
        "a plume": LEAK | {"circles": [], "polygons": [plume(10_000)]},
    }
    times: dict[str, list[float]] = {name: [] for name in kinds}
    for _ in range(RUNS):
        for name, typed in kinds.items():
            alert = portal.request(**typed | {"valid_minutes": 15})
            portal.call_back(alert)
            approve = partial(portal.try_approval, alert, digest=portal.voiced(alert)["digest"])
            times[name].append(seconds(approve) + seconds(partial(portal.released, alert)))
            portal.end(alert, "silent")
    for name in list(kinds)[1:]:
        ratio = statistics.median(times[name]) / statistics.median(times["no shape"])
        print(f"approval with {name}: {ratio:.2f} times that with none (target 1.2: {verdict(ratio <= 1.2)})")


def people(block_groups: Path) -> None:
    from alerts.activation.composing import reach
    from alerts.geo import geometry
    from alerts.geo.people import Homes
    from alerts.geo.shapes import Circle, Shapes

    rows = csv.DictReader(block_groups.read_text().splitlines())
    census = Homes.around(np.array([[float(r[n]) for n in ("LONGITUDE", "LATITUDE", "POPULATION")] for r in rows]))
    towns = random.Random(1).sample([town for town in reach.atlas().towns if town.people], 120)
    for miles in (0.5, 2, 5, 10, 25):
        circles = [geometry.ground_of(Shapes((Circle(town.lat, town.lon, miles),))) for town in towns]
        ratios = [(reach.atlas().homes.within(each) + 1) / (census.within(each) + 1) for each in circles]
        usual, worst = np.exp(np.quantile(np.abs(np.log(ratios)), [0.5, 0.9]))
        print(f"people within {miles} miles: out by {usual:.2f} times at the median, and {worst:.1f} at the 90th")


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    call_command("migrate", verbosity=0)
    large_shapes()
    approval()
    for name in sys.argv[1:]:
        people(Path(name))


if __name__ == "__main__":
    main()
