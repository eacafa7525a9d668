"""The voice of a script, for the approver to hear. It never holds a tone."""

from uuid import UUID

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request

from alerts.activation import visibility
from alerts.activation.models import Script
from alerts.audit import blobs
from alerts.officials.api import FileView
from alerts.officials.sessions import acting
from alerts.refusals import NotAllowed
from alerts.web.api import REFUSALS
from alerts.web.files import seekable


class ScriptVoice(FileView):
    @extend_schema(responses={(200, "audio/mpeg"): bytes, **REFUSALS})
    def get(self, request: Request, alert_id: UUID, script_id: int) -> HttpResponse:
        """The voice alone, as MP3: the same bytes that the CAP message carries."""
        alert = visibility.get(acting(request), alert_id)
        ready = Script.objects.filter(version__alert=alert, voice__mp3__isnull=False).select_related("voice")
        if alert.shows_only_what_aired:
            ready = ready.exclude(version__approved_at=None)
        voice = get_object_or_404(ready, pk=script_id).voice
        return seekable(request._request, blobs.read(str(voice.mp3_id)), "audio/mpeg")


class SampleVoice(FileView):
    @extend_schema(responses={(200, "audio/mpeg"): bytes, **REFUSALS})
    def get(self, request: Request, alert_id: UUID, voice_id: int) -> HttpResponse:
        """One word, as a respelling would have it said."""
        alert = visibility.get(acting(request), alert_id)
        if alert.shows_only_what_aired:
            raise NotAllowed("This never aired, so it is only for those who decide on the alert.")
        voice = get_object_or_404(alert.samples.exclude(mp3=None), pk=voice_id)
        return seekable(request._request, blobs.read(str(voice.mp3_id)), "audio/mpeg")
