"""Released functions that the portal no longer calls. `alerts.moved` keeps them at their old paths."""

import re
from datetime import datetime

from alerts.activation.models import Alert
from alerts.relay.ipaws import posting
from alerts.speech import shorthand
from alerts.web import site
from amber.facts import measures, withholding
from amber.facts.case_file import CaseFile
from amber.facts.reading import spelling
from amber.facts.reading.person import people
from amber.facts.reading.typed import in_plain_words
from amber.facts.reading.vehicle import vehicles as vehicle_reading
from amber.facts.report import FINDINGS, Child, Described, Report, Suspect, Vehicle
from amber.facts.sheet import Car, Person
from amber.wording import phrases, script, short_texts


def tell_phones(alert: Alert, sent: datetime) -> None:
    """Sends phones whatever the alert owes them, be that the alert or its Cancel. It is stamped now."""
    posting.post_what_is_owed(alert.pk)


def child_phrases(facts: Child) -> phrases.ChildPhrases:
    return phrases.child(_person(facts))


def names(children: list[Child]) -> str:
    return phrases.names(list(map(_person, children)))


def first_names(children: list[Child]) -> str:
    return phrases.first_names(list(map(_person, children)))


def child_noun(facts: Child) -> str:
    return phrases.child_noun(_person(facts))


def victim(children: list[Child]) -> str:
    return phrases.victim(list(map(_person, children)))


def age(facts: Child) -> str:
    return measures.age_in_words(_person(facts))


def ages(children: list[Child]) -> str:
    return phrases.ages(list(map(_person, children)))


def looks(facts: Child) -> str:
    return phrases.looks(_person(facts))


def race(facts: Child) -> str:
    return _person(facts).race


def suspects(people: list[Suspect]) -> str:
    return phrases.suspects(list(map(_person, people)))


def vehicles(cars: list[Vehicle]) -> str:
    return phrases.vehicles(list(map(_car, cars)))


def vehicle(car: Vehicle) -> str:
    return phrases.vehicle(_car(car))


def vehicle_in_brief(car: Vehicle) -> str:
    return short_texts.vehicle_in_brief((_car(car),))


def for_signs(vehicles: list[Vehicle], *, is_drill: bool = False) -> list[list[str]]:
    return short_texts.signs(tuple(map(_car, vehicles)), is_drill=is_drill)


def plain(typed: str, *nouns: str) -> str:
    """A color or the like, in small letters and without the noun that a sentence supplies."""
    words = in_plain_words(typed.rstrip(". ").lower(), "color", "shade")
    return re.sub(rf" (?:{'|'.join(nouns)})$", "", words) if nouns else words


def run_on(typed: str, *openings: str) -> str:
    """Free text made fit to continue a sentence: no full stop, no stray capital, and no repeat of the lead-in."""
    text = re.sub(rf"(?i)^(?:{'|'.join(openings) or '(?!)'}):? ", "", typed.rstrip(".,; "))
    first, _, rest = text.partition(" ")
    starts_a_name = rest[:1].isupper() and first.lower() not in ("a", "an", "the", "on", "toward")
    is_ordinary = spelling.is_ordinary(first) and not starts_a_name and not text.isupper()
    return first.lower() + text[len(first) :] if is_ordinary else text


def in_plain_english(report: Report) -> Report:
    return report.with_free_text(shorthand.in_plain_words) if site.plan().amber.plain_words else report


def scrubbed(file: CaseFile) -> Report:
    return file.report.with_free_text(withholding.Telltales(file).scrub)


def released(file: CaseFile) -> Report:
    """The report as typed, less the facts of each unreleased section and all that is never public."""
    report, facts = in_plain_english(scrubbed(file)), withholding.released_facts(file)
    private: dict[str, object] = dict.fromkeys([*FINDINGS, "accepted_at"])
    private |= dict.fromkeys(["witnesses", "other_facts", "ncic_number"], "")
    private |= {"abducted": facts.abducted, "imminent_danger": facts.imminent_danger}
    covered = {fact for section in file.withheld_sections for fact in section.covers} | file.withheld_facts
    return report.model_copy(update=private | {name: [] for name in covered - {"danger"}})


def aired_vehicles(file: CaseFile) -> list[Vehicle]:
    on_air = script.public_facts(file).vehicles
    return [typed for typed, read in zip(released(file).vehicles, file.facts.vehicles, strict=False) if read in on_air]


def _person(typed: Described) -> Person:
    return people.read(typed, "", site.today(), [])[0]


def _car(typed: Vehicle) -> Car:
    return vehicle_reading.read(typed, "", site.today(), [])
