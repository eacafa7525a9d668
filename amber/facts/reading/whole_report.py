"""A whole report, as a sheet of facts."""

from contextlib import suppress
from datetime import date

from alerts.officials import phones
from amber.facts.reading import pasted, vouching
from amber.facts.reading.person import people
from amber.facts.reading.place import places
from amber.facts.reading.typed import Typed
from amber.facts.reading.vehicle import vehicles
from amber.facts.report import Described, Report
from amber.facts.sheet import FactSheet, Fate, Leftover, Person, Sighting


def read(report: Report, today: date) -> FactSheet:
    rows = pasted.sorted_out(report)
    leftovers = rows.leftovers

    def person(typed: Described, path: str) -> Person:
        facts, mentioned = people.read(typed, path, today, leftovers)
        for words in mentioned:
            rows.add_vehicle(words, Typed("", path, leftovers))
        return facts

    def box(name: str) -> Typed:
        return Typed(getattr(report.last_seen, name), f"last_seen.{name}", leftovers)

    children = tuple(person(each, f"children.{at}") for at, each in enumerate(rows.children))
    suspects = tuple(_beside(children, person(each, f"suspects.{at}")) for at, each in enumerate(rows.suspects))
    children = tuple(_first_name_first(each, at, suspects, leftovers) for at, each in enumerate(children))
    cars = tuple(vehicles.read(each, f"vehicles.{at}", today, leftovers) for at, each in enumerate(rows.vehicles))
    facts = FactSheet(
        children=children,
        last_seen=Sighting(
            city=places.city(box("city")),
            place=places.place(box("place")),
            direction=places.direction(box("direction")),
            destination=places.destination(box("destination")),
        ),
        suspects=suspects,
        vehicles=cars,
        abducted=report.abducted,
        imminent_danger=report.imminent_danger,
        tip_line=_number(Typed(report.tip_line, "tip_line", leftovers)),
        media_contact=report.media_contact,
        leftovers=tuple(dict.fromkeys(leftovers)),
    )
    return facts.model_copy(update={"leftovers": (*facts.leftovers, *vouching.doubts(facts))})


def _beside(children: tuple[Person, ...], suspect: Person) -> Person:
    """What only the children show: that `DOE JOHN` has his last name first, and whether he is the father of several."""
    family_names = {each.last_name for each in children if each.last_name}
    if suspect.first_name in family_names and suspect.last_name and suspect.last_name not in family_names:
        suspect = suspect.model_copy(update={"first_name": suspect.last_name, "last_name": suspect.first_name})
    if len(children) == 1:
        return suspect
    return suspect.model_copy(update={"relationship": suspect.relationship.replace("the child's", "the children's")})


def _first_name_first(child: Person, at: int, suspects: tuple[Person, ...], leftovers: list[Leftover]) -> Person:
    """A child whose first name is a relative's last had the two typed in each other's boxes."""
    family_names = {each.last_name for each in suspects if each.relationship and each.last_name}
    if child.first_name not in family_names or not child.last_name or child.last_name in family_names:
        return child
    swapped = child.model_copy(update={"first_name": child.last_name, "last_name": child.first_name})
    leftovers.append(Leftover(path=f"children.{at}.first_name", text=swapped.name, fate=Fate.DOUBTFUL))
    return swapped


def _number(typed: Typed) -> str:
    with suppress(ValueError):
        return phones.to_e164(typed.text)
    typed.leave(typed.text, Fate.UNREAD)
    return ""
