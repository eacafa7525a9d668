"""The many ways of putting one thing about a person, each turned into the one that the traits look for."""

import re
from collections.abc import Callable

from amber.facts import measures
from amber.facts.reading import vocabulary
from amber.facts.reading.person.traits import EYE_COLOR, RACE_CODES
from amber.facts.reading.typed import Typed, in_plain_words
from amber.facts.reading.vocabulary import pattern

_KINDS = ("color", "shade", "hair_look", "hair", "mark", "garment", "detail", "brand", "weapon", "relative", "kinship")
_UNITS = "one|two|three|four|five|six|seven|eight|nine"

_WHO_SAW = (
    r"((?:\bper \w+|(?:\w+ ){1,2}(?:advised|described|describes|states|stated|says|saw|shows)(?: (?:him|her))?)) "
    r"(?=(?:an? )?(?:@build |@race |unknown |\w+-complexion )*(?:(?:fe)?male|(?:wo)?man)\b"
    r"|in an? @colors (?:\S+ ){0,2}@garment)"
)
"""A description follows, which must not be taken for more of the story."""

_Rewrites = list[tuple[str, str | Callable[[re.Match[str]], str]]]


def plain(typed: Typed) -> str:
    text = _rewritten(typed.text.lower(), _CODES)
    return _rewritten(in_plain_words(" ".join(text.split()), *_KINDS, names=typed.names), _TURNS_OF_PHRASE)


def _rewritten(text: str, rewrites: _Rewrites) -> str:
    for source, replacement in rewrites:
        text = pattern(source).sub(replacement, text)
    return text


def _race_and_sex(code: re.Match[str]) -> str:
    race, sex = code[1] or code[3] or code[6], code[2] or code[4] or code[5]
    return f"{RACE_CODES[race]} {'male' if sex == 'm' else 'female'} "


def _age_and_sex(code: re.Match[str]) -> str:
    return f"{code[1]} yo {code[3] or ''} {'male' if code[2] == 'm' else 'female'}".replace("  ", " ")


def _several(code: re.Match[str]) -> str:
    return f"{code[1]} {RACE_CODES[code[2]]} {'males' if code[3] == 'm' else 'females'}{' young' * bool(code[4])}"


def _body_part(found: re.Match[str]) -> str:
    return f"{found[1]} {vocabulary.english(found[2], 'body')}"


def _lettering(found: re.Match[str]) -> str:
    is_on_a_garment = pattern(r"@garment $").search(found.string[: found.start()][-30:])
    return f'with "{found[1]}"' if is_on_a_garment else found[0]


def _in_digits(found: re.Match[str]) -> str:
    return str(measures.read_age(found[0])[0])


_CODES: _Rewrites = [
    (r"\b(sex|rac|dob|hgt|wgt|eye|hai|smt)/", r"\1: "),
    (r"^([2-4]|two|three) (?:unk\w* |juv\w* )?([wbh])/?([mf])(?:'?s)?\b( juv\w*)?", _several),  # 3 bms
    (r"\b(\w*(?:mom|mother|sister|aunt|victim|child)'?s|her|ex|current|new)[ -]bf\b", r"\1 boyfriend"),
    (r"\b(?:unk\w*) ([mf])\b(?!/)", r"sex \1"),
    (r"\b(\d\d?) ?y/?o([mf])\b(?:,? (@race)(?! @garment))?", _age_and_sex),
    (r"^([wbh]) ([mf])\b", r"\1/\2"),
    (r"\bnon[- ]cust\b", "noncustodial"),
    (r"\bkids (?=@relative)", "child's "),
    (r"\b(top|bottom)(?= (?:two )?(?:front )?t(?:ee|oo)th)", lambda end: "upper" if end[1] == "top" else "lower"),
    (r',"', '",'),
    (r"\bncp (?=@relative)", "non-custodial "),
    (r"(?<![\d.])\.(?:22|25|32|38|40|44|45|357|380)(?: ?cal(?:iber|\.)?)?(?! ?cal)(?= @weapon)", ""),
    (r"(?<![\d.])\.(?:22|25|32|38|40|44|45|357|380)\b(?: ?cal(?:iber)?\b)?", "gun"),
    (r"(@relative)-(?=rights|no |lost |has )", r"\1, "),
    (r"(?<![\w/'])(?:([wbhai])/([mf])(?:/[aj]\b)?|([wbh])([mf])[aj]?|([mf])/([wbha]))(?:/|\b)", _race_and_sex),
    (r"\bbare ?foot(?:ed)?\b", "no shoes"),
    (r"\bshirtless\b", "no shirt"),
    (r"\b(tat|sc|tattoo|scar|mole|left|right|[lr]) (@body)", _body_part),  # sc l knee
    (r"(@shade|fair|olive) complex\b", r"\1 complexion"),
]
"""These go first, since a code such as `bf` would be taken for other shorthand."""

_TURNS_OF_PHRASE: _Rewrites = [
    (r"\b(?:her |his )?(?:mother|father|witness|s?he) (?:thinks|believes) (?:s?he has on )?(?=an? )", "possibly "),
    (_WHO_SAW, r"\1, "),
    (r"\b(?:real|dark|deep) tan\b(?! @garment| @detail)", "very tan"),
    (r"(?<=, )tan(?=,|$)|(?<=\d )tan(?=,|$)", "very tan"),
    (r"\bred[ -]head(?=(?:ed)?\b)(?! start)", "redhead"),
    (r"\bbig (?=man\b|guy\b|woman\b)", "large "),
    (r"\b(?:little|just|only)(?= (?:@race )?(?:boy|girl)\b| (?:an?|wearing) )", ""),
    (r"^(?:juvenile|child|driver|pass|passenger)(?=,? (?:@race )?(?:fe)?male\b)", ""),
    (r"\bname patch\b", "name tag"),
    (r"\b(?:usually|always|often) wears\b", "possibly wearing"),
    (r"\bwore\b", "wearing"),
    (r"(@weapon) and (?=possibly )", r"\1, "),
    (r"\bhair dyed (@colors) at the (ends|tips)", r"hair with \1 \2"),
    (r"\blooks (?:to be |about )?(?=\d\d\b|(?:early|mid|late) )", "about "),
    (r"\b(?:the )?(?:subject|suspect) is an unidentified\b|\bwho (?=answers to|goes by)", ""),
    (r"\bhair cut to the (chin|shoulder)s?\b", r"hair \1-length"),
    (r"\bblood on (?:his |her )?(@garment)", r"bloody \1"),
    (r"(?:his|her) ((?:\w+ ){0,2}(?:dog|puppy)) is with (?:him|her)(?: too)?", r"with a \1"),
    (r"\bbelieved armed,", "believed armed with"),
    (r"\b(?:always )?carries$", "known to carry"),
    (r"\bpointed (?:an? )?(@weapon) at\b", r"armed with \1, pointed at"),
    (r"(@race (?:fe)?male) child\b", r"young \1"),
    (r" (?:consisting of|which is|described as) ", ", "),
    (r"\b(\w+) unknown (?=@race (?:fe)?males)", r"\1 "),
    (r"\b(\w+) unknown(?= (?:@race )?(?:fe)?male\b)", r"\1"),
    (r"\bbaby (?=boy|girl)|\bname unknown\b|^(?:vict?|victim|suspect):", ""),
    (r"\bformer partner (?=@relative|@role)", "former "),
    (r"\bhair dyed (@colors)", r"dyed \1 hair"),
    (r"(@mark) (?=back of)", r"\1 on "),
    (r"\b(@colors) #(\d\d?) (@garment)", r"\1 \3 #\2"),
    (r"\b(\d\d?)[- ](?:gauge|ga) (?=shotgun)", ""),
    (r"\bmay have (?=(?:an? )?@mark (?:on|to) )", "possibly "),
    (r"(\d) or so\b", r"\1ish"),
    (r"\bbetween (\d+) and (?=\d)", r"\1 to "),
    (r"\b(three|four|five|six|[2-6]) and a half (?=feet)", r"\1 1/2 "),
    (r"(@garment) on(?=,|\.|$)", r"\1"),
    (r"\b((?:@colors )?@hair_detail) in (?:(?:his|her|the) )?hair\b", r"hair with \1"),
    (r"\bhair in an? (clip|scrunchie|headband)", r"hair"),
    (r"(@relative),? \(?(non-custodial|biological|estranged)\)?(?=$|,)", r"\2 \1"),
    (r"^there (?=@relative)", "their "),
    (
        r"\b(?:met|contacted)(?: the)?(?: \w+)? (?:on|through|via) @app"
        r"|(?:@app|online(?: \w+)?) (?:contact|friend)$|^online$",
        "online contact",
    ),
    (rf"\b(?:twen|thir|for|fif|six|seven|eigh|nine)ty(?:[ -](?:{_UNITS}))?\b", _in_digits),
    (rf"(?<=\b(?:foot|feet) )(?:{_UNITS}|ten|eleven)\b", _in_digits),
    (r" on (?:it|them)\b|,? ?\bno further description\b(?: at this time)?", ""),
    (r"\b(?:that says|says|saying) ((?!s?he\b)\w+(?: \w+){0,2})(?=$|,)(?<=[a-z])", _lettering),
    (r"^([mf])(?=,| \d)", r"sex \1"),
    (r"\b(all @color|(?<=wearing )@colors)(?= ?$|,)", r"\1 clothing"),
    (r"\b([2-7]0)[ -]something\b", r"\1s"),
    (r"\bmissing (an?|one|two|three|\d) (?=finger|toe)", r"\1 missing "),
    (r"\bbal(?:d)?/(?=@color)(\w+)", r"bald, \1 eyes"),
    # A slash parts two things, except in colors, dates and ages.
    (r"(@colors)|(\b\d\d?/\d\d?/\d+|\b1/2|\b[ym]/o\b)| ?/ ?", lambda found: found[1] or found[2] or ", "),
    (r"\b(@hue), (?=@hue,? and @hue)", r"\1 "),  # purple, green and gold
    (rf"(?<=\d, )(@hue), (?={EYE_COLOR}(?:,|$))", r"\1/"),  # 105 / brn / grn
]
