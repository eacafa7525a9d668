"""Police shorthand, and the plain words for it. The crawl shows what was typed, and few viewers know what LSW means."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from alerts import prose
from alerts.speech import check_length
from alerts.speech.rules import Match, any_of, comes_after, comes_before, table, text_after, text_before, word_after
from alerts.speech.rules.vocabulary import FUNCTION_WORDS, VEHICLE_MAKES


@dataclass(frozen=True)
class Shorthand:
    typed: str
    plain: str


_RACES = {"W": "white", "B": "Black", "H": "Hispanic", "A": "Asian", "I": "Native American"}
_SEXES = {"M": "male", "F": "female"}
_AGE_GROUPS = {"A": " adult", "J": " juvenile"}
_COLORS = table("""
    BLK black; BRN brown; BLN,BLND blond; GRN green; GRY gray; HZL hazel; SDY sandy; WHI,WHT white; GLD gold
    YLW yellow; BGE beige; PNK pink; SLV,SLVR silver
""")
# These are also words, names or other abbreviations.
_DOUBTFUL_COLORS = table("""
    BRO brown; BLU blue; HAZ hazel; SIL silver; MAR maroon; YEL yellow; ONG orange; PLE purple; RED red; TAN tan
""")
_ALL_COLORS = _COLORS | _DOUBTFUL_COLORS
_EYE_COLORS = ("black", "brown", "blue", "green", "gray", "hazel")
_HAIR_COLORS = ("black", "brown", "blond", "gray", "red", "sandy", "white")
_COLOR = any_of([*_ALL_COLORS, *_ALL_COLORS.values()])
_COLORED = any_of(VEHICLE_MAKES) + (
    r"|hair|eyes?|complexion|skin|beard|(?:t-?|sweat)?shirt|jeans|pants|shorts|jacket|coat|hoodie|dress|shoes|cap|hat"
    r"|backpack|car|sedan|suv|van|truck|pickup|p/u|[24][- ]?dr|(?:19|20)\d\d [a-z]+"
)
_TERMS = table("""
    LSW,L/S/W last seen wearing; LKA last known address; LKL last known location; DOB,D.O.B.,D/O/B date of birth
    BOLO be on the lookout; UNK unknown; VEH vehicle; SUSP suspect; SUBJ subject; JUV juvenile; POSS possibly
    NFD no further description; AKA,A.K.A. also known as; P/U pickup; W/O without; LIC license; CMPLX complexion
    IVO,I/V/O in the vicinity of; IFO,I/F/O in front of; TWD,TWDS toward; BTWN between
    BLD build; GSW gunshot wound; N/B northbound; S/B southbound; E/B eastbound; W/B westbound
""")
_ALSO_NAMES = ("Bolo", "Poss", "Aka", "bolo", "Ivo")
_BOUNDS = {"NB": "northbound", "SB": "southbound", "EB": "eastbound", "WB": "westbound"}
_ROAD = r"(?:i|us|hwy|highway|interstate|route|[a-z]{2})[- ]?\d+"
_PLATE_IS = r"\b(?:plates?|tags?|lic|license)(?: is| number|[.:# ])*[ #](?:\w\w )?"
_WEIGHT = r"\d{2,3} ?(?:(?:lbs?|pounds)\b|#)"
_PERSON = re.compile(
    r"(?i)\b(?:(?:fe)?male|(?:wo)?man|boy|girl|susp(?:ect)?|victim|missing|hair|eyes|lbs?|pounds|lsw|dob|wearing|"
    r"build|yoa?|y/o|years old|(?<!/)[wbha]/[mf]|blk|brn)\b|\b[4-6]'\d"
)

_KINDS: list[tuple[re.Pattern[str], Callable[[Match], str | None]]] = []


def found_in(text: str) -> list[Shorthand]:
    """Each different piece of shorthand, in the order typed."""
    check_length(text)
    return list(dict.fromkeys(Shorthand(match[0].strip(), plain.strip()) for match, plain in _hits(text)))


def in_plain_words(text: str) -> str:
    """The text with its shorthand written out, and all else as it was."""
    check_length(text)
    return written_out(text)


def written_out(text: str) -> str:
    """The same with no limit, for a sentence that other rules have already lengthened."""
    pieces, end = [], 0
    for match, plain in _hits(text):
        opens_sentence = comes_after(r"^|\w{4}[.!?]\s+", match) and match[0][0].isupper()
        pieces += [text[end : match.start()], plain[0].upper() + plain[1:] if opens_sentence else plain]
        end = match.end()
    return "".join(pieces) + text[end:]


def _hits(text: str) -> Iterator[tuple[Match, str]]:
    hits = [(match, plain) for pattern, word in _KINDS for match in pattern.finditer(text) if (plain := word(match))]
    end = 0
    for match, plain in sorted(hits, key=lambda hit: (hit[0].start(), -hit[0].end())):
        in_address = comes_after(r"(?:@|://|www\.|\.(?:gov|org|com|net)/)\S*", match)
        if match.start() >= end and not in_address and not comes_before(r"\S*@|\.(?:gov|org|com|net)\b", match):
            end = match.end()
            yield match, plain


def _kind(pattern: str) -> Callable[[Callable[[Match], str | None]], None]:
    return lambda word: _KINDS.append((re.compile(pattern), word))


def _describes_person(match: Match) -> bool:
    return _PERSON.search(f"{text_before(match)} {text_after(match)}") is not None


def _may_be_plate(match: Match) -> bool:
    """Any three letters can be half of a plate, and there they must stay letters."""
    if comes_after(rf"{_PLATE_IS}(?:\d{{1,4}}[- ])?", match):
        return len(match[0]) <= 3 and (comes_after(r"\d[- ]", match) or comes_before(r"[- ]\d", match))
    return False


@_kind(r"(?i)(?<![\w/])(?:(?P<race>[WBHAI])/(?P<sex>[MF])(?:/(?P<age>[AJ]))?|(?P<sex2>[MF])/(?P<race2>[WBHA]))\b")
def _race_and_sex(match: Match) -> str | None:
    race, sex = match["race"] or match["race2"], match["sex"] or match["sex2"]
    if comes_before(r"/[a-z]\b", match):  # M/W/F is three weekdays.
        return None
    return f"{_RACES[race.upper()]} {_SEXES[sex.upper()]}{_AGE_GROUPS.get((match['age'] or '').upper(), '')}"


@_kind(r"\b([WBH])([MF])([AJ])?\b")
def _race_and_sex_run_together(match: Match) -> str | None:
    if _may_be_plate(match) or not (_describes_person(match) or comes_before(r",? \d\d?\b", match)):
        return None
    if comes_after(r"\b(?:her|his|\w+'s) ", match) or word_after(match).istitle():
        return None
    return f"{_RACES[match[1]]} {_SEXES[match[2]]}{_AGE_GROUPS.get(match[3], '')}"


@_kind(rf"(?i)\b({any_of(_ALL_COLORS)})/({any_of(_ALL_COLORS)})\b")
def _two_colors(match: Match) -> str | None:
    first, second = (_ALL_COLORS[code.upper()] for code in match.groups())
    if (first, second) == (match[1].lower(), match[2].lower()):
        return None
    if first in _HAIR_COLORS and second in _EYE_COLORS and not comes_before(rf" (?:{_COLORED})\b", match):
        return f"{first} hair and {second} eyes" + ("," if comes_before(r" \d", match) else "")
    return f"{first} and {second}"


@_kind(rf"(?i)\b{any_of(_ALL_COLORS.keys() - {'RED', 'TAN'})}\b")
def _color(match: Match) -> str | None:
    code = match[0].upper()
    is_described = comes_before(rf" (?:{_COLORED})\b", match) or comes_after(r"\b(?:hair|eyes|lt|dk|color):? ", match)
    if code == "BLK" and comes_after(r"\b\d*00 ", match) and not is_described:
        return "block"
    if _may_be_plate(match) or (not is_described and re.search(r"\b\d{3}[- ]$", text_before(match))):
        return None
    if code in _DOUBTFUL_COLORS:
        is_listed = match[0].isupper() and _describes_person(match) and comes_before(r"[,;/]|\.?$", match)
        is_date = code == "MAR" and comes_before(r"\.? \d", match)
        return _ALL_COLORS[code] if (is_described or is_listed) and not is_date else None
    return _COLORS[code] if is_described or not comes_before(r"[- ]\d{3}\b", match) else None


@_kind(rf"(?i)\b(?:lt|dk|drk|med)\b\.?(?= (?:{_COLOR}|complexion|cmplx|skin|hair|build|bld|colored)\b)")
def _shade(match: Match) -> str | None:
    shade = {"l": "light", "d": "dark", "m": "medium"}[match[0][0].lower()]
    is_lieutenant = shade == "light" and match[0][0] == "L" and word_after(match).lower() in _ALL_COLORS.values()
    return None if is_lieutenant and not comes_before(rf" \w+ (?:{_COLORED})\b", match) else shade


@_kind(rf"(?i)(?<![\w/])(?P<term>{any_of(_TERMS)})(?![\w/])(?P<dot>\.(?= (?-i:[a-z\d#])))?")
def _term(match: Match) -> str | None:
    if match["term"] in _ALSO_NAMES or _may_be_plate(match):
        return None
    return _TERMS[match["term"].upper()]


@_kind(r"(?i)(?<![\w/])w/ ?(?=\w)")
def _with(match: Match) -> str:
    return "with "


@_kind(r"\b[NSEW]B\b")
def _bound(match: Match) -> str | None:
    if comes_before("/[NSEW]B", match) or comes_after("[NSEW]B/", match):
        return _BOUNDS[match[0]]
    is_travel = comes_after(rf"(?:\b{_ROAD}|\b(?:ing|fled|seen|headed|went|st|ave|rd|dot:?)|ing) ", match)
    return (
        _BOUNDS[match[0]]
        if is_travel
        or comes_before(rf" (?:on|from|toward|between|at|near|is|closed|lanes?|{_ROAD}|(?-i:[A-Z][a-z]\w+))\b", match)
        else None
    )


@_kind(r"(?i)\b(\d\d?)[- ]?(?:y/o|y\.o\.?|yoa|yo|yrs?\.?[- ]old|(?P<months>m/o|mos?\.?[- ]old))(?!\w)")
def _age(match: Match) -> str:
    unit, following = "month" if match["months"] else "year", word_after(match).lower()
    stop = "." if match[0].endswith(".") and (not text_after(match) or word_after(match).istitle()) else ""
    has_noun = following[:1].isalpha() and following not in FUNCTION_WORDS | {"lsw", "dob"} and not stop
    if has_noun or comes_after(r"\b(?:an?|the) ", match):
        return f"{match[1]}-{unit}-old{stop}"
    return f"{prose.counted(int(match[1]), unit)} old{stop}"


@_kind(r"(?i)(?<!\d[,.])\b(\d{1,4}) ?(?:lbs?\b(?:\.(?=,| (?-i:[a-z\d])))?|#(?![\w#]))")
def _weight(match: Match) -> str | None:
    if (match[0].endswith("#") and not _describes_person(match)) or comes_after(_PLATE_IS, match):
        return None
    return f"{match[1]} pound" if comes_after(r"\ban? ", match) else prose.counted(int(match[1]), "pound")


@_kind(r"(?i)\b(?:hg?t|wg?t)\b\.?(?=:? ?\d)")
def _measure_label(match: Match) -> str:
    return "height" if match[0][0] in "Hh" else "weight"


@_kind(r"(?<![\w/.$#'-])([3-7])(?:-(0?\d|1[01])|(0\d|1[01]))(?:/(\d{2,3})(?: ?(?i:lbs?))?)?(?![\w/'\"%-]|[.,:]\d)")
def _height(match: Match) -> str | None:
    if comes_after(r"\b(?:ages?|aged|grades?|hwy|highway|route|room|apt|exit|call|dial|at|on|to|dob)[.:]? ", match):
        return None
    is_named = comes_after(r"\b(?:hg?t|height|stands)(?: is| of| about|[.:])* ?", match)
    is_paired = comes_before(rf" tall\b|(?:,| and)? (?:about )?{_WEIGHT}", match)
    is_listed = comes_before(r"[,;]|\.?$|\. | (?:with|and) ", match) and comes_after(
        r"(?:,|\b(?:is|about|/[mf])) ", match
    )
    if not (is_named or is_paired or ((is_listed or match[4]) and _describes_person(match))):
        return None
    inches = int(match[2] or match[3])
    height = f"{match[1]} feet {prose.counted(inches, 'inch', 'inches')}" if inches else f"{match[1]} feet"
    return f"{height}, {int(match[4])} pounds" + "," * comes_before(r" [A-Z]{3}/", match) if match[4] else height


@_kind(r"(?i)\b([2-5])[- ]?dr\b(?!\.? (?:martin|king)\b)")
def _doors(match: Match) -> str | None:
    return None if match[0].endswith(" Dr") and comes_before(r"\. ", match) else f"{match[1]}-door"
