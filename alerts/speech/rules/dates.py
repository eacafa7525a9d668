"""Dates, with the month first as in the United States, and the names of days and months."""

from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule
from alerts.speech.rules.numbers import STARTS, ordinal, year
from alerts.speech.rules.vocabulary import MONTHS, WEEKDAYS, counts_something

_MONTH = any_of([*MONTHS, *(name[:3] for name in MONTHS), "Sept"])
_DAY = r"(?:3[01]|[12]\d|0?[1-9])"
_SUFFIX = r"(?:st|nd|rd|th)?"
_YEAR = r"(?:19|20)\d\d"
_THEN_A_TIME = (
    r"(?:,? (?P<time>(?:[01]\d|2[0-3])[0-5]\d)\b(?!(?: [\w.]+){1,3} (?i:st|street|ave|rd|road|dr|blvd)\b| ?(?i:h|bl)))?"
)
_WEEKDAY = any_of([*(name[:3] for name in WEEKDAYS), "Tues", "Weds", "Thur", "Thurs"])
_LEADS_TO_DATE = rf"\b(?:on|until|since|through|thru|from|by|born|birth|date|dated|\w+day|{_WEEKDAY})[.,:]? "


def _in_full(names: tuple[str, ...], short: str) -> str:
    return next(name for name in names if name.startswith(short[:3].title()))


def _date(month: str, day: str, digits: str | None) -> str:
    name = MONTHS[int(month) - 1] if month.isdigit() else _in_full(MONTHS, month)
    return f"{name} {ordinal(int(day))}" + (f", {year(digits)}" if digits else "")


@rule(rf"{STARTS}(?<!\d-)(1[0-2]|0?[1-9])([/.-])({_DAY})\2({_YEAR}|\d\d)(?!\d|\2\d){_THEN_A_TIME}")
def in_figures(match: Match) -> str:
    return _date(match[1], match[3], match[4]) + (f", {match['time']} hours" if match["time"] else "")


@rule(rf"{STARTS}({_YEAR})[-/](1[0-2]|0[1-9])[-/]({_DAY})(T(?=\d)|\b)")
def year_first(match: Match) -> str:
    return _date(match[2], match[3], match[1]) + (" at " if match[4] else "")


@rule(rf"{STARTS}(1[0-2]|0?[1-9])/({_DAY})(?![\w/])")
def without_a_year(match: Match) -> str | None:
    could_be_fraction = int(match[1]) < int(match[2]) and match[2] in ("2", "3", "4", "8") and match[1][0] != "0"
    if counts_something(match) or comes_before(" of ", match):
        return None
    return _date(match[1], match[2], None) if comes_after(_LEADS_TO_DATE, match) or not could_be_fraction else None


@rule(
    rf"(?i)\b(?P<month>{_MONTH})\.? (?P<day>{_DAY}){_SUFFIX}(?: ?- ?(?P<last>{_DAY}){_SUFFIX})?\b(?![:/]|[.,]\d)"
    rf"(?:,? (?P<year>{_YEAR})\b(?! ?(?:hrs|hours)))?"
)
def month_then_day(match: Match) -> str | None:
    is_verb = match["month"] in ("may", "march") and not comes_after(_LEADS_TO_DATE, match)
    if (is_verb or comes_before(r" (?:years?|months?)\b|-year", match)) and not match["year"]:
        return None
    if match["last"]:
        years = f", {year(match['year'])}" if match["year"] else ""
        return f"{_date(match['month'], match['day'], None)} to {ordinal(int(match['last']))}{years}"
    return _date(match["month"], match["day"], match["year"])


@rule(rf"(?i){STARTS}(?P<day>{_DAY})[ -]?(?P<month>{_MONTH})\.?[ -]?(?P<year>{_YEAR})\b")
def day_then_month(match: Match) -> str:
    return _date(match["month"], match["day"], match["year"])


@rule(rf"(?i)\b({_MONTH})\.? ({_YEAR})\b")
def month_and_year(match: Match) -> str:
    return f"{_in_full(MONTHS, match[1])} {year(match[2])}"


@rule(rf"(?i)\b({_WEEKDAY})\b\.?(?:-({_WEEKDAY})\b\.?)?")
def weekdays(match: Match) -> str | None:
    if match[2]:
        return f"{_in_full(WEEKDAYS, match[1])} through {_in_full(WEEKDAYS, match[2])}"
    is_dated = comes_before(rf",? (?:{_MONTH}\b|\d\d?/|morning|afternoon|evening|night)", match)
    is_also_a_word = match[1].lower() in ("sun", "sat", "wed", "mon")
    follows_time = comes_after(r"(?:\b(?:on|until|through|by|this|next|noon|[ecmp][sd]t)|\d ?[ap]\.?m\.?) ", match)
    is_day = (
        is_dated
        or (match[0].endswith(".") and match[1].istitle())
        or match[1] == "Wed"
        or (
            (match[1].istitle() or comes_before(r" \d+ ?[ap]\.?m", match))
            and (comes_before(r" (?:at |@ ?|~)?\d", match) or comes_after(r"/", match))
        )
        or comes_after(rf"\b(?:{_WEEKDAY}|\w+day)\.? (?:&|and|or|through|thru|to) ", match)
        or not is_also_a_word
        or (follows_time and match[1][0].isupper() and not comes_before(r" (?-i:[A-Z])", match))
    )
    return _in_full(WEEKDAYS, match[1]) if is_day else None


@rule(rf"(?i)(\b{_MONTH}\.? {_DAY}{_SUFFIX}|\b\d\d?/\d\d?) ?- ?(?={_MONTH}\.? \d|\d\d?/\d)")
def spans(match: Match) -> str:
    return f"{match[1]} to "


@rule(r"\bM-F\b")
def the_working_week(match: Match) -> str:
    return "Monday through Friday"


RULES = (
    the_working_week,
    spans,
    weekdays,
    year_first,
    in_figures,
    day_then_month,
    month_then_day,
    month_and_year,
    without_a_year,
)
