"""Everyday abbreviations and signs."""

from alerts.speech.marks import spelled
from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule, table, word_after, word_before
from alerts.speech.rules.vocabulary import is_name

_ANYWHERE = table("""
    approx,appx approximately; dept department; bldg building; apt apartment; apts apartments; etc et cetera
    e.g for example; i.e that is; vs versus; jr Junior; sr Senior; inc Incorporated; corp Corporation; govt government
    natl national; intl international; ctr center; hosp hospital; elem elementary; univ university; div division
    mtn mountain; thru through; evac evacuation; emerg emergency; mr Mister; mrs Missus; sgt Sergeant; capt Captain
    cpl Corporal; tpr Trooper; ofc Officer; supt Superintendent; asst assistant; mgmt management; hq headquarters
    asap as soon as possible; n/a not applicable; rte Route; jct junction
    wi-fi,wifi Wi-Fi
    incl including; dist District; b/c because; b/w,b/t between; psi P S I; phila Philadelphia; subd,subdiv subdivision
    addl,add'l additional; immed immediately; svc service; ufn until further notice
    esp especially; tsp teaspoon; tbsp tablespoon; vly Valley; frgrnds Fairgrounds
""")
_BEFORE_A_NAME = table("""
    ms Miz; lt Lieutenant; det Detective; dep Deputy; gov Governor; sen Senator; rep Representative; gen General
    col Colonel; maj Major; prof Professor; rev Reverend; fr Father; mt Mount; ft Fort; pt Point; ste Saint
""")
_BEFORE_A_NUMBER = table("""
    no number; ste suite; rm room; ext extension; cat category; mm mile marker; ch channel; tel telephone; ph phone
    sta station; pct precinct; opt option
""")
_AFTER_A_NAME = table("HS High School; NF National Forest; NWR National Wildlife Refuge")
_SIGNS = {"&": "and", "@": "at", "%": "percent", "+": "plus", "=": "equals", "°": "degrees", "±": "plus or minus"}
_SIGNS_BEFORE_A_NUMBER = {"#": "number", "~": "about", "<": "under", ">": "over", "≤": "at most", "≥": "at least"}
_NUMERALS = {"II": ("two", "second"), "III": ("three", "third"), "IV": ("four", "fourth")}


@rule(rf"(?i)(?<![\w'.])({any_of(_BEFORE_A_NUMBER)})\b(\.?)(?= ?#?\d)")
def before_a_number(match: Match) -> str | None:
    short = match[1].lower()
    if match[1] == "RM" and comes_before(r" \d{3}", match):  # In Texas it is a ranch road.
        return f"{spelled('RM')} "
    if (short == "no" and not match[2]) or (short == "mm" and comes_after(r"\d ?", match)):
        return None
    return f"{_BEFORE_A_NUMBER[short]} "


@rule(rf"(?i)(?<![\w'.])(?<!\b\w/)({any_of(_ANYWHERE)})(?![\w'])\.?")
def anywhere(match: Match) -> str | None:
    return None if match[0] == "apt" and comes_before(" to ", match) else _ANYWHERE[match[1].lower()]


@rule(rf"(?<![\w'.])(?=[A-Z])((?i:{any_of(_BEFORE_A_NAME)}))\b\.?")
def before_a_name(match: Match) -> str | None:
    if match[1] == "PT" and comes_before(" cruiser", match):
        return None
    return _BEFORE_A_NAME[match[1].lower()] if is_name(word_after(match)) or match[0] == "Gov." else None


@rule(
    r"(?i)(?<![\w'.])(?:(est)\.(?= \d| (?-i:[a-z]))|"
    r"(?-i:([LR]))(?= (?:tail|head|front|rear|arm|leg|hand|eye|cheek|forearm|wrist)))"
)
def before_a_figure_or_a_part(match: Match) -> str:
    return "estimated" if match[1] else {"L": "left", "R": "right"}[match[2]]


@rule(rf"(?<=[a-z] )({any_of(_AFTER_A_NAME)})\b(?![-/]| \d)")
def after_a_name(match: Match) -> str | None:
    return _AFTER_A_NAME[match[1]] if is_name(word_before(match)) else None


@rule(r"\b(?:II|III|IV)\b")
def roman_numerals(match: Match) -> str | None:
    count, rank = _NUMERALS[match[0]]
    if comes_after(r"\b(?:level|phase|section|part|class|type|category|tier|stage|war) ", match):
        return count
    return f"the {rank}" if comes_after(r"(?-i:[A-Z][a-z]+),? ", match) else None


@rule(r"(?<![\w.])(?:[A-Za-z]\.){1,6}[A-Za-z]\b\.?")
def dotted_initials(match: Match) -> str:
    return spelled(match[0].replace(".", ""))


@rule(r"\b([A-Z]{1,3})&([A-Z]{1,3})\b")
def joined_initials(match: Match) -> str:
    return f"{spelled(match[1])} and {spelled(match[2])}"


@rule(r"(?i)(?<=[a-z])\(s\)")
def optional_plurals(match: Match) -> str:
    return ""


@rule(rf"{any_of(_SIGNS)}|{any_of(_SIGNS_BEFORE_A_NUMBER)}(?= ?\$?\d)")
def signs(match: Match) -> str:
    if match[0] == "#" and comes_after(r"\b(?:number|apartment|suite|unit|room|lot) ?", match):
        return " "
    if match[0] == "=" and (comes_after("=", match) or comes_before("=", match)):
        return " "
    return f" {(_SIGNS | _SIGNS_BEFORE_A_NUMBER)[match[0]]} "


@rule(r"\b(?:(?P<first>[A-Z][a-z]?)(?P<rest>[A-Z]{3,4})\b|(?P<initials>[A-Z]{2,4})(?P<word>[A-Z][a-z]{3,}))")
def initials_in_a_word(match: Match) -> str | None:
    """TxDPS and JPAlert."""
    if match["initials"]:
        return f"{match['initials']} {match['word']}"
    return f"{spelled(match['first'])} {match['rest']}" if len(match["first"]) == 2 and match["first"] != "Mc" else None


RULES = (
    initials_in_a_word,
    before_a_number,
    before_a_figure_or_a_part,
    anywhere,
    before_a_name,
    after_a_name,
    roman_numerals,
    dotted_initials,
    joined_initials,
    optional_plurals,
)
