"""License plates, which are read character by character and slowly, with the state's name."""

import re
from collections.abc import Callable, Collection

from alerts import states
from alerts.speech.marks import kept, slowly, spelled
from alerts.speech.rules import Match, any_of, comes_after, comes_before, rule, word_after, word_before, word_set
from alerts.speech.rules.addresses import STREET_TYPE
from alerts.speech.rules.numbers import digit_by_digit
from alerts.speech.rules.vocabulary import (
    COMMON_WORDS,
    DOUBTFUL_STATES,
    FUNCTION_WORDS,
    VEHICLE_MAKES,
    counts_something,
)

CALL_WORDS = {
    word[0]: word
    for word in word_set("""
        Alpha Bravo Charlie Delta Echo Foxtrot Golf Hotel India Juliet Kilo Lima Mike November Oscar Papa Quebec Romeo
        Sierra Tango Uniform Victor Whiskey X-ray Yankee Zulu
    """)
}
_STATE_CODE = any_of(states.NAMES)
_CUE = (
    r"(?i:(?:licen[sc]e )?(?:plates?|tags?)|licen[sc]e|registration|bearing(?= (?-i:[A-Z]{2} \w*\d)))|LP|L/P|LIC(?=/)"
)
_LINKS = (
    r"(?i:number|no\.?|is|was|of|reads?|reading|possibly|partial|similar to|(?:that )?"
    r"(?:begin|start|end|contain|includ)(?:s|es|n?ing)?(?: with| in)?(?: the (?:letters?|numbers?|digits?))?)"
)
_GROUP = re.compile(r"[ .·-]{0,3}?([A-Za-z\d?*_]{1,9})(?![\w'/]|[:.]\d)")
_LONGEST = 8
_NO_PLATE = word_set("unknown none missing covered stolen paper temp dealer expired")
_NOT_HALF_A_PLATE = word_set("""
    hwy rte ave apt ste lot ext zip mph kph lbs hrs yds gal ppm psi cfs rpm cst cdt est edt mst mdt pst pdt utc gmt
    jan feb mar apr may jun jul aug sep oct nov dec mon tue wed thu fri sat sun aqi khz mhz usd tty tdd
""")


def _read(plate: str) -> str:
    """A plate with letters is read again in call words: over a radio, B, D, P, T, V and Z all sound alike."""
    runs = re.findall(r"\d+|[A-Z]+|[?*_]", plate.upper())
    readings = (spelled, _in_call_words) if any(map(str.isalpha, runs)) else (spelled,)
    return slowly("; that is, ".join(", ".join(_run_read(run, letters) for run in runs) for letters in readings))


def _run_read(run: str, letters_read: Callable[[str], str]) -> str:
    if run.isdigit():
        return digit_by_digit(run)
    return letters_read(run) if run.isalpha() else "blank"


def _in_call_words(letters: str) -> str:
    return ", ".join(CALL_WORDS[letter] for letter in letters)


def known(text: str, plates: Collection[str]) -> str:
    """Those that the portal has as facts. Each is looked for only where a script gives a plate, or a part of one."""
    if not plates:
        return text
    given = rf"(\b(?:plate|starting with|ending in|containing)) ({any_of(plates)})(?![\w-])"
    return re.sub(given, lambda match: f"{kept(match[1])}{_read(match[2])}", text)


def _plate_at_start(text: str) -> str:
    """As many groups of characters as can be one plate."""
    groups: list[str] = []
    end = 0
    while (found := _GROUP.match(text, end)) and _continues(groups, found[1], text[found.end() :]):
        groups.append(found[1])
        end = found.end()
    whole = "".join(groups)
    return text[:end] if len(whole) > 1 and (whole.isupper() or re.search(r"\d", whole)) else ""


def _continues(groups: list[str], group: str, rest: str) -> bool:
    so_far = "".join(groups)
    if len(so_far + group) > _LONGEST + (not groups) or group.lower() in _NO_PLATE:
        return False
    if not group.isalpha() or (group.isupper() and group not in ("A", "I")):
        return True
    if group in ("A", "I") and not re.match(r"-\d| [a-z]{2}", rest):
        return True
    if group.lower() not in COMMON_WORDS:
        return len(group) <= 3 and len(so_far) <= 4
    # An everyday word is half of the plate only if the plate would otherwise be too short, as in "482 TOP".
    if groups:
        return len(so_far + group) <= 6 and (group.isupper() or group.lower() not in FUNCTION_WORDS or not rest)
    return bool(
        re.match(r"[ -]\d{3,4}\b(?![ -][A-Z]{3}\b)", rest) or (group.isupper() and re.match(r" \w\b| ?\d", rest))
    )


@rule(
    rf"\b(?:(?P<state>{_STATE_CODE}|(?i:{any_of(states.NAMES.keys() - DOUBTFUL_STATES)})|La\.) )?"
    rf"(?P<cue>(?i:(?:temp(?:orary)?|paper|dealer|partial) )?(?:{_CUE}))\b"
    rf"(?P<links>(?:[,:]? {_LINKS}(?![\w])){{0,3}})[ :#,/-]{{0,4}}"
    rf"(?:\(?(?P<later_state>{_STATE_CODE}(?=\)|[ :/-]{{1,2}}(?:\w{{6,8}}|\w{{3}}[ -]\w{{3,4}})\b)"
    rf"|(?i:{any_of(states.NAMES.values())})\b)\)?[ :#,/-]{{0,3}})?"
    r"\"?(?P<rest>[A-Za-z\d?*_]{1,9}(?:(?: - |[ .·-])(?!(?i:plate|tag|lic))[A-Za-z\d?*_]{1,9}){0,7})?"
)
def named_plates(match: Match) -> str | None:
    rest = match["rest"] or ""
    plate = _plate_at_start(rest + match.string[match.end() : match.end() + 3])[: len(rest)]
    if plate in states.NAMES and re.match(
        r"(?i) (?:temp|paper|dealer|tag|plate|lic)", match.string[match.start("rest") + 2 :]
    ):
        return f"{match[0][: match.start('rest') - match.start()]}{named_plates(states.NAMES[plate] + rest[2:])}"
    if not plate and not match["state"]:
        return None
    cue = "license plate" if match["cue"] in ("LP", "L/P", "LIC") else match["cue"]
    lead = f"{_state_name(match['state'])} {cue}{re.sub(r'(?i)no[.]?$', 'number', match['links'])}"
    return f"{lead} {_state_name(match['later_state'])} {_read(plate) if plate else ''}{rest[len(plate) :]}"


def _state_name(typed: str | None) -> str:
    return states.NAMES[states.abbreviation(typed)] if typed else ""


@rule(
    rf"(?<![\w$.,:-])(?:(?P<state>{_STATE_CODE})[ /])?"
    r"(?P<plate>\d{3}[ -]?[A-Z]{3}|[A-Z]{3}[ -]?\d{3,4}|\d[A-Z]{3}\d{3}|[A-Z]{1,2}\d{5,6}|[A-Z]{2}\d-[A-Z]\d[A-Z])"
    r"(?![\w-]|[.,:]\d)"
)
def plates_by_their_shape(match: Match) -> str | None:
    letters = re.sub(r"[^A-Z]", "", match["plate"]).lower()
    could_be_prose = letters in COMMON_WORDS | VEHICLE_MAKES or counts_something(match)
    if letters in _NOT_HALF_A_PLATE or (could_be_prose and " " in match["plate"]):
        return None
    if comes_after(r"\b(?:(?:case|id)\W{1,2}|zones?\b.{0,60})", match):
        return None
    is_address = comes_before(rf"(?: \w+)? {STREET_TYPE}\b", match) and not word_after(match).islower()
    is_model = word_before(match).lower() in VEHICLE_MAKES and re.fullmatch(r"[A-Z]{3} ?\d\d0", match["plate"])
    is_time = comes_before(r" ?(?:[ap]\.?m|hrs|hours)\b", match)
    if is_address or is_model or is_time or "911" in match["plate"].split() or comes_after(r"\b(?:call|dial) ", match):
        return None
    return f"{_state_name(match['state'])} {_read(match['plate'])}"
