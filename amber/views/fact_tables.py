"""The facts on a case's page: each beside its Spanish and what was typed, with the boxes for mending it."""

from dataclasses import dataclass

from django.forms import BoundField

from amber.facts.case_file import CaseFile
from amber.facts.mending import MENDABLE
from amber.facts.reading import pasted
from amber.facts.report import MOST_OF_EACH
from amber.facts.sheet import Leftover
from amber.steps import tidying
from amber.views.small_forms import FactsForm
from amber.wording import checks, listing, script
from amber.wording.english import LABELS

SPANISH = ".es"


@dataclass(frozen=True)
class Row:
    label: str
    english: str
    spanish: str | None
    """None for a fact that needs no translating."""
    is_mended: bool
    box: BoundField
    spanish_box: BoundField | None


@dataclass(frozen=True)
class Table:
    path: str
    title: str
    rows: list[Row]
    typed: str
    leftovers: list[Leftover]
    is_new: bool = False

    @property
    def has_errors(self) -> bool:
        return any(box and box.errors for row in self.rows for box in (row.box, row.spanish_box))


def of(file: CaseFile, form: FactsForm) -> list[Table]:
    facts = file.facts
    titles = {path: title for path, title, _ in listing.parts(facts)}
    rows = {"suspects": ("a suspect", facts.suspects), "vehicles": ("a vehicle", facts.vehicles)}
    new = {f"{group}.{len(each)}": noun for group, (noun, each) in rows.items() if len(each) < MOST_OF_EACH}
    return [
        Table(
            path,
            title,
            [_row(file, form, f"{path}.{name}", LABELS[name]) for name in MENDABLE[path.partition(".")[0]]],
            _typed(file, path),
            [each for each in facts.leftovers if f"{each.path}.".startswith(f"{path}.")],
            is_new=path in new,
        )
        for path, title in (titles | new).items()
    ]


def before_and_after(on_air: CaseFile, file: CaseFile) -> list[tuple[str, str, str, bool]]:
    """What an update changes: each fact, how it was and is, and whether it still waits for a sign-off."""
    now = script.public_facts(file)
    rows = [(each, False) for each in listing.changes(script.public_facts(on_air), now)]
    waiting = {each.group for each in listing.changes(now, file.facts)}
    rows += [
        (each, True)
        for each in listing.changes(on_air.facts, file.facts)
        if each.group in waiting and each.group in ("suspects", "vehicles", "danger")
    ]
    found = {(f"{each.whose}: {each.label.lower()}", each.before, each.after): waits for each, waits in reversed(rows)}
    if on_air.seen_at != file.seen_at:
        found["Last seen: when", f"{on_air.seen_at:%b %d, %I:%M %p}", f"{file.seen_at:%b %d, %I:%M %p}"] = False
    return [(*change, waits) for change, waits in reversed(found.items())]


def _row(file: CaseFile, form: FactsForm, path: str, label: str) -> Row:
    english = tidying.in_words(file.facts, path)
    spanish = tidying.spanish_of(file, path) if english and checks.has_spanish(path.rpartition(".")[2]) else None
    box = form.add(path, label, english)
    spanish_box = None if spanish is None else form.add(path + SPANISH, f"{label}, in Spanish", spanish)
    return Row(label, english, spanish, path in file.mendings, box, spanish_box)


def _typed(file: CaseFile, path: str) -> str:
    group, _, at = path.partition(".")
    typed = getattr(pasted.sorted_out(file.report), group)[int(at) :][:1] if at else [file.report.last_seen]
    boxes = (box for row in typed for box in vars(row).items() if box[1] and box[0] not in ("at", "area"))
    return " | ".join(_as_text(name, value) for name, value in boxes)


def _as_text(name: str, value: object) -> str:
    if isinstance(value, int | float) and "_" in name:  # Its unit is in its name.
        return f"{value:g} {name.rpartition('_')[2]}"
    return "armed" if value is True else str(value)
