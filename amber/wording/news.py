"""What an update tells those who have heard the alert already."""

from alerts import prose
from amber.facts.sheet import Car, Person
from amber.wording import listing, phrases
from amber.wording.listing import Change

_TOPICS = {
    "children": "the description",
    "last_seen": "the last sighting",
    "suspects": "the suspect",
    "vehicles": "the vehicle",
    "danger": "the danger",
    "tip_line": "the number to call",
}


def announced(changes: list[Change]) -> str:
    """The facts follow in the script, so this only points to them. A plate is worth saying twice."""
    if not (changes := list(filter(_is_news, changes))):
        return ""
    plates = [each for each in changes if each.name == "plate" and each.after and isinstance(each.part, Car)]
    others = [
        each for each in changes if not (each.name in ("plate", "state") and any(each.part == p.part for p in plates))
    ]
    said = [
        f"{'The plate is corrected: the' if each.before else 'The'} vehicle has {phrases.plate(each.part)}."
        for each in plates
        if isinstance(each.part, Car)
    ]
    if topics := prose.listed(dict.fromkeys(_TOPICS[each.group] for each in others)):
        said.append(f"There is new information on {topics}.")
    return " ".join(["This is an update.", *said])


def added(changes: list[Change], first_names: str) -> str:
    """Sentences that bring a reworded section up to date, where facts were only added."""
    said = []
    for each in changes:
        if isinstance(each.part, Car):
            is_plate = each.name in ("plate", "state")
            said.append(
                f"the vehicle has {phrases.plate(each.part)}" if is_plate else f"look for {phrases.vehicle(each.part)}"
            )
        elif isinstance(each.part, Person) and each.group == "suspects":
            said.append(f"{first_names} may be with {phrases.suspect(each.part)}")
        else:
            new = [item for item in each.after.split("; ") if item not in each.before.split("; ")]
            whose = f"{each.whose}, " if each.group == "children" else ""
            said.append(each.label if each.group == "danger" else f"{whose}{each.label.lower()}: {prose.listed(new)}")
    return " ".join(map(prose.sentence, dict.fromkeys(said)))


def _is_news(change: Change) -> bool:
    return not listing.only_removes(change) or change.group in ("suspects", "vehicles")
