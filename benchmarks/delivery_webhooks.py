"""Approval to the last healthy webhook, against bare POSTs: `python -m benchmarks.delivery_webhooks`."""

import asyncio
import statistics
import time
from typing import Any

import httpx

from benchmarks import network
from benchmarks.figures import in_ms, verdict
from tests.support.driver import wait_for
from tests.support.hooks import ANSWERS, HANGS, Arrival, Hooks
from tests.support.servers import Demo

TARGET, HANGING_TARGET, GROWTH_TARGET = 1.5, 1.2, 10


def connect(stations: list[Any], hooks: Hooks, *, hanging: bool) -> int:
    """Returns how many are healthy."""
    from alerts.relay.models import Station

    for number, station in enumerate(stations):
        station.webhook_url = hooks.url(station.call_sign, HANGS if hanging and number % 10 == 0 else ANSWERS)
    Station.objects.bulk_update(stations, ["webhook_url"])
    return sum(ANSWERS in station.webhook_url for station in stations)


def by_the_portal(demo: Demo, hooks: Hooks, healthy: int) -> tuple[float, list[Arrival]]:
    from alerts.relay.models import Delivery

    alert, seen = network.ready(demo), len(hooks.arrivals())
    time.sleep(0.5)
    start, message = time.time(), network.approve(demo, alert)

    def all_taken() -> list[Arrival]:
        time.sleep(0.2)
        first: dict[str, Arrival] = {}
        for each in hooks.arrivals()[seen:]:
            if each.was_taken and each.message == message:
                first.setdefault(each.station, each)
        return list(first.values()) if len(first) == healthy else []

    arrivals = wait_for(all_taken)
    wait_for(lambda: Delivery.objects.filter(message=message, state=Delivery.Status.SENT).count() >= healthy)
    # Otherwise the retries to those that hang would fall into the next run.
    Delivery.objects.filter(state=Delivery.Status.PENDING).update(state=Delivery.Status.CANCELLED, claim=None)
    return arrivals[-1].at - start, arrivals


def bare(hooks: Hooks, stations: list[Any], body: str) -> float:
    """All at once by the portal's own HTTP library, with nothing signed or stored, and no pool to queue in."""
    trust = httpx.create_ssl_context()

    async def post(url: str) -> None:
        async with httpx.AsyncHTTPTransport(verify=trust) as transport:
            await transport.handle_async_request(httpx.Request("POST", url, content=body))

    async def post_all() -> None:
        await asyncio.gather(*(post(hooks.url(station.call_sign)) for station in stations))

    start = time.time()
    asyncio.run(post_all())
    return max(arrival.at for arrival in hooks.arrivals()[-len(stations) :]) - start


def measure(demo: Demo, hooks: Hooks, size: int) -> float:
    stations, runs = network.grow_to(size), network.RUNS if size < 1000 else (network.RUNS + 1) // 2
    portal, plain, with_hanging = [], [], []
    for _ in range(runs):
        with_hanging.append(by_the_portal(demo, hooks, connect(stations, hooks, hanging=True))[0])
        time.sleep(0 if size < 1000 else 4)  # Until those that hang have timed out, and given back their sockets.
        seconds, arrivals = by_the_portal(demo, hooks, connect(stations, hooks, hanging=False))
        portal.append(seconds)
        plain.append(bare(hooks, stations, arrivals[0].body))
    median = statistics.median(portal)
    ratio, hanging = median / statistics.median(plain), statistics.median(with_hanging) / median
    depended_on = {station.call_sign for station in stations if "PN" not in station.designations}
    last = max(place for place, arrival in enumerate(arrivals, 1) if arrival.station in depended_on)
    print(f"{size} stations. Approval to the last webhook: {in_ms(portal)}. Bare POSTs: {in_ms(plain)}")
    print(f"  {ratio:.1f} times bare (target {TARGET}: {verdict(ratio <= TARGET)})")
    print(f"  A tenth hanging: {hanging:.2f} times (target {HANGING_TARGET}: {verdict(hanging <= HANGING_TARGET)})")
    print(f"  The {len(depended_on)} primary and relay stations were among the first {last} to get it")
    return median


def main() -> None:
    with network.running_demo() as demo, Hooks(demo.data.parent) as hooks:
        by_the_portal(demo, hooks, connect(network.grow_to(0), hooks, hanging=False))
        few, many = (measure(demo, hooks, size) for size in network.SIZES)
    met = verdict(many / few <= GROWTH_TARGET)
    print(f"Ten times the stations: {many / few:.1f} times the time (target {GROWTH_TARGET}: {met})")


if __name__ == "__main__":
    main()
