"""A roster: one row for each role that a person holds."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from alerts.committee.files import columns, office_habits
from alerts.officials import details
from alerts.plans.schema import Plan
from alerts.refusals import BadInput
from alerts.tables import headings, reading
from alerts.tables.headings import Column
from alerts.tables.reading import Cells, Table

COLUMNS = (
    replace(columns.EMAIL, required=True),
    replace(columns.PHONE, required=True),
    Column(
        "role",
        "Role",
        "roles, portal role, eas role, user role, role name, access, access level, position, title, job title",
        clues="role",
        required=True,
    ),
    Column(
        "agency",
        "Agency",
        "agency name, organization, organisation, organization name, org, employer, company, department, dept, office",
        clues="agency organization organisation department dept",
        required=True,
    ),
    Column(
        "name",
        "Name",
        "full name, official name, contact name, display name, employee name, official, person, employee, contact",
        clues="name",
        required=True,
        or_else=("first_name", "last_name"),
    ),
    columns.FIRST_NAME,
    columns.LAST_NAME,
    Column("middle_name", "Middle name", "middle, middle initial, mi"),
    Column("suffix", "Suffix"),
    Column("title", "Title", "rank, position", better="job title"),
    columns.OTHER_PHONE,
    Column("extension", "Extension", "ext, phone extension, phone ext"),
    Column("events", "Events", "event codes"),
    Column("last_day", "Term ends", "term end, end of term, term expires"),
    Column("username", "Username"),
)
_OF_THE_PERSON = ("name", "agency", "phone", "email", "title")


def columns_for(plan: Plan) -> list[Column]:
    return [*COLUMNS, Column("areas", "Areas", f"alert areas, {plan.geography.plural}")]


def read(
    content: bytes, plan: Plan, chosen: Mapping[str, str] | None = None, roles: Mapping[str, str] | None = None
) -> Table[dict[str, Any]]:
    """A row has a title, events, areas, a last day or a username only if the file has that column.

    A person may have `chosen` the heading of some columns, and matched the file's words for `roles` with the plan's.
    """
    table = reading.read(content, headings.as_chosen(columns_for(plan), chosen or {}))
    seen: dict[str, dict[int, dict[str, Any]]] = {}
    notes = list(table.notes)
    if day_first := office_habits.has_the_day_first(cells.get("last_day", "") for cells in table.rows.values()):
        notes.append("The dates were read with the day first, since one can be read no other way.")

    def as_meant(number: int, cells: Cells) -> Cells:
        role = (roles or {}).get(cells["role"]) or office_habits.role_of(plan, cells["role"]) or cells["role"]
        if role in plan.roles and details.bare(cells["role"]) not in (
            details.bare(role),
            details.bare(plan.roles[role].title),
        ):
            notes.append(f'The role "{cells["role"]}" was read as {plan.roles[role].title}.')
        if not cells["phone"] and cells.get("other_phone"):
            notes.append(f"Row {number} has no number in the first column of phones, so its other one was read.")
        meant = {"role": role, "phone": cells["phone"] or cells.get("other_phone", "")}
        meant |= {"last_day": office_habits.month_first(cells["last_day"])} if day_first else {}
        return cells | meant | ({"title": office_habits.job_title(cells["title"])} if "title" in cells else {})

    def convert(number: int, cells: Cells) -> dict[str, Any]:
        row = _row(plan, as_meant(number, cells))
        same_person = seen.setdefault(row.get("username") or row["email"], {})
        for earlier, other in same_person.items():
            _require_another_role(row, other, earlier)
        same_person[number] = row
        return row

    return Table(reading.each_row(table.rows.items(), convert), list(dict.fromkeys(notes)))


def _row(plan: Plan, cells: Cells) -> dict[str, Any]:
    is_new = not cells.get("username")  # An account that is already on file may lack a phone or an address.
    phone = cells["phone"]
    if phone and cells.get("extension"):
        phone += f" x{cells['extension'].lower().strip('ext.# ')}"
    row = details.checked(
        name=partial(
            _as_written, "name", office_habits.first_name_first(columns.full_name(cells)), details.LONGEST_NAME
        ),
        agency=partial(_as_written, "agency", cells["agency"], details.LONGEST_AGENCY),
        role=partial(details.role, plan, cells["role"]),
        phone=partial(details.phone, phone, required=is_new),
        email=partial(details.email, cells["email"], required=is_new),
    )
    further = details.checked(
        title=partial(details.line, "title", cells.get("title", ""), details.LONGEST_NAME, required=False),
        events=partial(details.events, plan, row["role"], details.items(cells.get("events", ""))),
        areas=partial(details.areas, plan, row["role"], details.items(cells.get("areas", ""))),
        last_day=lambda: str(details.day("last_day", cells.get("last_day", "")) or ""),
        username=partial(details.line, "username", cells.get("username", "").lower(), 150, required=False),
    )
    return row | {key: value for key, value in further.items() if key in cells}


def _as_written(field: str, text: str, longest: int) -> str:
    details.line(field, text if details.bare(text) else "", longest)
    return text


def _require_another_role(row: dict[str, Any], other: dict[str, Any], earlier: int) -> None:
    who = row.get("username") or row["email"]
    if differs := next((key for key in _OF_THE_PERSON if row.get(key) != other.get(key)), None):
        raise BadInput({"email": f"{who} is also in row {earlier}, with another {differs}."})
    if row["role"] == other["role"]:
        raise BadInput({"role": f"This is a duplicate of row {earlier}: {who} is listed twice in the same role."})
