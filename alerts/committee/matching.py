"""Matching a file's columns and roles up by hand, where its own words do not settle them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from alerts.committee.files import office_habits
from alerts.refusals import BadInput
from alerts.tables import headings, reading
from alerts.tables.headings import Column
from alerts.web import site

MOST_ROLES = 100


@dataclass(frozen=True)
class Choice:
    field: str
    label: str
    options: list[tuple[str, str]]
    chosen: str


def posted(fields: Mapping[str, str], start: str) -> dict[str, str]:
    return {name.removeprefix(start): value for name, value in fields.items() if name.startswith(start)}


def choices(content: bytes, columns: Sequence[Column], fields: Mapping[str, str]) -> list[Choice]:
    """None if the file cannot be read at all."""
    matched = headings.as_chosen(columns, posted(fields, "column:"))
    try:
        found, read_as = reading.headings_of(content, matched)
    except BadInput:
        return []
    options = [("", "Not in the file"), *((each, each) for each in found)]
    return [
        *(Choice(f"column:{each.key}", each.title, options, read_as.get(each.key, "")) for each in columns),
        *(_of_roles(content, matched, posted(fields, "role:")) if "role" in read_as else []),
    ]


def _of_roles(content: bytes, columns: Sequence[Column], chosen: Mapping[str, str]) -> list[Choice]:
    plan = site.plan()
    try:
        typed = dict.fromkeys(cells["role"] for cells in reading.read(content, columns).rows.values())
    except BadInput:
        return []
    options = [("", "Choose"), *((key, role.title) for key, role in plan.roles.items())]
    return [
        Choice(f"role:{each}", f'The role "{each}"', options, chosen.get(each) or office_habits.role_of(plan, each))
        for each in list(typed)[:MOST_ROLES]
        if each and each not in plan.roles
    ]
