"""Each fact by its path, in the words in which the coordinator mends it, and what differs between two sheets."""

from collections.abc import Iterator
from dataclasses import dataclass

from alerts import states
from amber.facts import measures, mending
from amber.facts.mending import MENDABLE
from amber.facts.sheet import GROUPS, Car, FactSheet, Person, Plate, Sighting, Span
from amber.wording import phrases
from amber.wording.english import LABELS, gapped

Part = Person | Car | Sighting

_FINDINGS = {"abducted": "Believed abducted", "imminent_danger": "In imminent danger"}
_ANSWERS = {True: "yes", False: "", None: ""}


@dataclass(frozen=True)
class Change:
    group: str
    """A part of the sheet, or `danger`."""
    whose: str
    name: str
    before: str
    after: str
    part: Part | None = None
    """The person or the vehicle as it now is."""

    @property
    def label(self) -> str:
        return (LABELS | _FINDINGS | {"tip_line": "Number to call"})[self.name]


MOVED = Change("last_seen", "Last seen", "place", "the time or the area", "another")
"""Those two are in the report, and not on the sheet."""


def parts(facts: FactSheet) -> Iterator[tuple[str, str, Part]]:
    """Each with its path and its title."""
    for group in MENDABLE:
        if group in GROUPS:
            rows = getattr(facts, group)
            yield from ((f"{group}.{at}", title(group, at, row, len(rows)), row) for at, row in enumerate(rows))
        else:
            yield group, "Last seen", facts.last_seen


def title(group: str, at: int, row: Part, among: int) -> str:
    noun = {
        "children": "Person" if getattr(row, "is_adult", False) else "Child",
        "suspects": "Suspect",
        "vehicles": "Vehicle",
    }[group]
    return getattr(row, "name", "") or (f"{noun} {at + 1}" if among > 1 else noun)


def items(part: Part, name: str) -> list[str]:
    match value := getattr(part, name):
        case Plate():
            return [_plate(value)]
        case Span() if isinstance(part, Car):
            return [phrases.years(part)]
        case Span() if isinstance(part, Person) and name == "age":
            return [measures.age_in_words(part).removeprefix("a ").removeprefix("an ")]
        case Span():
            return [phrases.height(value) if name == "height" else phrases.weight(value)]
        case tuple():
            return list(value)
    return [states.NAMES.get(value, value) if name == "state" else value] if value else []


def in_words(part: Part, name: str) -> str:
    return "; ".join(items(part, name))


def at_path(facts: FactSheet, path: str) -> list[str]:
    row, _, name = path.rpartition(".")
    return next((items(part, name) for each, _, part in parts(facts) if each == row), [])


def labelled(facts: FactSheet, path: str) -> str:
    return f"{LABELS[path.rpartition('.')[2]]}: {'; '.join(at_path(facts, path)) or 'kept back'}"


def all_words(facts: FactSheet, under: str = "") -> str:
    return ". ".join(
        in_words(part, name)
        for path, _, part in parts(facts)
        for name in MENDABLE[path.partition(".")[0]]
        if under in ("", path)
    )


def changes(before: FactSheet, after: FactSheet) -> list[Change]:
    found = list(_differences("last_seen", "Last seen", before.last_seen, after.last_seen))
    for group in GROUPS:
        old, new = getattr(before, group), getattr(after, group)
        was_at = {now: was for was, now in mending.same_rows(old, new).items()}
        for at, row in enumerate(new):
            found += _differences(
                group, title(group, at, row, len(new)), old[was_at[at]] if at in was_at else type(row)(), row
            )
        for at, row in enumerate(old):
            if at not in was_at.values():
                found += _differences(group, title(group, at, row, len(old)), row, type(row)())
    for name in _FINDINGS:
        if (was := _ANSWERS[getattr(before, name)]) != (now := _ANSWERS[getattr(after, name)]):
            found.append(Change("danger", "Danger", name, was, now))
    if before.tip_line != after.tip_line:
        found.append(Change("tip_line", "What to do", "tip_line", before.tip_line, after.tip_line))
    return found


def only_adds(change: Change) -> bool:
    return set(filter(None, change.before.split("; "))) <= set(change.after.split("; "))


def only_removes(change: Change) -> bool:
    return set(filter(None, change.after.split("; "))) <= set(change.before.split("; "))


def _differences(group: str, whose: str, old: Part, new: Part) -> Iterator[Change]:
    for name in MENDABLE[group]:
        if (was := in_words(old, name)) != (now := in_words(new, name)):
            yield Change(group, whose, name, was, now, new)


def _plate(known: Plate) -> str:
    if known.is_missing:
        return "no plate"
    if known.part:
        characters = gapped(known) if known.start or known.end else f"partial {known.part}"
    else:
        characters = known.whole or phrases.partial_plate(known)
    return " ".join(filter(None, ["possibly" * known.is_unsure, "temporary" * known.is_temporary, characters]))
