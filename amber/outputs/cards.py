"""A case as cards, for the public page, the poster and e-mail: one for each child, vehicle and suspect."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import datetime

from alerts import states
from amber.facts.sheet import Car, FactSheet, Person
from amber.models import Attachment
from amber.steps import attachments
from amber.wording import phrases
from amber.wording.english import English, gapped

Rows = list[tuple[str, str]]


@dataclass(frozen=True)
class Card:
    title: str
    subtitle: str = ""
    rows: Rows = field(default_factory=list)
    warning: str = ""
    photos: list[Attachment] = field(default_factory=list)
    plate: str = ""
    """Its characters alone, to be shown large."""
    plate_label: str = ""


@dataclass(frozen=True)
class Cards:
    children: list[Card]
    vehicles: list[Card]
    suspects: list[Card]
    last_seen: Card


def of(facts: FactSheet, photos: list[Attachment], area: str, seen_at: datetime, say: English) -> Cards:
    def with_photos(kind: str, cards: list[Card], untitled: str) -> list[Card]:
        """A photo that cannot be told to be of one of them stands apart, so that no face gets the wrong name."""
        apart = Card(untitled)
        for photo in (each for each in photos if each.kind == kind):
            at = attachments.whose(photo, facts)
            (apart if at is None else cards[at]).photos.append(photo)
        return [*cards, apart] if apart.photos else cards

    words, names = say.words, _up(say.names(facts.children)) if facts.children else ""
    return Cards(
        children=with_photos("child", [_child(each, say) for each in facts.children], names),
        vehicles=with_photos("vehicle", [_vehicle(each, say) for each in facts.vehicles], words["vehicle"]),
        suspects=with_photos("suspect", [_suspect(each, say) for each in facts.suspects], words["suspect"]),
        last_seen=_last_seen(facts, area, seen_at, say),
    )


def _child(person: Person, say: English) -> Card:
    needs = (say.phrase("medical_need", each) for each in person.medical_need)
    kind = say.kind_of_person(person, is_child=True)
    return Card(_up(say.names((person,))), _joined([kind, say.age(person)]), _rows(person, say), _joined(needs))


def _suspect(person: Person, say: English) -> Card:
    kind, kin = say.kind_of_person(person, is_child=False), say.phrase("relationship", person.relationship, person.sex)
    armed = re.sub("^(?:is|está) ", "", say.phrase("armed", person.armed, person.sex))
    return Card(
        _up(person.name or kind or say.words["suspect"]),
        _joined([kin, kind if person.name else "", say.age(person)]),
        _rows(person, say),
        armed and f"{_up(armed)}. {say.words['do_not_approach']}",
    )


def _rows(person: Person, say: English) -> Rows:
    def each_of(name: str) -> list[str]:
        return [say.phrase(name, item, person.sex) for item in getattr(person, name)]

    eyes, complexion = person.eyes and say.eyes(person.eyes), person.complexion and say.complexion(person.complexion)
    rows = {
        "nickname": [person.nickname],
        "looks": [say.phrase("hair", person.hair), eyes, complexion, *each_of("marks")],
        "size": [
            say.height(person.height) if person.height else "",
            say.weight(person.weight) if person.weight else "",
        ],
        **{name: each_of(name) for name in ("clothing", "carrying", "remarks")},
    }
    return _known(rows, say)


def _vehicle(car: Car, say: English) -> Card:
    if say.code == "en":
        title = re.sub("^an? |,$", "", phrases.kind_of_vehicle(car))
    else:
        parts = [
            say.words["possibly"] * car.is_unsure,
            *say.vehicle(car).values(),
            *(say.phrase("trim", t) for t in car.trim),
        ]
        title = " ".join(filter(None, parts if car.body or car.make or car.model else [say.words["a_vehicle"], *parts]))
    characters = gapped(car.plate) if car.plate and car.plate.characters else ""
    label = say.plate(car.model_copy(update={"state": states.NAMES.get(car.state, car.state)}))[0]
    label = label.removesuffix(car.plate.whole).strip() if car.plate else label
    rows = _known({"details": [say.phrase("details", each) for each in car.details]}, say)
    return Card(_up(title), rows=rows, plate=characters, plate_label=_up(label))


def _last_seen(facts: FactSheet, area: str, seen_at: datetime, say: English) -> Card:
    seen, words = facts.last_seen, say.words
    rows = {
        "when": [say.when(seen_at)],
        "where": [say.phrase("place", seen.place), seen.city, say.area(area)],
        "direction": [say.phrase("direction", seen.direction)],
        "destination": [say.phrase("destination", seen.destination)],
        "police_say": [words["abducted"] * bool(facts.abducted), words["in_danger"] * bool(facts.imminent_danger)],
    }
    return Card(words["last_seen"], rows=_known(rows, say))


def _known(rows: dict[str, list[str]], say: English) -> Rows:
    return [(say.words[name], text) for name, items in rows.items() if (text := _joined(items))]


def _joined(items: Iterable[str]) -> str:
    return _up(", ".join(filter(None, items)))


def _up(text: str) -> str:
    return text[:1].upper() + text[1:]
