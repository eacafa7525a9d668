"""What the layout of typed text means: a line that ends an item, a stop with no space, a block for machines."""

import re

from alerts import prose
from alerts.speech.rules import Match, word_set
from alerts.speech.rules.vocabulary import FUNCTION_WORDS

_WRAPPED_AT = (55, 78)
"""A line of such a length was probably broken to fit a teletype or an e-mail, in the middle of its sentence."""
_FOR_MACHINES = re.compile(
    r"\b(?:LAT\.\.\.LON|TIME\.\.\.MOT\.\.\.LOC)(?:\s+\d{1,5}(?:Z|DEG|KT)\b|\s+\d{4,5}\b)*|(?<!\S)(?:&&|\$\$)(?!\S)"
)
_BEFORE_A_NUMBER = re.compile(r"(?i)(?:\d|\b(?:highway|hwy|route|exit|zones?|interstate|us|i|least|number|plate|tag))$")
_BULLET = re.compile(r"^[-*•·] +")
_GLUED = re.compile(
    r"(?<![\w.@/-])(?P<before>[A-Za-z]{2,}|\d+(?:[ap]m)?)\.(?=(?P<after>[A-Za-z]{2,}|[AI](?= ))(?![\w@/]|\.\w))"
)
_ENDS_AN_ADDRESS = word_set("com org net gov edu mil info io ly biz app tv us co")
_SPELLED_PLATE = re.compile(
    r"(?i)(\b(?:plate|tag|lic(?:ense)?)\b(?: (?:number|no\.|is|reads))*:? )((?-i:[A-Z\d])(?:\. ?(?-i:[A-Z\d])\b){2,8})"
)


def in_one_line(typed: str) -> str:
    """Tidied, with a full stop where only a line break ended an item. It suits text that will be read or shown."""
    lines = [prose.tidy(line) for line in typed.splitlines()]
    pairs = zip(lines, [*lines[1:], None], strict=False)
    return " ".join(_BULLET.sub("", line) + "." * _ends_an_item(line, following) for line, following in pairs if line)


def for_the_voice(typed: str) -> str:
    text = _GLUED.sub(_unglued, in_one_line(_FOR_MACHINES.sub("", typed)))
    return _SPELLED_PLATE.sub(lambda plate: plate[1] + re.sub(r"\. ?", "", plate[2]), text)


def _ends_an_item(line: str, following: str | None) -> bool:
    if following is None or re.search(r"[.!?:;,&/-]$", line) or line.split()[-1].lower() in FUNCTION_WORDS - {"now"}:
        return False
    is_wrapped = _WRAPPED_AT[0] <= len(line) <= _WRAPPED_AT[1]
    starts_anew = following[:1].isupper() or (following[:1].isdigit() and not _BEFORE_A_NUMBER.search(line))
    return not following or bool(_BULLET.match(following)) or (starts_anew and not is_wrapped)


def _unglued(match: Match) -> str:
    return (
        match[0] if match["after"].lower() in _ENDS_AN_ADDRESS or match["before"].lower() == "www" else f"{match[0]} "
    )
