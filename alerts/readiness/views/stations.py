"""A station's own pages: its log, its entry for a test, and its checklist."""

from datetime import timedelta
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_safe

from alerts.officials.sessions import acting
from alerts.plans.network import Network
from alerts.plans.timetable import month_of
from alerts.readiness import access, checklists, proof, results, station_log, times
from alerts.readiness.forms import ChecklistForm, EntryForm, ProofForm, carried_out
from alerts.readiness.models import Checklist
from alerts.readiness.views.answers import form_page, spreadsheet
from alerts.relay import stations
from alerts.relay.models import Station
from alerts.web import paper, site

CHECKLISTS_SHOWN = 6


@require_safe
def log_page(request: HttpRequest, call_sign: str) -> HttpResponse:
    context = _log(request, call_sign)
    period, day = context["period"], timedelta(days=1)
    context |= {"before": period.first - day, "after": period.last + day if period.last < site.today() else None}
    return render(request, "readiness/log.html", context)


@require_safe
def log_csv(request: HttpRequest, call_sign: str) -> HttpResponse:
    log = _log(request, call_sign)
    return spreadsheet(station_log.HEADINGS, (line.cells for line in log["lines"]), f"{log['filename']}.csv")


@require_safe
def log_pdf(request: HttpRequest, call_sign: str) -> HttpResponse:
    log = _log(request, call_sign)
    return paper.answer(paper.render("readiness/paper/log.html", log), f"{log['filename']}.pdf")


def result_page(request: HttpRequest, call_sign: str, test_id: UUID) -> HttpResponse:
    official, station = acting(request), _station(request, call_sign)
    result = results.find(station, test_id)
    aired_at = result.aired_at and times.local(result.aired_at)
    day = aired_at or times.local(result.test.sent_message.sent_at)
    initial = {"day": day, "aired_at": aired_at, "cause": result.cause, "explanation": result.explanation}
    if action := request.POST.get("action"):
        stations.require_operator(official, station)
    entry = EntryForm(request.POST if action == "entry" else None, initial=initial)
    upload = ProofForm(request.POST, request.FILES) if action == "proof" else ProofForm()

    def report() -> None:
        results.report(
            station, test_id, official, entry.moment("aired_at"), entry.typed["cause"], entry.typed["explanation"]
        )

    if carried_out(entry, report):
        messages.success(request, "Your entry is in the log.")
    elif carried_out(upload, lambda: proof.submit(station, test_id, official, upload.typed["recording"])):
        messages.success(request, "The recording holds this test. It is logged as proof.")
    else:
        context = {"station": station, "test": result.test, "outcome": results.outcome_of(result)}
        operates = station in stations.operated_by(official)
        return form_page(request, "readiness/result.html", **context, entry=entry, upload=upload, operates=operates)
    return redirect(result)


def checklist_page(request: HttpRequest, call_sign: str) -> HttpResponse:
    official, station = acting(request), _station(request, call_sign)
    if request.method == "POST":
        stations.require_operator(official, station)
    form = ChecklistForm(request.POST if request.method == "POST" else None)
    if carried_out(form, lambda: checklists.complete(station, official, form.typed["ticked"], form.typed["note"])):
        messages.success(request, "The checklist is recorded.")
        return redirect(request.path)
    network = Network(site.plan())
    assignments = network.assignments_of(station.call_sign, station.local_area)
    return form_page(
        request,
        "readiness/checklist.html",
        station=station,
        form=form,
        operates=station in stations.operated_by(official),
        standing=checklists.standing_of(station),
        local_area=site.plan().geography.local_area(station.local_area),
        inputs=[words for assignment in assignments for words in network.inputs_in_words(assignment)],
        earlier=Checklist.objects.filter(station=station).select_related("by")[:CHECKLISTS_SHOWN],
    )


def _station(request: HttpRequest, call_sign: str) -> Station:
    station = get_object_or_404(Station, call_sign=call_sign.upper())
    access.require_reader(acting(request), station)
    return station


def _log(request: HttpRequest, call_sign: str) -> dict[str, Any]:
    station, period = _station(request, call_sign), station_log.period_named(request.GET.get("period", ""))
    is_month = period == month_of(period.first)
    name = f"{period.first:%Y-%m}" if is_month else str(period.first.year)
    return {
        "station": station,
        "period": period,
        "period_name": name,
        "period_words": str(period) if is_month else name,
        "lines": station_log.lines(station, period),
        "filename": f"{station.call_sign}-eas-log-{name}",
    }
