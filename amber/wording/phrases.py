"""Facts as English phrases, ready for a plan's sentences. An unknown fact leaves no trace."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from alerts import prose, states
from amber.facts import measures
from amber.facts.reading.person.traits import sex_of
from amber.facts.sheet import Car, Person, Plate, Span

_COUNT_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight")
_PLURALS = {"man": "men", "woman": "women", "person": "people"}
_PLURAL_VERBS = {"is": "are", "was": "were", "has": "have", "walks": "walk", "speaks": "speak"}


@dataclass(frozen=True)
class ChildPhrases:
    name: str
    first_name: str
    looks: str
    """`a white female with brown hair, green eyes and a scar on the chin`"""
    measures: str
    """`is 9 years old, is about 4 feet 4 inches tall, weighs 64 pounds and needs insulin`"""
    clothing: str


def count_in_words(count: int) -> str:
    return _COUNT_WORDS[count]


def child(facts: Person) -> ChildPhrases:
    noun, nickname = child_noun(facts), [f"goes by {facts.nickname}"] if facts.nickname else []
    unnamed = f"{prose.with_article(noun)} named {facts.name}" if facts.name else f"an unidentified {noun}"
    is_baby = facts.age is not None and facts.age.youngest < 1
    size = [
        f"is {age}" if (age := measures.age_in_words(facts)) else "",
        f"is about {height(facts.height)} {'long' if is_baby else 'tall'}" if facts.height else "",
        f"weighs {'' if facts.height else 'about '}{weight(facts.weight)}" if facts.weight else "",
    ]
    carried = _after("carrying", facts.carrying)
    wraps = [each for each in facts.clothing if re.search(r"\b(?:blanket|swaddle|towel)\b", each)]
    worn, wrapped = _worn([each for each in facts.clothing if each not in wraps]), _after("wrapped in", wraps)
    more = [
        *facts.medical_need,
        *facts.remarks,
        *nickname,
        *(f"was {each}" for each in (wrapped, carried) if each and not worn),
    ]
    return ChildPhrases(
        name=facts.name if facts.first_name else unnamed,
        first_name=re.sub(r"(?<=\w\w)(?: \w\.)+$", "", facts.first_name) or f"the {noun}",
        looks=looks(facts),
        measures=prose.listed([*size, *more]),
        clothing=", and ".join(filter(None, [worn, wrapped, carried])) if worn else "",
    )


def names(children: Sequence[Person]) -> str:
    """`Jamie and Alex Doe` for children who share a last name."""
    last_names = {each.last_name for each in children}
    if len(last_names) == 1 and all(each.first_name and each.last_name for each in children):
        return f"{prose.listed(each.first_name for each in children)} {last_names.pop()}"
    if len(children) > 1 and not any(each.name for each in children):
        return f"{count_in_words(len(children))} unidentified {victims(children)}"
    return prose.listed(child(each).name for each in children)


def first_names(children: Sequence[Person]) -> str:
    if len(children) > 1 and not all(each.first_name for each in children):
        return f"the {victims(children)}"
    return prose.listed(child(each).first_name for each in children)


def child_noun(facts: Person) -> str:
    if facts.age and facts.age.youngest < 1:
        return {"female": "baby girl", "male": "baby boy"}.get(facts.sex, "infant")
    if victim([facts]) == "person":
        return {"female": "woman", "male": "man"}.get(facts.sex, "person")
    return {"female": "girl", "male": "boy"}.get(facts.sex, "child")


def victim(children: Sequence[Person]) -> str:
    """An adult is never called a child, even beside one."""
    return "person" if any(each.is_adult for each in children) else "child"


def victims(children: Sequence[Person]) -> str:
    return {"person": "people", "child": "children"}[victim(children)]


def ages(children: Sequence[Person]) -> str:
    """`, age 9` or `, 5 days old`, to follow the names. Empty unless every age is known."""
    known = [each.age for each in children if each.age]
    if not known or len(known) < len(children):
        return ""
    if all(age.unit == "year" and age.low and not age.band for age in known):
        years = list(dict.fromkeys(numbers(age) for age in known))
        return f", {'ages' if len(years) > 1 else 'age'} {prose.listed(years)}"
    return f", {prose.listed(dict.fromkeys(map(measures.age_in_words, children)))}"


def numbers(span: Span, between: str = " to ") -> str:
    return f"{span.low:g}{between}{span.high:g}" if span.is_range else f"{span.low:g}"


def height(span: Span) -> str:
    low, high = (measures.height_in_words(round(end)) for end in (span.low, span.high))
    return (
        f"{numbers(span)} inches" if "feet" not in low and "feet" in high else " to ".join(dict.fromkeys([low, high]))
    )


def weight(span: Span) -> str:
    return f"{span.low:.0f} to {span.high:.0f} pounds" if span.is_range else measures.weight_in_words(span.low)


def features(facts: Person) -> list[str]:
    complexion = facts.complexion and prose.with_article(f"{facts.complexion} complexion")
    # `black hair with red tips and brown eyes` would give the hair eyes.
    first = [facts.hair, facts.eyes and f"{facts.eyes} eyes"][:: -1 if " with " in facts.hair else 1]
    return list(filter(None, [*first, complexion, *facts.marks]))


def looks(facts: Person) -> str:
    if not (facts.race or facts.sex or facts.build or features(facts)):
        return ""
    person = prose.with_article(_described(facts, facts.sex or victim([facts])))
    return f"{person} with {prose.listed(features(facts))}" if features(facts) else person


def suspects(people: Sequence[Person]) -> str:
    described = list(map(suspect, people))
    return "; and with ".join(described) if any("," in each for each in described) else prose.listed(described)


def suspect(facts: Person) -> str:
    """One noun phrase, however much is known, so that it fits any plan's sentence."""
    known_as = facts.nickname and f"{'also known' if facts.name else 'someone known'} as {facts.nickname}"
    who = [facts.name, known_as, facts.relationship]
    sex_is_implied = sex_of(facts.relationship) and not (facts.race or facts.build)
    if ((facts.race or facts.sex or facts.build) and not sex_is_implied) or not any(who):
        who.append(kind_of_person(facts))
    size = [facts.height and f"{height(facts.height)} tall", facts.weight and weight(facts.weight)]
    measured = [measures.age_in_words(facts), f"about {prose.listed(each or '' for each in size)}" if any(size) else ""]
    said = ", ".join(filter(None, [*who, *measured]))
    if features(facts):
        said += f"{', ' if any(measured) else ' '}with {prose.listed(features(facts))}"
    wearing = f"wearing {_worn(facts.clothing)}" if facts.clothing else ""
    worn = list(filter(None, [wearing, _after("carrying", facts.carrying)]))
    if worn:
        said += f", last seen {', and '.join(worn)}"
    armed = re.sub(r"armed (with .+) and dangerous", r"armed and dangerous, \1", facts.armed)
    warnings = prose.listed([armed, *facts.remarks])
    if facts.count > 1:
        warnings = re.sub(r"\b(?:is|was|has|walks|speaks)\b", lambda verb: _PLURAL_VERBS[verb[0]], warnings)
    return f"{said}, {'and ' if worn or features(facts) else ''}who {warnings}" if warnings else said


def kind_of_person(facts: Person) -> str:
    """`a tall woman`, `a white male`, `two Hispanic males`."""
    adult = {"female": "woman", "male": "man"}.get(facts.sex, "person")
    noun = facts.noun or (facts.sex if facts.race and facts.sex else adult)
    if facts.count > 1:
        return f"{count_in_words(facts.count)} {_described(facts, _PLURALS.get(noun, f'{noun}s'))}"
    return prose.with_article(
        _described(facts, noun) if facts.race or facts.sex or facts.build else "unidentified person"
    )


def vehicles(cars: Sequence[Car]) -> str:
    return ", or ".join(map(vehicle, cars))


def vehicle(car: Car) -> str:
    """`a silver 2018 Honda Accord with Louisiana license plate 482 XKD`."""
    extras = prose.listed([*car.details, plate(car)])
    return f"{kind_of_vehicle(car)} with {extras}" if extras else kind_of_vehicle(car)


def kind_of_vehicle(car: Car) -> str:
    cabs = [each for each in car.trim if each.endswith(("cab", "dually", "-door", "rental", "hybrid", "diesel"))]
    name, is_unsure = f"{car.make} {car.model}".strip(), car.is_unsure and bool(car.make or car.model)
    is_named = name and not is_unsure
    noun = "" if is_named and car.body in ("", "car") else car.body or "vehicle"
    words = [", ".join(each for each in car.trim if each not in cabs), car.color]
    year = years(car)
    before, after = ("", f"from {year}") if year.startswith("about") else (year, "")
    said = prose.with_article(" ".join(filter(None, [*words, before, "" if is_unsure else name, *cabs, noun, after])))
    has_more = car.details or plate(car)
    return f"{said}, possibly {prose.with_article(name)}{',' if has_more else ''}" if is_unsure else said


def years(car: Car, between: str = " to ") -> str:
    if car.year is None:
        return ""
    if car.year.low % 10 == 0 and car.year.high == car.year.low + 9:
        return f"{car.year.low:g}s"
    between = " or " if between == " to " and car.year.high == car.year.low + 1 else between
    return ("about " if car.year.is_rough and not car.year.is_range else "") + numbers(car.year, between)


def plate(car: Car) -> str:
    """To follow `with`."""
    state, known = states.NAMES.get(car.state, car.state), car.plate or Plate()
    if known.is_missing:
        return "no license plate"
    kind = " ".join(filter(None, ["temporary" * known.is_temporary, state, "license plate"]))
    if known.whole:
        return f"{'possibly ' * known.is_unsure}{kind} {known.whole}"
    if known.characters:
        return f"{prose.with_article(kind)} {'possibly ' * known.is_unsure}{partial_plate(known)}"
    return (
        prose.with_article(kind) if known.is_temporary else state and f"{'possibly ' * known.is_unsure}{state} plates"
    )


def partial_plate(known: Plate) -> str:
    ways = (("starting with", known.start), ("containing", known.part), ("ending in", known.end))
    return prose.listed(f"{way} {characters}" for way, characters in ways if characters)


def _described(facts: Person, noun: str) -> str:
    return " ".join(filter(None, [", ".join(facts.build), facts.race, noun]))


def _after(verb: str, things: Sequence[str]) -> str:
    return f"{verb} {prose.listed(things)}" if things else ""


def _worn(clothing: Sequence[str]) -> str:
    """What is missing comes last, since `no shirt and jeans` would be heard as no jeans."""
    return prose.listed(sorted(clothing, key=lambda each: each.startswith("no ")))
