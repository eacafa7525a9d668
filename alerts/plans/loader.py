"""Finds a plan by name or by path, reads it, and names each mistake in it."""

import re
from functools import cache
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from alerts.plans import PlanError, files
from alerts.plans.consistency import mistakes
from alerts.plans.files import SHIPPED
from alerts.plans.parts import AreaCode, Part
from alerts.plans.schema import Plan

MOST_MISTAKES_SHOWN = 100

_CAUSES = {
    "missing": "is missing",
    "extra_forbidden": "is not a key of a plan",
    "recursion_loop": "is nested too deeply",
    "string_type": "must be text, in quotes",
    **dict.fromkeys(("tuple_type", "frozen_set_type"), "must be a list, in square brackets"),
    **dict.fromkeys(("model_type", "dict_type"), "must be a table"),
}


class AreaMap(Part):
    """The outline of each area as an SVG path. `scripts/build-map` makes these files."""

    credit: str
    width: int
    height: int
    shapes: dict[AreaCode, str]


def names() -> list[str]:
    return sorted(file.stem for file in SHIPPED.glob("*.toml"))


def is_shipped(name: str) -> bool:
    """A plan, or a revision of one, such as `louisiana/today`."""
    plan, _, revision = name.partition("/")
    return plan in names() and (not revision or revision in (file.stem for file in (SHIPPED / plan).glob("*.toml")))


@cache
def load(name_or_path: str) -> Plan:
    file = _locate(name_or_path)
    try:
        plan = Plan.model_validate(files.tables(file))
    except ValidationError as error:
        found = _causes(error)
    else:
        found = list(mistakes(plan))
    if found:
        raise PlanError("\n  ".join([f"{file.name} cannot be used:", *found[:MOST_MISTAKES_SHOWN]]))
    return plan


@cache
def load_map(name_or_path: str) -> AreaMap | None:
    plan = load(name_or_path)
    if plan.map is None:
        return None
    try:
        area_map = AreaMap.model_validate_json(files.read(files.beside(_locate(name_or_path), plan.map)))
    except ValidationError as error:
        raise PlanError(f"{plan.map} is not a map: {_in_words(error.errors()[0])}") from None
    if missing := plan.geography.areas.keys() - area_map.shapes.keys():
        raise PlanError(f"{plan.map} has no shape for {', '.join(sorted(missing))}.")
    return area_map


def _locate(name_or_path: str) -> Path:
    if is_shipped(name_or_path):
        return SHIPPED / f"{name_or_path}.toml"
    if files.is_file(name_or_path):
        return Path(name_or_path)
    if is_shipped(name_or_path.lower()):
        return _locate(name_or_path.lower())
    raise PlanError(f"There is no plan or file named {name_or_path!r}. The plans are: {', '.join(names())}.")


def _causes(error: ValidationError) -> list[str]:
    """A list whose only entries are at fault is not also called empty."""
    details = error.errors()
    holders = {detail["loc"][:end] for detail in details for end in range(len(detail["loc"]))}
    return [_in_words(detail) for detail in details if detail["loc"] not in holders]


def _in_words(detail: ErrorDetails) -> str:
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step[:60]}" for step in detail["loc"] if step != "[key]")
    place = "".join(steps).lstrip(".") or "the file"
    cause = _CAUSES.get(detail["type"], detail["msg"].removeprefix("Value error, "))
    if form := re.fullmatch(r"\^(\[.+\])\{(\d+),(\d+)\}\$", detail.get("ctx", {}).get("pattern", "")):
        cause = f"must be {form[2]} to {form[3]} characters, each one of {form[1]}"
    return f"{place[:300]}: {cause[:600]}"
