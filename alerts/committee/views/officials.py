"""The list of officials, and each one's page."""

from functools import partial

from django.contrib import messages
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from alerts.audit import record
from alerts.audit.models import Entry
from alerts.committee import changes, exports, roster, suspension
from alerts.committee.effects import Step
from alerts.committee.forms import SuspendForm
from alerts.committee.views import pages
from alerts.officials import accounts, appointments, authority, pagers, password_links, second_factor, tokens
from alerts.officials.models import ApiToken, Appointment, Official
from alerts.officials.sessions import acting
from alerts.refusals import BadInput, WrongState
from alerts.web import paper
from alerts.web.forms import problems

MOST_ON_PAPER = 1000
"""PDFs are made one at a time, so a longer one could hold up a poster."""
RECENT_ENTRIES = 10


@pages.for_administrators
def listing(request: HttpRequest) -> HttpResponse:
    context = {
        "page": pages.page_of(request, _found(request)),
        "selections": [(key, label) for key, (label, _) in roster.SELECTIONS.items()],
    }
    return render(request, "committee/officials.html", context)


@pages.for_administrators
def export(request: HttpRequest, ending: str) -> HttpResponse:
    return pages.export(request, "officials", ending, exports.officials(_found(request)))


@pages.for_administrators
def printed(request: HttpRequest) -> HttpResponse:
    """Those who hold a role with events today: the people who can be on either end of a call-back."""
    in_order = _found(request).order_by("agency__name", "name")
    officials = [each for each in in_order if any(grant.events for grant in authority.all_grants(each))]
    if len(officials) > MOST_ON_PAPER:
        raise WrongState(f"A printed roster holds {MOST_ON_PAPER:,} officials. Search for an agency or a role first.")
    by = acting(request)
    context = {"officials": officials, "by": by, "at": timezone.now(), "is_part": any(request.GET.values())}
    pdf = paper.render("committee/roster_paper.html", context)
    record.write(by, "list.printed", "officials", "Printed the roster")
    return paper.answer(pdf, f"roster-{timezone.localdate()}.pdf")


@pages.for_administrators
def one(request: HttpRequest, pk: int) -> HttpResponse:
    official, form = get_object_or_404(Official, pk=pk), SuspendForm(pages.posted(request))
    held = list(official.appointments.select_related("principal__official"))
    own_tokens = list(tokens.usable().filter(official=official).order_by("pk"))
    for (name, value), (step, done) in _steps(official, held, own_tokens, form).items():
        if request.POST.get(name) == value:
            try:
                step(acting(request))
            except BadInput as refusal:
                form.show(refusal)
            else:
                messages.success(request, done)
                return redirect(official)
    context = {
        "official": official,
        "appointments": held,
        "designees": Appointment.objects.filter(principal__official=official).select_related("official"),
        "tokens": own_tokens,
        "shifts": pagers.SHIFT_HOURS,
        "is_enrolled": second_factor.is_enrolled(official),
        "waiting": changes.waiting().filter(affected=official),
        "entries": Entry.objects.filter(subject=official.username).defer("details").reverse()[:RECENT_ENTRIES],
        "form": form,
        "problems": problems([form]),
    }
    return render(request, "committee/official.html", context)


def _found(request: HttpRequest) -> QuerySet[Official]:
    return roster.found(request.GET.get("q", ""), request.GET.get("show", ""))


def _steps(
    official: Official, held: list[Appointment], own_tokens: list[ApiToken], form: SuspendForm
) -> dict[tuple[str, str], tuple[Step, str]]:
    """What one administrator may do alone, by the name and value of its button."""
    steps: dict[tuple[str, str], tuple[Step, str]] = {
        ("action", "confirm"): (partial(accounts.confirm_details, official=official), "The details are confirmed."),
        ("action", "unlock"): (partial(accounts.unlock, official=official), "Any lock-out is lifted."),
        ("action", "invite"): (partial(password_links.invite_again, official=official), "A new invitation is sent."),
        ("action", "suspend"): (
            lambda by: suspension.suspend(by, official, form.typed["reason"]),
            f"{official.name} is suspended and signed out. Anything that they had pending is void.",
        ),
    }
    for appointment in held:
        steps["end", str(appointment.pk)] = partial(appointments.end, appointment=appointment), "The role is ended."
    for hours in map(str, (0, *pagers.SHIFT_HOURS)):
        steps["hours", hours] = partial(pagers.set_shift, official=official, hours=hours), "The shift is set."
    for token in own_tokens:
        steps["revoke", str(token.pk)] = partial(tokens.revoke, token=token), "The token is revoked."
    return steps
