"""Telephone numbers, however they are typed, and however a spreadsheet has saved them."""

import re
import unicodedata
from functools import lru_cache

import phonenumbers
from phonenumbers import PhoneNumberFormat, ValidationResult

_LABEL = re.compile(r"\(?\b(cell|mobile|office|work|home|desk|main|direct|tel|phone|[cmowh])\b\)?[.:]?", re.IGNORECASE)
_EXTENSION = re.compile(r"[\s,;(]*(?:ext(?:ension|n)?|x|#)[\s.:=#]*(\d{1,7})\)?$", re.IGNORECASE)
_AS_A_QUANTITY = re.compile(r"(\+?\d{10,15}|\d{1,2}(?:[,.]\d{3}){3})(?:[.,]0{1,6})?")
_SCIENTIFIC = re.compile(r"(\d)[.,](\d+)E\+?(\d{1,2})", re.IGNORECASE)


def to_e164(typed: str) -> str:
    """The number in E.164, with any extension kept after it as ` x123`."""
    text = _LABEL.sub("", unicodedata.normalize("NFKC", typed[:100])).strip()
    extension = _EXTENSION.search(text)
    text = _plain_digits(text[: extension.start()] if extension else text)
    try:
        number = phonenumbers.parse(text, "US")
    except phonenumbers.NumberParseException:
        number = None
    if number is None or not _can_be_dialed(number, text):
        raise ValueError("Enter a phone number with its area code, such as 225-555-0100.")
    digits = extension[1] if extension else number.extension
    return phonenumbers.format_number(number, PhoneNumberFormat.E164) + (f" x{digits}" if digits else "")


@lru_cache(maxsize=8192)
def for_reading(stored: str) -> str:
    """`(225) 555-0100`."""
    if not re.fullmatch(
        r"\+\d{7,15}(?: x\d+)?", stored
    ):  # A report keeps a number that cannot be dialed as it was typed.
        return stored
    number = phonenumbers.parse(stored)
    style = PhoneNumberFormat.NATIONAL if number.country_code == 1 else PhoneNumberFormat.INTERNATIONAL
    return phonenumbers.format_number(number, style)


def _plain_digits(text: str) -> str:
    """Undoes `2255550100.0`, `2,255,550,100` and `2.255550100E+09`."""
    if quantity := _AS_A_QUANTITY.fullmatch(text):
        return re.sub("[,.]", "", quantity[1])
    if scientific := _SCIENTIFIC.fullmatch(text):
        first, rest, power = scientific[1], scientific[2], int(scientific[3])
        if len(rest) < power:
            raise ValueError("The spreadsheet has rounded this number. Format the column as text, and type it again.")
        return first + rest[:power]
    return text


def _can_be_dialed(number: phonenumbers.PhoneNumber, text: str) -> bool:
    if phonenumbers.is_possible_number_with_reason(number) != ValidationResult.IS_POSSIBLE:
        return False
    # The library reads letters as on a keypad, by which "555-0100 ask" would be a whole number.
    if sum(map(str.isdigit, text)) < len(str(number.national_number)):
        return phonenumbers.number_type(number) == phonenumbers.PhoneNumberType.TOLL_FREE
    return number.country_code != 1 or not (number.italian_leading_zero or str(number.national_number)[0] == "1")
