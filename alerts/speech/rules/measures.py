"""Heights, units and money. The figures stay, for the rules on numbers to say."""

from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule, word_after
from alerts.speech.rules.numbers import NUMBER, STARTS
from alerts.speech.rules.vocabulary import counts_something


def _units(rows: str) -> dict[str, tuple[str, str]]:
    """Each row is the abbreviations, the singular and the plural."""
    cells = [row.strip().split(":") for row in rows.split(";")]
    return {short: (one, many[0] if many else f"{one}s") for shorts, one, *many in cells for short in shorts.split(",")}


_UNITS = _units("""
    ft,':foot:feet; in,ins,",'':inch:inches; yd,yds:yard; mi:mile; km:kilometer; m:meter; cm:centimeter; mm:millimeter;
    oz:ounce; kg,kgs:kilogram; mg:milligram; lb,lbs:pound; gal,gals:gallon; ml:milliliter; kt,kts:knot; mb:millibar;
    mph,m.p.h:mile per hour:miles per hour; kph,km/h:kilometer per hour:kilometers per hour; hr,hrs,h:hour;
    min,mins:minute; sec,secs:second; wk,wks:week; mo,mos:month; yr,yrs:year; mhz:megahertz:megahertz;
    khz:kilohertz:kilohertz; ppm:part per million:parts per million;
    ppb:part per billion:parts per billion; nm:nautical mile; cfs:cubic foot per second:cubic feet per second;
    sq ft,sq. ft:square foot:square feet; sq mi,sq. mi:square mile; in/hr:inch per hour:inches per hour;
    %:percent:percent; °,deg:degree; °f,° f,deg f:degree Fahrenheit:degrees Fahrenheit; ¢:cent;
    °c,° c,deg c:degree Celsius:degrees Celsius
""")
_SCALES = {"k": "thousand", "m": "million", "b": "billion"}
_SCALE = r"(?P<scale>[kmb]\b| (?:thousand|million|billion|trillion)\b)?"


@rule(
    rf"(?i){STARTS}([1-8]) ?(?:'|ft\.?|feet|foot),?[ -]?((?:1[01]|0?\d)(?:\.5| 1/2)?)(?![\d/]|[.,:]\d)"
    r"(?: ?(\"|''|'|in\b\.?(?! (?:the|an?|\w+ing)\b)|inch(?:es)?\b))?( ?- ?(?=\d))?"
)
def heights(match: Match) -> str | None:
    if match[3] == "'" and "-" in match[0]:
        return f"{match[1]} to {match[2]} feet"
    if not match[3] and ("," in match[0] or comes_before(r" (?:miles?|[ap]\.?m|years?)\b", match)):
        return None
    inches = match[2] if match[2] == "0" else match[2].removeprefix("0")
    words = "1 foot" if match[1] == "1" else f"{match[1]} feet"
    words += "" if inches == "0" else f" {inches} {'inch' if inches == '1' else 'inches'}"
    return words + (" to " if match[4] else "," if comes_before(r" \d", match) else "")


@rule(
    rf"(?i){STARTS}(?P<number>\d\d?/\d\d?|\.?{NUMBER})(?P<gap>[ -]?)"
    rf"(?P<unit>{any_of(_UNITS)})(?![\w'])(?P<dot>\.(?!\d))?"
)
def units(match: Match) -> str | None:
    unit = match["unit"].lower()
    if not _is_unit(match, unit):
        return None
    one, many = _UNITS[unit]
    is_adjective = match["gap"] == "-" or (comes_after(r"\ban? ", match) and word_after(match).isalpha())
    is_part = "/" in match["number"] and not comes_after(r"\d[ -]", match)
    is_one = match["number"] == "1" and not comes_after(r"\d ?- ?", match)
    return (
        f"{match['number']} {one if is_one or is_part or (is_adjective and ' ' not in one) else many}"
        + " " * comes_before(r"\w", match)
    )


def _is_unit(match: Match, unit: str) -> bool:
    if unit == "in":  # Most often the word: "5 in the car".
        following = word_after(match).lower()
        is_measured = following in ("of", "tall", "long", "wide", "deep", "thick", "per", "")
        is_of_weather = following in ("or", "and") and comes_after(r"\b(?:rain|snow|hail|sleet|ice)\w*\b.{0,30}", match)
        return is_measured or is_of_weather or not match["gap"] or bool(match["dot"])
    if unit in ("'", '"'):  # The end of a quotation, unless none was opened.
        return not match["gap"] and not comes_after(rf"(?:^|[ (]){unit}[^{unit}]*", match)
    if unit == "nm":  # Or New Mexico.
        return comes_before(r" (?:of|from|off\w*|out|north|south|east|west|[nsew]{1,3}\b)", match) or comes_after(
            r"\b(?:out|within|to|beyond) (?:\d+ ?- ?)?", match
        )
    if unit == "mm" and match["unit"] == "MM":  # Or a mile marker.
        return match["number"] in ("9", "10") or comes_before(" (?:of|rain)", match)
    if unit in ("m", "h"):
        return match["unit"].islower()
    return not (unit == "ft" and match["unit"] == "Ft" and word_after(match).istitle())


@rule(rf"(?i)\$ ?(?P<amount>{NUMBER})(?: ?- ?\$?(?P<upper>{NUMBER}))?{_SCALE}(?: dollars\b)?")
def money(match: Match) -> str:
    dollars, _, cents = match["amount"].partition(".")
    noun = "dollar" if comes_after(r"\ban? ", match) and word_after(match).isalpha() else "dollars"
    if match["scale"] or match["upper"] or len(cents) not in (0, 2):
        scale = (match["scale"] or "").strip().lower()
        upper = f" to {match['upper']}" if match["upper"] else ""
        return f"{match['amount']}{upper} {_SCALES.get(scale, scale)} {noun}".replace("  ", " ")
    words = [f"{dollars} {'dollar' if dollars == '1' else noun}"] if dollars != "0" or not int(cents or 0) else []
    if int(cents or 0):
        words.append(f"{int(cents)} {'cent' if cents == '01' else 'cents'}")
    return " and ".join(words)


@rule(rf"{STARTS}({NUMBER})([Kk]|M)\b")
def thousands_and_millions(match: Match) -> str | None:
    return f"{match[1]} {_SCALES[match[2].lower()]}" if counts_something(match) else None


@rule(rf"{STARTS}(\d{{1,3}}) ?([FC])\b(?!-\d)")
def temperatures(match: Match) -> str | None:
    if not comes_after(r"\b(?:temp\w*|highs?|lows?|index|chills?|heat|below|above|reach\w*)\b.{0,30}|(?:^| )-", match):
        return None
    return f"{match[1]} {_UNITS['°' + match[2].lower()][1]}"


@rule(r"(?i)\b(?:mph|lbs|hrs|mins|yrs|wks)\b")
def units_without_a_figure(match: Match) -> str:
    return _UNITS[match[0].lower()][1]


RULES = (heights, money, thousands_and_millions, units, temperatures, units_without_a_figure)
