"""How each part of the reporting form has been read so far, for the officer to see while typing."""

from dataclasses import dataclass
from functools import lru_cache

from django.utils import timezone
from pydantic import ValidationError

from alerts.web import site
from alerts.web.forms import PageForm
from amber.facts import criteria, kinds
from amber.facts.mending import MENDABLE
from amber.facts.reading import whole_report
from amber.facts.report import Child, Facts, LastSeen, Report, Suspect, Vehicle
from amber.facts.sheet import FactSheet, Fate
from amber.views.report_form import ReportForm
from amber.wording import listing
from amber.wording.english import LABELS

_ROWS: dict[str, type[Facts]] = {"children": Child, "suspects": Suspect, "vehicles": Vehicle}


@dataclass(frozen=True)
class ReadAs:
    prefix: str
    facts: list[tuple[str, str]]
    unread: list[str]
    background: list[str]


def of(form: ReportForm) -> dict[str, list[ReadAs]]:
    facts = _so_far(form)
    return {
        group: [_one(facts, group, at, row, is_last=at == len(rows) - 1) for at, row in enumerate(rows)]
        for group, rows in form.rows.items()
    }


def names_of_children(form: ReportForm) -> list[str]:
    """One for each row. Where two children share a row, a photo's row does not tell whose it is."""
    children, rows = _so_far(form).children, len(form.rows["children"])
    return [each.name for each in children] if len(children) == rows else [""] * rows


def kinds_met(form: ReportForm) -> list[str]:
    """As they would be once it is signed."""
    if not site.plan().kinds:
        return []
    given = {
        **form.circumstances.answers,
        "ncic_number": form.circumstances.typed["ncic_number"],
        "signature": "signed",
    }
    known = criteria.known_from(_report(form).model_copy(update=given), _so_far(form), from_law_enforcement=True)
    return kinds.names_met(known, for_a_suspect=form.kind is not None)


@lru_cache(maxsize=4)
def _so_far(form: ReportForm) -> FactSheet:
    return whole_report.read(_report(form), site.today())


def _report(form: ReportForm) -> Report:
    """Blank rows are kept, so that each is read at its own place on the page."""
    rows = {group: [_checked(_ROWS[group], row) for row in each] for group, each in form.rows.items()}
    return Report(children=[], last_seen=LastSeen(at=timezone.now(), area="")).model_copy(update=rows)


def _checked(kind: type[Facts], row: PageForm) -> Facts:
    try:
        return kind.model_validate(row.typed)
    except ValidationError:
        return kind()


def _one(facts: FactSheet, group: str, at: int, row: PageForm, *, is_last: bool) -> ReadAs:
    parts = getattr(facts, group)[at : None if is_last else at + 1]
    has_a_name = row.typed.get("name") or row.typed.get("first_name")
    names = [name for name in MENDABLE[group] if not (has_a_name and name.endswith("_name") and len(parts) == 1)]
    left = [each for each in facts.leftovers if f"{each.path}.".startswith(f"{group}.{at}.")]
    return ReadAs(
        row.prefix or "",
        [(LABELS[name], words) for part in parts for name in names if (words := listing.in_words(part, name))],
        [each.text for each in left if each.fate is Fate.UNREAD],
        [each.text for each in left if each.fate is Fate.BACKGROUND],
    )
