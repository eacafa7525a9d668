"""Approval to IPAWS, and a retraction to its phone correction, against approval to the feed in the same run."""

import os
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

import django
from django.conf import settings

from benchmarks.figures import in_ms, verdict
from benchmarks.time_to_air import Alert
from tests.support.driver import FEED, wait_for
from tests.support.ipaws import Ipaws
from tests.support.servers import Demo

RUNS = int(os.environ.get("RUNS", "10"))
TARGET = 2
BASELINE = "Approval to the feed"


def one_false_alert(demo: Demo, ipaws: Ipaws, alert: Alert) -> dict[str, float]:
    demo.call_back(alert)
    digest, path = demo.voiced(alert)["digest"], f"alerts/{alert['id']}"
    demo.step_up(alert["decider"])
    phones, stations = len(ipaws.shown()), len(ipaws.shown("EAS"))

    def arrival(channel: str, number: int) -> float:
        return wait_for(lambda: ipaws.shown(channel)[number:])[0].arrived.timestamp()

    time.sleep(2)
    start = time.time()
    identifier = demo.ok(demo.post(alert["decider"], f"{path}/approve", digest=digest))["transmissions"][0]["id"]
    while identifier.encode() not in demo.fetch(FEED):
        time.sleep(0.005)
    measured = {BASELINE: time.time() - start}
    measured["Approval to IPAWS, for phones"] = arrival("CMAS", phones) - start
    measured["Approval to IPAWS, for stations"] = arrival("EAS", stations) - start

    time.sleep(8)  # For its poster, its mail and the stations' fetches. Also, only 14 like headers fit in a minute.
    start = time.time()
    demo.ok(demo.post(alert["decider"], f"{path}/end", reason="false_alert"))
    measured["Retraction to the correction for phones"] = arrival("CMAS", phones + 1) - start
    time.sleep(5)
    return measured


def report(kind: str, demo: Demo, ipaws: Ipaws, request: Callable[[], Alert]) -> None:
    one_false_alert(demo, ipaws, request())  # To warm up.
    times = defaultdict(list)
    for _ in range(RUNS):
        for name, seconds in one_false_alert(demo, ipaws, request()).items():
            times[name].append(seconds)
    print(kind)
    for name, measured in times.items():
        ratio = statistics.median(measured) / statistics.median(times[BASELINE])
        judged = "" if name == BASELINE else f"; {ratio:.2f} times (target {TARGET}: {verdict(ratio <= TARGET)})"
        print(f"  {name}: {in_ms(measured)}{judged}")


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch, Ipaws() as ipaws:
        logon = {"ipaws_url": ipaws.url, "ipaws_user": ipaws.user, "ipaws_cog_id": ipaws.cog_id}
        with Demo(Path(scratch, "data"), **logon) as demo:
            report("A statewide evacuation", demo, ipaws, demo.request)
            report("An AMBER Alert", demo, ipaws, demo.report)


if __name__ == "__main__":
    settings.configure(USE_TZ=True)
    django.setup()
    main()
