"""An import: choose the file, read the preview, and propose it. Until then the rows are kept in the page alone."""

from base64 import b64decode, b64encode
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial
from typing import Any

from django.core import signing
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render

from alerts.committee import changes, effects, kinds, matching, unknown_agencies
from alerts.committee.files import roster, stations, subscribers
from alerts.committee.forms import UploadForm
from alerts.committee.views import pages
from alerts.refusals import Refusal, WrongState
from alerts.tables import BadRows, reading
from alerts.tables.headings import Column
from alerts.web import site
from alerts.web.forms import problems

PREVIEW_LASTS = timedelta(days=1)
MOST_FAULTS_SHOWN = 200
LARGEST_KEPT_IN_THE_PAGE = 2**20


@dataclass(frozen=True)
class Import:
    kind: str
    title: str
    read: Callable[..., reading.Table[dict[str, Any]]]
    fixed: dict[str, Any] = field(default_factory=dict)
    columns: Sequence[Column] = ()


@pages.for_administrators
def officials(request: HttpRequest) -> HttpResponse:
    read = partial(roster.read, plan=site.plan(), roles=matching.posted(request.POST.dict(), "role:"))
    return _page(request, Import("import_roster", "Import a roster", read, columns=roster.columns_for(site.plan())))


@pages.for_administrators
def station_list(request: HttpRequest) -> HttpResponse:
    return _page(
        request,
        Import(
            "import_stations", "Import stations", partial(stations.read, plan=site.plan()), columns=stations.COLUMNS
        ),
    )


@pages.for_administrators
def mailing_list(request: HttpRequest, key: str) -> HttpResponse:
    if (title := site.plan().mailing_lists.get(key)) is None:
        raise Http404
    return _page(
        request,
        Import(
            "import_subscribers", f"Import into {title}", subscribers.read, {"mailing_list": key}, subscribers.COLUMNS
        ),
    )


def _page(request: HttpRequest, wanted: Import) -> HttpResponse:
    form = UploadForm(pages.posted(request), request.FILES or None)
    faults: list[tuple[int, str]] = []
    content = b""
    try:
        if "kept_file" in request.POST:
            form.fields["file"].required = False
            return _preview(request, wanted, content := b64decode(_signed(request, "kept_file")))
        if "terms" in request.POST:
            form.fields["file"].required = False
            return pages.proposed(request, wanted.kind, _previewed_terms(request))
        if form.is_valid():
            return _preview(request, wanted, content := form.typed["file"].read(reading.LARGEST_FILE_BYTES + 1))
    except BadRows as refusal:
        faults = refusal.faults
        form.add_error("file", "Nothing was imported. Correct the rows that are listed, and choose the file again.")
    except Refusal as refusal:
        form.show(refusal)
    context = {
        "wanted": wanted,
        "form": form,
        "problems": problems([form]),
        "faults": faults[:MOST_FAULTS_SHOWN],
        "more_faults": len(faults[MOST_FAULTS_SHOWN:]),
        **_matching(request, wanted, content),
    }
    return render(request, "committee/import.html", context, status=400 if form.errors else 200)


def _preview(request: HttpRequest, wanted: Import, content: bytes) -> HttpResponse:
    table = wanted.read(content, chosen=matching.posted(request.POST.dict(), "column:"))
    rows = [{"row": getattr(number, "label", number), **row} for number, row in table.rows.items()]
    terms, offers = {"rows": rows, **wanted.fixed}, []
    if wanted.kind == "import_roster":
        offers = unknown_agencies.offers(rows)
        terms["new_agencies"] = {offer.name: offer.likely_kind for offer in offers}
    changes.require_within_limit(found := kinds.effects(wanted.kind, terms))
    context = {
        **_matching(request, wanted, content),
        "wanted": wanted,
        "rows": len(rows),
        "notes": table.notes,
        "offers": offers,
        "preview": effects.preview(found)[len(offers) :],
        "terms": signing.dumps(terms, salt=request.path, compress=True),
    }
    return render(request, "committee/import_preview.html", context)


def _matching(request: HttpRequest, wanted: Import, content: bytes) -> dict[str, Any]:
    kept = signing.dumps(b64encode(content).decode(), salt=request.path, compress=True)
    if not content or len(kept) > LARGEST_KEPT_IN_THE_PAGE:
        return {}
    return {"choices": matching.choices(content, wanted.columns, request.POST.dict()), "kept_file": kept}


def _signed(request: HttpRequest, name: str) -> Any:
    try:
        value = signing.loads(request.POST[name], salt=request.path, max_age=PREVIEW_LASTS)
    except signing.BadSignature:
        value = None
    if not isinstance(value, dict if name == "terms" else str):
        raise WrongState("That preview is too old. Choose the file again.")
    return value


def _previewed_terms(request: HttpRequest) -> dict[str, Any]:
    terms: dict[str, Any] = _signed(request, "terms")
    for place, name in enumerate(offered := terms.get("new_agencies", {})):
        offered[name] = request.POST.get(f"agency-{place}", offered[name])
    return terms
