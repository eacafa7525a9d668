"""Times of day. The 24-hour clock is said as the 12-hour one, which every listener knows."""

import re

from alerts.speech.marks import spelled
from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule
from alerts.speech.rules.numbers import cardinal, in_pairs, last_two
from alerts.speech.rules.vocabulary import JOINING_WORDS, WEEKDAYS

_ZONES = {
    f"{initial}{season}T": f"{zone} {name}Time"
    for initial, zone in {"E": "Eastern", "C": "Central", "M": "Mountain", "P": "Pacific", "AK": "Alaska"}.items()
    for season, name in {"S": "Standard ", "D": "Daylight ", "": ""}.items()
}
_ZONE = any_of([*_ZONES, "UTC", "GMT"])
_HALF = r"(?P<half>[ap])(?:\.? ?m\b\.?|(?<=\d[ap])\b)"
_FOUR_DIGITS = r"(?:[01]\d|2[0-4])[0-5]\d"
_HOURS = r" ?(?:hrs?\b\.?|hours\b|h\b)"
_STARTS = r"(?<![\w.$])(?<!\d[,:/])"
_DAY = rf"{any_of(WEEKDAYS)}|today|tonight|tomorrow|yesterday|this|local"
_PART_OF_DAY = r",? (?:this|in the|yesterday|tomorrow|on the|\w+day) (?:morning|afternoon|evening|night)| tonight"
_LEADS_TO_TIME = r"\b(?:at|until|till?|around|about|approx\.?|approximately|before|after|time:?|of) |@ ?"


def _clock(hour: int, minute: int, half: str) -> str:
    words = f"{cardinal(hour % 12 or 12)} {last_two(minute)}".strip()
    if half:
        return f"{words} {spelled(half + 'M')}"
    return words if minute else f"{words} o'clock"


def _from_24_hours(hour: int, minute: int, match: Match) -> str:
    if minute == 0 and hour % 12 == 0:
        return "noon" if hour == 12 else "midnight"
    return _clock(hour, minute, "" if comes_before(_PART_OF_DAY, match) else "A" if hour % 24 < 12 else "P")


@rule(
    rf"(?i){_STARTS}(\d\d?(?::\d\d)?(?: ?[ap]\.?m\.?)?|noon|midnight) ?- ?"
    r"(?=\d\d?(?::\d\d|(?= ?[ap]\.?m\b))|noon|midnight)"
)
def spans(match: Match) -> str:
    return f"{match[1]} {'and' if comes_after('between ', match) else 'to'} "


@rule(rf"{_STARTS}(1?\d(?::\d\d)?[ap]) ?- ?(1?\d(?::\d\d)?[ap])\b")
def short_spans(match: Match) -> str:
    return f"{match[1]}m-{match[2]}m"


@rule(rf"(?i){_STARTS}({_FOUR_DIGITS})(?: ?- ?| (to|and|until) )({_FOUR_DIGITS})\b({_HOURS})?")
def spans_of_24_hours(match: Match) -> str | None:
    is_certain = match[4] or "0" in (match[1][0], match[3][0]) or comes_before(f" {_ZONE}", match)
    are_years = {match[1][:2], match[3][:2]} <= {"19", "20"}
    is_introduced = comes_after(r"\b(?:from|between) ", match) and comes_before(rf"$|[,;)]| (?:{_DAY})\b", match)
    if not (is_certain or (is_introduced and not are_years)):
        return None
    joint = match[2] or ("and" if comes_after("between ", match) else "to")
    return f"{match[1]} hours {joint} {match[3]} hours"


@rule(rf"{_STARTS}(1?\d\d0) ?(?:AM|am)\b")
def radio_stations(match: Match) -> str | None:
    is_named = comes_after(r"(?-i:\b[KW][A-Z]{2,3}),? \(?|\b(?:radio|tune to|listen to) ", match)
    is_no_time = int(match[1]) % 100 > 59 or int(match[1]) > 1259
    return f"{in_pairs(match[1])} {spelled('AM')}" if is_named or is_no_time else None


@rule(rf"(?i){_STARTS}(?P<hour>[01]?\d|2[0-3])(?:[:.]?(?P<minute>[0-5]\d)(?::[0-5]\d)?)? ?{_HALF}")
def with_am_or_pm(match: Match) -> str | None:
    if match[0][-1] in "aApP" and not (":" in match[0] or (match[0].islower() and comes_after(_LEADS_TO_TIME, match))):
        return None  # Apartment 4A.
    return _clock(int(match["hour"]), int(match["minute"] or 0), match["half"])


@rule(rf"(?i){_STARTS}(?P<hour>[01]?\d|2[0-4]):(?P<minute>[0-5]\d)(?::[0-5]\d)?(?P<unit>{_HOURS})?(?!\d)")
def with_a_colon(match: Match) -> str:
    hour, minute = int(match["hour"]), int(match["minute"])
    if hour > 12 or match["hour"].startswith("0") or match["unit"]:
        return _from_24_hours(hour, minute, match)
    return (
        cardinal(hour)
        if minute == 0 and comes_before(" (?:noon|midnight|o'clock)", match)
        else _clock(hour, minute, "")
    )


@rule(rf"(?i){_STARTS}(?P<digits>{_FOUR_DIGITS})(?:(?P<unit>{_HOURS})|(?P<zulu>Z\b)|\b(?![.,:]\d|-\w))")
def four_digits(match: Match) -> str | None:
    digits = match["digits"]
    stands_alone = comes_before(rf"$|[,;)]| (?:{_DAY}|{any_of(JOINING_WORDS)})\b", match)
    could_be_year = digits[:2] in ("19", "20") and not comes_after(r"\b(?:at|until|till?|time:?) (?:about )?", match)
    is_introduced = comes_after(rf"{_LEADS_TO_TIME}|\b(?:by|from|since) |\d/\d\d?,? ", match) and not could_be_year
    is_certain = match["unit"] or match["zulu"] or comes_before(rf" (?-i:{_ZONE})\b", match)
    if not (
        is_certain
        or (stands_alone and is_introduced)
        or (digits[0] == "0" and (is_introduced or comes_before(f" (?:{_DAY})", match)))
    ):
        return None
    words = _from_24_hours(int(digits[:2]), int(digits[2:]), match)
    return f"{words} UTC" if match["zulu"] else words


@rule(rf"\b{any_of(_ZONES)}\b")
def zones(match: Match) -> str | None:
    follows_time = comes_after(rf"(?:{re.escape(spelled('M'))}|noon|midnight|o'clock),? \(?", match)
    return _ZONES[match[0]] if follows_time or match[0][-2] in "SD" else None


@rule(rf"{_STARTS}(\d\d?:\d\d) ?- ?(?=\d\d?\b(?![:/]))")
def spans_to_a_bare_hour(match: Match) -> str:
    return f"{match[1]} to "


RULES = (
    radio_stations,
    short_spans,
    spans_to_a_bare_hour,
    spans_of_24_hours,
    spans,
    with_am_or_pm,
    with_a_colon,
    four_digits,
    zones,
)
