"""Asks IPAWS what our COG may send, so that an approver never has to wait for the answer."""

import logging
from dataclasses import asdict

from django.conf import settings
from django.utils import timezone

from alerts.activation.models import CogProfile
from alerts.cap.cog_profile import Profile

logger = logging.getLogger(__name__)


def ask() -> Profile:
    """Of the live connection. Raises IpawsError."""
    from alerts.relay.channels.ipaws import client  # Its libraries are large, and a portal may have no IPAWS.

    profile = client().profile()
    answered = {"answer": asdict(profile), "answered_at": timezone.now()}
    CogProfile.objects.update_or_create(pk=settings.IPAWS_COG_ID, defaults=answered)
    return profile


def refresh() -> None:
    """If IPAWS does not answer, the last profile stands."""
    if settings.IPAWS_URL:
        from alerts.cap.ipaws import IpawsError

        try:
            ask()
        except IpawsError as error:
            logger.warning("The COG's profile could not be had. %s", error)
