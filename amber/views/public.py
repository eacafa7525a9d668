"""What the public sees: the approved version of each active alert, and nothing once it has ended."""

from uuid import UUID

from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from alerts.activation.models import RUNNING, Audience, Ending
from alerts.audit import blobs
from alerts.web import crowd, paper, site
from amber.models import Case
from amber.outputs import bulletin, posters
from amber.outputs.bulletin import Bulletin


def stamp() -> object:
    """It changes with an approval, a photo or an end, and never with a station's receipt."""
    running = Case.objects.filter(alert__state__in=RUNNING).order_by("pk", "attachments")
    shown = running.values_list("alert__approved", "attachments", "attachments__cleared", "attachments__removed")
    return list(shown), Ending.objects.count()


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
        return render(request, "amber/public/case.html", {"bulletin": facts, "portal_url": site.absolute("")})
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


def _once_public() -> QuerySet[Case]:
    cases = Case.objects.filter(alert__audience=Audience.PUBLIC, alert__approved__isnull=False)
    return cases.select_related("alert__approved")


def _active(public_id: str, language: str = "en") -> Bulletin | None:
    case = _once_public().filter(public_id=public_id, alert__state__in=RUNNING).first()
    return bulletin.while_running(case, language) if case else None


def _not_active(request: HttpRequest, status: int, ending: Ending | None = None) -> HttpResponse:
    return render(request, "amber/public/not_active.html", {"ending": ending}, status=status)
