"""A second look at the finished facts. A phrase passes only if it has a usual shape, and the rest are marked.

The readers can refuse only what they know to be wrong, and there is no end to that. This asks the opposite question.
"""

import re
from collections.abc import Iterator

from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.place.place_names import SMALL
from amber.facts.reading.place.roads import NUMBERED, WAY
from amber.facts.reading.vocabulary import START, pattern
from amber.facts.sheet import Car, FactSheet, Fate, Leftover, Person, Sighting

_NAME = "\N{SECTION SIGN}"
"""Stands for a name or a quotation, such as a team on a shirt, which no list can hold."""
_HOW_MANY = r"(?:an?|the|his|her|no|one|two|three|both|all|some|several|multiple|lots of|\d+)"
_SIDE = r"(?:left|right|upper|lower|inner|outer|front|rear|back|top|passenger(?:-side)?|driver's(?: side)?)"
_LOOK = rf"(?:@colors|@shade|@detail|@brand|@hair_look|small|large|medium|{_SIDE}|{_NAME}|\d+-\w+)"
_A_KIND = r"(?:(?!@mark|@body )[a-z]+(?<![^s]s)(?<!ing)(?<!ed) )?"
"""One plain noun may say what kind it is: `rugby shirt`, `spiderweb tattoo`."""
_WORN = rf"(?:{_HOW_MANY} )?(?:(?:{_LOOK}|@garment|@print),? ){{0,5}}{_A_KIND}@garment(?: only)?"
_ON_THE_BODY = rf"(?:{_HOW_MANY} )?(?:{_SIDE} (?:side of the )?){{0,2}}@body(?: of the (?:{_SIDE} )?@body)?"
_SHOWN = rf"(?:(?:{_HOW_MANY} )?(?:{_LOOK} ){{0,3}}(?:@print|@detail|@colors|@brand|{_NAME})|(?:the )?number \d+)"
_WHERE = r"(?:on|in|over|under|above|below|behind|across|around|through|near)"
_PART = rf"(?:{_HOW_MANY} )?(?:(?:{_LOOK}|@part) ){{0,4}}{_A_KIND}(?:@part|front|back|rear|side)"
_SHAPES = {
    "clothing": rf"{_WORN}(?: (?:with|and) {_SHOWN}| (?:with|over|under) {_WORN}| {_WHERE} {_ON_THE_BODY})*",
    "marks": rf"(?:{_HOW_MANY} )?(?:(?:{_LOOK}|@body|@print|@mark|surgical|burn) ){{0,4}}{_A_KIND}@mark"
    rf"(?: (?:of|with) {_SHOWN}| (?:{_WHERE}|and) {_ON_THE_BODY}| in (?:the|his|her) (?:front )?teeth)*",
    "details": rf"{_PART}(?: (?:{_WHERE}|to|and|of) {_PART}| with {_SHOWN}|(?: broken)? out| broken)*|.+ in tow",
}
_SHAPES["carrying"] = _SHAPES["clothing"]

_A_PLACE = rf"{START}(?:@road|@spot|@landmark|@business|@town|{NUMBERED}|block of)|\w (?:and|at) \w"
_SAID_OF_A_PLACE = (
    rf"(?:at a )?high rate of speed|{START}(?:@spot|@landmark|(?:@relative|family)(?:'s)?|\w+'s|@body_style|@colors|"
    rf"{WAY}\b|{SMALL}|\w+bound\b|\d+(?:st|nd|rd|th)\b|"
    r"(?:possibly|toward|block|foot|exit|area|side|past|level|floor|lot|miles?|marker|upriver|downriver"
    r"|entrance|gate|ramp|line|state|across|behind|outside|near|next|down|up)\b)"
)
_SLIPS_TO_CATCH = frozenset({"north", "south", "east", "west", "street", "avenue", "highway", "bridge", "school"})


def doubts(facts: FactSheet) -> Iterator[Leftover]:
    """Those that the readers have not marked already. A doubt about whom or what to seek is the graver kind."""
    marked = [each.text.lower() for each in facts.leftovers if each.fate is Fate.DOUBTFUL]
    found = [
        *(each for at, child in enumerate(facts.children) for each in _of_a_person(child, f"children.{at}")),
        *_of_a_sighting(facts.last_seen),
        *(each for at, suspect in enumerate(facts.suspects) for each in _of_a_person(suspect, f"suspects.{at}")),
        *(each for at, car in enumerate(facts.vehicles) for each in _of_a_car(car, f"vehicles.{at}")),
        *_of_shared_names(facts),
    ]
    for path, text in found:
        if not any(each in text.lower() for each in marked):
            is_grave = path.endswith(("_name", "plate", "city"))
            yield Leftover(path=path, text=text, fate=Fate.DOUBTFUL if is_grave else Fate.UNUSUAL)


def _of_a_person(person: Person, path: str) -> Iterator[tuple[str, str]]:
    for name in ("first_name", "last_name"):
        if re.search(r"[^\w .'-]|\d", getattr(person, name)):
            yield f"{path}.{name}", getattr(person, name)
    for name in ("clothing", "carrying", "marks"):
        yield from ((f"{path}.{name}", each) for each in getattr(person, name) if not _has_the_shape(each, name))


def _of_shared_names(facts: FactSheet) -> Iterator[tuple[str, str]]:
    """Relatives share a last name. Where they share only the first, each was probably typed last name first."""
    for at, child in enumerate(facts.children):
        others = (*facts.children[:at], *facts.suspects)
        namesakes = [each for each in others if each.first_name and each.first_name == child.first_name]
        if any(each.last_name.split()[:1] != child.last_name.split()[:1] for each in namesakes):
            yield f"children.{at}.first_name", child.name


def _of_a_car(car: Car, path: str) -> Iterator[tuple[str, str]]:
    yield from ((f"{path}.details", each) for each in car.details if not _has_the_shape(each, "details"))
    models = {term.english.lower().split()[0] for term in vocabulary.spellings(car.make).values()}
    if models and car.model.isalpha() and car.model.lower() not in models:
        yield f"{path}.model", f"{car.make} {car.model}"
    for characters in car.plate.characters if car.plate else ():
        if re.search(r"\d[OI]\d|[A-Z][01][A-Z]", characters):  # A letter for a digit, or a digit for a letter.
            yield f"{path}.plate", characters


def _of_a_sighting(seen: Sighting) -> Iterator[tuple[str, str]]:
    if pattern(r" (?:on|at|by|near) |@business").search(seen.city.lower()) and not vocabulary.find(seen.city, "town"):
        yield "last_seen.city", seen.city
    is_no_place = seen.place and not pattern(_A_PLACE).search(seen.place.lower()) and not _is_all_names(seen.place)
    for name in ("place", "direction", "destination"):
        if _has_stray_words(getattr(seen, name)) or (name == "place" and is_no_place):
            yield f"last_seen.{name}", getattr(seen, name)


def _has_the_shape(phrase: str, name: str) -> bool:
    shape, phrase = pattern(_SHAPES[name]), phrase.removeprefix("possibly ")
    without_names = re.sub(r'"[^"]*"|[A-Z][\w\'.-]*(?: [A-Z][\w\'.-]*)*', _NAME, phrase)
    return bool(shape.fullmatch(phrase.lower()) or shape.fullmatch(without_names))


def _is_all_names(place: str) -> bool:
    return all(word[0].isupper() or word in ("the", "of") for word in place.split())


def _has_stray_words(place: str) -> bool:
    """A word in small letters that is not said of places, a time, a label, or a slip in a word that matters."""
    in_small_letters = " ".join(word for word in place.split() if word.islower())
    words = spelling.WORD.findall(place.lower())
    return bool(
        spelling.WORD.search(pattern(_SAID_OF_A_PLACE).sub("", in_small_letters))
        or re.search(r":|\b\d{4}-\d{4}\b", place)
        or any(spelling.mended(word, _SLIPS_TO_CATCH) != word for word in words)
    )
