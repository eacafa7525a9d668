from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from alerts.audit import record
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.plans.network import Network
from alerts.readiness import filing
from alerts.tables import writing
from alerts.web import files, paper, site


def page(request: HttpRequest) -> HttpResponse:
    authority.require_administrator(acting(request))
    return render(request, "readiness/filing.html", {"tables": filing.TABLES, "faults": Network(site.plan()).faults()})


def table(request: HttpRequest, table: str, ending: str) -> HttpResponse:
    authority.require_administrator(acting(request))
    wanted = next((each for each in filing.TABLES if each.key == table), None)
    if wanted is None or ending not in writing.WRITERS:
        raise Http404
    write, media_type = writing.WRITERS[ending]
    record.write(acting(request), "list.exported", "filing", f"Exported for the filing: {wanted.title.lower()}")
    return files.download(write(wanted.rows()), media_type, f"{table}-{site.today()}.{ending}")


def whole(request: HttpRequest) -> HttpResponse:
    authority.require_administrator(acting(request))
    context = {"tables": [(each.title, list(each.rows())) for each in filing.TABLES], "today": site.today()}
    pdf = paper.render("readiness/paper/filing.html", context | {"plan": site.plan()})
    record.write(acting(request), "list.printed", "filing", "Printed the filing")
    return paper.answer(pdf, f"filing-{site.today()}.pdf")
