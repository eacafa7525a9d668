"""Puts back in their own rows and boxes the facts that were pasted into one: a whole report, an NCIC entry, twins."""

import re
from dataclasses import dataclass, field
from typing import TypeVar

from amber.facts.reading.typed import Typed, cleaned, says_nothing, takes_something_back
from amber.facts.reading.vocabulary import pattern
from amber.facts.report import MOST_OF_EACH, Child, Facts, Report, Suspect, Vehicle
from amber.facts.sheet import Fate, Leftover

_LABELS = {
    "first_name": "nam name",
    "sex": "sex",
    "race": "rac race",
    "age_as_typed": "dob age",
    "height_inches": "hgt ht height",
    "weight_pounds": "wgt wt weight",
    "eyes": "eye eyes",
    "hair": "hai hair",
    "complexion": "skn",
    "marks": "smt marks",
    "clothing": "clothing",
    "medical_need": "medical",
    "relationship": "relation relationship",
    "armed": "armed weapons",
    "plate": "lic plate tag",
    "state": "lis state",
    "year": "vyr yr year",
    "make": "vma make",
    "model": "vmo model",
    "body": "vst",
    "color": "vco color",
    "description": "mis",
    "": "mnp lit liy oca nic ori mke dlc pob soc oln ols oly vin fbi addr address ph phone",
}
"""By the box: NCIC's codes for it, and its labels on a paper form. The last are never published."""
_BOXES = {label: box for box, labels in _LABELS.items() for label in labels.split()}
_LABEL = re.compile(rf"(?i)(?:^|[.,; ]+)({'|'.join(_BOXES)})[/:] ?")

_STARTS_A_PART = (
    r"(?i)\b(?:(?P<child>(?:victim|child|juv|juvenile|missing)(?: is\b|:))"
    r"|(?P<suspect>(?:suspect|susp|abductor)(?: is\b|:)|(?:taken|abducted|kidnapped|picked up)\b[^.]{0,50}?\bby\b"
    r"|by(?= (?:an? |unk\w* )*[wbh]/[mf]\b))"
    r"|(?P<vehicle>(?:vehicle|veh)(?: is\b|:)|(?:(?:who is )?driving|drives|"
    r"(?:left|fled|pulled|put|forced|got) in(?:to)?)"
    r"(?= (?:an? |his |her )?(?:@hue|@make|\d{4}))|in(?= (?:an? )?@hue (?:\d{4} )?(?:@make|@body_style)))"
    r"|(?P<closing>(?=(?:please )?call (?:me|det|sgt|lt|dep)|thanks|thank you|sent from my)))"
)
_EITHER = r"(?i)(?:either )?((?:\S+ ){0,3}@hue (?!or )[^,.]+),? or ((?:his|her|an?) (?:\S+ )?@hue \w[^,.]*(?:\..*)?)"
_DITTO = re.compile(r"(?i)same(?: as (?:above|(?:his |her )?(?:brother|sister|twin)))?|ditto")
_LONGEST_NAME = 60
_MEASURES = ("sex", "age_as_typed", "height_inches", "weight_pounds")

_Row = TypeVar("_Row", bound=Facts)


@dataclass
class Rows:
    children: list[Child]
    suspects: list[Suspect]
    vehicles: list[Vehicle]
    leftovers: list[Leftover] = field(default_factory=list)

    def add_suspect(self, words: str, box: Typed) -> None:
        """Only where it cannot be a second account of someone who has a row already."""
        if not self.suspects:
            self.suspects.append(Suspect())
        if len(self.suspects) > 1 or self.suspects[0].description:
            return box.leave(words, Fate.UNREAD)
        first, *rest = re.split(r"(?<=\w{3}|\d\d\))[.!]+ ", words, maxsplit=1)
        self.suspects[0] = self.suspects[0].model_copy(update={"description": first})
        box.leave(first, Fate.DOUBTFUL)
        return box.leave("".join(rest), Fate.UNREAD)  # The next sentence may be about the child again.

    def add_vehicle(self, words: str, box: Typed) -> None:
        if not self.vehicles:
            self.vehicles.append(Vehicle())
        first = self.vehicles[0]
        if len(self.vehicles) > 1 or first.description or first.make or first.model or first.color:
            return box.leave(words, Fate.UNREAD)
        self.vehicles[0] = first.model_copy(update={"description": words})
        return None


def sorted_out(report: Report) -> Rows:
    cars = [each for typed in report.vehicles for each in _either_vehicle(_in_its_boxes(typed))]
    rows = Rows(
        [], list(map(_in_its_boxes, report.suspects)), cars if len(cars) <= MOST_OF_EACH else list(report.vehicles)
    )
    for typed in report.children:
        child = _with_dittos(_in_its_boxes(typed), rows.children[-1:])
        path = f"children.{len(rows.children)}"
        rows.children += _one_row_each(_only_the_child(child, path, rows), Typed("", path, rows.leftovers))
    if len(rows.children) > MOST_OF_EACH:
        rows.children = list(report.children)
    return rows


def _in_its_boxes(row: _Row) -> _Row:
    changes: dict[str, str] = {}
    for name, text in vars(row).items():
        if not isinstance(text, str) or not text:
            continue
        before, *pieces = _LABEL.split(text)
        fields = {
            _BOXES[label.lower()]: value.strip(" _") for label, value in zip(pieces[::2], pieces[1::2], strict=True)
        }
        is_one_row = len(pieces) // 2 - len(fields) <= sum(not _BOXES[each.lower()] for each in pieces[::2])
        if len(fields) > 2 and is_one_row and not before and all(box in ("", *vars(row)) for box in fields):
            changes |= {name: ""} | {box: value for box, value in fields.items() if box}
        elif re.fullmatch(r"(?i)see (?:above|below|narr|narrative|description|suspect|child)\.?", text):
            changes[name] = ""
    return row.model_copy(update=changes)


def _either_vehicle(row: Vehicle) -> list[Vehicle]:
    """`his black F150 or his mom's silver Camry` is two vehicles."""
    both = pattern(_EITHER).fullmatch(row.description)
    is_one_line = row.model_copy(update={"description": ""}).is_blank
    return [Vehicle(description=each) for each in both.groups()] if both and is_one_line else [row]


def _with_dittos(child: Child, before: list[Child]) -> Child:
    """`same` in a box stands for what the child before has in it."""
    dittos = [name for name, text in vars(child).items() if _DITTO.fullmatch(str(text))]
    return child.model_copy(update={name: getattr(each, name) for each in before for name in dittos})


def _only_the_child(child: Child, path: str, rows: Rows) -> Child:
    """What it says of a suspect or a vehicle must not be read as the child's, or air without its sign-off."""
    long_boxes = [name for name in ("first_name", "clothing") if _is_a_whole_report(name, getattr(child, name))]
    line = Typed(
        ". ".join(filter(None, (getattr(child, name) for name in [*long_boxes, "description"]))), path, rows.leftovers
    )
    starts = list(pattern(_STARTS_A_PART).finditer(line.text))
    own = [line.text[: starts[0].start()] if starts else line.text]
    if starts and starts[0].lastgroup == "child":
        line.leave(own.pop(), Fate.BACKGROUND)
    for start, end in zip(starts, [*(each.start() for each in starts[1:]), None], strict=False):
        words = line.text[start.end() : end].strip(" .,!")
        if start.lastgroup == "child":
            own.append(words)
        elif start.lastgroup == "closing" or says_nothing(words):
            line.leave(words, Fate.BACKGROUND)
        elif takes_something_back(line.text):
            line.leave(line.text[start.start() : end], Fate.UNREAD)
        else:
            (rows.add_suspect if start.lastgroup == "suspect" else rows.add_vehicle)(words, line)
    return child.model_copy(update=dict.fromkeys(long_boxes, "") | {"description": ". ".join(own)})


def _is_a_whole_report(box: str, text: str) -> bool:
    if box == "first_name":
        return len(text) > _LONGEST_NAME
    return bool(pattern(_STARTS_A_PART).match(cleaned(text)) or re.match(r"(?i)[wbha]/[mf]\b", text))


def _one_row_each(child: Child, unclear: Typed) -> list[Child]:
    """`Aiden and Kaiden` share a row. A clause that starts with one's name is theirs alone."""
    if several := re.fullmatch(r"(?i)([2-8]) (?:kids|children|siblings)", child.first_name):
        unclear.leave(". ".join(text for text in vars(child).values() if text and isinstance(text, str)), Fate.UNREAD)
        return [Child(last_name=child.last_name, race=child.race)] * int(several[1])
    names = re.split(r"(?i),? (?:and|&) |, ", child.first_name)
    if not re.search(r"(?i) (?:and|&) ", child.first_name) or not all(name.isalpha() for name in names):
        return [child]

    def share(box: str, text: str, name: str) -> str:
        each = re.split(r",? (?:and|&) |, ?", text)
        each = each if len(each) == len(names) else re.split(r" ?/ ?", text)
        if box in _MEASURES and len(each) == len(names):
            return each[names.index(name)]
        if re.search(r"(?i)\b(?:boy|girl|older|younger|oldest|youngest|one|other)\b", text) and box != "sex":
            unclear.leave(text, Fate.UNREAD)  # It tells them apart, and not by name.
            return ""
        if any(re.search(rf"(?i)(?<!^)(?<![,.;] )\b{each}\b", text) for each in names):
            unclear.leave(text, Fate.UNREAD)
            return ""
        others = tuple(other.lower() for other in names if other != name)
        clauses = (clause for clause in re.split(r"[,.;] ", text) if not clause.lower().startswith(others))
        shared = ", ".join(re.sub(rf"(?i)^(?:{name}|both)\b(?: in| is| are)?:? ?", "", clause) for clause in clauses)
        return re.sub(r"(?i) ?\(?\btwins?\b\)?", "", shared)

    boxes = {box: text for box, text in vars(child).items() if isinstance(text, str) and not box.endswith("_name")}
    return [
        child.model_copy(update={box: share(box, text, name) for box, text in boxes.items()} | {"first_name": name})
        for name in names
    ]
