"""The checklist that each station goes through every few months."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date, timedelta

from dateutil.relativedelta import relativedelta
from django.db.models import OuterRef, QuerySet, Subquery

from alerts import prose
from alerts.audit import record
from alerts.officials.models import Official
from alerts.readiness import times
from alerts.readiness.models import Checklist
from alerts.refusals import BadInput, WrongState
from alerts.relay import stations
from alerts.relay.models import Station
from alerts.web import site

NOTICE = timedelta(days=14)
LONGEST_NOTE = 2000


@dataclass(frozen=True)
class Standing:
    station: Station
    last: Checklist | None

    @property
    def due(self) -> date | None:
        months = relativedelta(months=site.plan().readiness.checklist_months)
        return times.local(self.last.at).date() + months if self.last else None

    @property
    def is_overdue(self) -> bool:
        return self.due is None or self.due < site.today()

    @property
    def is_due_soon(self) -> bool:
        return self.due is None or self.due - NOTICE <= site.today()

    @property
    def in_words(self) -> str:
        if (due := self.due) is None:
            return "Not done yet."
        return f"{'Overdue since' if self.is_overdue else 'Next due on'} {due:%B} {due.day}, {due.year}."


def standings(which: QuerySet[Station]) -> list[Standing]:
    newest = Subquery(Checklist.objects.filter(station=OuterRef("pk")).values("pk")[:1])
    latest = Checklist.objects.filter(pk__in=which.annotate(newest=newest).values("newest")).select_related("by")
    by_station = {checklist.station_id: checklist for checklist in latest}
    return [Standing(station, by_station.get(station.pk)) for station in which]


def standing_of(station: Station) -> Standing | None:
    last = Checklist.objects.filter(station=station).first()
    return Standing(station, last) if site.plan().readiness.checklist else None


@record.change()
def complete(station: Station, by: Official, ticked: Collection[str], note: str) -> Checklist:
    """`ticked` holds the items' own words, so that a change of plan cannot move a tick to another item."""
    stations.require_operator(by, station)
    if not (listed := site.plan().readiness.checklist):
        raise WrongState("The plan has no checklist.")
    checklist = Checklist(
        station=station,
        by=by,
        items=[[words, words in ticked] for words in listed],
        note=prose.tidy(note[: LONGEST_NOTE + 1]),
    )
    if len(checklist.note) > LONGEST_NOTE:
        raise BadInput({"note": f"Keep this to {LONGEST_NOTE:,} characters."})
    if checklist.unmet and not checklist.note:
        unticked = prose.counted(len(checklist.unmet), "item")
        raise BadInput({"note": f"You left {unticked} unticked. Say what is being done about that."})
    last = Checklist.objects.filter(station=station, by=by, at__gt=checklist.at - timedelta(minutes=1)).first()
    if last and (last.items, last.note) == (checklist.items, checklist.note):  # A double click.
        return last
    checklist.save()
    summary = f"Completed the checklist of {station}: {len(listed) - len(checklist.unmet)} of {len(listed)} items met"
    record.write(by, "checklist.completed", station.call_sign, summary, unmet=checklist.unmet, note=checklist.note)
    return checklist
