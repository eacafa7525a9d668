"""A cell's text on its way in and out, and the grid that holds it."""

import re
import unicodedata
from dataclasses import dataclass
from datetime import datetime

MOST_ROWS = 20_000
MOST_COLUMNS = 100
TOO_MANY_ROWS = f"The file has more than {MOST_ROWS:,} rows. Split it."
TOO_MANY_COLUMNS = f"The file has more than {MOST_COLUMNS} columns. Delete those that are not needed."

_FORMULA_MARKS = r"=+\-@＝＋－＠"
# A spreadsheet takes a leading apostrophe to mean "this is text", and people type one before a number too.
_NEEDS_GUARD = re.compile(rf"'*[{_FORMULA_MARKS}]|'+[(0-9]")
_GUARD = re.compile(rf"^'(?='*[{_FORMULA_MARKS}(0-9])")
_TEXT_AS_FORMULA = re.compile(r'="([^"]*)"')


@dataclass(frozen=True)
class Grid:
    """The rows that hold anything, by their number."""

    rows: dict[int, list[str]]
    sheet: str = ""
    note: str = ""
    fault: str = ""
    """Why it cannot be trusted, should it turn out to be the table that is wanted."""
    left_out: tuple[str, ...] = ()


def read(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    elif isinstance(value, datetime):
        value = value.date()
    text = _visible(str(value))
    return wrapped[1].strip() if (wrapped := _TEXT_AS_FORMULA.fullmatch(text)) else _GUARD.sub("", text)


def written(value: object) -> str:
    """Text that no spreadsheet will run, and that `read` gives back as it was."""
    text = _visible("" if value is None else str(value))
    return f"'{text}" if _NEEDS_GUARD.match(text) else text


def _visible(text: str) -> str:
    if not text.isprintable():
        text = "".join(char for char in text if char.isprintable() or char.isspace())
    return unicodedata.normalize("NFC", " ".join(text.split()))
