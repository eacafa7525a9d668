"""A dead portal cannot page anyone, so it tells an outside monitor that it is alive, and that one pages on silence."""

import logging
import time

from django.conf import settings

from alerts.relay import health

logger = logging.getLogger(__name__)

TIMEOUT_SECONDS = 10


class Heartbeats:
    def __init__(self) -> None:
        self._next_at = 0.0

    def send_if_due(self) -> None:
        """Only while every part works, so that silence means that an alert might not go out."""
        if not settings.HEARTBEAT_URL or time.monotonic() < self._next_at or health.silent():
            return
        import httpx

        from alerts.cap import download

        self._next_at = time.monotonic() + settings.HEARTBEAT_SECONDS
        headers = {"User-Agent": download.USER_AGENT}
        try:
            httpx.get(
                settings.HEARTBEAT_URL, headers=headers, timeout=TIMEOUT_SECONDS, verify=download.trust()
            ).raise_for_status()
        except httpx.HTTPError as error:  # Its text has the address, which is the monitor's secret.
            logger.warning("The outside monitor did not take the heartbeat: %s", type(error).__name__)
