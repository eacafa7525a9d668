"""The calendars: their list, each one's page and PDF, and the time of one test."""

from typing import Any
from uuid import UUID

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST, require_safe

from alerts.activation.forms import ApproveForm
from alerts.officials import authority, sessions
from alerts.officials.sessions import acting
from alerts.plans.schema import Right
from alerts.readiness import access, approval, calendars, listing, results, times
from alerts.readiness.forms import MoveForm, carried_out
from alerts.readiness.models import Calendar, ScheduledTest
from alerts.readiness.views.answers import form_page
from alerts.web import paper, site

_DONE = {
    "approve": "Your approval is recorded.",
    "withdraw": "The approval is withdrawn. No test of this calendar will go out.",
    "follow_plan": "The calendar now has the plan's wording, and must be approved again.",
}


@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    official, every = acting(request), list(Calendar.objects.all())
    years, drawn_up = calendars.open_years(), {(calendar.series, calendar.year) for calendar in every}
    seen = [calendar for calendar in every if access.sees(official, calendar)]
    context = {
        "next_tests": listing.next_of_each_kind(),
        "current": [calendar for calendar in seen if calendar.year in years],
        "earlier": [calendar for calendar in seen if calendar.year not in years],
        "to_propose": [
            (series, year)
            for year in years
            for series in site.plan().readiness.tests
            if (series.key, year) not in drawn_up
        ],
    }
    return render(request, "readiness/overview.html", context)


@require_POST
def propose(request: HttpRequest, key: str, year: int) -> HttpResponse:
    return redirect(calendars.propose(acting(request), key, year))


def calendar_page(request: HttpRequest, key: str, year: int) -> HttpResponse:
    official, calendar = acting(request), _calendar(request, key, year)
    form = ApproveForm(request.POST or None)
    if request.method == "POST":
        access.require_overseer(official, calendar)
        changes = {
            "approve": lambda: _approve(request, calendar, form.typed),
            "withdraw": lambda: approval.withdraw(calendar.pk, official),
            "follow_plan": lambda: calendars.follow_plan(calendar.pk, official),
        }
        if (action := request.POST.get("action", "")) not in changes:
            return redirect(calendar)
        if carried_out(form, changes[action]):
            messages.success(request, _DONE[action])
            return redirect(calendar)
        calendar.refresh_from_db()
    # The digest is read before the times, so that a change in between can only make it a stale one.
    digest = approval.digest(calendar)
    oversees, is_admin = access.oversees(official, calendar), access.is_admin(official)
    tallies = results.tallies(calendar) if oversees else {}
    context = _facts(calendar)
    rows = [(each, tallies.get(each.test.pk), is_admin and calendars.can_move(each.test)) for each in context["tests"]]
    return form_page(
        request,
        "readiness/calendar.html",
        **context,
        rows=rows,
        form=form,
        digest=digest,
        oversees=oversees,
        awaits=approval.awaits(calendar, official),
        differs_from_plan=oversees and calendars.differs_from_plan(calendar),
        needs_code=sessions.needs_code(request),
    )


@require_safe
def calendar_pdf(request: HttpRequest, key: str, year: int) -> HttpResponse:
    pdf = paper.render("readiness/paper/calendar.html", _facts(_calendar(request, key, year)))
    return paper.answer(pdf, f"{key}-tests-{year}.pdf")


def move(request: HttpRequest, test_id: UUID) -> HttpResponse:
    official = acting(request)
    authority.require(official, Right.ADMINISTER)
    test = get_object_or_404(ScheduledTest.objects.select_related("calendar"), pk=test_id)
    form = MoveForm(request.POST or None, initial={"day": times.local(test.at), "at": times.local(test.at)})
    if carried_out(form, lambda: calendars.move(test.pk, official, form.moment("at"))):
        messages.success(request, f"The time of the {test} is saved.")
        return redirect(test.calendar)
    series = site.plan().readiness.series(test.calendar.series)
    return form_page(request, "readiness/move.html", test=test, form=form, series=series)


def _calendar(request: HttpRequest, key: str, year: int) -> Calendar:
    calendar = get_object_or_404(Calendar, series=key, year=year)
    access.require_sight(acting(request), calendar)
    return calendar


def _facts(calendar: Calendar) -> dict[str, Any]:
    tests = listing.listed(calendar.tests.prefetch_related("alert"))
    return {
        "calendar": calendar,
        "tests": tests,
        "has_several_senders": len({each.test.sender_name for each in tests}) > 1,
        "approvals": list(calendar.approvals.select_related("official__agency")),
        "area_names": site.plan().geography.in_words(calendar.areas),
    }


def _approve(request: HttpRequest, calendar: Calendar, typed: dict[str, Any]) -> None:
    approval.approve(calendar.pk, acting(request), typed["digest"], sessions.step_up(request, typed["otp"]))
