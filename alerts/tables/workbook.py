"""Excel workbooks."""

import io
import re
import warnings
import zipfile
from itertools import islice
from typing import Any

import openpyxl

from alerts.tables import Unreadable, cells
from alerts.tables.cells import Grid

LARGEST_UNPACKED_BYTES = 40 * 2**20
MOST_SHEETS = 50

_LAST_ROW_IN_EXCEL = 2**20


def grids(content: bytes) -> list[Grid]:
    """Each sheet that is not hidden, starting with the one that was open when the file was saved."""
    try:
        _check_archive(content)
        with warnings.catch_warnings(action="ignore"):  # They are about styles and extensions, which are not read.
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True, keep_links=False)
            shown = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if len(shown) > MOST_SHEETS:
                raise Unreadable(f"The workbook has more than {MOST_SHEETS} sheets. Save the one sheet on its own.")
            return [_grid(sheet) for sheet in sorted(shown, key=lambda sheet: sheet is not book.active)]
    except Unreadable:
        raise
    except Exception:  # The zip and XML readers under openpyxl share no class for "damaged".
        raise Unreadable("The workbook is damaged or cut short. Open it, and save it again as .xlsx or CSV.") from None


def _check_archive(content: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        # The sizes can be believed: zipfile never unpacks a member beyond the size that it declares.
        if sum(member.file_size for member in archive.infolist()) > LARGEST_UNPACKED_BYTES:
            limit = LARGEST_UNPACKED_BYTES // 2**20
            raise Unreadable(f"The workbook unpacks to more than {limit} MB. Save the one sheet on its own, as CSV.")
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in archive.namelist()):
            raise Unreadable("This is not an Excel workbook. Save the table as .xlsx or CSV.")


def _grid(sheet: Any) -> Grid:
    """Offices hide or strike out those who have left, rather than delete them."""
    sheet.reset_dimensions()  # Some programs declare a smaller sheet than they write.
    rows: dict[int, list[str]] = {}
    hidden, left_out, fault = _hidden_rows(sheet), [], ""
    for number, row in enumerate(islice(sheet.iter_rows(), _LAST_ROW_IN_EXCEL), 1):
        texts = [cells.read(cell.value) for cell in row]
        if not (filled := [place for place, text in enumerate(texts) if text]):
            continue
        struck = [place for place in filled if row[place].font and row[place].font.strike]
        if number in hidden or filled[0] in struck or len(struck) > len(filled) / 2:
            how = "hidden" if number in hidden else "struck out"
            left_out.append(f'Row {number} of "{sheet.title}" is {how}, and was left out: "{texts[filled[0]][:80]}"')
            continue
        left_out += [
            f'In row {number} of "{sheet.title}", "{texts[at][:80]}" is struck out, and was not read.' for at in struck
        ]
        rows[number] = ["" if at in struck else text for at, text in enumerate(texts[: cells.MOST_COLUMNS])]
        fault = cells.TOO_MANY_COLUMNS if filled[-1] >= cells.MOST_COLUMNS else fault
        if len(rows) > cells.MOST_ROWS:
            return Grid(rows, sheet.title, fault=cells.TOO_MANY_ROWS)
    return Grid(rows, sheet.title, fault=fault, left_out=tuple(left_out))


def _hidden_rows(sheet: Any) -> set[int]:
    """openpyxl tells this only of a workbook that it holds whole in memory."""
    with sheet._get_source() as source:
        tags = re.findall(rb"<(?:\w+:)?row\s[^<>]{0,500}>", source.read())
    hidden = (re.search(rb"\sr=.(\d+)", tag) for tag in tags if re.search(rb"\shidden=.(?:1|true)", tag))
    return {int(number[1]) for number in hidden if number}
