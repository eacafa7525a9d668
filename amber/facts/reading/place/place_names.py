"""The capitals and articles of a place, whose typed capitals may tell nothing."""

import re

from alerts import prose
from alerts.speech.rules.vocabulary import FUNCTION_WORDS
from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.person.names import capitalized
from amber.facts.reading.place import roads
from amber.facts.reading.place.roads import COMPASS, WAY
from amber.facts.reading.typed import Typed
from amber.facts.reading.vocabulary import START, pattern

_SMALL_WORDS = FUNCTION_WORDS - {"us", "i"}
SMALL = rf"(?:{'|'.join(sorted(_SMALL_WORDS))})\b"

_FUNCTION = rf"(?:{'|'.join(sorted(FUNCTION_WORDS))})\b"
_NAME = rf"(?:(?!{_FUNCTION}|@spot (?!@road))[\w'.]+ )"
_NAMED = (
    rf"{START}(?:{_NAME}{{1,3}}(?:@road|@landmark)|(?:{COMPASS}) {_NAME}?(?!{SMALL}|side|end)\w+"
    r"|(?<=block of )\w+(?: \w+)?$|(?:lake|bayou|fort|port|new|general) \w+|"
    r"(?:apartment|lot|room|gate|exit|highway) (?=\d|\w\b))"
    rf"|(?:(?<=toward )|(?<=on )|(?<=off )|(?<=and )|(?<=at ))(?!@spot|foot|{WAY}$)"
    rf"{_NAME}?(?!@spot|{_FUNCTION})\w+(?=$|,| (?:and|at|toward|near)\b)"
)
_BARE_SPOT = r"(^|\b(?:at|on|in|by|near|behind|toward|to|from|under|over|off|of) )(?=(@spot|\w+ @spot)(?! ?\d| @road))"
_BESIDE_A_NAME = (
    rf"{START}(?:(?!{SMALL}|@spot|toward|possibly|{WAY}\b|\w+(?:bound|'s)\b|block|exit|mile)"
    r"[a-z]{3,}(?<!ed)(?<!ing)(?= [A-Z])"
    rf"|(?<=[a-z] )(?=[a-z])(?:@landmark|{COMPASS})(?=$|,| {SMALL}| @spot))"
)
_THE_ONLY_ONE = re.compile(
    r"corner|intersection|end|.*[^s]s$|front yard|home|woods|apartments|city park|back|lobby|fair|river"
)


def named_place(plain: str, typed: Typed) -> str:
    """With its roads written out, its articles and its capitals."""
    text = pattern(_BARE_SPOT).sub(
        lambda spot: spot[1] + ("" if _is_named(spot[2], typed) else _article(spot[2], is_first=not spot[1])),
        roads.written_out(plain),
    )
    said = spelling.WORD.sub(_Capitals(text, typed.text).of, text)
    said = pattern(f"(?i){START}(?:@town|martin luther king|general(?= [a-z]))").sub(_town, said)
    said = pattern(_BESIDE_A_NAME).sub(_into_the_name, said)
    said = re.sub(r"(?i)(?<=plate )[\w-]+(?: \w{3}\b)?", lambda plate: _as_typed(plate[0], typed), said)
    said = pattern(f"(?i){START}@business").sub(lambda name: vocabulary.english(name[0], "business"), said)
    return pattern(f"(?i){START}@make").sub(_make, said)


class _Capitals:
    def __init__(self, text: str, typed: str) -> None:
        is_mixed = not (typed.isupper() or typed[1:].islower())
        self._text = text
        self._as_typed = {word.lower(): word for word in spelling.WORD.findall(typed)} if is_mixed else {}
        self._first = re.split(r"[^\w']", typed.lower())[0]
        self._name_starts = set() if is_mixed else _name_starts(text)

    def of(self, found: re.Match[str]) -> str:
        word, before, after = found[0], self._text[: found.start()][-20:], self._text[found.end() :][:12]
        if before[-1:].isdigit():
            return word if word in ("st", "nd", "rd", "th", "am", "pm") else word.upper()
        if re.fullmatch(rf"{COMPASS}|\w+bound", word):
            return word.title() if re.match(rf" (?!{SMALL}|down|side|end)\w", after) else word
        if word in _SMALL_WORDS:
            return word
        if len(word) == 2 and re.match(r" \d", after):
            return word.upper()
        if own := self._meant(found):
            return own
        if before.endswith("st. "):
            return capitalized(word)
        if len(word) <= 2 or word == "atm" or (len(word) <= 4 and not re.search("[aeiouy]", word)):
            return word.title() if word in ("st", "dr", "mt", "ft") else word.upper()
        is_road = vocabulary.find(word, "road") and not re.search(
            r"\b(?:the|a|parade|ball|food|tennis|basketball) $", before
        )
        is_unit = word in ("apartment", "room") and re.match(r" #?\d", after)
        is_name = found.start() in self._name_starts or spelling.is_proper(word)
        return capitalized(word) if is_road or is_unit or is_name else word

    def _meant(self, found: re.Match[str]) -> str:
        """The word as it was typed, unless its capital was only there to start the box."""
        word, rest = found[0], self._text[found.start() :]
        own = self._as_typed.get(word, "")
        if own.isupper() or word != self._first or not spelling.is_ordinary(word):
            return "" if own.isupper() and len(own) > 3 else own
        starts_a_name = pattern(rf"\S+ (?:(?!{SMALL})\S+ ){{0,2}}(?:@road|@landmark)").match(rest)
        is_a_spot = pattern(r"@spot(?! @road| @landmark)").match(rest)
        following = spelling.WORD.findall(
            re.sub(r"^(?!corner|intersection|end|lobby|grounds)(\w+) (?:and|of) ", r"\1 ", rest)
        )[1:2]
        is_of_a_name = any(re.match("[A-Z][a-z]", self._as_typed.get(each, "")) for each in following)
        is_of_a_name = is_of_a_name and rest[len(word)] != ","
        return own if is_of_a_name or (starts_a_name and not is_a_spot and "'" not in word) else ""


def _name_starts(text: str) -> set[int]:
    """Where each word starts that is part of a name."""
    generic = [each.span() for each in pattern(rf"{START}@spot").finditer(text) if " " in each[0]]
    names = pattern(_NAMED).finditer(text)
    starts = {name.start() + word.start() for name in names for word in spelling.WORD.finditer(name[0])}
    return {start for start in starts if not any(first <= start < last for first, last in generic)}


def _is_named(spot: str, typed: Typed) -> bool:
    """Whether it was typed as `City Park` is, among words in small letters."""
    is_in_a_name = re.search(rf"{re.escape(spot.title())} (?:&|/|of [A-Z])", typed.text)
    return bool(is_in_a_name) or (" " in spot and spot.title() in typed.text and not typed.text.istitle())


def _article(phrase: str, *, is_first: bool) -> str:
    first = phrase.split()[0]
    needs_none = first in ("town", "home", "school", "church", "camp") and not is_first
    starts_a_name = phrase in ("lake", "bayou", "river", "park")
    if needs_none or starts_a_name or not (vocabulary.find(phrase, "spot") or vocabulary.find(first, "spot")):
        return ""
    return (
        prose.with_article(phrase.replace("rv ", "RV ")).partition(" ")[0] + " "
        if is_first and not _THE_ONLY_ONE.match(phrase)
        else "the "
    )


def _as_typed(words: str, typed: Typed) -> str:
    found = re.search(re.escape(words), typed.text, re.IGNORECASE)
    return found[0] if found else words


def _town(found: re.Match[str]) -> str:
    """Only a town's own name, since `BR` may be a part of another."""
    usual = vocabulary.english(found[0], "town")
    if vocabulary.find(found[0], "town") is None:
        return found[0].title()
    return usual if usual.lower() == found[0].lower() else found[0]


def _into_the_name(found: re.Match[str]) -> str:
    """The `judge` of `judge Perez` and the `park` of `Lake End park` are part of the name."""
    before, after = found.string[: found.start()].split()[-1:], found.string[found.end() :]
    if re.match(" [A-Z]", after):
        describes = re.search(r"\ban? (?:[a-z]+ )?$", found.string[: found.start()])  # A dark maroon Toyota.
        is_a_name = spelling.may_be_a_noun(found[0]) and not (describes or vocabulary.find(found[0], "relative"))
        return found[0].title() if is_a_name else found[0]
    follows_a_name = before and before[0][0].isupper() and not vocabulary.find(before[0], "business")
    is_a_way = re.fullmatch(COMPASS, found[0]) and (after or not vocabulary.find("".join(before), "road"))
    return found[0].title() if follows_a_name and not is_a_way else found[0]


def _make(found: re.Match[str]) -> str:
    """`Chevy` becomes `Chevrolet`. A word such as `ford` keeps the case that it was found to have."""
    word, usual = found[0], vocabulary.english(found[0], "make")
    return usual if word.lower() in ("chevy", usual.lower()) and not spelling.is_ordinary(word) else word
