"""A page to one person's phone or pager, through Apprise."""

import asyncio
from datetime import timedelta

from alerts.officials import paging_urls
from alerts.officials.models import Pager as Place
from alerts.relay.channels.transport import DeliveryError
from alerts.relay.models import Delivery
from alerts.web import site

TIMEOUT_SECONDS = 15


class Pager:
    at_once = 24
    claim_lasts = timedelta(seconds=TIMEOUT_SECONDS + 5)

    def __init__(self, delivery: Delivery) -> None:
        place = Place.objects.filter(deliveries=delivery, official__is_active=True).select_related("service").first()
        if place is None or delivery.letter is None:
            raise DeliveryError("Its pager was removed.", retry=False)
        self.url = paging_urls.filled(place.service.url, place.address)
        self.text, self.title = delivery.letter.text.strip(), site.plan().title

    async def send(self) -> str:
        try:
            return await asyncio.wait_for(asyncio.to_thread(self._send), TIMEOUT_SECONDS)
        except TimeoutError:
            raise DeliveryError(f"The service did not answer within {TIMEOUT_SECONDS} seconds.", retry=True) from None

    def _send(self) -> str:
        import apprise

        if (notifier := paging_urls.notifier(self.url)) is None:
            raise DeliveryError("The service cannot send to this address.", retry=False)
        words, _, link = self.text.rpartition("\n")
        # A text message has no title, and what is too long is cut from its end, where the link is.
        body = f"{words[: max(notifier.body_maxlen - len(link) - 1, 0)]} {link}"
        title = self.title if notifier.title_maxlen else ""
        if not apprise.Apprise(notifier).notify(body, title, apprise.NotifyType.WARNING):
            raise DeliveryError("The service refused it, or could not be reached.", retry=True)
        return ""
