"""The pages on which a case's tips are worked."""

from collections.abc import Callable
from typing import Any
from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from alerts.activation.models import OPEN
from alerts.audit import blobs
from alerts.officials.sessions import acting
from alerts.refusals import Refusal
from alerts.web import live
from alerts.web.forms import problems
from amber.facts import towns
from amber.models import Tip, TipDesk
from amber.tips import access, listing, sorting, taking, working
from amber.views.tip_forms import PhonedTipForm, WorkForm

PAGE_SIZE = 20


def tips(request: HttpRequest, case_id: UUID) -> HttpResponse:
    official, action = acting(request), request.POST.get("action", "")
    case, form = access.case_for(official, case_id), PhonedTipForm(request.POST if action == "key_in" else None)
    try:
        if action == "key_in":
            messages.success(request, f"That is tip {taking.key_in(case_id, official, **form.typed).number}.")
        elif action in ("watch", "unwatch"):
            working.watch(case_id, official, watching=action == "watch")
        if action:
            return redirect(request.path)
    except Refusal as refusal:
        if not form.is_bound:
            raise
        form.show(refusal)
    sorting.catch_up(case)
    in_towns = listing.by_town(case)
    context = {
        "case": case,
        "desk": TipDesk.objects.filter(case=case).select_related("watched_by").first(),
        "can_be_watched": case.alert.state in OPEN,
        "page": Paginator(listing.chosen(case, request.GET), PAGE_SIZE).get_page(request.GET.get("page")),
        "groups": [(each, urlencode(each.query)) for each in listing.together(case)],
        "towns": [(each, urlencode(each.query)) for each in in_towns],
        "marks": {towns.named(each.label)[0]: each.count for each in in_towns},
        "is_narrowed": bool(request.GET.keys() - {"page"}),
        "form": form,
        "problems": problems([form]),
        "is_drill": case.alert.is_drill,
    }
    return render(request, "amber/tips/list.html", context, status=400 if form.errors else 200)


def tip(request: HttpRequest, case_id: UUID, number: int) -> HttpResponse:
    official = acting(request)
    if live.poll_of(request):  # A page that was left open has not read what has become urgent since.
        shown = get_object_or_404(access.case_for(official, case_id).tips, number=number)
    else:
        shown = working.opened(case_id, official, number)
    initial = {"rank": shown.get_rank_display().lower(), "assigned_to": shown.assigned_to, "town": shown.town}
    form, this = WorkForm(request.POST or None, initial=initial), (case_id, official, number)
    steps: dict[str, Callable[[dict[str, Any]], None]] = {
        "save": lambda typed: working.change(case_id, official, number, **_changed(typed, request.POST)),
        "close": lambda typed: working.change(
            case_id, official, number, **_changed(typed, request.POST), outcome=typed["outcome"]
        ),
        "merge": lambda typed: working.merge(*this, typed["merge_into"]),
        "reopen": lambda _: working.reopen(*this),
    }
    if step := steps.get(action := request.POST.get("action", "")):
        try:
            step(form.typed)
        except Refusal as refusal:
            form.show(refusal)
        else:
            return redirect("amber:tips", case_id) if action in ("close", "merge") else redirect(request.path)
    context = {"case": shown.case, "tip": shown, "form": form, "was": initial, "problems": problems([form])}
    context |= {
        "alike": _alike(shown),
        "notes": shown.notes.select_related("by"),
        "is_drill": shown.case.alert.is_drill,
    }
    return render(request, "amber/tips/tip.html", context, status=400 if form.errors else 200)


def photo(request: HttpRequest, case_id: UUID, number: int) -> HttpResponse:
    shown = get_object_or_404(access.case_for(acting(request), case_id).tips, number=number)
    if not shown.photo_id:
        raise Http404
    return HttpResponse(blobs.read(shown.photo_id), "image/jpeg", headers={"Cache-Control": "private, no-store"})


def _changed(typed: dict[str, Any], posted: Any) -> dict[str, str]:
    """Only what this person changed, since someone else may be working the same tip."""
    boxes = {name: typed[name] for name in ("rank", "assigned_to", "town") if name in posted}
    changed = {name: text for name, text in boxes.items() if text != posted.get(f"was_{name}")}
    return changed | ({"note": typed["note"]} if typed["note"] else {})


def _alike(shown: Tip) -> list[Tip]:
    others = shown.case.tips.exclude(pk=shown.pk).filter(merged_into=None).order_by("-number")
    by_plate = others.filter(mentions_plate__in=[True])[:5] if shown.mentions_plate else ()
    return list(dict.fromkeys([*(others.filter(spot=shown.spot)[:5] if shown.spot else ()), *by_plate]))
