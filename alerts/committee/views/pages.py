"""What the committee's pages share."""

import functools
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils import timezone

from alerts.audit import record
from alerts.committee import changes
from alerts.officials import authority
from alerts.officials.sessions import acting
from alerts.plans.schema import Right
from alerts.refusals import Refusal
from alerts.tables import writing
from alerts.web import files
from alerts.web.forms import PageForm, problems

PAGE_SIZE = 25

View = Callable[..., HttpResponseBase]


def for_administrators(view: View) -> View:
    @functools.wraps(view)
    def guarded(request: HttpRequest, **named: Any) -> HttpResponseBase:
        authority.require(acting(request), Right.ADMINISTER)
        return view(request, **named)

    return guarded


def page_of(request: HttpRequest, listed: QuerySet[Any]) -> Page[Any]:
    return Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page"))


def posted(request: HttpRequest) -> Any:
    return request.POST if request.method == "POST" else None


def proposing(
    request: HttpRequest, form: PageForm, kind: str, fixed: Mapping[str, Any], template: str = "propose", **context: Any
) -> HttpResponse:
    """A form whose fields, with the `fixed` ones, are the terms of a change."""
    if form.is_valid():
        try:
            return proposed(request, kind, {**form.typed, **fixed})
        except Refusal as refusal:
            form.show(refusal)
    context |= {"form": form, "problems": problems([form])}
    return render(request, f"committee/{template}.html", context, status=400 if form.errors else 200)


def proposed(request: HttpRequest, kind: str, terms: Mapping[str, Any]) -> HttpResponse:
    change = changes.propose(acting(request), kind, terms)
    messages.success(request, "Proposed. Nothing changes until a second administrator approves.")
    return redirect(change)


def export(request: HttpRequest, name: str, ending: str, rows: Iterable[Sequence[object]]) -> HttpResponse:
    if ending not in writing.WRITERS:
        raise Http404
    write, media_type = writing.WRITERS[ending]
    record.write(acting(request), "list.exported", name, f"Exported the list of {name}")
    return files.download(write(rows), media_type, f"{name.replace(' ', '-')}-{timezone.localdate()}.{ending}")
