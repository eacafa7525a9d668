"""A fact as the coordinator has put it, in place of what was read. A fact's path is like `vehicles.0.plate`."""

import re
from collections.abc import Mapping
from datetime import date
from difflib import SequenceMatcher
from typing import Any

from alerts import prose, states
from amber.facts.reading import ranges
from amber.facts.reading.person import weapons
from amber.facts.reading.vehicle import plates
from amber.facts.report import MOST_OF_EACH
from amber.facts.sheet import GROUPS, Car, FactSheet, Fate, Person, Stored

LONGEST_FACT = 400
_ALIKE = 0.7

_LOOKS = "age sex race build height weight hair eyes complexion marks clothing carrying".split()
MENDABLE = {
    "children": ("first_name", "last_name", "nickname", *_LOOKS, "medical_need", "remarks"),
    "last_seen": ("city", "place", "direction", "destination"),
    "suspects": ("first_name", "last_name", "nickname", "relationship", *_LOOKS, "armed", "remarks"),
    "vehicles": ("color", "year", "make", "model", "body", "trim", "plate", "state", "details"),
}
LISTS = frozenset({"build", "marks", "clothing", "carrying", "medical_need", "remarks", "trim", "details"})


class Mending(Stored):
    value: Any
    was: Any
    """As it was read. If the agency changes that, its word stands again."""
    by: int
    new_words: list[str] = []
    """Names and numbers that the report does not have, and that no commander signs off."""


def is_path(facts: FactSheet, path: str) -> bool:
    """One row more than there are is allowed, for a suspect or a vehicle that was typed in the wrong place."""
    group, *row, name = [*path.split("."), ""][: max(2, path.count(".") + 1)]
    if group not in GROUPS:
        return not row and name in MENDABLE.get(group, ())
    rows = min(len(getattr(facts, group)) + (group != "children"), MOST_OF_EACH)
    return name in MENDABLE[group] and row in ([str(index)] for index in range(rows))


def value_at(facts: FactSheet, path: str) -> Any:
    """As JSON has it."""
    group, *row, name = path.split(".")
    part = getattr(facts, group)
    if row:
        part = part[int(row[0])] if int(row[0]) < len(part) else Car() if group == "vehicles" else Person()
    return part.model_dump(mode="json", include={name})[name]


def read(path: str, typed: str, today: date) -> Any:
    """A measure or a plate is read as an officer's would be. Other words are taken as they stand. Raises ValueError."""
    name, text = path.rpartition(".")[2], prose.tidy(typed).rstrip(",; ")
    if len(text) > LONGEST_FACT:
        raise ValueError(f"Keep a fact to {LONGEST_FACT} characters.")
    if name in LISTS:
        return [item.strip(" .") for item in text.split(";") if item.strip(" .")]
    if name in ("age", "height", "weight", "year", "plate"):
        return _structured(name, text, today).model_dump(mode="json") if text else None
    if name == "sex" and text.lower() not in ("", "female", "male"):
        raise ValueError("Enter female or male, or leave it empty.")
    if name == "armed" and text and not re.match(r"(?:is|may|might|has|was|carries) ", text):
        if not (said := weapons.read(text.lower())):
            raise ValueError("Leave this empty unless they may be armed.")
        return said
    return {"sex": text.lower(), "state": states.abbreviation(text)}.get(name, text)


def applied(facts: FactSheet, mendings: Mapping[str, Mending]) -> FactSheet:
    if not mendings:
        return facts
    sheet = facts.model_dump(mode="json")
    for path, each in mendings.items():
        group, *row, name = path.split(".")
        if row:
            sheet[group] += [{} for _ in range(len(sheet[group]), int(row[0]) + 1)]
        part = sheet[group][int(row[0])] if row else sheet[group]
        part |= {name: each.value, "noun": ""} if name == "sex" else {name: each.value}
    sheet["leftovers"] = [
        each for each in sheet["leftovers"] if each["path"] not in mendings or each["fate"] == Fate.BACKGROUND
    ]
    return FactSheet.model_validate(sheet)


def carried_over(
    mendings: Mapping[str, Mending], before: FactSheet, after: FactSheet
) -> tuple[dict[str, Mending], list[str]]:
    """Those that still hold once the agency has changed its report, and the old paths of those that it has undone."""
    kept, undone = {}, []
    for old_path, each in mendings.items():
        if not (path := _path_now(old_path, before, after)):
            continue
        now = value_at(after, path)
        if now == each.was:
            kept[path] = each
        elif isinstance(now, list) and set(each.was) - set(each.value) <= set(now):
            # The agency has changed other items of the list than the coordinator did.
            still = [item for item in each.value if item in now or item not in each.was]
            added = [item for item in now if item not in (*each.was, *still)]
            kept[path] = each.model_copy(update={"value": [*still, *added], "was": now})
        elif now != each.value:
            undone.append(old_path)
    return kept, undone


def _path_now(path: str, before: FactSheet, after: FactSheet) -> str:
    """A mending follows its row, wherever that now is. Empty if the row is gone."""
    group, *row, name = path.split(".")
    if not row:
        return path
    old, new, at = getattr(before, group), getattr(after, group), int(row[0])
    if at < len(old):
        now_at = same_rows(old, new).get(at)
    else:  # The coordinator added it. A row with nothing but a plate is the plate of that vehicle.
        is_its_plate = at < len(new) and set(new[at].model_dump(exclude_defaults=True)) <= {"plate", "state"}
        now_at = at if is_its_plate else at + len(new) - len(old)
    return "" if now_at is None or now_at >= MOST_OF_EACH else f"{group}.{now_at}.{name}"


def same_rows(old: tuple[Person | Car, ...], new: tuple[Person | Car, ...]) -> dict[int, int]:
    """Where each person or vehicle now stands, by the most facts in common. One that has little in common is gone."""

    def shared(one: Person | Car, other: Person | Car) -> int:
        own, theirs = (each.model_dump(exclude_defaults=True) for each in (one, other))
        same = [name for name in own if own[name] == theirs.get(name)]
        names = own.get("first_name", ""), theirs.get("first_name", "")
        is_renamed = all(names) and SequenceMatcher(None, *names).ratio() < _ALIKE
        is_another = is_renamed or 2 * len(same) < min(len(own), len(theirs))
        return -1 if is_another else len(same) + 10 * bool({"first_name", "plate"} & set(same))

    pairs = sorted((-shared(a, b), abs(i - j), i, j) for i, a in enumerate(old) for j, b in enumerate(new))
    found: dict[int, int] = {}
    for unlikeness, _, was_at, now_at in pairs:
        if unlikeness <= 0 and was_at not in found and now_at not in found.values():
            found[was_at] = now_at
    return found


def _structured(name: str, text: str, today: date) -> Stored:
    if name == "plate":
        plate, state, rest = plates.read(text)
        if plate is None or state or (rest and plate.whole != text.upper()):
            raise ValueError("Enter the plate alone, such as 482 XKD, partial 482, ending in XKD or temporary.")
        return plate
    if name in ("age", "year"):
        return (ranges.read_age if name == "age" else ranges.read_year)(text, today)
    return (ranges.read_height if name == "height" else ranges.read_weight)(text)
