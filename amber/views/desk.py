"""The pages around a case: referrals before there is one, its other outputs, and its review."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from alerts import prose
from alerts.activation import visibility
from alerts.activation.models import OPEN, Audience
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.plans.schema import Right
from alerts.refusals import Refusal
from alerts.web.forms import problems
from amber.models import AMBER, Review
from amber.outputs import bulletin
from amber.steps import filing, intake, review
from amber.views.small_forms import ReferralForm, ReviewForm

PAGE_SIZE = 50


def referrals(request: HttpRequest) -> HttpResponse:
    official, form = acting(request), ReferralForm(request.POST or None)
    listed = intake.referrals_for(official)
    if form.is_bound:
        authority.require(official, Right.INTAKE)
        try:
            referral = intake.refer(official, **form.typed)
        except Refusal as refusal:
            form.show(refusal)
        else:
            messages.success(request, f"Recorded. Make sure that the caller rings {referral.agency_name}, or 911, now.")
            return redirect("amber:referrals")
    page = Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page"))
    context = {"form": form, "problems": problems([form]), "page": page, "agencies": intake.agencies()}
    return render(request, "amber/referrals.html", context, status=400 if form.errors else 200)


def outputs(request: HttpRequest, case_id: UUID) -> HttpResponse:
    case = filing.get(acting(request), case_id)
    facts = bulletin.while_running(case)
    return render(request, "amber/outputs.html", {"case": case, "bulletin": facts, "is_drill": case.alert.is_drill})


def case_review(request: HttpRequest, case_id: UUID) -> HttpResponse:
    official = acting(request)
    case, reviewed = filing.get(official, case_id), Review.objects.filter(case=case_id).first()
    form = ReviewForm(request.POST or None, initial=_as_typed(reviewed) if reviewed else {})
    if form.is_bound:
        authority.require(official, Right.REVIEW)
        try:
            review.record_review(case_id, official, **form.as_posted())
        except Refusal as refusal:
            form.show(refusal)
        else:
            messages.success(request, "The review is recorded.")
            return redirect("amber:review", case_id)
    context = {
        "case": case,
        "review": reviewed,
        "milestones": review.milestones(case),
        "is_over": case.alert.state not in OPEN,
        "is_drill": case.alert.is_drill,
        "form": form,
        "problems": problems([form]),
    }
    return render(request, "amber/review.html", context, status=400 if form.errors else 200)


def reviews(request: HttpRequest) -> HttpResponse:
    authority.require(acting(request), Right.REVIEW)
    over = visibility.visible_to(acting(request)).filter(kind=AMBER, audience=Audience.PUBLIC).exclude(state__in=OPEN)
    page = Paginator(over.select_related("case__review"), PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "amber/reviews.html", {"page": page})


def _as_typed(reviewed: Review) -> dict[str, str]:
    typed = {"outcome": reviewed.outcome, "findings": reviewed.findings}
    if reviewed.recovered_at:
        local = timezone.localtime(reviewed.recovered_at)
        typed |= {"date": f"{local:%m/%d/%Y}", "recovered_at": prose.clock(local)}
    return typed
