"""What is withheld stays withheld. Every output is written from `released_facts`, never from the report itself."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeVar

from alerts.plans.amber import Section
from amber.facts import mending
from amber.facts.case_file import CaseFile, HeldOver
from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.vocabulary import pattern
from amber.facts.sheet import Car, FactSheet, Person, Sighting

COVERED = {
    **{"danger": ("abducted", "imminent_danger"), "abduction": ("abducted",)},
    **{"suspects": ("suspects",), "vehicles": ("vehicles",)},
}
"""By what a plan's section can cover: the parts of the sheet."""

_FREE_TEXT = "place direction destination marks clothing carrying medical_need remarks details".split()
_TOO_COMMON = frozenset("jr sr mr mrs ms the and aka car new old model grand town".split())
_DESCRIBING = ("color", "shade", "detail", "hair look", "build", "garment", "body", "spot", "part")
_ANY_VEHICLE = (
    r"(?:in|driving) (?:an?|his|her) (?:[\w-]+ ){0,4}(?:@make|(?!bus|boat|taxi|car (?:seat|wash))@body_style)"
)
_ANY_SUSPECT = r"(?:with|by) (?:an?|two) (?:[\w-]+ ){0,3}(?:(?:fe)?males?|(?:wo)?m[ae]n|[wbh]/[mf])(?!\w)"
_CLAUSE = re.compile(r"(?i)(?=[,;(]| (?:where|when|after|with|by|driving|inside|behind|toward|near|at|on|in|and) )")

_Part = TypeVar("_Part", Person, Car, Sighting)


@dataclass(frozen=True)
class Released:
    facts: FactSheet
    cut: list[str]
    """The words that were taken out of other facts, since they would give a withheld one away."""


def released_facts(file: CaseFile) -> FactSheet:
    return release(file).facts


def release(file: CaseFile) -> Released:
    facts, telltales = _on_air(file), Telltales(file)
    cut: list[str] = []

    def scrubbed(part: _Part) -> _Part:
        changes: dict[str, Any] = {}
        for name in (name for name in _FREE_TEXT if getattr(part, name, "")):
            if isinstance(text := getattr(part, name), str):
                changes[name], left_out = telltales.parted(text)
            else:
                left_out = [item for item in text if telltales.found_in(item)]
                changes[name] = tuple(item for item in text if item not in left_out)
            cut.extend(left_out)
        return part.model_copy(update=changes)

    public = {
        "children": ()
        if file.seeks == "suspect"
        else tuple(scrubbed(_discreet(each, file)) for each in facts.children),
        "last_seen": scrubbed(facts.last_seen),
        "suspects": tuple(scrubbed(each) for each in facts.suspects if each != Person()),
        "vehicles": tuple(scrubbed(each) for each in facts.vehicles if each != Car()),
        "media_contact": telltales.scrub(facts.media_contact),
        "leftovers": (),
    }
    return Released(facts.model_copy(update=public), cut)


def as_signed(facts: FactSheet, held: HeldOver, section: Section) -> FactSheet:
    """For a section that is held over. It is about the children whom it was signed for."""
    danger = {name: getattr(held.facts, name) for name in _findings_of(section)}
    return facts.model_copy(update={"children": _children_in(held, facts) or held.facts.children, **danger})


def _findings_of(section: Section) -> list[str]:
    return [name for fact in section.covers for name in COVERED[fact] if name in COVERED["danger"]]


def _discreet(person: Person, file: CaseFile) -> Person:
    if not file.medical_is_private:
        return person
    needs = tuple(each for each in person.medical_need if each in file.medical_released)
    return person.model_copy(update={"medical_need": needs})


def released_phone_text(file: CaseFile) -> dict[str, str]:
    """What the coordinator wrote for phones, less any text that has since lost the sign-off that it leaned on."""
    telltales = Telltales(file)
    return {name: text for name, text in file.phone_text.items() if not telltales.found_in(text)}


def _children_in(held: HeldOver, facts: FactSheet) -> tuple[Person, ...]:
    return tuple(facts.children[at] for at in sorted(mending.same_rows(held.facts.children, facts.children).values()))


def _on_air(file: CaseFile) -> FactSheet:
    parts: dict[str, Any] = {}
    for section in file.withheld_sections:
        if held := file.held_over.get(section.key):
            parts |= {name: getattr(held.facts, name) for fact in section.covers for name in COVERED[fact]}
            if _children_in(held, file.facts) != file.facts.children:
                parts |= dict.fromkeys(_findings_of(section))  # Its commander has not said that of someone new.
    parts |= {name: getattr(FactSheet(), name) for fact in file.withheld_facts for name in COVERED[fact]}
    return file.facts.model_copy(update=parts)


class Telltales:
    """The words that would give away a withheld fact: a suspect's name, a plate, a make, the word "abducted"."""

    def __init__(self, file: CaseFile) -> None:
        facts, on_air = file.facts, _on_air(file)
        # As they were read too, since the coordinator may have emptied a name to keep it back.
        people = [each for each in (*facts.suspects, *file.as_read.suspects) if each not in on_air.suspects]
        cars = [each for each in (*facts.vehicles, *file.as_read.vehicles) if each not in on_air.vehicles]
        if file.seeks == "suspect":  # The officer whom the report is about.
            people, on_air = [*people, *facts.children], on_air.model_copy(update={"children": ()})
        off_air = [section for section in file.withheld_sections if not file.is_on_air(section)]

        # A relative shares the child's name, and a town can share a suspect's. Those words are public already.
        public = {*_words(facts.last_seen.city), *_name_words([*on_air.children, *on_air.suspects], on_air.vehicles)}
        self._single_words = _name_words(people, cars) - public - _TOO_COMMON
        phrases = {word for section in off_air for word in section.telltale_words}
        phrases |= set(_phrases(people, cars)) - set(_phrases([*on_air.children, *on_air.suspects], on_air.vehicles))
        phrases |= _private_conditions(file)
        plates = {_bare(each) for car in cars if car.plate for each in car.plate.characters}
        plates -= {_bare(each) for car in on_air.vehicles if car.plate for each in car.plate.characters}

        sources = [r"\W+".join(map(re.escape, parts)) for phrase in sorted(phrases) if (parts := _words(phrase))]
        sources += [r"\W*".join(plate) for plate in sorted(plates) if len(plate) >= 4]
        self._phrases = re.compile(rf"(?i)(?<!\w)(?:{'|'.join(sources) or '(?!)'})(?!\w)")
        self._kinds = [
            source
            for fact, source in (("vehicles", _ANY_VEHICLE), ("suspects", _ANY_SUSPECT))
            if fact in file.withheld_facts
        ]

    def found_in(self, text: str) -> list[str]:
        return list(dict.fromkeys(text[start:end] for start, end in self._spans(text)))

    def scrub(self, text: str) -> str:
        return self.parted(text)[0]

    def parted(self, text: str) -> tuple[str, list[str]]:
        """What can be said of a text, and the clauses that cannot: `north on I-49 in a silver Honda` loses the car."""
        if not (spans := self._spans(text)):
            return text, []
        said, cut, at = "", [""], 0
        for clause in _CLAUSE.split(text):
            is_leak = any(start < at + len(clause) and end > at + 1 for start, end in spans)
            if is_leak or (cut[-1] and re.match(r" (?:with|and) ", clause)):
                cut[-1] += clause
            else:
                said += clause
                cut.append("")
            at += len(clause)
        said = said.strip(" ,;")
        if cut[0]:  # What is left has to stand without the start.
            said = (
                "" if re.match(r"(?:where|when|after|with|by|and) ", said) else re.sub(r"^(?:near|at|on|in) ", "", said)
            )
        return (said, [each.strip(" ,;") for each in cut if each]) if said else ("", [text])

    def _spans(self, text: str) -> list[tuple[int, int]]:
        spans = [found.span() for found in self._phrases.finditer(text)]
        spans += [found.span() for source in self._kinds for found in pattern(rf"\b{source}").finditer(text.lower())]
        spans += [word.span() for word in re.finditer(r"\w+(?:-\w+)*", text) if self._names_it(word, text)]
        return sorted(spans)

    def _names_it(self, word: re.Match[str], text: str) -> bool:
        """`Brown` and `Ford` also start `a brown jacket` and `Ford Street`, which give nothing away."""
        spelled = vocabulary.english(word[0], "make").lower()
        if self._single_words.isdisjoint([word[0].lower(), spelled, *_words(word[0])]):
            return False
        after = text[word.end() : word.end() + 40]
        if pattern(r" (?:(?!(?:on|at|in|by|near|and)\b)\w+ )?(?:@road|@landmark|school\b)").match(after.lower()):
            return False
        is_plain_word = word[0].islower() and spelling.is_ordinary(word[0]) and not after.startswith("'s")
        starts_a_sentence = text[: word.start()].rstrip()[-1:] in ("", ".")
        is_first_word_of_a_thing = starts_a_sentence and re.match(r" (?!(?:is|was|may|has)\b)[a-z]", after)
        return not (vocabulary.find(word[0], *_DESCRIBING) and (is_plain_word or is_first_word_of_a_thing))


def _phrases(people: list[Person], cars: list[Car] | tuple[Car, ...]) -> Iterator[str]:
    for person in people:
        first, last = _words(person.first_name)[:1], _words(person.last_name)[:1]
        yield from [" ".join(first + last), " ".join(last + first)] if first and last else []
        yield from [f"{' '.join(person.build)} {person.noun}"] if person.build and person.noun else []
    for car in cars:
        yield from (f"{car.color} {word}" for word in (car.make, car.model, car.body) if car.color and word)


def medical_in(file: CaseFile, text: str) -> list[str]:
    """The private medical details that a text tells."""
    said = f" {' '.join(_words(text))} "
    return sorted(each for each in _private_conditions(file) if f" {' '.join(_words(each))} " in said)


def _private_conditions(file: CaseFile) -> set[str]:
    """As they were read too, since the coordinator may have emptied one."""
    if not file.medical_is_private:
        return set()
    read = (need for each in file.as_read.children for need in each.medical_need)
    return _conditions(*file.medical_needs, *read) - _conditions(*file.medical_released)


def _conditions(*needs: str) -> set[str]:
    """`dementia` of `has dementia`, and each other way in which that is typed."""
    terms = filter(None, (vocabulary.find(need, "need") for need in needs))
    known = {term.english for term in terms}
    spellings = {typed for typed, term in vocabulary.spellings("need").items() if term.english in known}
    return {re.sub(r"^(?:has|is|needs|takes|uses) (?:an? )?", "", each) for each in (*needs, *spellings)}


def _name_words(people: list[Person], cars: list[Car] | tuple[Car, ...]) -> set[str]:
    names = [*(f"{each.name} {each.nickname}" for each in people), *(f"{car.make} {car.model}" for car in cars)]
    words = {*_words(" ".join(names)), *re.findall(r"\w+-\w+", " ".join(names).lower())}
    return {word for word in words if len(word) > 2 and not word.isdigit()}


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())


def _bare(plate: str) -> str:
    return re.sub(r"\W", "", plate)
