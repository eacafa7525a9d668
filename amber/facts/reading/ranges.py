"""Ages, heights, weights and model years, any of which may be rough or a range. Each raises ValueError."""

import re
from collections.abc import Callable
from contextlib import suppress
from datetime import date
from typing import TypeVar

from dateutil.relativedelta import relativedelta

from alerts import prose
from amber.facts import measures
from amber.facts.sheet import Age, Span, Unit

DECADE = (
    r"(?:(?:early|mid|late)(?:[- ]to[- ](?:mid|late))?[- ]?)?(?:[2-9]0'?s|teens|(?:twen|thir|for|fif|six|seven)ties)"
)
BIRTH_DATE = r"(\d\d?)[/-](\d\d?)[/-](\d{4}|\d\d)|((?:19|20)\d\d)-?(\d\d)-?(\d\d)"
T = TypeVar("T")
HEIGHTS, WEIGHTS, OLDEST = (10, 96), (1, 700), 120

_ROUGH = re.compile(
    r"^(?:about|approx(?:imately)?\.?|appx\.?|aprx|abt|around|almost|nearly|roughly|maybe|poss(?:ibly)?|est\.?|~) ?"
    r"|-? ?ish\b|\+|\?$| or so$| \(?(?:approx|est|per \w+)\.?\)?$"
)
_BETWEEN = re.compile(r" ?(?:-|\bto\b|\bor\b|\band\b|/) ?")
_THIRDS = {"early": (0, 3), "mid": (4, 6), "late": (7, 9)}
_TENS = {"twen": 20, "thir": 30, "fort": 40, "fift": 50, "sixt": 60, "seve": 70, "teen": 10}
_UNITS: dict[str, Unit] = {"years": "year", "months": "month", "weeks": "week", "days": "day"}
_BANDS = {"newborn": (0, 1), "infant": (0, 12), "toddler": (12, 47)}


def read_age(typed: str, today: date) -> Age:
    text, is_rough = _bare(typed)
    text = re.sub(r"^(?:age:?|aged|in (?:his|her|their)) ", "", text)
    if text in _BANDS:
        return Age(low=_BANDS[text][0], high=_BANDS[text][1], unit="month", band=text)
    if born := re.fullmatch(rf"(?:d\.?o\.?b\.?:? ?)?(?:{BIRTH_DATE})", text):
        return _since(born, today)
    if re.fullmatch(rf"{DECADE}(?:{_BETWEEN.pattern}{DECADE})?", text):
        return _decades(text)
    (low, low_unit), (high, unit) = _ends(text, measures.read_age)
    if low_unit != unit and {low_unit, unit} == {"months", "years"}:
        high, unit = high * 12, "months"
    elif low_unit != unit:
        raise ValueError("Give both ends of the age in one unit.")
    if re.match(r"(?i)almost|nearly", typed.strip()) and low == high > 12:  # Near a plan's limit, the year matters.
        low -= 1
    if low > high or (unit == "years" and high > OLDEST):
        raise ValueError("Check the age.")
    return Age(low=low, high=high, unit=_UNITS[unit], is_rough=is_rough and low == high)


def read_height(typed: str) -> Span:
    text, is_rough = _bare(typed)
    return _within(HEIGHTS, *_ends(text.removesuffix(" tall"), measures.read_height), is_rough)


def read_weight(typed: str) -> Span:
    text, is_rough = _bare(typed)

    def one(each: str) -> float:
        if re.search(r"\d ?(?:-|to) ?\d", each):
            raise ValueError("That is a range.")
        return measures.read_weight(each)

    return _within(WEIGHTS, *_ends(text, one), is_rough)


def read_year(typed: str, today: date) -> Span:
    text, is_rough = _bare(typed)

    def one(each: str) -> int:
        if not re.fullmatch(r"'?[0-9]{2}|[12][0-9]{3}", each):
            raise ValueError("Enter the model year, such as 2018.")
        year = int(each.lstrip("'"))
        return year if year > 99 else today.year + 1 - (today.year + 1 - year) % 100

    if decade := re.fullmatch(r"(?:(early|mid|late)[- ]?)?'?((?:19|20)?\d0)'?s", text):
        first, last = _THIRDS.get(decade[1], (0, 9))
        return Span(low=one(decade[2]) + first, high=one(decade[2]) + last, is_rough=bool(decade[1]))
    return _within((1900, today.year + 2), *_ends(text, one), is_rough)


def _bare(typed: str) -> tuple[str, bool]:
    text = prose.tidy(typed).lower().rstrip(". ").removeprefix("between ")
    bare = _ROUGH.sub("", text).strip()
    return bare, bare != text


def _ends(text: str, read: Callable[[str], T]) -> tuple[T, T]:
    """One value twice, or the two ends of a range. The first end may lean on the unit of the second."""
    with suppress(ValueError):
        return read(text), read(text)
    for gap in _BETWEEN.finditer(text[:40]):
        low, high = text[: gap.start()], text[gap.end() :]
        unit = re.fullmatch(r"[\d.]+( ?\D+)", high) if re.fullmatch(r"[\d.]+", low) else None
        with suppress(ValueError):
            return read(low + unit[1] if unit else low), read(high)
    return read(text), read(text)


def _within(limits: tuple[int, int], low: float, high: float, is_rough: bool) -> Span:
    if not limits[0] <= low <= high <= limits[1]:
        raise ValueError("Check the number and its unit.")
    return Span(low=low, high=high, is_rough=is_rough)


def _decades(text: str) -> Age:
    ends, said = [], []
    for band in re.findall(DECADE, text):
        word = re.findall(r"\d0|[a-z]+", band.replace("'s", "s").replace("0s", "0"))[-1]
        ten, thirds = _TENS.get(word[:4]) or int(word), re.findall("early|mid|late", band)
        ends += [max(13, ten + year) for third in thirds or [""] for year in _THIRDS.get(third, (0, 9))]
        said.append(f"{' to '.join(thirds)} {'teens' if ten == 10 else f'{ten}s'}".strip())
    return Age(low=min(ends), high=max(ends), band=" or ".join(said))


def _since(born: re.Match[str], today: date) -> Age:
    month, day, year = map(int, born.group(1, 2, 3) if born[1] else born.group(5, 6, 4))
    birthday = date(year if year > 99 else today.year - (today.year - year) % 100, month, day)
    lived = relativedelta(today, birthday)
    if birthday > today or lived.years > OLDEST:
        raise ValueError("Check the date of birth.")
    if lived.years >= 2:
        return Age(low=lived.years, high=lived.years)
    months = lived.years * 12 + lived.months
    return Age(low=months, high=months, unit="month") if months else Age(low=lived.days, high=lived.days, unit="day")
