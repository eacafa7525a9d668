"""House numbers, kinds of street, points of the compass, states and ZIP codes."""

from alerts import states
from alerts.speech.marks import spelled
from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule, table, word_after, word_before
from alerts.speech.rules.numbers import STARTS, cardinal, digit_by_digit, in_pairs
from alerts.speech.rules.vocabulary import (
    DOUBTFUL_STATES,
    FUNCTION_WORDS,
    POINTS,
    counts_something,
    follows_label,
    is_name,
)

_STREET_TYPES = table("""
    ave,av Avenue; blvd Boulevard; rd Road; ln Lane; ct Court; pl Place; cir Circle; pkwy,pky Parkway; fwy Freeway
    expy,expwy Expressway; hwy Highway; ter Terrace; trl Trail; tpke Turnpike; sq Square; cswy Causeway; xing Crossing
    byp Bypass; cyn Canyon; twp Township; wy Way; sts Streets; hts Heights; plz Plaza; cv Cove; thwy Thruway
""")
STREET_TYPE = any_of([*_STREET_TYPES, *_STREET_TYPES.values(), "st", "street", "dr", "drive", "way", "loop", "alley"])
_BEFORE_A_PLACE = ("on", "in", "at", "near", "along", "of")
_MOVING = r"\b(?:\w+ing|headed|fled|went|go|head|travel|drove|ran|just|due|miles?|mi|blocks?|to the|from the|winds?)"
OF_A_COUNTY = (
    r"deput|sheriff|resident|emergency|official|fire|school|"
    r"fairground|courthouse|water (?:dist|sys|auth)|"
    r"middle|high|road|rd|line|jail|health|911|nine one|(?-i:[A-Z]{2,5}\b|so\b)"
)
STATES_IN_SHORT = table("""
    Ala Alabama; Ariz Arizona; Ark Arkansas; Calif California; Colo Colorado; Conn Connecticut; Fla Florida; Ga Georgia
    Kan Kansas; Ky Kentucky; Md Maryland; Mich Michigan; Minn Minnesota; Miss Mississippi; Mo Missouri
    Neb Nebraska; Nev Nevada
    Okla Oklahoma; Penn Pennsylvania; Tenn Tennessee; Tex Texas; Va Virginia; Vt Vermont; Wis Wisconsin; Wyo Wyoming
""")
_STATE_CODE = any_of(states.NAMES)


@rule(rf"(?i){STARTS}(\d{{3,6}})(?:-?([a-d]))?(?= (?:block\b|(?P<name>(?:[\w']+\.? ){{0,4}}?){STREET_TYPE}\b))")
def house_numbers(match: Match) -> str | None:
    name = (match["name"] or "").lower().replace(".", "").split()
    is_prose = not FUNCTION_WORDS.isdisjoint(name) or (counts_something(match) and word_after(match).islower())
    if is_prose or {"am", "pm", "hrs", "hours", "ft"} & set(name):
        return None
    if len(match[1]) == 5 and match[1].endswith("00"):  # The 12500 block.
        return cardinal(int(match[1]))
    return f"{in_pairs(match[1])} {spelled(match[2] or '')}".strip()


@rule(r"(?<![\w.$,:/-])(\d{3,5})(?= (?:[NSEW]\.?|North|South|East|West|Rue|Via|Calle|Camino) [A-Z\d])")
def house_numbers_before_a_direction(match: Match) -> str:
    return in_pairs(match[1])


@rule(rf"(?i)(?<![\w'-])({any_of(_STREET_TYPES)})\b\.?")
def street_types(match: Match) -> str | None:
    short, before = match[1].lower(), word_before(match)
    if match[1] == "WY":
        return None
    if short in ("ct", "pl", "ter", "sq", "av", "cv", "plz") and (not before or before.lower() in FUNCTION_WORDS):
        return None
    return _STREET_TYPES[short]


@rule(r"(?<![\w'./&-])(?:[NS]{2}[EW]|[EW][NS][EW]|[NS]\.?[EW]|[NSEW])(?![\w'/&]|-(?!bound)|\.\w)\.?")
def compass_points(match: Match) -> str | None:
    letters = match[0].replace(".", "")
    follows_town = comes_after(r"(?-i:\b[A-Z][\w']+), ", match) and not comes_after(rf"\b{STREET_TYPE}\.?, ", match)
    if letters == "NE" and follows_town and comes_before(r"$|[,.;)]| \d{5}", match):
        return None
    if len(letters) == 1 and (follows_label(match) or not _is_direction(match)):
        return None
    points = [POINTS[letter] for letter in letters]
    return f"{points[0]}-{''.join(points[1:])}" if len(points) == 3 else "".join(points)


def _is_direction(match: Match) -> bool:
    """One letter may as well be someone's initial, or the whole name of a street."""
    if comes_before(r" (?:st|street)\b\.?(?:$|,| [NS][EW]\b| (?-i:[a-z]))", match):
        return False
    if comes_after(rf"(?:\d|{_MOVING}|\b{STREET_TYPE}\.?) ", match) or comes_before(
        r" (?:of|on|side)\b|[ -]bound", match
    ):
        return True
    before = word_before(match)
    names_place = comes_before(rf"(?: [\w']+){{0,3}} (?:{STREET_TYPE}|parish|county)\b", match)
    return (names_place and not is_name(before)) or before.lower() in _BEFORE_A_PLACE or _starts_a_towns_name(match)


def _starts_a_towns_name(match: Match) -> bool:
    return is_name(word_after(match)) and comes_after(r"(?:\b(?:and|or|to|from|for)|&|,) ", match)


@rule(rf"\b({any_of(STATES_IN_SHORT)})(?:\.|(?<=, ....)$|(?<=, ...)$)")
def states_in_short(match: Match) -> str | None:
    is_a_title = match[1] == "Miss" and not (
        comes_after(r"(?:,|\bin) ", match) or comes_before(" (?:river|gulf)", match)
    )
    is_a_name = match[1] == "Mo" and not comes_after(r"(?-i:\b[A-Z]\w+), ", match)
    return None if is_a_title or is_a_name else STATES_IN_SHORT[match[1]]


@rule(rf"\b(?:(?P<code>{_STATE_CODE}|La\.?)|(?P<name>{any_of(states.NAMES.values())}|(?i:zip(?: codes?)?):?)),? "
      r"(?P<zips>\d{5}(?:-\d{4})?(?:(?:,|,? and|,? or) \d{5}){0,40})\b")  # fmt: skip
def zip_codes(match: Match) -> str | None:
    if counts_something(match):
        return None
    place = match["name"] or states.NAMES[states.abbreviation(match["code"])]
    return f"{place}, {_each_zip(match['zips'])}"


@rule(r"\d+-?")
def _each_zip(match: Match) -> str:
    return digit_by_digit(match[0]) + (", " if match[0].endswith("-") else "")


@rule(rf"(?<![\w-])(?:{_STATE_CODE}|La(?=\.|$|,))(?![\w'-])")
def state_codes(match: Match) -> str | None:
    code, before = match[0].upper(), word_before(match)
    follows_town = comes_after(r"(?-i:\b[A-Z][\w']+), ", match) and not is_name(word_after(match))
    if code in DOUBTFUL_STATES:
        is_placed = (follows_town and comes_before(r"$|[,.;)]| (?-i:[a-z])", match)) or before == "County"
        is_state = (is_placed and code not in ("MD", "OK", "ID")) or _ends_a_place(match)
    elif code == "LA" and not follows_town:  # On its own it may be Los Angeles, or the start of La Place.
        is_town = is_name(before) and before.lower() not in POINTS.values() and not is_name(word_after(match))
        is_state = is_town or comes_before(r" (?:state|dep|national guard|office|gov|parish)|\)", match)
    elif code == "MS" and not follows_town:  # Or Ms.
        is_state = before.lower() in ("in", "to", "from", "into", "toward") or not (
            comes_before(r"\.", match) or is_name(word_after(match))
        )
    else:
        is_state = code != "DC"
    return states.NAMES[code] if is_state else None


def _ends_a_place(match: Match) -> bool:
    """With no comma before it: `northern VA`, `in St. Charles MO`."""
    if match[0] in ("IN", "OR", "OK", "ME", "HI", "ID") or is_name(word_after(match)):
        return False
    if comes_after(r"\b(?:(?:north|south|east|west)\w*ern|central|coastal) ", match):
        return True
    after_a_town = r"(?:\b(?:in|including|to|of|near|from|for|and)|,)(?-i:(?: [A-Z][\w']*[a-z]\.?){1,3}) "
    return match[0] in ("MO", "DE", "OH", "SC", "AL") and comes_after(after_a_town, match)


@rule(r"(?<=\w )C[oO]\b(?!2)\.?")
def counties(match: Match) -> str | None:
    """It may as well be a company, so something must show that it is not."""
    if match[0].startswith("CO") and not (
        is_name(word_before(match)) and comes_before(r":| (?:sheriff|911|nine one|(?-i:[A-Z]{2,4}:))", match)
    ):
        return None  # Colorado, or carbon monoxide.
    if comes_after(r"\b(?:gas|oil|water|power|chemical|electric|energy|pipeline|paper|mining|&|and) ", match):
        return "Company"
    is_an_office = comes_before(rf":|,? (?:{OF_A_COUNTY})", match)
    return "County" if is_an_office or comes_after(r"(?:\b(?:in|of|for|across)|,)(?: [A-Z]\w+){1,2} ", match) else None
