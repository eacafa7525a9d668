"""Whether each part of the portal is alive. Every part writes a heartbeat, and silence is what gives it away."""

from datetime import timedelta

from django.utils import timezone

from alerts.relay.models import Heartbeat

SWEEP, BROKER = "sweep", "broker"
QUEUES = VOICE, RELEASE, DELIVERY = "voice", "release", "delivery"
PARTS = (SWEEP, BROKER, *QUEUES)
WEATHER_FEED = "weather_feed"
NOTICES = "notices"
"""These two are not among the parts: the portal is ready without them."""

BEAT_EVERY = timedelta(seconds=2)
SILENT_AFTER = timedelta(seconds=8)


def beat(*parts: str) -> None:
    rows = [Heartbeat(part, timezone.now()) for part in parts]
    Heartbeat.objects.bulk_create(rows, update_conflicts=True, unique_fields=["part"], update_fields=["at", "problem"])


def failing(part: str, problem: str) -> None:
    """Its time stays that of its last success, or of its first failure if it has had none."""
    row = Heartbeat(part, timezone.now(), problem)
    Heartbeat.objects.bulk_create([row], update_conflicts=True, unique_fields=["part"], update_fields=["problem"])


def mended(part: str) -> None:
    Heartbeat.objects.filter(part=part).delete()


def silent() -> list[str]:
    alive = set(Heartbeat.objects.filter(at__gt=timezone.now() - SILENT_AFTER).values_list("part", flat=True))
    return [part for part in PARTS if part not in alive]
