"""The words of an address written out: `hwy`, `n`, `st`, `apt`, and the code of a state."""

import re

from alerts import states
from amber.facts.reading import vocabulary
from amber.facts.reading.vehicle.plates import STATE, state_code
from amber.facts.reading.vocabulary import START, pattern

POINTS = {"n": "north", "s": "south", "e": "east", "w": "west"}
POINTS |= {"ne": "northeast", "nw": "northwest", "se": "southeast", "sw": "southwest"}
COMPASS = r"(?:north|south)(?:east|west)?|east|west"
WAY = rf"(?:{COMPASS})(?:bound)?"
NUMBERED = r"(?:i-\d{1,3}|(?:highway|route|us|[a-z]{2}) \d{1,4})"

_SAINT = re.compile(
    r"(^|\b(?:on|of|toward|at|and|residence|resd|school|[nsew]) |\d )st\.? (?=[a-z]{3})"
    r"(?!(?:by|near|and|at|apt|toward) )",
)
_ROAD = rf"(?:(?<=\w )|^(?=hwy|ave)|(?<=, )(?=hwy|ave))(?<!\bon )(?<!\bof )@road(?!\.)|{START}(?:hwy|ave)\b"
_POINT = re.compile(
    r"(?<![\w'-])(?<!avenue )(?<!gate )(?<!building )(?<!apartment )(?<!circle )(?<!\.)"
    r"(ne|nw|se|sw|[nsew])\b(?!\.\w\b)\.?(?![-'])"
)
_BEFORE_A_UNIT = r"(@road) (?=(?:apartment|lot|room|unit|suite|building) (?:#? ?\d|\w\b))"
_STATE = re.compile(
    r"(\b(?:toward|to|into|in) |\w, |(?<=[a-z]{4}) (?=(?:tx|ms|ar|al|fl|tn|ga|ok)(?:$| or )))"
    rf"({'|'.join(states.NAMES).lower()})\b(?![ -]?\d)"
)
_STATE_LINE = re.compile(rf"(?:the )?\b({STATE}) (?:state )?line\b")
_ALSO_WORDS = frozenset("in or ok me hi id pa ma co al de md mt ct oh ne sc va mo la".split())


def written_out(plain: str) -> str:
    text = _SAINT.sub(r"\1st. ", re.sub(r"\b(us|hwy|la)-?(\d{1,4})\b", r"\1 \2", plain))
    text = re.sub(r"(?<=\w )st\.(?=,|$| (?:by|near|and|at|apt|toward) )", "st", text)
    text = pattern(_ROAD).sub(lambda road: vocabulary.english(road[0], "road").lower(), text)
    text = pattern(rf"{START}(?:@spot|@landmark)").sub(_usual_word, text)
    text = pattern(r"(?<=toward )@town$").sub(lambda town: vocabulary.english(town[0], "town").lower(), text)
    text = _STATE_LINE.sub(lambda line: f"the {states.NAMES[state_code(line[1])].lower()} state line", text)
    text = re.sub(
        r"(?<=[a-z]{4} )(?:ark|tex|miss|ala|fla)\.?(?=$| or )", lambda short: state_code(short[0]).lower(), text
    )
    text = re.sub(r"\bm[mp] ?(?=\d)", "mile marker ", text)
    text = _POINT.sub(lambda way: POINTS[way[1]], text)
    return _STATE.sub(_state, pattern(_BEFORE_A_UNIT).sub(r"\1, ", text))


def _usual_word(found: re.Match[str]) -> str:
    return vocabulary.english(found[0], "spot", "landmark").lower()


def _state(code: re.Match[str]) -> str:
    is_sure = code[2] not in _ALSO_WORDS or code.end() == len(code.string)
    follows_a_town = code[1] == " " and not re.search(r"\b(?:toward|into|from)$", code.string[: code.start()])
    return (", " if follows_a_town else code[1]) + states.NAMES[code[2].upper()].lower() if is_sure else code[0]
