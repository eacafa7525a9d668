"""The committee's yearly report on cases."""

import calendar
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.plans.schema import Right
from alerts.refusals import NotAllowed
from alerts.tables import writing
from alerts.web import files, paper, plots, site
from amber.outputs import yearly


def page(request: HttpRequest) -> HttpResponse:
    return render(request, "amber/year.html", _report(request))


def as_csv(request: HttpRequest) -> HttpResponse:
    report = _report(request)
    return files.download(writing.to_csv(report["rows"]), "text/csv", f"cases-{report['year']}.csv")


def as_pdf(request: HttpRequest) -> HttpResponse:
    report = _report(request)
    return paper.answer(paper.render("amber/paper/year.html", report), f"cases-{report['year']}.pdf")


def _report(request: HttpRequest) -> dict[str, Any]:
    if not authority.grants(acting(request), Right.REVIEW, Right.ADMINISTER):
        raise NotAllowed("The yearly report is for the committee and for those who review cases.")
    years = yearly.years()
    if (asked := request.GET.get("year", str(years[0]))) not in map(str, years):
        raise Http404
    kinds = yearly.of(int(asked))
    drawn = [
        plots.of("Requests", ((each.name, each.counts["requests"]) for each in kinds)),
        plots.of("Activations", ((each.name, each.counts["activations"]) for each in kinds)),
        plots.of("Median minutes to air", ((each.name, yearly.median(each.to_air)) for each in kinds if each.to_air)),
        plots.of(
            "Median minutes to recovery",
            ((each.name, yearly.median(each.to_recovery)) for each in kinds if each.to_recovery),
        ),
        plots.of(
            "Activations by month",
            ((calendar.month_name[month], sum(each.by_month[month] for each in kinds)) for month in range(1, 13)),
        ),
    ]
    return {"year": int(asked), "years": years, "rows": list(yearly.rows(kinds)), "plots": drawn, "today": site.today()}
