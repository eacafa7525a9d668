"""Tables for a spreadsheet to open. No cell can be a formula."""

import codecs
import csv
import io
from collections.abc import Iterable, Iterator, Sequence

from alerts.tables import cells

CSV = "text/csv; charset=utf-8"
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

Rows = Iterable[Sequence[object]]


def csv_chunks(rows: Rows) -> Iterator[bytes]:
    yield codecs.BOM_UTF8  # Without it, Excel misreads every accent.
    buffer = io.StringIO()
    writer = csv.writer(buffer, quoting=csv.QUOTE_ALL)
    for row in rows:
        writer.writerow(map(cells.written, row))
        if buffer.tell() > 2**16:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def to_csv(rows: Rows) -> bytes:
    return b"".join(csv_chunks(rows))


def to_xlsx(rows: Rows) -> bytes:
    """The first row is the headings, and stays in view."""
    import openpyxl  # Slow to import, and few processes ever need it.
    from openpyxl.utils import get_column_letter

    texts = [[cells.written(value) for value in row] for row in rows]
    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    sheet.freeze_panes = "A2"
    for place, column in enumerate(zip(*texts, strict=False), 1):
        sheet.column_dimensions[get_column_letter(place)].width = min(max(map(len, column)) + 2, 50)
    for row in texts:
        sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


WRITERS = {"csv": (to_csv, CSV), "xlsx": (to_xlsx, XLSX)}
"""By a file's ending, with its media type."""
