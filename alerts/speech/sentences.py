"""Where the sentences of a script end, which is not at every full stop."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar

from alerts import prose
from alerts.speech import check_length, dictionary
from alerts.speech.rules import Match, comes_after, comes_before, saints, text_after, word_set
from alerts.speech.rules.addresses import OF_A_COUNTY, STATES_IN_SHORT
from alerts.speech.rules.vocabulary import JOINING_WORDS, MONTHS, OPENING_WORDS, WEEKDAYS

Result = TypeVar("Result")

_LONGEST_REMEMBERED = 2500
# The last word is matched from its start only, so that a long run of letters is passed over once.
_POSSIBLE_END = re.compile(
    r"(?<![\w.])(?<![!?](?=[.!?]))(?P<word>(?>(?:\w++\.(?=\w))*)\w*+)(?P<mark>[.!?]++)[\"')\]]*+(?= )"
)
_TITLES = word_set(
    "mr mrs ms mx prof rev fr gov sen rep gen col maj capt cpt lt sgt cpl det ofc dep tpr supt ste vs incl esp"
)
_LEADING = word_set("""
    mt ft pt est dist reg opt ch sta phila hwy rt rte apt bldg rm no ext approx appx lic ht wt hgt wgt poss unk susp veh
    juv dk blk e.g i.e a.k.a u.s d.o.b jan feb mar apr jun jul aug sep sept oct nov dec tel ph
""")
_TRAILING = word_set("""
    st dr ave blvd rd ln ct pl cir pkwy expy fwy ter jr sr inc co corp dept div etc bus twp wy lb lbs oz in mi yd yds
    hr hrs min mins yr yrs mo mos a.m p.m y.o la
""")
_RUNS_ON = JOINING_WORDS | word_set("""
    north south east west n s e w ne nw se sw apt suite unit exit bridge boulevard blvd drive dr avenue ave street st
    tues thur thurs central eastern mountain pacific local cst cdt est edt mst mdt pst pdt old
""")
_DAYS_IN_SHORT = word_set("mon tue tues wed thu thur thurs fri sat sun")
_DAYS = {name.lower()[:length] for name in WEEKDAYS + MONTHS for length in (3, None)}


def sentences(script: str) -> list[str]:
    """Joined with spaces, they make up the tidied script."""
    check_length(script)
    text = prose.tidy(script)
    ends = [match.end() for match in _POSSIBLE_END.finditer(text) if _is_end(match)]
    pieces = (text[start:end].strip() for start, end in zip([0, *ends], [*ends, len(text)], strict=True))
    return [piece for piece in pieces if piece]


def remembered(work: Callable[[str], Result]) -> Callable[[str], Result]:
    """A script is gone over at every keystroke, and only one of its sentences has changed. Huge ones are not kept."""
    recall = lru_cache(maxsize=256)(work)
    return lambda sentence: (recall if len(sentence) <= _LONGEST_REMEMBERED else work)(sentence)


def _is_end(match: Match) -> bool:
    word = match["word"].lower()
    following = re.split(r"[^\w']", text_after(match).lstrip(" \"'(["), maxsplit=1)[0]
    if match["mark"] != ".":
        is_gap_in_plate = "?" in match["mark"] and comes_after(r"\b(?:plate|tag|lic)\b.{0,12}", match)
        return not (is_gap_in_plate and following.isupper() | following.isdigit()) and not following.islower()
    if (word in _TITLES and not _is_mississippi(match)) or (word in ("st", "dr") and saints.goes_before_name(match)):
        return False
    opens = following[:1].isupper() and following.lower() in OPENING_WORDS
    if word in _TRAILING or (word == "ft" and comes_after(r"\d ", match)) or re.fullmatch(r"\d+[ap]\.m", word):
        runs_on = following.lower() in _RUNS_ON | _DAYS and not comes_before(r" \w/| \w+ winds?\b", match)
        runs_on = runs_on and not comes_before(r" exit (?:the|now|at|if|your)\b", match)
        runs_on = runs_on or (word == "co" and comes_before(rf" (?:{OF_A_COUNTY})", match))
        runs_on = runs_on or f"{word} {following.lower()}" in ("la hwy", "la highway", "jr high", "sr high")
        is_emphatic = following.istitle() and following.lower() in JOINING_WORDS
        return opens or is_emphatic or (following[:1].isupper() and not runs_on)
    if word == "no":
        return not (following[:1].isdigit() or comes_after(r"\b(?:plate|tag|license|case|phone|zone) ", match))
    if len(word) == 1 and comes_after(r"\w/|\b(?:terminal|concourse|gate|lot|building|hall) ", match):  # A/C, mg/L.
        return following[:1].isupper()
    if word in _DAYS_IN_SHORT or word == "hwy" or comes_after("°", match):
        return opens or (following[:1].isupper() and following.lower() not in _RUNS_ON | _DAYS | {"am", "pm"})
    if word in _LEADING or re.fullmatch(r"(?:[a-z]\.)*[a-z]", word):
        return opens
    if match["word"] in STATES_IN_SHORT:
        return opens or (following.istitle() and comes_after(", ", match))
    # What is in no dictionary, and has no capital after it, is an abbreviation that we do not know.
    is_unknown = word.isalpha() and len(word) <= 4 and not dictionary.has_word(word) and not dictionary.has_name(word)
    return not ((is_unknown or (word == "gal" and comes_after(r"\d ?", match))) and following[:1].islower())


def _is_mississippi(match: Match) -> bool:
    return match["word"] == "MS" and comes_after(r"(?:\b(?:in|to|from|into|toward)|,) ", match)
