"""The ways to say a number, and the rules for whatever digits no other rule has claimed."""

import re
from datetime import UTC, datetime

from num2words import num2words

from alerts.speech.rules import Match, comes_after, comes_before, rule
from alerts.speech.rules.vocabulary import counts_something

NUMBER = r"(?:\d{1,3}(?:,\d{3}){1,4}(?!\d)|\d{1,15})(?:\.\d{1,15})?"
STARTS = r"(?<![\w.])(?<!\d[,:/])"
"""Before a pattern, keeps it from starting inside a word or a longer number."""

_DIGITS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine")
_LONGEST_QUANTITY = 7  # Nobody writes more digits than this without commas, unless they are a reference number.
_LABELS = r"\b(?:case|number|no\.?|code|id|ncic|vin|serial|badge|box|zip|pin|ref|reference|incident)(?: is)?:? #?|# ?"
_LISTED = r"\b(?:zone|exit|route|highway|hwy|road|room|unit|lot|building|district|precinct|apartment|apt|marker)s?:? #?"
_PLACES = r"\b(?:room|suite|apartment|unit|lot|building|flight|mile marker|exit|station|bus) #?"


def digit_by_digit(digits: str) -> str:
    return " ".join(_DIGITS[int(digit)] for digit in digits if digit.isdigit())


def cardinal(number: int) -> str:
    return _american(num2words(number))


def ordinal(number: int) -> str:
    return _american(num2words(number, to="ordinal"))


def _american(words: str) -> str:
    return words.replace(",", "").replace(" and ", " ")


def in_pairs(digits: str) -> str:
    """As a house, a highway or a model is named: `one ninety`, `three oh five`, `fifty-seven twenty-one`."""
    if len(digits) > 4 or digits.startswith("0"):
        return digit_by_digit(digits)
    if len(digits) < 3 or digits.endswith("000"):
        return cardinal(int(digits))
    hundreds, rest = divmod(int(digits), 100)
    return f"{cardinal(hundreds)} {last_two(rest) or 'hundred'}"


def last_two(number: int) -> str:
    """The end of a year or a time: `oh five`, `thirty`, or nothing for 00."""
    return "" if number == 0 else f"oh {_DIGITS[number]}" if number < 10 else cardinal(number)


def year(digits: str) -> str:
    if len(digits) == 2:
        is_recent = int(digits) <= datetime.now(UTC).year % 100 + 1
        digits = ("20" if is_recent else "19") + digits
    return cardinal(int(digits)) if 2000 <= int(digits) < 2010 else in_pairs(digits)


def quantity(written: str) -> str:
    whole, _, decimals = written.partition(".")
    if len(whole.replace(",", "")) > (15 if "," in whole else _LONGEST_QUANTITY) or re.match(r"0\d", whole):
        words = digit_by_digit(whole)
    else:
        words = cardinal(int(whole.replace(",", ""))) if whole else ""
    return f"{words} point {digit_by_digit(decimals)}".strip() if decimals else words


@rule(rf"{STARTS}\d{{1,3}}(?:,\d{{3}})+(?!\d)")
def lists(match: Match) -> str | None:
    """`zones 101,102,103` is three numbers."""
    groups = match[0].split(",")
    is_a_run = len(groups[0]) == 3 and len({group[0] for group in groups}) == 1 and not counts_something(match)
    is_labelled = comes_after(_LISTED, match) and not any(group.startswith("0") for group in groups)
    return ", ".join(groups) if is_a_run or is_labelled else None


@rule(r"(?i)\b([a-z]+(?:[- ][a-z]+)?) \((\d{1,3})\)")
def repeated_in_brackets(match: Match) -> str | None:
    return (
        match[1]
        if f" {match[1].lower().replace('-', ' ')}".endswith(f" {cardinal(int(match[2])).replace('-', ' ')}")
        else None
    )


@rule(rf"(?i){STARTS}(\d{{1,6}}(?:,\d{{3}})?)(?:st|nd|rd|th)\b(-(?=\d))?")
def ordinals(match: Match) -> str:
    return ordinal(int(match[1].replace(",", ""))) + (" to " if match[2] else "")


@rule(r"(?i)(?<![\w.])'?(\d0|(?:19|20)\d0)'?s\b")
def decades(match: Match) -> str:
    words = in_pairs(match[1])
    return words[:-1] + "ies" if words.endswith("y") else words + "s"


@rule(rf"{STARTS}(?:(\d{{1,3}})[ -])?(\d\d?)/(\d\d?|100)(?:ths?|rds?)?(?![\d/])")
def fractions(match: Match) -> str | None:
    whole, above, below = match[1], int(match[2]), int(match[3])
    if (above, below) == (24, 7) and not whole:
        return "twenty-four seven"
    if not 0 < above < below or below not in (2, 3, 4, 5, 8, 10, 16, 32, 100):
        return None
    part = {2: "half", 4: "quarter", 100: "hundredth"}.get(below) or ordinal(below)
    if above > 1:
        fraction = f"{cardinal(above)} {part}s"
    else:
        fraction = f"{('an' if below == 8 else 'a') if whole else 'one'} {part}"
    return f"{cardinal(int(whole))} and {fraction}" if whole else fraction


@rule(rf"{STARTS}({NUMBER}) ?- ?(?=\$?{NUMBER}(?!\d|-\d))(?<!-\d{{3}}-)")
def ranges(match: Match) -> str | None:
    if comes_after(rf"\d-|{_LABELS}", match):
        return None
    is_between = comes_after(r"\bbetween \$?", match)
    return f"{match[1]} {'and' if is_between else 'to'} "


@rule(r"(?<![\w-])(\d{1,3}[A-D](?=-\d)|([A-Z])\d{1,3}(?=-\2\d{1,3}\b))-")
def lettered_ranges(match: Match) -> str:
    return f"{match[1]} to "


@rule(r"(?<![^\s(])-(?=\.?\d)")
def negatives(match: Match) -> str:
    return "minus "


@rule(rf"(?:(?<![\w.])\.\d{{1,15}}|{NUMBER})(?:\d*+)")
def whatever_is_left(match: Match) -> str:
    return f" {_by_its_use(match)} " if comes_before(r"[a-z\d.]", match) else f" {_by_its_use(match)}"


def _by_its_use(match: Match) -> str:
    written = match[0]
    if not written.isdigit() or counts_something(match):
        is_round = re.fullmatch(r"1[1-9]00", written)
        return in_pairs(written) if is_round else quantity(written)
    if len(written) > 2 and (comes_after(rf"{_LABELS}|\d-", match) or comes_before(r"-\d", match)):
        return digit_by_digit(written)
    if comes_after(_PLACES, match):
        return in_pairs(written)
    if re.fullmatch(r"(?:19|20)\d\d", written):
        return year(written)
    return digit_by_digit(written) if len(written) > 4 and not written.endswith("00") else quantity(written)


RULES = (decades, ordinals, fractions, whatever_is_left)
