"""Vehicle models, and any other name that mixes letters and digits."""

import re

from alerts.speech.marks import spelled
from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule
from alerts.speech.rules.numbers import STARTS, digit_by_digit, in_pairs, year
from alerts.speech.rules.vocabulary import VEHICLE_MAKES, counts_something

_MAKE = any_of(VEHICLE_MAKES)
_SAID_AS_WORDS = ("rav", "cat", "gen")
_LONGEST_MODEL = 6


@rule(rf"(?i)(?<![\w'])(?:'(\d\d)\b(?!')|(\d\d)'(?= {_MAKE}\b))")
def short_years(match: Match) -> str:
    return year(match[1] or match[2])


@rule(rf"(?i)\b({_MAKE}(?: [a-z]{{2,12}})?|silverado|sierra|sprinter) (\d{{3,4}})\b(?![.,:-]\d)")
def numbered_models(match: Match) -> str | None:
    is_model = len(match[1].split()) == 1 or not match[1].split()[1].islower()
    return f"{match[1]} {in_pairs(match[2])}" if is_model and not counts_something(match) else None


@rule(rf"\b(?:(tan) (?=(?:19|20)\d\d\b)|((?i:{_MAKE}))(?<=[aeiou]) (?=[AEIOU][a-z]))")
def vehicles_kept_clear(match: Match) -> str:
    """On a radio, `tan 2018` is heard as `ten`, `tan-colored` as `tank`, and `Honda Accord` as one name."""
    return "tan-painted " if match[1] else f"{match[2]}, "


@rule(rf"{STARTS}(\d{{1,3}}) ?[xX×] ?(?=\d{{1,3}}\b)")
def dimensions(match: Match) -> str:
    return f"{match[1]} by "


@rule(r"\b([A-Z]{1,2})(?=\d{1,2}\.\d)")
def letters_with_decimals(match: Match) -> str:
    """A magnitude such as M7.8, or the PM2.5 of smoke."""
    is_a_quake = match[1] == "M" and comes_before(r"[\d.]+ (?:(?:earth)?quake|aftershock)", match)
    return "magnitude " if is_a_quake else f"{spelled(match[1])} "


@rule(r"(?i)(?<![\w.])\.(\d{2,3})(?= ?(?:cal|rifle|pistol|handgun|revolver|magnum|gun))")
def calibers(match: Match) -> str:
    return in_pairs(match[1])


@rule(r"(?<![\w'])(?:[A-Z]{1,3}-(?=\d))?[A-Za-z\d]++(?:(?<=[A-Z])-[A-Z]\b)?")
def letters_with_digits(match: Match) -> str | None:
    runs = re.findall(r"\d+|[A-Za-z]+", match[0])
    if len(runs) == 1 or re.fullmatch(r"(?i)\d+(?:st|nd|rd|th|s)", match[0]) or comes_after(r"\d\.", match):
        return None
    if not re.search(r"\d", match[0]):  # CR-V, but not DRIVE-A.
        return spelled("".join(runs)) if len(runs[0]) <= 2 else None
    if runs[-1] == "s" and len(runs) == 3:  # K9s.
        return f"{spelled(runs[0])} {in_pairs(runs[1])}'s"
    is_name = len(runs) <= 3 and all(len(run) <= 4 for run in runs if run.isdigit())
    is_name = is_name and (len("".join(runs)) <= _LONGEST_MODEL or any(map(_is_word, runs)))
    number = in_pairs if is_name else digit_by_digit
    return " ".join(number(run) if run.isdigit() else run.lower() if _is_word(run) else spelled(run) for run in runs)


def _is_word(run: str) -> bool:
    has_vowel = re.search(r"(?i)[aeiouy]", run) is not None
    return run.lower() in _SAID_AS_WORDS or (has_vowel and len(run) > (4 if run.isupper() else 2))
