"""A mailing list."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from alerts.committee.files import columns
from alerts.officials import details
from alerts.tables import headings, reading
from alerts.tables.headings import Column
from alerts.tables.reading import Cells, Table

LONGEST_NAME = 150
COLUMNS = (
    replace(columns.EMAIL, required=True),
    Column("name", "Name", "full name, contact name, contact, outlet, organization, agency, station", clues="name"),
    columns.FIRST_NAME,
    columns.LAST_NAME,
)


def read(content: bytes, chosen: Mapping[str, str] | None = None) -> Table[dict[str, Any]]:
    """Lists are often pasted together, so an address that comes again is no fault."""
    table = reading.read(content, headings.as_chosen(COLUMNS, chosen or {}))
    first_rows: dict[str, int] = {}
    rows, notes = {}, list(table.notes)
    for number, row in reading.each_row(table.rows.items(), _row).items():
        if (first := first_rows.setdefault(row["email"], number)) == number:
            rows[number] = row
        else:
            notes.append(f"Row {number} repeats the address in row {first}, and was left out.")
    return Table(rows, notes)


def checked(name: str, email: str) -> dict[str, Any]:
    return details.checked(
        name=partial(details.line, "name", name, LONGEST_NAME, required=False),
        email=partial(details.email, email, required=True),
    )


def _row(_number: int, cells: Cells) -> dict[str, Any]:
    return checked(columns.full_name(cells), cells["email"])
