"""The demo's shortcuts. These routes exist only when the data folder is a demo's."""

from datetime import timedelta
from uuid import UUID

from django.conf import settings
from django.contrib import auth
from django.contrib.auth.decorators import login_not_required
from django.db.models import Exists, OuterRef
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.views.decorators.http import require_POST
from django_otp.plugins.otp_totp.models import TOTPDevice

from alerts import prose
from alerts.activation import visibility
from alerts.activation.models import OPEN
from alerts.audit import blobs, record
from alerts.mail.models import Letter
from alerts.officials import sessions, typed_forms
from alerts.officials.models import Official
from alerts.relay.models import Delivery
from alerts.web import site
from easportal.demo import cast, folder, ipaws

SHOWN = 100


@login_not_required
@require_POST
def play(request: HttpRequest) -> HttpResponse:
    """Signs in as one of the cast, with both factors counted as given."""
    if (part := request.POST.get("part", "")) not in cast.listed()["people"]:
        raise Http404
    official = get_object_or_404(Official, username=part, is_active=True)
    auth.login(request, official, "django.contrib.auth.backends.ModelBackend")
    sessions.mark_proven(request, get_object_or_404(TOTPDevice, user=official, confirmed=True))
    record.write(official, "official.played", official.username, "Signed in by the demo's shortcut")
    return redirect(visibility.visible_to(official).filter(state__in=OPEN).first() or "home")


@require_POST
def sample_report(request: HttpRequest) -> HttpResponse:
    seen = timezone.localtime() - timedelta(minutes=40)
    fields = QueryDict(mutable=True)
    fields.update({**cast.listed()["report"], "last_seen-date": f"{seen:%m/%d/%Y}", "last_seen-at": prose.clock(seen)})
    forms = [reverse(f"amber:{name}") for name in ("new", "key_in", "new_drill", "key_in_drill")]
    form = next((path for path in forms if path == request.POST.get("form")), forms[0])
    typed_forms.keep(sessions.acting(request), form, fields)
    return redirect(form)


@login_not_required
def phones(request: HttpRequest) -> HttpResponse:
    """What the stand-in for IPAWS passed on to phones. It is read from the stand-in, not from the portal's database."""
    held, geography = ipaws.held_in(folder.stand_in_folder(settings.DATA, "IPAWS")), site.plan().geography
    shown = [
        {
            "post": post,
            "where": f"{'part of ' * bool(post.circles or post.polygons)}{geography.in_brief(post.areas)}",
            "is_withdrawn": held.is_replaced(post),
        }
        for post in reversed(held.shown()[-SHOWN:])
    ]
    is_own = folder.stand_in_logon(settings.DATA, "IPAWS")[0] == settings.IPAWS_URL
    return render(request, "demo/phones.html", {"shown": shown, "is_own": is_own})


@login_not_required
def mailbox(request: HttpRequest, letter_id: UUID | None = None) -> HttpResponse:
    """Every letter that the outbox has sent, in place of a mail server."""
    sent = Letter.objects.filter(Exists(Delivery.objects.filter(letter=OuterRef("pk"), state=Delivery.Status.SENT)))
    letter = get_object_or_404(sent, pk=letter_id) if letter_id else None
    return render(request, "demo/mailbox.html", {"letters": sent.reverse()[:SHOWN], "letter": letter})


@login_not_required
def attachment(request: HttpRequest, letter_id: UUID, number: int) -> HttpResponse:
    if not (found := get_object_or_404(Letter, pk=letter_id).attachments[number : number + 1]):
        raise Http404
    _, media_type, blob = found[0]
    return HttpResponse(blobs.read(blob), media_type)
