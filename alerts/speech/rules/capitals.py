"""Words in capitals, which may be shouted, said as a word like FEMA, or spelled like FBI."""

import re

from alerts import states
from alerts.speech import dictionary
from alerts.speech.marks import spelled
from alerts.speech.rules import Match, comes_after, comes_before, rule, text_before, word_before, word_set
from alerts.speech.rules.vocabulary import COMMON_WORDS, VEHICLE_MAKES, follows_label

_INITIALISMS = word_set("""
    AC AED DEM ATF ATM ATV CID CIA CO DEA DOT DOTD DUI DWI EAS EBT EMA EMS EMT EOC EPA ER ETA FAA FBI HIV ICU ID IRS
    LDEQ ISP LSU NCIC NE NYC NYPD NYS USACE OEP OK OHSEP PO PPE SE SUV UPS USA USCG USDA USGS USPS UTC UTV UV WEA ENE
    ESE NNE SSE IH
""")
_LONGEST_INITIALISM = 6
_CAPITALS = r"(?<![\w'])[A-ZÀ-Þ]++(?:'[A-Z]++)?"
_ACRONYMS = word_set("""
    BREC COVID EMAC FEMA GOHSEP HAZMAT IPAWS MOHSEP NASA NATO NOAA NOLA OSHA SWAT WIC
""")
"""Said as words, though no dictionary says so."""
_ONSET = r"(?:[BCFGP]L|[BCDFGPT]R|S[CKLMNPTW]R?|[CGKPRSTW]HR?|SCH|[DGT]W|KN|WR|[B-DF-HJ-NP-TV-Z])?"
_CODA = (
    r"(?:(?:[LR]?(?:CH|SH|TH|CK|[BDFGKMNPTVZ])|N?[CDGKTXZ]|NCH|MP|MB|"
    r"S[KPT]|[CFP]T|GHT?|TCH|TZ|FF|LL|TT|NN|RR|RL|[HLRWX])?S{0,2})"
)
_SAYABLE = re.compile(rf"(?:MC)?(?:{_ONSET}[AEIOUY]++{_CODA}){{1,8}}")
"""Syllables that English allows: AMITE and THIBODAUX have them, and EBRSO and LDAF do not."""
_OF_THE_US = r"[ -](?:\d|coast|army|marshal|highway|hwy|route|citizen)"
_ADDRESSES_US = r"\b(?:call|contact|help|tell|let|give|join|text|follow|to|with|for|of|from) "


def _is_initialism(word: str) -> bool:
    is_call_sign = re.fullmatch(r"[KW][^AEIOUYHRLN][A-Z]{2}|W[LN][A-Z]{2}", word)
    if word in _INITIALISMS or is_call_sign or not re.search(r"[AEIOUYÀ-Þ]", word):
        return True
    if word in _ACRONYMS or word.lower() in VEHICLE_MAKES or len(word) > _LONGEST_INITIALISM or not word.isascii():
        return False
    is_english = len(word) > 3 and (dictionary.has_word(word.lower()) or dictionary.has_name(word))
    is_agency = re.fullmatch(r"[A-Z]{1,3}(?:[PF]D|[PC]SO|[^AEIOU]DOT|(?<=^..)EM)", word)
    return not is_english and bool(is_agency or not _SAYABLE.fullmatch(word.replace("'", "")))


def is_shouted(sentence: str) -> bool:
    words = re.findall(r"(?<![\w'])[A-Za-z]{2,}\b", sentence)
    capitals = [word for word in words if word.isupper()]
    is_prose = any(word.lower() in COMMON_WORDS or len(word) > 3 for word in capitals)
    return is_prose and len(capitals) > 0.8 * len(words)


@rule(rf"{_CAPITALS}(?!\w)")
def calmed(match: Match) -> str | None:
    """A shouted sentence with the capitals that it would ordinarily have, which the other rules go by."""
    word = match[0]
    if len(word) == 1:
        return "a" if word == "A" and comes_before(r" [a-z]{3}| \d+[ -]", match) and not follows_label(match) else None
    if comes_before(r"&[A-Z]\b", match):  # AT&T.
        return None
    is_beside_digits = comes_after(r"\b\d{3}[ -]", match) or comes_before(r"[ -]\d{3,4}\b", match)
    if word.lower() in COMMON_WORDS:
        is_state = word in states.NAMES and comes_before(r" \d{5}\b", match)
        is_state = is_state or (word == "SO" and _is_a_sheriffs_office(match))
        return None if is_state or (is_beside_digits and _is_in_plate(match)) else word.lower()
    if (comes_after(r"\b(?:WI|CO)-", match) and word in ("FI", "OP")) or comes_before(r"-(?:FI|OP)\b", match):
        return word.lower()
    if word == "US" and comes_after(_ADDRESSES_US, match) and not comes_before(_OF_THE_US, match):
        return "us"
    if len(word) <= 2 or _is_initialism(word) or (len(word) == 3 and is_beside_digits):
        return None
    return word.capitalize()


def _is_a_sheriffs_office(match: Match) -> bool:
    """In ordinary text, SO in capitals after a name is seldom the word."""
    follows_a_name = comes_after(r"(?-i:[A-Z][a-z]+\.?) ", match) and not text_before(match).isupper()
    is_the_word = comes_before(r" (?:that|you|we|please|do|stay|far|they|it|the)\b", match)
    return (follows_a_name or comes_after(r"\b(?:parish|county|co\.?) ", match)) and not is_the_word


def _is_in_plate(match: Match) -> bool:
    return len(match[0]) == 3 and comes_after(r"\b(?:plate|tag|license):? \d{3}[ -]", match)


@rule(rf"({_CAPITALS})('?s\b)?(?!\w)")
def words_and_letters(match: Match) -> str | None:
    word, ending = match[1], "'s" if match[2] else ""
    if len(word) == 1 and comes_before(r"-[a-z]{3}", match):  # X-ray and T-shirt are words.
        return None
    if len(word) == 1:
        is_article = word == "A" and not (
            follows_label(match) or word_before(match).islower() or comes_before(r"$|[.,-]", match)
        )
        is_word = is_article or word == "I" or match[0] in ("As", "Is", "Us", "Ms")
        return None if is_word else spelled(word) + ending
    if word.endswith("'S"):
        word, ending = word[:-2], "'s"
    if "'" not in word and _is_spelled(word, match):
        return spelled(word) + ending
    return (word.lower() if word.lower() in COMMON_WORDS else word.capitalize()) + ending


def _is_spelled(word: str, match: Match) -> bool:
    if word == "US":
        return not comes_after(_ADDRESSES_US, match) or comes_before(_OF_THE_US, match)
    if comes_after(r"\b(?:text|texting|reply) ", match) and comes_before(" to ", match):  # It has to be typed.
        return not dictionary.has_word(word.lower())
    if word == "SO":
        return _is_a_sheriffs_office(match)
    if word == "AM":
        return not comes_after(r"\bI ", match)
    if word.lower() in COMMON_WORDS | VEHICLE_MAKES and re.search("[AEIOUY]", word):
        return False
    if word in ("LA", "DE") and comes_before(r" (?-i:[A-Z])(?!ounty|ity|iver)", match):  # LA PLACE and DE SOTO.
        return False
    return _is_initialism(word) or len(word) == 2 or (len(word) == 3 and not _is_short_word(word))


def _is_short_word(word: str) -> bool:
    """DOE and KIM are words. LUS could be said, and is not one."""
    return word in _ACRONYMS or word.lower() in dictionary.entries() or dictionary.has_name(word)


@rule(r"(?<![\w'])[B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz][b-df-hj-np-tv-xz]{1,5}(?![\w'])")
def without_vowels(match: Match) -> str | None:
    return None if match[0] in ("Mc", "Ng", "Ms") else spelled(match[0])
