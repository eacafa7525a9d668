"""A tropical warning comes zone by zone, as an outline of pages. Only each hazard's forecast and action can air."""

import re
from collections.abc import Callable, Sequence
from typing import TypedDict

from alerts import prose

_NAMES = {"WIND": "Wind", "STORM SURGE": "Storm surge", "FLOODING RAIN": "Flooding rain", "TORNADO": "Tornadoes"}
_SECTION = re.compile(r"(?:^|\s)\* ([A-Z][A-Z ]*[A-Z])\b:?")
_ITEM = re.compile(r"(?:^|\s)- (?=[A-Z])")
_LABELS = {"forecast": "LATEST LOCAL FORECAST", "peak": "Peak [A-Za-z ]+", "action": "ACT"}
_LONGEST = 40_000
_MUCH_MORE = {"Wind": 20, "Storm surge": 3}
"""In miles an hour, and in feet."""


class Hazard(TypedDict):
    name: str
    forecast: str
    action: str


def hazards(description: str) -> list[Hazard]:
    """Empty for any other layout."""
    _, *pieces = _SECTION.split(description[:_LONGEST])
    found = (
        _hazard(_NAMES[title], text) for title, text in zip(pieces[::2], pieces[1::2], strict=True) if title in _NAMES
    )
    return [each for each in found if each["forecast"] or each["action"]]


def in_words(event: str, zones: Sequence[Sequence[Hazard]], where: Callable[[list[int]], str]) -> list[tuple[str, str]]:
    """Each hazard's forecast and action, the warned one first. Where the zones differ, the worst is given as such.

    `where` names the zones at some places in the list, if it can do so briefly.
    """
    order = list(_NAMES.values())
    order.sort(key=lambda name: name != ("Storm surge" if event == "SSW" else "Wind"))
    said = []
    for name in order:
        if not (each_zones := [hazard for zone in zones for hazard in zone if hazard["name"] == name]):
            continue
        worst = max(each_zones, key=_severity)
        is_in_every_zone = len(each_zones) == len(zones)
        holds_for_all = is_in_every_zone and all(each == worst for each in each_zones)
        named = where([at for at, zone in enumerate(zones) if worst in zone])
        title = name if holds_for_all else f"{name}, where it is worst{named and f', in {named}'}"
        forecast = f"{title}: {worst['forecast']}".rstrip(": ")
        acts_alike = is_in_every_zone and all(each["action"] == worst["action"] for each in each_zones)
        action = worst["action"] if acts_alike or not worst["action"] else f"In those areas: {worst['action']}"
        said.append((prose.sentence(forecast), action))
    return said


def is_worse(zones: Sequence[Sequence[Hazard]], than: Sequence[Sequence[Hazard]]) -> bool:
    return any(_worst(name, zones) > _worst(name, than) for name in _MUCH_MORE)


def is_much_worse(zones: Sequence[Sequence[Hazard]], than: Sequence[Sequence[Hazard]]) -> bool:
    """Forecasts move a little with every advisory, and that is not worth the tones."""
    for name, margin in _MUCH_MORE.items():
        (figure, is_grave, _), (heard, was_grave, _) = _worst(name, zones), _worst(name, than)
        if figure >= heard + margin or (is_grave and not was_grave):
            return True
    return False


def _worst(name: str, zones: Sequence[Sequence[Hazard]]) -> tuple[int, bool, bool]:
    return max((_severity(each) for zone in zones for each in zone if each["name"] == name), default=(0, False, False))


def _hazard(name: str, text: str) -> Hazard:
    items = _ITEM.split(prose.tidy(text).replace("FORECAST: - Situation", "FORECAST: The situation"))

    def labelled(label: str) -> str:
        found = (re.fullmatch(rf"{_LABELS[label]}: ?(.+)", item) for item in items)
        return next((prose.sentence(each[1]) for each in found if each), "")

    return Hazard(name=name, forecast=f"{labelled('forecast')} {labelled('peak')}".strip(), action=labelled("action"))


def _severity(hazard: Hazard) -> tuple[int, bool, bool]:
    """The highest figure decides, and then the words."""
    words = f"{hazard['forecast']} {hazard['action']}".lower()
    highest = max(map(int, re.findall(r"\d{1,3}", hazard["forecast"])), default=0)
    is_grave = re.search(r"life-threatening|leave|evacuat|favorable for", words.replace("unfavorable", "")) is not None
    return highest, is_grave, "somewhat" not in words
