"""The paging services, who can be paged, and who is on duty."""

from django.http import HttpRequest, HttpResponse

from alerts.committee import forms, night_shift
from alerts.committee.views import pages
from alerts.officials import authority
from alerts.officials.models import PagingService
from alerts.paging import board
from alerts.plans.schema import Right


@pages.for_administrators
def overview(request: HttpRequest) -> HttpResponse:
    deciders = authority.appointed_to(Right.APPROVE, Right.SIGN_OFF, Right.ADMINISTER)
    return pages.proposing(
        request,
        forms.PagingServiceForm(pages.posted(request)),
        "paging_service",
        {},
        "paging",
        services=PagingService.objects.all(),
        page=pages.page_of(request, deciders.prefetch_related("pagers__service", "appointments")),
        failing=board.failing_pagers(),
        shortfalls=night_shift.shortfalls(),
    )
