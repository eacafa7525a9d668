"""A case's list with 10,000 tips, and an approval in a flood of them: `python -m benchmarks.tips`."""

import asyncio
import itertools
import json
import multiprocessing
import random
import statistics
import time
from multiprocessing.connection import Connection

from benchmarks import network
from benchmarks.figures import in_ms, verdict
from tests.support.hooks import read_http

FEW, MANY, SENDERS = 10, 10_000, 32
LIST_TARGET, FLOOD_TARGET = 2, 3
_TOWNS = ("Ruston", "Monroe", "Houma", "Minden", "Slidell", "")


def _tip(number: int) -> dict[str, str]:
    chance = random.Random(number)
    plate = " The plate was 715 TQM." * (chance.random() < 0.05)
    place = f"{chance.choice(('Walmart', 'the park', f'{number} Elm St'))}, {_TOWNS[number % len(_TOWNS)]}"
    return {"text": f"I saw a child like that with a tall woman, by a maroon car.{plate}", "place": place}


def _flood(parent: Connection, port: int, public_id: str) -> None:
    """Each tip comes from an address of its own, so that no limit on one sender slows it."""
    numbers: list[int] = []
    counter = itertools.count()

    async def sender() -> None:
        while not parent.poll():
            body = json.dumps({"case": public_id, **_tip(sent := next(counter))})
            address = f"127.1.{sent // 250 % 250}.{sent % 250 + 1}"
            reader, writer = await asyncio.open_connection("127.0.0.1", port, local_addr=(address, 0))
            headers = (
                f"Host: 127.0.0.1\r\nConnection: close\r\nContent-Type: application/json\r\nContent-Length: {len(body)}"
            )
            writer.write(f"POST /api/v1/amber/tips/ HTTP/1.1\r\n{headers}\r\n\r\n{body}".encode())
            first, _, answer = await read_http(reader)
            numbers.extend([json.loads(answer)["number"]] if " 201 " in first else [])
            writer.close()

    async def all_senders() -> None:
        await asyncio.gather(*(sender() for _ in range(SENDERS)))

    start = time.monotonic()
    asyncio.run(all_senders())
    parent.send((numbers, next(counter), time.monotonic() - start))


def main() -> None:
    with network.running_demo() as demo:
        from django.conf import settings
        from django.db import transaction

        from amber.models import Tip
        from amber.tips import taking
        from tests.support.browser import Desks, chromium

        cases = {count: demo.send(demo.report()) for count in (FEW, MANY)}
        public_ids = {count: case["case"]["public_url"].split("/")[-2] for count, case in cases.items()}
        for count, start in [(size, at) for size in cases for at in range(0, size, 500)]:
            with transaction.atomic():
                for number in range(start, min(count, start + 500)):
                    taking.from_the_public(public_ids[count], **_tip(number))

        with chromium() as browser:
            cookies = Desks(browser, demo).playing("coordinator").context.cookies()
        session = next(
            f"{each['name']}={each['value']}" for each in cookies if each["name"] == settings.SESSION_COOKIE_NAME
        )
        for what, ask in {
            "page": lambda case: demo.client.get(f"/cases/{case['id']}/tips/", headers={"Cookie": session}),
            "API": lambda case: demo.get("coordinator", f"amber/cases/{case['id']}/tips"),
        }.items():
            times: dict[int, list[float]] = {FEW: [], MANY: []}
            for _, (count, case) in itertools.product(range(10 * network.RUNS), cases.items()):
                began = time.perf_counter()
                ask(case).raise_for_status()
                times[count].append(time.perf_counter() - began)
            ratio = statistics.median(times[MANY]) / statistics.median(times[FEW])
            print(f"The {what} with {FEW} tips: {in_ms(times[FEW])}. With {MANY:,}: {in_ms(times[MANY])}")
            print(f"  {ratio:.1f} times (target {LIST_TARGET}: {verdict(ratio <= LIST_TARGET)})")

        alerts = [network.ready(demo, demo.report()) for _ in range(2 * network.RUNS)]
        idle = network.times_to_the_feed(demo, alerts[: network.RUNS])
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        context.Process(target=_flood, args=[theirs, demo.port, public_ids[FEW]], daemon=True).start()
        loaded = network.times_to_the_feed(demo, alerts[network.RUNS :])
        ours.send("stop")
        numbers, sent, seconds = ours.recv()
        held = set(Tip.objects.filter(case=cases[FEW]["id"]).values_list("number", flat=True))
    ratio, lost = statistics.median(loaded) / statistics.median(idle), len(numbers) - len(held & set(numbers))
    print(f"{SENDERS} senders: {sent / seconds:.0f} tips a second, {sent - len(numbers)} refused, {lost} lost")
    print(f"AMBER approval to the feed, idle: {in_ms(idle)}. In the flood: {in_ms(loaded)}")
    print(f"  {ratio:.1f} times idle (target {FLOOD_TARGET}: {verdict(ratio <= FLOOD_TARGET and not lost)})")


if __name__ == "__main__":
    main()
