"""Plain English from what people type: tidy text, whole sentences, lists and clock times."""

import re
import unicodedata
from collections.abc import Iterable
from datetime import datetime

_PLAIN_MARKS = str.maketrans(
    {"‘": "'", "’": "'", "′": "'", "“": '"', "”": '"', "″": '"', "–": "-", "‑": "-", "—": " - ", "…": "..."}
)
# Controls, invisible formatting, lone surrogates, private and unassigned code points. XML cannot hold some of them.
_INVISIBLE = frozenset({"Cc", "Cf", "Cs", "Co", "Cn"})
_VOWEL_SOUND = re.compile(
    r"(?i:[aeio]|u(?!-|ni[^dn]|s[eu]|t[ai]|kr)|hour|hon[eo])|8|1[18]\b|[FHLMNRSX](?:[A-Z]{1,2}\b|-?\d)"
)


def tidy(typed: str) -> str:
    """One line of visible characters with plain quotes and dashes, however it was typed or pasted."""
    if typed.isascii() and typed.isprintable():
        return " ".join(typed.split())
    text = unicodedata.normalize("NFC", typed).translate(_PLAIN_MARKS)
    visible = (char for char in text if char.isspace() or unicodedata.category(char) not in _INVISIBLE)
    return " ".join("".join(visible).split())


def sentence(typed: str) -> str:
    """The text with a capital and a full stop, so that it cannot run into what follows it on the air."""
    text = tidy(typed).rstrip(",; ")
    if not text:
        return ""
    ended = text.rstrip("\"')").endswith((".", "!", "?", ":"))
    return text[0].upper() + text[1:] + ("" if ended else ".")


def listed(items: Iterable[str], conjunction: str = "and") -> str:
    """`a, b and c`, leaving out empty items."""
    *first, last = [item for item in items if item] or [""]
    return f"{', '.join(first)} {conjunction} {last}" if first else last


def with_article(noun: str) -> str:
    vowel = _VOWEL_SOUND.match(noun) and not noun.lower().startswith(("eu", "one"))
    return f"{'an' if vowel else 'a'} {noun}"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def clock(moment: datetime) -> str:
    """`4:05 PM`, in the moment's own zone."""
    return f"{moment.hour % 12 or 12}:{moment:%M} {'AM' if moment.hour < 12 else 'PM'}"


def duration(minutes: int) -> str:
    """`1 hour 30 minutes`."""
    hours, rest = divmod(minutes, 60)
    return " ".join(counted(count, unit) for count, unit in ((hours, "hour"), (rest, "minute")) if count) or "0 minutes"
