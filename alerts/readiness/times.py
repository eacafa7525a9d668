"""Times in the plan's zone, for chores and letters as well as pages."""

from datetime import datetime, time, timedelta

from alerts import prose
from alerts.plans.timetable import Period
from alerts.web import site


def local(moment: datetime) -> datetime:
    return moment.astimezone(site.plan().time_zone)


def bounds(period: Period) -> tuple[datetime, datetime]:
    """Its first moment and its last."""
    zone = site.plan().time_zone
    return datetime.combine(period.first, time.min, zone), datetime.combine(period.last, time.max, zone)


def in_words(moment: datetime) -> str:
    """`Tue, Mar 17, 2026, 9:40 AM CDT`."""
    at = local(moment)
    return f"{at:%a, %b} {at.day}, {at.year}, {prose.clock(at)} {at:%Z}"


def to_the_second(moment: datetime | None) -> str:
    """`2026-03-17 09:40:05 CDT`, for logs."""
    return f"{local(moment):%Y-%m-%d %H:%M:%S %Z}" if moment else ""


def span(length: timedelta) -> str:
    """`38 min 5 s`, or whole minutes from an hour up."""
    minutes, seconds = divmod(max(0, round(length.total_seconds())), 60)
    if minutes >= 60:
        return prose.duration(minutes)
    return f"{minutes} min {seconds} s" if minutes else f"{seconds} s"
