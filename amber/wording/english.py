"""The words of short texts, posters and pages in English. `Spanish` gives the same, by the same names."""

import re
from datetime import datetime

from alerts import prose, states
from amber.facts import measures
from amber.facts.reading import vocabulary
from amber.facts.sheet import Car, Person, Plate, Span
from amber.wording import phrases

LABELS = {
    **{"first_name": "First name", "last_name": "Last name", "nickname": "Goes by", "relationship": "Relationship"},
    **{"age": "Age", "sex": "Sex", "race": "Race", "build": "Build", "height": "Height", "weight": "Weight"},
    **{"hair": "Hair", "eyes": "Eyes", "complexion": "Complexion", "marks": "Marks", "clothing": "Wearing"},
    **{"carrying": "Carrying", "medical_need": "Medical need", "remarks": "Also", "armed": "Armed"},
    **{"city": "Town", "place": "Place", "direction": "Traveling", "destination": "May be going to"},
    **{"color": "Color", "year": "Year", "make": "Make", "model": "Model", "body": "Body style", "trim": "Trim"},
    **{"plate": "Plate", "state": "Plate's state", "details": "Stands out"},
}


class English:
    code = "en"
    words = LABELS | {
        **{"who": "Who", "looks": "Looks", "size": "Size", "when": "When", "where": "Where"},
        **{"police_say": "Police say"},
        **{"missing": "Missing", "last_seen": "Last seen", "suspect": "Suspect", "vehicle": "Vehicle", "and": "and"},
        **{"may_be_with": "May be with", "abducted": "may have been abducted", "in_danger": "believed to be in danger"},
        **{"look_for": "Look for", "or": "or", "update": "update", "from": "from", "in": "in", "wearing": "wearing"},
        **{"call": "Call {}", "call_briefly": "Call {}", "if_seen": "If seen, call {}", "on": "on", "drill": "DRILL"},
        **{"sought": "Police seek a dangerous suspect", "sought_briefly": "Suspect sought"},
        **{"was_last_seen": "last seen in", "an_update": "Update"},
        **{"a_vehicle": "vehicle", "possibly": "possibly"},
        **{"issued_by": "Issued by", "still_active": "Check that it is still active", "updated": "Last updated"},
        **{"poster": "Print the poster (PDF)", "call_911": "Call 911", "do_not_approach": "Do not approach"},
    }

    def alert_name(self, name: str) -> str:
        return name

    def authority(self, name: str) -> str:
        return name

    def area(self, name: str) -> str:
        return name

    def phrase(self, fact: str, english: str, sex: str = "") -> str:
        """One item of a fact that is kept in words. Empty if this language has no words for it."""
        return english

    def listed(self, items: list[str]) -> str:
        return prose.listed(items, self.words["and"])

    def names(self, children: tuple[Person, ...]) -> str:
        return phrases.names(children)

    def is_armed(self, people: list[Person], *, is_sure: bool) -> str:
        return f"suspect{'s' * (sum(each.count for each in people) > 1)} {'armed' if is_sure else 'may be armed'}"

    def suspect(self, person: Person) -> str:
        return "Suspects" if person.count > 1 else "Suspect"

    def wearing(self, garment: str) -> str:
        return f"{self.words['wearing']} {garment}"

    def who(self, children: tuple[Person, ...]) -> str:
        adults = sum(each.is_adult for each in children)
        if 0 < adults < len(children):
            young = prose.counted(len(children) - adults, "child", "children")
            return f"{young} and {prose.counted(adults, 'adult')}"
        return f"{len(children)} {phrases.victims(children)}" if len(children) > 1 else phrases.victim(children)

    def missing(self, people: tuple[Person, ...]) -> str:
        return f"{self.who(people)} missing" if len(people) > 1 else f"Missing {phrases.child_noun(people[0])}"

    def age_in_a_lead(self, person: Person) -> str:
        return self.brief_age(person)

    def condition(self, need: str) -> str:
        """`with dementia`. Empty for a need that does not name one."""
        return f"with {need[4:]}" if re.match(r"has (?!no |had )", need) and vocabulary.find(need, "need") else ""

    def what_happened(self, children: tuple[Person, ...], *, abducted: bool) -> tuple[str, str]:
        """To follow the names, and to follow `who`."""
        if abducted:
            return "may have been abducted", "feared abducted"
        return f"{'are' if len(children) > 1 else 'is'} missing", "missing"

    def ages(self, children: tuple[Person, ...]) -> str:
        return phrases.ages(children).removeprefix(", ")

    def age(self, person: Person) -> str:
        return measures.age_in_words(person)

    def brief_age(self, person: Person) -> str:
        if person.age and person.age.unit == "year" and person.age.low:
            return person.age.band or f"{'about ' * person.age.is_rough}{phrases.numbers(person.age, '-')}"
        return self.age(person)

    def height(self, span: Span) -> str:
        return phrases.height(span)

    def brief_height(self, span: Span) -> str:
        return "-".join(dict.fromkeys(f"{end // 12:.0f}'{end % 12:.0f}\"" for end in (span.low, span.high)))

    def weight(self, span: Span) -> str:
        return phrases.weight(span)

    def kind_of_person(self, person: Person, *, is_child: bool) -> str:
        if not (person.race or person.sex or person.build):
            return ""
        if is_child:
            return " ".join(filter(None, [*person.build, person.race, phrases.child_noun(person)]))
        return phrases.kind_of_person(person).removeprefix("a ").removeprefix("an ")

    def eyes(self, color: str) -> str:
        return f"{color} eyes"

    def complexion(self, shade: str) -> str:
        return f"{shade} complexion"

    def vehicle(self, car: Car) -> dict[str, str]:
        """Its parts, in the order in which they are said."""
        return {
            "color": car.color,
            "year": re.sub(r"about .*", r"(\g<0>)", phrases.years(car, "-")),
            "make": car.make,
            "model": car.model,
            "body": "" if car.body == "car" and car.model and not car.is_unsure else car.body,
        }

    def plate(self, car: Car) -> tuple[str, str]:
        """In full and in brief."""
        known, state = car.plate or Plate(), car.state
        if known.is_missing:
            return "no plate", ""
        if not (known.characters or known.is_temporary):
            full = f"{'possibly ' * known.is_unsure}{states.NAMES.get(state, state)} plates"
            return (full, f"{state} plates{'?' * known.is_unsure}") if state else ("", "")
        kind = " ".join(filter(None, ["possible" * known.is_unsure, state, "temporary" * known.is_temporary, "plate"]))
        if known.whole:
            return f"{kind} {known.whole}", f"{state or 'plate'} {known.whole}{'?' * known.is_unsure}"
        return (
            f"{kind} {phrases.partial_plate(known)}".strip(),
            f"partial plate {gapped(known)}" if known.characters else "",
        )

    def when(self, moment: datetime) -> str:
        return f"{moment:%A, %B} {moment.day}, about {prose.clock(moment)}"


def gapped(known: Plate) -> str:
    """`6...KP`, with dots where characters are missing."""
    if known.whole or not (known.start or known.end):
        return known.whole or known.part
    return "...".join([known.start, *filter(None, [known.part]), known.end])
