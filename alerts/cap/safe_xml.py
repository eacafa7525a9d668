"""XML from elsewhere: decoded however it was saved, and parsed with no DTD, entity or network."""

import codecs
import re
from datetime import UTC, datetime

from lxml import etree

from alerts.cap import CapError

LARGEST_BYTES = 10_000_000
"""A message with two minutes of embedded voice is about 1.3 MB."""
TOO_LARGE = f"It is larger than the limit of {LARGEST_BYTES // 1_000_000} MB."

# UTF-32 comes first, as its little-endian mark starts with UTF-16's.
_MARKED = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be", "utf-8")
_DECLARATION = re.compile(r"<\?xml\s[^>]*>")
_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml\s[^>]{0,200}?encoding\s*=\s*["']([\w.:-]{1,40})["']""")
_CODE_PAGE = re.compile(r"iso8859|cp\d|mac-|koi8|gb|big5|euc|shift_jis")
_DOCTYPE = re.compile(r"(?>(?>\s+|<\?.*?\?>|<!--.*?-->)*)<!DOCTYPE", re.DOTALL | re.IGNORECASE)


def parse(content: bytes) -> etree._Element:
    if len(content) > LARGEST_BYTES:
        raise CapError(TOO_LARGE)
    text = _decoded(content).lstrip("\ufeff").rstrip("\0\x1a")
    body = text.lstrip()
    if not body:
        raise CapError("It is empty.")
    if not body.startswith("<"):
        raise CapError("It is not XML.")
    if _DOCTYPE.match(body):
        raise CapError("It has a DOCTYPE. DTDs and entities are never read, as they can reach other files.")
    if declaration := _DECLARATION.match(body):
        body = "\n" * declaration[0].count("\n") + body[declaration.end() :]
    blank_lines = "\n" * text.count("\n", 0, text.index("<"))  # Kept, so that a fault is given its true line.
    # A signature leaves comments out, so one could otherwise split a signed value unnoticed.
    parser = etree.XMLParser(encoding="utf-8", resolve_entities=False, no_network=True, remove_comments=True)
    try:
        root = etree.fromstring((blank_lines + body).encode(), parser)
    except etree.XMLSyntaxError as error:
        raise CapError(f"It is not well-formed XML: {' '.join(error.msg.split())}.") from None
    # lxml lets an undeclared prefix through when a mere warning comes after it.
    for fault in parser.error_log.filter_from_errors():
        raise CapError(f"It is not well-formed XML: {fault.message}, line {fault.line}.")
    return root


def is_misdeclared(content: bytes) -> bool:
    """Whether it claims to be UTF-8 and is not, so that `parse` takes it as Windows-1252."""
    try:
        content.decode(_encoding(content))
    except UnicodeDecodeError:
        return True
    return False


def text_of(element: etree._Element | None) -> str:
    return "" if element is None else str(element.xpath("string()")).strip()


def time_of(text: str) -> datetime | None:
    """None unless it is a date and time with a zone."""
    try:
        moment = datetime.fromisoformat(text)
        # A time at the very edge of the calendar overflows in later sums.
        return moment if moment.tzinfo and 1900 < moment.astimezone(UTC).year < 9000 else None
    except (ValueError, OverflowError):
        return None


def _decoded(content: bytes) -> str:
    encoding = _encoding(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding == "utf-8" and not content.startswith(codecs.BOM_UTF8):
            return content.decode("cp1252", errors="replace")
        raise CapError(f"Byte {error.start} is not valid in its encoding, {encoding}.") from None


def _encoding(content: bytes) -> str:
    """What the first bytes show counts for more than the declaration, which editors leave as it was."""
    for encoding in _MARKED:
        if content.startswith("\ufeff".encode(encoding)):
            return encoding
    for encoding in _MARKED[:-1]:
        if content.startswith(tuple(first.encode(encoding) for first in "< \t\r\n")):
            return encoding
    if not (declared := _DECLARED_ENCODING.match(content)):
        return "utf-8"
    try:
        name = codecs.lookup(declared[1].decode()).name
    except LookupError:
        name = ""
    if _CODE_PAGE.match(name):
        return name
    if name.startswith(("utf-8", "utf-16", "utf-32", "ascii")):
        return "utf-8"
    raise CapError(f"Its encoding, {declared[1].decode()}, cannot be read. Save it as UTF-8.")
