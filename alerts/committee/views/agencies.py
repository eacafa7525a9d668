from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render

from alerts import prose
from alerts.committee.forms import AgencyForm
from alerts.committee.views import pages
from alerts.officials import phones
from alerts.officials.models import Agency, Official


@pages.for_administrators
def listing(request: HttpRequest) -> HttpResponse:
    page = pages.page_of(request, Agency.objects.filter(name__icontains=prose.tidy(request.GET.get("q", "")[:200])))
    staff = dict(Official.objects.filter(agency__in=list(page)).values_list("agency").annotate(Count("pk")).order_by())
    rows = [(agency, staff.get(agency.pk, 0)) for agency in page]
    return render(request, "committee/agencies.html", {"page": page, "rows": rows})


@pages.for_administrators
def new(request: HttpRequest) -> HttpResponse:
    return pages.proposing(request, AgencyForm(pages.posted(request)), "agency", {}, title="Add an agency")


@pages.for_administrators
def one(request: HttpRequest, pk: int) -> HttpResponse:
    agency = get_object_or_404(Agency, pk=pk)
    initial = {"name": agency.name, "kind": agency.kind, "phone": phones.for_reading(agency.callback_number)}
    form = AgencyForm(pages.posted(request), initial=initial | {"short_name": agency.short_name})
    return pages.proposing(request, form, "agency", {"agency": pk}, title=f"Change {agency}")
