"""When a child was last seen: read as an officer types it, and worded for the day on which it airs."""

import re
from datetime import date, datetime, time, timedelta

from dateutil import parser

from alerts import prose

_CLOCK = re.compile(r"(\d{1,2})(?:[:.h ]?(\d\d))?(?::\d\d)? ?(?:([ap])\.? ?(?:m\.?)?|hrs?\.?|hours|h)?")
_HEDGE = re.compile(r"^(?:about|approx(?:imately|\.)?|around|at|~)\s*")


def read_clock(typed: str) -> time:
    """`3:30 pm`, `330p`, `15:30`, `1530 hrs` or `noon`. A time that could be morning or evening is not guessed."""
    text = _HEDGE.sub("", prose.tidy(typed).lower())
    if named := {"noon": 12, "12 noon": 12, "midnight": 24}.get(text):
        return time(named % 24)
    match = _CLOCK.fullmatch(text)
    if not match or int(match[1]) > 23 or int(match[2] or 0) > 59:
        raise ValueError("Enter the time, such as 3:30 pm or 1530.")
    hour, minute, half = int(match[1]), int(match[2] or 0), match[3]
    if half == "a" and hour > 12:
        raise ValueError("That time is both morning and evening. Enter it like 3:30 pm or 1530.")
    if half:
        return time(hour % 12 + (12 if half == "p" else 0), minute)
    is_24_hour = hour > 12 or match[1].startswith("0") or re.match(r"\d{4}", text) or text.endswith(("h", "s", "hr"))
    if not is_24_hour:
        raise ValueError(f"Is that {hour}:{minute:02} am or pm? Add one of them, or use four digits, such as 1530.")
    return time(hour, minute)


def read_date(typed: str, today: date) -> date:
    """`today`, `yesterday`, `12/21`, `12-21-26`, `Dec 21` or `2026-12-21`. The month comes first."""
    text = prose.tidy(typed).lower()
    if text in ("today", "yesterday"):
        return today - timedelta(days=text == "yesterday")
    try:
        # Read against two different years and months, to see which parts were really typed.
        one, other = (parser.parse(text[:40], default=datetime(*day)).date() for day in ((2000, 1, 1), (2004, 3, 3)))  # noqa: DTZ001
        if (one.month, one.day) != (other.month, other.day):
            raise ValueError
        if one.year == other.year:
            return one
        return one.replace(year=today.year - (one.month == 12 and today.month == 1))
    except (ValueError, OverflowError):
        raise ValueError("Enter the date with the month first, such as 12/21/2026, or write today.") from None


def clock_in_words(seen: datetime) -> str:
    hour = seen.hour % 12 or 12
    return f"{hour}:{seen:%M}" if seen.minute else f"{hour} o'clock"


def day_in_words(seen: datetime, on: date) -> str:
    """`this evening`, then `yesterday evening`, then `on the evening of Monday, December 21`."""
    part = "morning" if seen.hour < 12 else "afternoon" if seen.hour < 17 else "evening"
    days = (on - seen.date()).days
    if days <= 1:
        return f"{'yesterday' if days == 1 else 'this'} {part}"
    year = f", {seen.year}" if days > 300 else ""
    return f"on the {part} of {seen:%A, %B} {seen.day}{year}"


def wording_changes(seen: datetime, now: datetime) -> list[datetime]:
    """The midnights still to come at which `day_in_words` changes. Both times are local."""
    midnights = (datetime.combine(seen.date() + timedelta(days=days), time(), seen.tzinfo) for days in (1, 2))
    return [midnight for midnight in midnights if midnight > now]
