"""Numbered roads: I-10, US 190, LA 1 and Hwy 90."""

from alerts import states
from alerts.speech.marks import spelled
from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule, table, word_set
from alerts.speech.rules.numbers import in_pairs
from alerts.speech.rules.vocabulary import POINTS, counts_something

_KINDS = table("""
    hwy,highway Highway; rt,rte,route Route; interstate,ih Interstate; sr State Route; sh,sth State Highway
    cr County Road; fm F M; road Road; loop Loop; spur Spur
""")
_ALSO_WORDS = word_set("IN OR OK ME HI ID OH CO MT DE AL MD PR")
_CHEMICALS = word_set("NH2 NH3 NH4 CO2 CO3")
_NUMBER = (
    r"(?P<number>\d{1,4})(?:[ -]?(?P<heading>[NSEW])(?P<bound>B)?(?![\w'/]))?(?P<branch>[A-DG-M]\b)?(?![\w%]|[.,:]\d)"
)
_HIGHWAY = r"(?:[ -](?i:hwy\.?|highway|route|rte?\.?))"


def _road(kind: str, match: Match) -> str:
    heading = POINTS.get(match["heading"], "") + ("bound" if match["bound"] else "")
    return f"{kind} {in_pairs(match['number'])} {heading or spelled(match['branch'] or '')}".rstrip()


@rule(rf"(?<![\w'-])(?:[Ii]-?|I (?=\d{{1,3}}\b)){_NUMBER}")
def interstates(match: Match) -> str | None:
    is_other = match[0][1] == " " and (
        counts_something(match) or comes_after(r"\b(?:phase|part|section|am|was) ", match)
    )
    return None if is_other or len(match["number"]) > 3 else _road("Interstate", match)


@rule(rf"\b(?i:ush?|u\.s\.?)(?P<named>{_HIGHWAY})?[ -]?{_NUMBER}(?!/7)")
def us_highways(match: Match) -> str | None:
    if comes_after(r"\b(?:call|give|text|tell) ", match) or (match[0].startswith("us ") and counts_something(match)):
        return None
    return _road(spelled("US") + (" Highway" if match["named"] else ""), match)


@rule(rf"\b(?P<state>{any_of(states.NAMES)}|[Ll]a\.?)(?P<named>{_HIGHWAY})?(?P<gap>[ -]?){_NUMBER}")
def state_highways(match: Match) -> str | None:
    code = states.abbreviation(match["state"])
    is_in_a_code = comes_after(r"[A-Z]-", match) or comes_before(r"-[A-Z]{2}\b", match) or match["number"][0] == "0"
    is_a_service = match["number"] in ("911", "211", "511") and match["gap"] == " " and not match["named"]
    is_a_service = is_a_service and (match["number"] == "911" or comes_after(r"\b(?:call|dial|check) ", match))
    if is_in_a_code or is_a_service or match[0] in _CHEMICALS:
        return None
    is_plain = match["named"] or match["gap"] == "-"
    if not is_plain and (code in _ALSO_WORDS or counts_something(match) or comes_before(r" ?[ap]\.?m\b", match)):
        return None
    return _road(f"{states.NAMES[code]} Highway", match)


@rule(rf"\b(?P<kind>(?i:{any_of(_KINDS)}))(?:\.? ?#?|-){_NUMBER}")
def named_roads(match: Match) -> str | None:
    kind = match["kind"]
    is_noun = kind.islower() and len(kind) > 3 and counts_something(match)
    if is_noun or (kind.lower() in ("sr", "sh", "cr", "ih", "sth", "fm") and not kind.isupper()):
        return None
    if comes_before(r" ?(?:[ap]\.?m|hrs)\b", match):
        return None
    return _road(_KINDS[kind.lower()], match)


@rule(r"\b(?:(?i:mp|m\.p\.) ?(?=\d)|(\d{1,3}) ?(?:MM|mm(?= (?!of|rain)|$|,))\b)")
def mile_markers(match: Match) -> str | None:
    if match[1]:
        return (
            f"{match[1]} mile marker"
            if comes_after(r"\b(?:at|near|past|(?:to|from) the)(?: the)? ", match) and int(match[1]) > 10
            else None
        )
    return "milepost "


@rule(r"(?<=\d )Bus\b\.?(?! (?i:stop|station|route|line))")
def business_routes(match: Match) -> str | None:
    return "Business" if comes_after(r"\b(?:hwy|highway|us|i|[a-z]{2})[ -]\d{1,3} ", match) else None


@rule(r"(?i)\bco\.? (?:rd|road)\b\.?(?= \d)")
def county_roads(match: Match) -> str:
    return "County Road"


@rule(r"\b(\d{1,2}\.\d+) ?([NS]),? (\d{1,3}\.\d+) ?([EW])\b")
def coordinates(match: Match) -> str:
    return f"{match[1]} {POINTS[match[2]]}, {match[3]} {POINTS[match[4]]}"


RULES = (
    coordinates,
    county_roads,
    business_routes,
    mile_markers,
    us_highways,
    state_highways,
    interstates,
    named_roads,
)
