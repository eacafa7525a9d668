"""A tornado warning's time to the feed, alone and in a crowd, and an AMBER report's time until it can be approved."""

import os
import random
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import count
from pathlib import Path
from typing import Any

import django
from piper import PiperVoice

from alerts.speech import models
from benchmarks.figures import seconds, verdict
from tests.support import samples
from tests.support.driver import FEED, wait_for
from tests.support.servers import Demo
from tests.support.weather import TORNADO, Cap, WeatherFeed

RUNS = int(os.environ.get("RUNS", "5"))
TARGETS = {
    "A tornado warning alone, against bare Piper": 1.3,
    "Behind six warnings, an AMBER request and a drill, against alone": 1.5,
    "An AMBER report until it can be approved, against one bare reading": 1.5,
    "After a sign-off": 0.4,
    "After a tidied fact": 0.4,
}
_TOWNS = "Sulphur Vinton Iowa Kinder Oberlin Reeves Elton Welsh Fenton Ragley Starks Hayes Gillis Buhler".split()
_NAMES = "Harper Delphine Imani Rosalind Camille Marisol Tabitha Odette Juniper Serena".split()
_A_TORNADO = b'term="TOR"'
_numbers = count(1)


class Run:
    def __init__(self, demo: Demo, feed: WeatherFeed) -> None:
        self.demo, self.feed = demo, feed
        self.piper = PiperVoice.load(str(models.find(models.DEFAULT)))
        self.bare("Ready.")

    def bare(self, text: str) -> float:
        return seconds(lambda: list(self.piper.synthesize(text)))

    def rest(self) -> None:
        """Until the voice has nothing left to read, not even ahead."""
        worker = self.demo.part("worker voice")
        while worker.cpu_percent(1.5) > 5:
            pass

    def tornado(self, others: int) -> tuple[float, str]:
        """From the portal's first fetch of any of the messages. Their words differ, so that few phrases are cached."""
        known, start = len(self.feed.answered), 0.0
        warnings = [*(_warning("SVR", "SV") for _ in range(others)), _warning("TOR", "TO")]
        heard = self.demo.fetch(FEED).count(_A_TORNADO)
        self.feed.messages = [*self.feed.messages, *warnings]
        while self.demo.fetch(FEED).count(_A_TORNADO) == heard:
            if not start and any(path != "/feed" for path, _ in self.feed.answered[known:]):
                start = time.perf_counter()
            time.sleep(0.02)
        taken = time.perf_counter() - start
        listed = self.demo.ok(self.demo.get("approver", "alerts"))["results"]
        newest = next(each for each in listed if each["event"] == "TOR")
        return taken, self.demo.read({"id": newest["id"], "decider": "approver"})["script"]

    def until_voiced(self, step: Callable[[], Any], alert: dict[str, Any]) -> float:
        start = time.perf_counter()
        step()
        wait_for(lambda: time.sleep(0.1) or self.demo.read(alert)["voice_ready"])
        return time.perf_counter() - start

    def ratios(self) -> Iterator[float]:
        self.rest()
        alone, script = self.tornado(0)
        self.rest()
        yield alone / self.bare(script)
        crowd = [self.demo.request(drill=True), self.demo.report(sections=(), **_case())]
        yield self.tornado(6)[0] / alone
        self.rest()

        alert: dict[str, Any] = {}
        first = self.until_voiced(lambda: alert.update(self.demo.report(sections=("II",), **_case())), alert)
        self.rest()
        signed = self.until_voiced(lambda: self.demo.sign_off(alert, "IV"), alert)
        self.rest()
        path, facts = f"amber/cases/{alert['id']}/facts", {"children.0.hair": "long wavy hair"}
        tidied = self.until_voiced(lambda: self.demo.ok(self.demo.post("coordinator", path, facts=facts)), alert)
        self.rest()
        one_reading = self.bare(self.demo.read(alert)["script"].partition(" I repeat.")[0].partition(" Again, ")[0])
        yield from (each / one_reading for each in (first, signed, tidied))
        for role, each in (("official", crowd[0]), ("police", crowd[1]), ("police", alert)):
            self.demo.post(role, f"alerts/{each['id']}/withdraw")


def _warning(event: str, phenomenon: str) -> Cap:
    number, towns = next(_numbers), ", ".join(random.sample(_TOWNS, 5))
    story = (
        f"* At 3{number % 50 + 10} PM CST, a storm was {number} miles from {towns}, moving east at {number + 20} mph."
    )
    text = TORNADO.replace("HAZARD", f"{story}\n\nIt will pass {', '.join(random.sample(_TOWNS, 6))}.\n\nHAZARD")
    area = f"022{2 * (number % 60) + 1:03}"
    return Cap(event, [area], vtec=f"KXMP.{phenomenon}.W.{number:04}", description=text)


def _case() -> dict[str, Any]:
    report, number = samples.report(), next(_numbers)
    child = report["children"][0] | {"first_name": _NAMES[number % len(_NAMES)], "weight_pounds": 50 + number}
    return {"children": [child], "vehicles": [report["vehicles"][0] | {"plate": f"{100 + number} XKD"}]}


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    random.seed(1)
    measured = defaultdict(list)
    with tempfile.TemporaryDirectory() as folder, WeatherFeed() as feed:  # noqa: SIM117
        with Demo(Path(folder) / "data", nws_feed_url=feed.url, nws_poll_seconds="1") as demo:
            run = Run(demo, feed)
            for _ in range(RUNS):
                for name, ratio in zip(TARGETS, run.ratios(), strict=True):
                    measured[name].append(ratio)
    for name, target in TARGETS.items():
        ratio, each = statistics.median(measured[name]), ", ".join(f"{one:.2f}" for one in measured[name])
        print(f"{name}: {ratio:.2f} (target {target}: {verdict(ratio <= target)}; the runs gave {each})")


if __name__ == "__main__":
    main()
