"""These need no sign-in, load no script, and are answered from memory until an alert changes."""

from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from alerts.public import feeds, notices
from alerts.public.words import WORDS
from alerts.web import crowd

_FOR_ANY_SITE = {"Access-Control-Allow-Origin": "*"}


def _public(view: crowd.View) -> crowd.View:
    return login_not_required(require_safe(crowd.kept_until_changed(notices.stamp)(view)))


@_public
def alerts(request: HttpRequest, language: str = "en") -> HttpResponse:
    found, words = notices.current_and_recent(language), WORDS[language]
    rows = [(each, words[each.standing], each.url + _suffix(each.url, language)) for each in found]
    context = {
        "current": [row for row in rows if row[0].is_live],
        "recent": [row for row in rows if not row[0].is_live],
    }
    return render(request, "public/alerts.html", _framed(language, "alerts") | context)


@_public
def alert(request: HttpRequest, public_id: str, language: str = "en") -> HttpResponse:
    if (notice := notices.find(public_id, language)) is None:
        return render(request, "public/not_found.html", _framed(language, "alerts"), status=404)
    if notice.version.web and not notice.version.public_words:
        return redirect(notice.url + _suffix(notice.url, language))
    words = WORDS[language]
    context = {
        "notice": notice,
        "standing": words[notice.standing],
        "standing_in_full": words.get(f"{notice.standing}_in_full", ""),
        "first": notice.alert.versions.exclude(approved_at=None).first(),
    }
    return render(request, "public/alert.html", _framed(language, "alert", public_id) | context)


@_public
def atom(request: HttpRequest) -> HttpResponse:
    content = feeds.atom(notices.current_and_recent("en"))
    return HttpResponse(content, "application/atom+xml; charset=utf-8", headers=_FOR_ANY_SITE)


@_public
def geojson(request: HttpRequest) -> HttpResponse:
    content = feeds.geojson(notices.current_and_recent("en"))
    return JsonResponse(content, content_type="application/geo+json", headers=_FOR_ANY_SITE)


def _framed(language: str, page: str, *arguments: str) -> dict[str, Any]:
    is_english = language == "en"
    return {
        "language": language,
        "words": WORDS[language],
        "list_url": reverse("public:alerts" if is_english else "public:alerts_es"),
        "other_language": "es" if is_english else "en",
        "other_url": reverse(f"public:{page}{'_es' * is_english}", args=arguments),
    }


def _suffix(url: str, language: str) -> str:
    return "" if language == "en" else f"{language}/" if url.endswith("/") else f"/{language}"
