"""The alert where there is little room: on phones, on highway signs and in social media."""

import textwrap
from collections.abc import Iterable, Mapping
from typing import Any

from alerts.activation import phone_texts
from alerts.cap import wea
from alerts.plans.amber import SIGN_WIDTH
from alerts.plans.wording import fill
from alerts.web import site
from amber.facts.report import Vehicle
from amber.wording import phrases

LONGEST_POST = 280


def for_phones(values: Mapping[str, Any]) -> dict[str, str]:
    drafts = site.plan().amber.short_texts
    return {
        "short": _fitting(drafts.phone_short, values, wea.SHORT),
        "long": _fitting(drafts.phone_long, values, wea.LONG),
    }


def correction(values: Mapping[str, Any]) -> dict[str, str]:
    """It names the town, so that it cannot be taken for another child's alert."""
    return phone_texts.correction(values["authority"], values["alert_name"], f"from {values['city'] or values['area']}")


def for_social_media(values: Mapping[str, Any]) -> str:
    return _fitting(site.plan().amber.short_texts.social, values, LONGEST_POST)


def for_signs(vehicles: list[Vehicle], *, is_drill: bool = False) -> list[list[str]]:
    """Two phases of three lines. With no vehicle to look for, a sign has nothing to tell a driver."""
    known = [car for car in vehicles if car.plate or car.make or car.model]
    if not known:
        return []
    car = max(known, key=lambda each: bool(each.plate))
    state = car.state if len(car.state) == 2 else ""
    plates = (f"{state} LIC {car.plate}".strip(), f"{state} {car.plate}".strip(), car.plate)
    plate = next(line for line in plates if len(line) <= SIGN_WIDTH) if car.plate else f"{state} PLATES"
    color, kind = phrases.plain(car.color), f"{car.make} {car.model}".strip() or "vehicle"
    # The color goes with the make, and the year with the model, unless that would leave a line empty.
    choices = [[f"{color} {car.make}", f"{car.model} {car.year or ''}"], [color or "look for", kind]]
    fitting = (lines for lines in choices if all(0 < len(line.strip()) <= SIGN_WIDTH for line in lines))
    lines = next(fitting, None) or [*textwrap.wrap(f"{color} {kind}".strip(), SIGN_WIDTH), "vehicle"][:2]
    vehicle = [*lines, plate if car.plate or state else "PLATE UNKNOWN"]
    opening = list(site.plan().amber.short_texts.sign)
    return [
        ["THIS IS A DRILL", opening[0], "DO NOT POST"] if is_drill else opening,
        [line.strip().upper()[:SIGN_WIDTH] for line in vehicle],
    ]


def _fitting(drafts: Iterable[str], values: Mapping[str, Any], limit: int) -> str:
    return phone_texts.first_fitting((fill(draft, **values) for draft in drafts), limit)
