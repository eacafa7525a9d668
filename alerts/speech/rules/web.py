"""Web and e-mail addresses, said as someone would dictate them."""

import re

from alerts.speech.marks import kept, spelled
from alerts.speech.rules import Match, rule
from alerts.speech.rules.numbers import digit_by_digit
from alerts.speech.rules.vocabulary import COMMON_WORDS

_ENDINGS = r"(?:com|org|net|gov|edu|mil|info|io|ly|biz|app|tv)"
_SIGNS = {
    **{".": "dot", "/": "slash", "-": "dash", "_": "underscore", "@": "at", "+": "plus", "=": "equals", "&": "and"},
    **{"?": "question mark", "#": "pound", ":": "colon", "%": "percent", "~": "tilde"},
}
_SAID_AS_WORDS = ("com", "org", "gov", "mil", "biz", "app")
_ADDRESS = re.compile(
    rf"(?i)(?:https?://|www\.).+|[\w.+-]+@[\w-]+\..+|[\w.-]+\.(?:{_ENDINGS}|[a-z]{{2}}\.us|(?-i:us))(?:/.*)?"
)


@rule(r"(?<![\w.@/+-])\w[\w.@/+=&?#:%~-]*+")
def addresses(match: Match) -> str | None:
    address = match[0].rstrip(".:?/-")
    if "." not in address or not _ADDRESS.fullmatch(address):
        return None
    pieces = re.findall(r"\d+|[A-Z]?[a-z]+|[A-Z]+(?![a-z])|[^\w]|_", re.sub(r"(?i)^https?://", "", address))
    return " ".join(map(_piece, pieces)) + match[0][len(address) :].strip("/")


def _piece(piece: str) -> str:
    word = piece.lower()
    if not word.isalpha():
        return digit_by_digit(word) if word.isdigit() else _SIGNS[word]
    is_word = word in _SAID_AS_WORDS or (word in COMMON_WORDS and word != "us") or len(word) > 3
    return kept(word) if is_word and re.search("[aeiouy]", word) else spelled(word)
