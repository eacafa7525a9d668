"""What the public sees: the approved version of each active alert, and nothing once it has ended."""

from typing import Any
from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from alerts.activation.models import RUNNING, Audience, Ending
from alerts.audit import blobs
from alerts.officials import phones
from alerts.refusals import BadInput, Refusal
from alerts.web import crowd, paper, site
from amber.facts.case_file import CaseFile
from amber.models import Case, TipDesk
from amber.outputs import bulletin, posters
from amber.outputs.bulletin import Bulletin
from amber.tips import taking
from amber.tips.words import WORDS
from amber.views.tip_forms import PublicTipForm


def stamp() -> object:
    """It changes with an approval, a photo, a watch or an end, and never with a tip or a station's receipt."""
    running = Case.objects.filter(alert__state__in=RUNNING).order_by("pk", "attachments")
    shown = running.values_list("alert__approved", "attachments", "attachments__cleared", "attachments__removed")
    watches = TipDesk.objects.filter(case__alert__state__in=RUNNING).exclude(watched_until=None).order_by("pk")
    return (
        list(shown),
        [(each.watched_until, each.is_watched) for each in watches],
        Ending.objects.count(),
    )


def _public(view: crowd.View) -> crowd.View:
    return login_not_required(require_safe(crowd.kept_until_changed(stamp)(view)))


@_public
def active_alerts(request: HttpRequest) -> HttpResponse:
    cases = _once_public().filter(alert__state__in=RUNNING).order_by("-alert__created_at")
    bulletins = [bulletin.while_running(case) for case in cases]
    return render(request, "amber/public/active.html", {"bulletins": bulletins, "portal_url": site.absolute("")})


@_public
def public_case(request: HttpRequest, public_id: str, language: str = "en") -> HttpResponse:
    if facts := _active(public_id, language):
        is_watched = TipDesk.objects.filter(case=facts.case, watched_until__gt=timezone.now()).exists()
        context = {"bulletin": facts, "portal_url": site.absolute(""), "is_watched": is_watched}
        form = PublicTipForm(language=facts.say.code)
        return render(request, "amber/public/case.html", context | _for_tips(public_id, facts.say.code, form))
    ending = Ending.objects.filter(alert__case__in=_once_public().filter(public_id=public_id)).first()
    return _not_active(request, 200 if ending else 404, ending)


@_public
def photo(request: HttpRequest, public_id: str, photo_id: UUID, small: bool = False) -> HttpResponse:
    facts = _active(public_id)
    if found := next((each for each in (facts.photos if facts else []) if each.pk == photo_id), None):
        content = blobs.read(str(found.thumbnail_id if small else found.content_id))
        return HttpResponse(content, "image/jpeg", headers={"X-Robots-Tag": "noindex"})
    return _not_active(request, 404)


@_public
def poster(request: HttpRequest, public_id: str, language: str = "en") -> HttpResponse:
    if (facts := _active(public_id, language)) is None:
        return _not_active(request, 404)
    return paper.answer(posters.poster(facts), f"poster-{public_id}.pdf")


@crowd.taken_in_turn
@login_not_required
@csrf_exempt  # The page is the same for everyone and sets no cookie, and a tip acts in nobody's name.
@require_POST
def tip(request: HttpRequest, public_id: str, language: str = "en") -> HttpResponse:
    form, status = PublicTipForm(request.POST, language=language), 200
    context = _for_tips(public_id, language, form)
    try:
        taken = taking.from_the_public(public_id, request.FILES.get("photo"), language, once=True, **form.typed)
    except Refusal as refusal:
        form.show(refusal)
        status = 400 if isinstance(refusal, BadInput) else 409
    else:
        context |= {"taken": taken, "number_to_call": lambda: _number_to_call(public_id)}
    return render(request, "amber/public/tip.html", context, status=status)


def _for_tips(public_id: str, language: str, form: PublicTipForm) -> dict[str, Any]:
    suffix = "" if language == "en" else f"_{language}"
    tip_url, back = (reverse(f"amber:{name}{suffix}", args=[public_id]) for name in ("public_tip", "public_case"))
    return {"tip_form": form, "tip_words": WORDS[language], "tip_url": tip_url, "back": back, "language": language}


def _number_to_call(public_id: str) -> str:
    tip_line = CaseFile.of(_once_public().get(public_id=public_id).alert.approved_version).facts.tip_line
    return phones.for_reading(tip_line) or "911"


def _once_public() -> QuerySet[Case]:
    cases = Case.objects.filter(alert__audience=Audience.PUBLIC, alert__approved__isnull=False)
    return cases.select_related("alert__approved")


def _active(public_id: str, language: str = "en") -> Bulletin | None:
    case = _once_public().filter(public_id=public_id, alert__state__in=RUNNING).first()
    return bulletin.while_running(case, language) if case else None


def _not_active(request: HttpRequest, status: int, ending: Ending | None = None) -> HttpResponse:
    return render(request, "amber/public/not_active.html", {"ending": ending}, status=status)
