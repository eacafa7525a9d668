"""What is done with a tip. Each step is kept among its notes, under the name of whoever took it."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from uuid import UUID

from django.db import transaction
from django.shortcuts import get_object_or_404
from django.utils import timezone

from alerts import prose
from alerts.activation.models import OPEN
from alerts.audit import record
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from amber.facts import towns
from amber.models import Tip, TipDesk, TipNote
from amber.tips import access

WATCH_LASTS = timedelta(hours=12)
"""A shift. A watch that nobody has renewed is one that nobody is keeping."""
LONGEST_NOTE = 2000


@record.change()
def watch(case_id: UUID, by: Official, *, watching: bool = True) -> None:
    """The public page offers its form only while someone is watching."""
    case = access.case_for(by, case_id)
    if watching and case.alert.state not in OPEN:
        raise WrongState("This case is over, so its page has no form.")
    watch = {"watched_by": by, "watched_until": timezone.now() + WATCH_LASTS * watching}
    TipDesk.objects.update_or_create(case=case, defaults=watch)
    record.write(
        by, "case.tips_watched", case_id, "Began to watch the tips" if watching else "Stopped watching the tips"
    )


def opened(case_id: UUID, by: Official, number: int) -> Tip:
    tip = get_object_or_404(access.case_for(by, case_id).tips, number=number)
    if tip.opened_at is None and Tip.objects.filter(pk=tip.pk, opened_at=None).update(opened_at=timezone.now()):
        TipNote.objects.create(tip=tip, by=by, text="Opened it.")
    return tip


def change(
    case_id: UUID,
    by: Official,
    number: int,
    *,
    rank: str | None = None,
    assigned_to: str | None = None,
    town: str | None = None,
    note: str | None = None,
    outcome: str | None = None,
) -> None:
    """All that is given, or nothing. It is assigned to a name or a unit, since few who follow leads sign in."""
    with _changing(case_id, by, number) as (tip, notes):
        if rank is not None:
            if rank.upper() not in Tip.Rank.names:
                raise BadInput({"rank": f"The ranks are {prose.listed(Tip.Rank.labels).lower()}."})
            tip.rank = Tip.Rank[rank.upper()]
            notes.append(f"Ranked it {rank.lower()}.")
        if assigned_to is not None:
            tip.assigned_to = _line(assigned_to, "assigned_to", 100)
            notes.append(f"Assigned it to {tip.assigned_to or 'nobody'}.")
        if town is not None:
            if not (found := towns.named(_line(town, "town", 100))) and town.strip():
                raise BadInput({"town": "The map has no town of that name. Give the nearest one."})
            tip.town = found[0].name if found else ""
            notes.append(f"Put it at {tip.town}." if found else "Took it off the map.")
        notes += filter(None, [_line(note or "", "note", LONGEST_NOTE)])
        if outcome is not None:
            if outcome not in Tip.Outcome.values:
                raise BadInput({"outcome": "Say what came of it."})
            tip.is_closed, tip.outcome = True, outcome
            notes.append(f"Closed it: {Tip.Outcome(outcome).label.lower()}.")


def reopen(case_id: UUID, by: Official, number: int) -> None:
    """It also undoes a merge."""
    with _changing(case_id, by, number) as (tip, notes):
        notes.append("Reopened it.")
        tip.is_closed, tip.outcome, tip.merged_into = False, "", None


def merge(case_id: UUID, by: Official, number: int, into: int | None) -> None:
    """Both keep their words and numbers. The one that stays is open if either was, at the higher rank."""
    with _changing(case_id, by, number) as (tip, notes):
        other = tip.case.tips.filter(number=into).first() if into and 0 < into < 2**31 else None
        main = (other.merged_into or other) if other else None
        if main is None or main == tip:
            raise BadInput({"merge_into": "Give the number of another tip of this case."})
        stays = {"rank": min(main.rank, tip.rank), "is_closed": main.is_closed and tip.is_closed}
        Tip.objects.filter(pk=main.pk).update(**stays, outcome=main.outcome * stays["is_closed"])
        tip.merged.update(merged_into=main)
        TipNote.objects.create(tip=main, by=by, text=f"Merged tip {number} into it.")
        tip.merged_into, tip.is_closed = main, True
        notes.append(f"Merged it into tip {main.number}.")


@contextmanager
def _changing(case_id: UUID, by: Official, number: int) -> Iterator[tuple[Tip, list[str]]]:
    case = access.case_for(by, case_id)
    with transaction.atomic():
        TipDesk.objects.select_for_update().filter(case=case).first()  # So that two merges cannot make a loop.
        tip = get_object_or_404(case.tips, number=number)
        notes: list[str] = []
        yield tip, notes
        tip.opened_at = tip.opened_at or timezone.now()
        tip.save()
        TipNote.objects.bulk_create(TipNote(tip=tip, by=by, text=text) for text in notes)


def _line(typed: str, field: str, longest: int) -> str:
    if len(text := prose.tidy(typed[: 4 * longest])) > longest:
        raise BadInput({field: f"Keep this to {longest:,} characters."})
    return text
