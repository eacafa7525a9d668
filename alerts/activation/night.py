"""The hours in which people sleep, by the plan's clock."""

from collections.abc import Iterable
from datetime import UTC, datetime, time, timedelta

from alerts.plans.amber import Round
from alerts.web import site

FALLS_AT, ENDS_AT = 22, 6


def morning_after(moment: datetime) -> datetime | None:
    """None by day."""
    local = moment.astimezone(site.plan().time_zone)
    if ENDS_AT <= local.hour < FALLS_AT:
        return None
    day = local.date() + timedelta(days=local.hour >= FALLS_AT)
    return datetime.combine(day, time(ENDS_AT), local.tzinfo).astimezone(UTC)


def slept_through(start: datetime, rounds: Iterable[Round]) -> list[Round]:
    """The first round airs at any hour. The repeats of a night become one, in the morning."""
    by_minute: dict[int, int] = {}
    for each in rounds:
        morning = morning_after(start + timedelta(minutes=each["minute"])) if each["minute"] else None
        by_minute[minutes_until(morning, start) if morning else each["minute"]] = each["valid_minutes"]
    return [Round(minute=minute, valid_minutes=valid) for minute, valid in by_minute.items()]


def minutes_until(moment: datetime, start: datetime) -> int:
    return -((start - moment) // timedelta(minutes=1))
