"""What the officials do, and what breaks meanwhile."""

import random
import time
from collections.abc import Callable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial
from importlib import import_module

import httpx
from django.db import Error, connection
from django.utils import timezone

from alerts.activation.models import Ending, Transmission, Version
from alerts.mail.models import Subscriber
from alerts.officials.models import ApiToken
from alerts.relay import stations
from alerts.relay.models import Delivery, Station
from alerts.web import site
from benchmarks.drill.outside import Outside
from easportal import preparation
from easportal.demo import cast
from tests.support.cluster import KINDS, PATIENCE_SECONDS, Cluster
from tests.support.driver import wait_for
from tests.support.hooks import ANSWERS, REFUSES_TWICE, Hooks

OFFICIALS = 6
ALERTS_PER_FAULT = 3
ALERTS_PER_CASE = 8
"""Every AMBER Alert has the same header, and only 14 of those fit in a minute."""
ROUND_SECONDS = (0, 6, 12)
"""Each alert is re-broadcast as an AMBER Alert is, but within seconds, so that faults and ends fall between rounds."""
MAILING_LISTS = {"media": "newsroom@example.org", "police": "sheriff@example.org"}
NEW_INSTRUCTION = "Go north."
SECOND_LOOK_SECONDS = 25
"""Long enough for the portal to ask again about a post that IPAWS took late."""

Fault = Callable[[], None]


@dataclass
class Run:
    """One alert, as the officials saw it."""

    areas: list[str]
    is_case: bool
    update_after: float | None
    """An update gives a general alert a new instruction and any added area, and a case its vehicle."""
    added: list[str]
    buzz_again: bool
    end_after: float | None
    reason: str
    id: str = ""
    public_id: str = ""
    feed_after_end: list[str] = field(default_factory=list)

    @property
    def is_updated(self) -> bool:
        return self.update_after is not None

    @property
    def is_ended(self) -> bool:
        return self.end_after is not None

    @property
    def is_false(self) -> bool:
        return self.is_ended and self.reason == "false_alert"


def prepare(cluster: Cluster, hooks: Hooks) -> None:
    preparation.prepare_data()
    cluster.accounts = cast.accounts_by_part()
    Subscriber.objects.bulk_create(Subscriber(mailing_list=key, email=each) for key, each in MAILING_LISTS.items())
    for number, station in enumerate(Station.objects.all()):
        stations.set_webhook(
            "The drill", station, hooks.url(station.call_sign, ANSWERS if number % 4 else REFUSES_TWICE)
        )


def play(cluster: Cluster, outside: Outside, count: int, seed: int) -> tuple[list[Run], list[str]]:
    chance = random.Random(seed)
    runs = [_planned(number, chance) for number in range(count)]
    deck: list[tuple[str, Fault]] = []
    while len(deck) < count / ALERTS_PER_FAULT:
        deck += _one_of_each_fault(cluster, outside, chance)
    moments = sorted((chance.randrange(count), chance.uniform(0, 0.2)) for _ in deck)

    if outside.has_long_outage:
        late = sum(number < 0.9 * count for number, _ in moments)
        deck.insert(late, ("IPAWS down for over 5 minutes", outside.go_down_for_long))
        moments.insert(late, (int(0.9 * count), 0))

    approving: list[Future[None]] = [Future() for _ in runs]
    with ThreadPoolExecutor(OFFICIALS) as officials:
        working = [officials.submit(_send, cluster, run, signal) for run, signal in zip(runs, approving, strict=True)]
        for (number, delay), (_, strike) in zip(moments, deck, strict=True):
            wait([approving[number], working[number]], return_when=FIRST_COMPLETED)
            time.sleep(delay)
            strike()
        for each in working:
            each.result()
    return runs, [name for name, _ in deck]


def let_settle(cluster: Cluster, outside: Outside) -> None:
    """Whatever is still waiting after this is lost, and the findings say so."""
    outside.wait_until_mended()
    cluster.wait_until_ready()
    connection.close()
    waiting = [
        Transmission.objects.filter(state=Transmission.Status.SCHEDULED),
        Ending.objects.filter(cancel_due=True),
        Delivery.objects.filter(state=Delivery.Status.PENDING),
        import_module("amber.notices").due(),  # By its released path, which an earlier portal has too.
    ]
    deadline = time.monotonic() + PATIENCE_SECONDS
    for pause in (0, SECOND_LOOK_SECONDS):
        time.sleep(pause)
        while any(rows.exists() for rows in waiting) and time.monotonic() < deadline:
            time.sleep(0.5)


def _planned(number: int, chance: random.Random) -> Run:
    """Half run their course. The rest are ended just as a round is being released. Two in five are updated first."""
    geography, is_case = site.plan().geography, number % ALERTS_PER_CASE == 1
    areas = list(geography.areas)
    first, next_door = areas[number % len(areas)], areas[(number + 1) % len(areas)]
    update_after = chance.choice([None, None, None, 0, chance.uniform(0, 4)])
    is_updated = update_after is not None
    return Run(
        areas=[str(geography.statewide)] if is_case else [first],
        is_case=is_case,
        update_after=update_after,
        added=[next_door] if is_updated and not is_case and chance.random() < 0.6 else [],
        buzz_again=is_updated and chance.random() < 0.4,
        end_after=chance.choice(
            [None, None, None, 0, chance.uniform(0, 0.3), ROUND_SECONDS[1] + chance.uniform(-0.3, 1)]
        ),
        reason=chance.choice(["resolved", "false_alert", "silent", "false_alert"]),
    )


def _one_of_each_fault(cluster: Cluster, outside: Outside, chance: random.Random) -> list[tuple[str, Fault]]:
    def outage() -> float:
        return chance.uniform(0.5, 4)

    faults: dict[str, Fault] = {
        f"kill {kind}": partial(cluster.kill, chance.sample(cluster.parts[kind], chance.randint(1, 2)), outage())
        for kind in KINDS
    }
    faults["flush Redis"] = cluster.flush_redis
    faults["stop Redis"] = partial(cluster.kill, [cluster.redis], 2 * outage())
    faults["restart PostgreSQL"] = partial(cluster.restart_postgresql, chance.choice(["fast", "immediate"]), outage())
    faults |= outside.faults(chance)
    return chance.sample(list(faults.items()), len(faults))


def _send(cluster: Cluster, run: Run, approving: Future[None]) -> None:
    """A step whose answer was lost is asked again, and then gets 409 because it has already been taken."""
    if run.is_case:
        alert = cluster.report(sections=["II"] if run.is_updated else ["II", "IV"])
        run.public_id = alert["case"]["public_url"].split("/")[-2]
    else:
        alert = cluster.request(areas=run.areas)
    run.id = alert["id"]
    wait_for(partial(_give_rounds, run.id), PATIENCE_SECONDS)
    _approve(cluster, alert, approving=approving)
    if run.update_after is not None:
        time.sleep(run.update_after)
        if run.is_case:
            cluster.sign_off(alert, "IV")
        else:
            cluster.propose(alert, instructions=NEW_INSTRUCTION, areas=[*run.areas, *run.added])
        _approve(cluster, alert, buzz_again=run.buzz_again)
    if run.end_after is not None:
        time.sleep(run.end_after)
        answer = cluster.post(alert["decider"], f"alerts/{run.id}/end", reason=run.reason)
        _require_taken(cluster, alert, answer, "ended")
        run.feed_after_end = cluster.feed_links()


def _approve(cluster: Cluster, alert: dict[str, str], approving: Future[None] | None = None, **more: bool) -> None:
    decider, path = alert["decider"], f"alerts/{alert['id']}"
    cluster.post(decider, f"{path}/callback", code=alert["code"])
    read = wait_for(lambda: time.sleep(0.25) or ((now := cluster.read(alert))["voice_ready"] and now), PATIENCE_SECONDS)
    if approving:
        approving.set_result(None)
    _require_taken(cluster, alert, cluster.post(decider, f"{path}/approve", digest=read["digest"], **more), "live")


def _require_taken(cluster: Cluster, alert: dict[str, str], answer: httpx.Response, state: str) -> None:
    assert answer.is_success or cluster.read(alert)["state"] == state, answer.text


def _give_rounds(alert_id: str) -> int:
    rounds = [{"minute": seconds / 60, "valid_minutes": 120} for seconds in ROUND_SECONDS]
    try:
        # A code can be used only once, so one whose answer was lost in a fault would lock the approver out.
        ApiToken.objects.update(proven_at=timezone.now() + timedelta(minutes=4))
        return Version.objects.filter(alert=alert_id).update(schedule=rounds)
    except Error:
        return 0
    finally:
        connection.close()
