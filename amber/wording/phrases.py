"""The facts of a report as English phrases, ready for a plan's sentences. An unknown fact leaves no trace."""

import re
from dataclasses import dataclass

from alerts import prose, states
from amber.facts import measures
from amber.facts.report import Child, Suspect, Vehicle

_COUNT_WORDS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight")
# NCIC's codes, which officers type from habit.
_COLORS = {
    **{"BLK": "black", "BRO": "brown", "BRN": "brown", "BLN": "blond", "BLU": "blue", "GRN": "green", "GRY": "gray"},
    **{"HAZ": "hazel", "SDY": "sandy", "WHI": "white", "WHT": "white", "SIL": "silver", "MAR": "maroon"},
    **{"GLD": "gold", "YEL": "yellow", "ONG": "orange", "PLE": "purple", "BGE": "beige", "LT": "light", "DK": "dark"},
}
_RACES = {"W": "white", "B": "Black", "A": "Asian", "H": "Hispanic", "I": "Native American"}
_PROPER_ADJECTIVES = re.compile(r"\b(?:african|american|asian|caucasian|hispanic|indian|latin[oa]|native|pacific)\b")
_ORDINARY_OPENINGS = re.compile(
    r"(?i:an?|the|his|her|their|north\w*|south\w*|east\w*|west\w*|towards?|on|along|down|up|with|no|one|two|"
    r"white|black|blue|red|green|yellow|pink|purple|orange|gr[ae]y|brown|tan|dark|light|tall|short|male|female)\b"
)
_BARE_GARMENT = re.compile(
    r"^(?:(?:dark|light|navy|white|black|blue|red|green|yellow|pink|purple|orange|gr[ae]y|brown|tan|denim|striped) )+"
    r"(?:hoodie|(?:t-|sweat)?shirt|(?:rain)?coat|jacket|sweater|dress|skirt|onesie|backpack|cap|hat|uniform)"
    r"(?=$|,| and | with )"
)


@dataclass(frozen=True)
class ChildPhrases:
    name: str
    first_name: str
    looks: str
    """`a white female with brown hair, green eyes and a fair complexion`"""
    measures: str
    """`is 9 years old, is about 4 feet 4 inches tall and weighs 64 pounds`"""
    clothing: str


def count_in_words(count: int) -> str:
    return _COUNT_WORDS[count]


def child(facts: Child) -> ChildPhrases:
    name = proper(facts.name)
    unnamed = f"an unidentified {child_noun(facts)}"
    return ChildPhrases(
        name=name if facts.first_name else f"{prose.with_article(child_noun(facts))} named {name}" if name else unnamed,
        first_name=proper(facts.first_name) or f"the {child_noun(facts)}",
        looks=looks(facts),
        measures=_measures(facts),
        clothing=_garments(run_on(facts.clothing, "last seen wearing", "lsw", "wearing")),
    )


def names(children: list[Child]) -> str:
    """`Jamie and Alex Doe` for children who share a last name."""
    last_names = {proper(each.last_name) for each in children}
    if len(last_names) == 1 and all(each.first_name and each.last_name for each in children):
        return f"{prose.listed(proper(each.first_name) for each in children)} {last_names.pop()}"
    if len(children) > 1 and not any(each.name for each in children):
        return f"{count_in_words(len(children))} unidentified children"
    return prose.listed(child(each).name for each in children)


def first_names(children: list[Child]) -> str:
    if len(children) > 1 and not all(each.first_name for each in children):
        return "the children"
    return prose.listed(child(each).first_name for each in children)


def child_noun(facts: Child) -> str:
    if facts.age_in_years is not None and facts.age_in_years < 1:
        return {"female": "baby girl", "male": "baby boy"}.get(facts.sex, "infant")
    if victim([facts]) == "person":
        return {"female": "woman", "male": "man"}.get(facts.sex, "person")
    return {"female": "girl", "male": "boy"}.get(facts.sex, "child")


def victim(children: list[Child]) -> str:
    """Some plans cover an adult with a disability."""
    return "person" if all((each.age_in_years or 0) >= 18 for each in children) else "child"


def age(facts: Child) -> str:
    """`9 years old`."""
    if facts.age is None:
        return ""
    count, unit = facts.age
    return f"{prose.counted(count, unit)} old" if count else f"less than a {unit} old"


def looks(facts: Child) -> str:
    hair, complexion = plain(facts.hair, "hair"), plain(facts.complexion, "complexion", "skin")
    features = prose.listed(
        [
            "no hair" if hair in ("bald", "no") else hair and (hair if "hair" in hair else f"{hair} hair"),
            (eyes := plain(facts.eyes, "eyes")) and (eyes if "eye" in eyes else f"{eyes} eyes"),
            complexion and prose.with_article(f"{complexion} complexion"),
        ]
    )
    if not (facts.race or facts.sex or features):
        return ""
    person = prose.with_article(f"{race(facts)} {facts.sex or victim([facts])}".strip())
    return f"{person} with {features}" if features else person


def race(facts: Child) -> str:
    text = _RACES.get(facts.race.upper()) or (facts.race.lower() if facts.race.isupper() else facts.race)
    return _PROPER_ADJECTIVES.sub(lambda word: word[0].title(), re.sub(r"^White\b", "white", text))


def suspects(people: list[Suspect]) -> str:
    described = [
        ", ".join(filter(None, [proper(person.name), _noun_phrase(run_on(person.description))])) for person in people
    ]
    return "; and with ".join(described) if any("," in each for each in described) else prose.listed(described)


def vehicles(cars: list[Vehicle]) -> str:
    return ", or ".join(map(vehicle, cars))


def vehicle(car: Vehicle) -> str:
    """`a silver 2018 Honda Accord with Louisiana license plate 482 XKD`."""
    kind = " ".join(filter(None, [_brand(car.make), _brand(car.model)])) or "vehicle"
    named = prose.with_article(" ".join(filter(None, [plain(car.color), str(car.year or ""), kind])))
    state = states.NAMES.get(car.state, car.state)
    plate = f"{state} license plate {car.plate}".strip() if car.plate else state and f"{state} plates"
    extras = prose.listed([run_on(car.details, "with", "has"), plate])
    return f"{named} with {extras}" if extras else named


def vehicle_in_brief(car: Vehicle) -> str:
    """`silver Honda Accord, LA plate 482 XKD`."""
    kind = " ".join(filter(None, [plain(car.color), _brand(car.make), _brand(car.model)]))
    plate = f"{car.state} plate {car.plate}".strip() if car.plate else ""
    return ", ".join(filter(None, [kind, plate]))


def ages(children: list[Child]) -> str:
    """`, age 9` or `, 5 days old`, to follow the names. Empty unless every age is known."""
    known = [each.age for each in children if each.age]
    if len(known) < len(children):
        return ""
    if all(unit == "year" and count for count, unit in known):
        years = list(dict.fromkeys(str(count) for count, _ in known))
        return f", {'ages' if len(years) > 1 else 'age'} {prose.listed(years)}"
    return f", {prose.listed(dict.fromkeys(map(age, children)))}"


def proper(name: str) -> str:
    """A name that was typed all in capitals or all in small letters, with its capitals put right."""
    if not (name.isupper() or name.islower()):
        return name
    name = re.sub(r"\bMc(\w)", lambda match: f"Mc{match[1].upper()}", name.title())
    return re.sub(r"\b(?:Ii|Iii|Iv)$", lambda match: match[0].upper(), name)


def plain(typed: str, *nouns: str) -> str:
    """A color or the like, in small letters and without the noun that the sentence supplies."""
    words = re.sub(r"[A-Za-z]+", lambda word: _COLORS.get(word[0].upper(), word[0]), typed.rstrip(". ")).lower()
    return re.sub(rf" (?:{'|'.join(nouns)})$", "", words) if nouns else words


def run_on(typed: str, *openings: str) -> str:
    """Free text made fit to continue a sentence: no full stop, no stray capital, and no repeat of the lead-in."""
    text = typed.rstrip(".,; ")
    if openings:
        text = re.sub(rf"(?i)^(?:{'|'.join(openings)}):? ", "", text)
    opening = _ORDINARY_OPENINGS.match(text)
    rest = text[opening.end() :] if opening else ""
    # "West Monroe High School" and "Red Cross" keep their capitals, "North on Hwy 1" and "The park" do not.
    is_name = opening and re.match(r" [A-Z]", rest) and opening[0].lower() not in ("a", "an", "the", "on", "toward")
    return opening[0].lower() + rest if opening and not is_name and not text.isupper() else text


def _garments(text: str) -> str:
    """`a black hoodie and jeans` for `black hoodie and jeans`: the first has to follow "wearing"."""
    return _BARE_GARMENT.sub(lambda found: prose.with_article(found[0]), text)


def _noun_phrase(text: str) -> str:
    needs_article = re.match(
        r"(?:(?:white|black|hispanic|asian|tall|short|young|older) )*(?:fe|wo)?(?:male|man)\b", text, re.I
    )
    return prose.with_article(text) if needs_article and not text.isupper() else text


def _brand(typed: str) -> str:
    """`Honda` for `HONDA` or `honda`, while `BMW`, `RAV4` and `pickup` stay as they are said."""

    def recased(word: str) -> str:
        if word.lower() in ("pickup", "truck", "van", "minivan", "sedan", "coupe", "car", "hatchback", "motorcycle"):
            return word.lower()
        is_code = any(map(str.isdigit, word)) or len(word.replace("-", "")) <= 3
        return word.upper() if is_code and word.lower() not in ("kia", "ram", "fit", "rio", "geo") else proper(word)

    return " ".join(map(recased, typed.split()))


def _measures(facts: Child) -> str:
    extent = "long" if facts.age_in_years is not None and facts.age_in_years < 1 else "tall"
    height, weight = facts.height_inches, facts.weight_pounds
    return prose.listed(
        [
            f"is {age(facts)}" if facts.age else "",
            f"is about {measures.height_in_words(height)} {extent}" if height else "",
            f"weighs {'' if height else 'about '}{measures.weight_in_words(weight)}" if weight else "",
        ]
    )
