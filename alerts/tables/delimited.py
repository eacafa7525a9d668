"""CSV and its kin."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import replace

from alerts.tables import Unreadable, cells, encoding
from alerts.tables.cells import Grid

SEPARATORS = ",;\t|"

_DECLARED = re.compile(r'"?sep=([^\r\n"])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
_END = "\0end"


def grids(content: bytes) -> Iterator[Grid]:
    """The file as each separator would split it. The one that yields the wanted headings is the right one."""
    text, note = encoding.decode(content)
    if text.lstrip().startswith("<"):
        raise Unreadable("This is a web page or XML, whatever its name. Open it, and save it as .xlsx or CSV.")
    declared = _DECLARED.match(text)
    for separator in declared[1] if declared else [each for each in SEPARATORS if each in text] or ",":
        yield replace(_split(text, separator), note=note)


def _split(text: str, separator: str) -> Grid:
    rows: dict[int, list[str]] = {}
    number, fault = 0, ""
    # A quotation mark that is never closed swallows every later row, and with them this last one.
    reader = csv.reader(io.StringIO(f"{text}\n{_END}", newline=""), delimiter=separator, skipinitialspace=True)
    try:
        for number, row in enumerate(reader, 1):
            if row == [_END]:
                return Grid(rows, fault=fault)
            if any(map(str.strip, row[cells.MOST_COLUMNS :])):
                fault = cells.TOO_MANY_COLUMNS
            if any(row) and any(texts := [cells.read(cell) for cell in row[: cells.MOST_COLUMNS]]):
                rows[number] = texts
            if len(rows) > cells.MOST_ROWS:
                return Grid(rows, fault=cells.TOO_MANY_ROWS)
    except csv.Error:
        number += 1
    return Grid(rows, fault=f"Row {number} has a quotation mark that is never closed, or a cell that is far too long.")
