"""From a file's bytes to its rows, by the columns that the caller wants."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Generic, TypeVar

from alerts import prose
from alerts.refusals import BadInput
from alerts.tables import BadRows, Unreadable, delimited, headings
from alerts.tables.cells import MOST_ROWS, TOO_MANY_ROWS, Grid
from alerts.tables.headings import Column, Match

LARGEST_FILE_BYTES = 10 * 2**20
HEADINGS_WITHIN_ROWS = 50

_REFUSED = {
    b"\xd0\xcf\x11\xe0": "This is an old Excel file (.xls), or has a password. Save it as .xlsx or CSV, with none.",
    b"%PDF": "This is a PDF. Use the spreadsheet that it was made from, as .xlsx or CSV.",
}
_REMARK = re.compile(
    r"#|\*|(grand )?totals?\b|page \d|\d+ (rows|records)\b|end of\b|(notes?|source|count):"
    r"|(last |report )?(updated|revised|printed|generated|exported|prepared)\b",
    re.IGNORECASE,
)
_GROUP = re.compile(
    r"(?i:\b(?:region|troop|district|zone|area|division|bureau|parish|county|office|department|agencies|staff|"
    r"north\w*|south\w*|east\w*|west\w*|central)\b)|:$|^[^a-z]+$"
)
_VACANT = re.compile(r"(?i)\W*(?:vacant|vacancy|open|unfilled|tb[ad]|n/a|none)(?: position| post)?\W*")
_PUT_ASIDE = re.compile(r"(?i)\b(?:old|former|retired|archived?|inactive|past|previous|copy|backup|template)\b")

Cells = dict[str, str]
"""One row, by the keys of the columns that the file has."""
Item = TypeVar("Item")


@dataclass(frozen=True)
class Table(Generic[Item]):
    rows: dict[int, Item]
    notes: list[str]
    """What was guessed or left out, for the person who brought the file."""


class SheetRow(int):
    """A row of one of several sheets. It sorts after those of earlier sheets, and is written with its sheet's name."""

    label: str

    @classmethod
    def of(cls, place: int, sheet: str, number: int) -> "SheetRow":
        row = cls(place * 2**21 + number)
        row.label = f'{number} of "{sheet}"'
        return row

    def __str__(self) -> str:
        return self.label


def read(content: bytes, columns: Sequence[Column]) -> Table[Cells]:
    """A workbook may have a sheet for each region, so every sheet with the headings is read."""
    tables, notes = _tables(content, columns)
    rows: dict[int, Cells] = {}
    for place, (grid, top, found) in enumerate(tables):
        _require_usable(grid, top, found, columns)
        body, remarks = _body(grid, top, found, has_groups=sum(column.required for column in columns) > 2)
        rows |= {SheetRow.of(place, grid.sheet, at) if tables[1:] else at: cells for at, cells in body.items()}
        notes += [*filter(None, [grid.note]), *_about_headings(grid.rows[top], found), *grid.left_out, *remarks]
    if not rows:
        raise Unreadable(f"There is nothing under the headings in row {tables[0][1]}.")
    if len(rows) > MOST_ROWS:
        raise Unreadable(TOO_MANY_ROWS)
    return Table(rows, list(dict.fromkeys(notes)))


def headings_of(content: bytes, columns: Sequence[Column]) -> tuple[list[str], dict[str, str]]:
    """The file's headings, and the one that each column is read from."""
    grid, top, found = _tables(content, columns)[0][0]
    return [each for each in grid.rows[top] if each], {key: grid.rows[top][at] for key, at in found.places.items()}


def _tables(content: bytes, columns: Sequence[Column]) -> tuple[list[tuple[Grid, int, Match]], list[str]]:
    candidates = [(grid, *_heading_row(grid, columns)) for grid in _grids(content) if grid.rows]
    if not candidates:
        raise Unreadable("The file is empty.")
    whole = [
        (grid, top, found)
        for grid, top, found in candidates
        if grid.sheet and not found.missing and max(grid.rows) > top
    ]
    current = [each for each in whole if not _PUT_ASIDE.search(each[0].sheet)]
    tables = current or [max(candidates, key=_promise)]
    names = [grid.sheet for grid, _, _ in tables]
    notes = [f"These sheets were read: {_quoted(names)}."] if names[1:] else []
    if others := [grid.sheet for grid, _, _ in candidates if grid.sheet not in names]:
        notes.append(f"Sheets that were not read: {_quoted(others)}.")
    return tables, notes


def _quoted(names: Iterable[str]) -> str:
    return prose.listed(f'"{name}"' for name in names)


def each_row(rows: Iterable[tuple[int, Cells]], convert: Callable[[int, Cells], Item]) -> dict[int, Item]:
    """All or nothing: every row converted, or the faults of them all."""
    converted, faults = {}, []
    for number, row in rows:
        try:
            if lost := next((cell for cell in row.values() if "\ufffd" in cell), None):
                raise BadInput({"file": f'A letter of "{lost[:80]}" was lost when the file was saved. Type it again.'})
            converted[number] = convert(number, row)
        except BadInput as error:
            faults += [(number, message) for message in error.messages.values()]
    if faults:
        raise BadRows(faults)
    return converted


def _grids(content: bytes) -> Iterable[Grid]:
    if len(content) > LARGEST_FILE_BYTES:
        raise Unreadable(f"The file is larger than {LARGEST_FILE_BYTES // 2**20} MB.")
    for start, reason in _REFUSED.items():
        if content.startswith(start):
            raise Unreadable(reason)
    if content.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from alerts.tables import workbook  # openpyxl is slow to import, and most files are CSV.

        return workbook.grids(content)
    return delimited.grids(content)


def _heading_row(grid: Grid, columns: Sequence[Column]) -> tuple[int, Match]:
    first_rows = islice(grid.rows.items(), HEADINGS_WITHIN_ROWS)
    return max(((number, headings.match(row, columns)) for number, row in first_rows), key=lambda x: x[1].strength)


def _promise(candidate: tuple[Grid, int, Match]) -> tuple[int, bool, int]:
    grid, top, found = candidate
    completeness, exactness = found.strength
    return completeness, max(grid.rows) > top, 0 if grid.sheet else exactness


def _require_usable(grid: Grid, top: int, found: Match, columns: Sequence[Column]) -> None:
    if found.missing:
        needed = [column.title for column in columns if column.required]
        if len(found.missing) > len(needed) / 2:
            raise Unreadable(f"No row of headings was found. The table needs one, with {prose.listed(needed)}.")
        lacking = prose.listed((column.title for column in found.missing), "or")
        raise Unreadable(f"Row {top} has the headings, but no column for {lacking}.")
    if found.doubled:
        raise Unreadable(f"Row {top} has two columns for {found.doubled[0].title}. Rename the one that is not meant.")
    if grid.fault:
        raise Unreadable(grid.fault)


def _body(grid: Grid, top: int, found: Match, *, has_groups: bool) -> tuple[dict[int, Cells], list[str]]:
    def wanted(row: list[str]) -> Cells:
        return {key: row[place] if place < len(row) else "" for key, place in found.places.items()}

    rows, remarks, heading = {}, [], wanted(grid.rows[top])
    for number, row in grid.rows.items():
        text = " ".join(filter(None, row))
        if number <= top or (cells := wanted(row)) == heading or not any(map(str.isalnum, text)):
            continue
        if not any(cells.values()) or (sum(map(bool, row)) <= 2 and "@" not in text and _REMARK.match(text)):
            remarks.append(f'Row {number} was taken for a remark, and left out: "{text[:80]}"')
        elif has_groups and "@" not in text and (sum(map(bool, row)) == 1 and _GROUP.search(text)):
            remarks.append(f'Row {number} was taken for the heading of a group, and left out: "{text[:80]}"')
        elif _VACANT.fullmatch(cells.get("name") or cells.get("first_name", "")):
            remarks.append(f"Row {number} is a vacant post, and was left out.")
        else:
            rows[number] = cells
    return rows, remarks


def _about_headings(row: list[str], found: Match) -> Iterator[str]:
    for column in found.guessed:
        yield f'The column "{row[found.places[column.key]]}" was read as {column.title}.'
    if unread := [f'"{cell[:80]}"' for place, cell in enumerate(row) if cell and place not in found.places.values()]:
        yield f"Columns that were not read: {prose.listed(unread)}."
