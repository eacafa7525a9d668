"""A POST to the station's own address, signed as the Standard Webhooks specification describes."""

import asyncio
import base64
import hmac
import json
import time
from datetime import timedelta
from functools import lru_cache
from http import HTTPStatus
from typing import Any

import httpx

from alerts.cap import download
from alerts.relay import feed
from alerts.relay.channels.transport import DeliveryError
from alerts.relay.models import Delivery, Message, Station
from alerts.relay.serializers import StationMessageSerializer

TIMEOUT_SECONDS = 15
# A 403 is as often a firewall's passing doubt as the station's own answer.
_WORTH_RETRYING = {HTTPStatus.FORBIDDEN, HTTPStatus.REQUEST_TIMEOUT, HTTPStatus.TOO_EARLY, HTTPStatus.TOO_MANY_REQUESTS}


class Webhook:
    at_once = 900  # Each holds a socket, and a process usually has 1,024.
    claim_lasts = timedelta(seconds=TIMEOUT_SECONDS + 5)

    def __init__(self, delivery: Delivery) -> None:
        if delivery.station is None or delivery.message is None:
            raise DeliveryError("It has no station to go to.", retry=False)
        station = delivery.station
        self.url, self.secret, self.key = station.webhook_url, station.webhook_secret, str(delivery.pk)
        self.body = _body(delivery.message, station)

    async def send(self) -> str:
        if not self.url:
            raise DeliveryError("Its webhook was turned off.", retry=False)
        timestamp = str(int(time.time()))
        headers = {
            "Content-Type": "application/json",
            "User-Agent": download.USER_AGENT,
            "Idempotency-Key": self.key,
            "Webhook-Id": self.key,
            "Webhook-Timestamp": timestamp,
            "Webhook-Signature": signature(self.secret, self.key, timestamp, self.body),
        }
        request = httpx.Request("POST", self.url, content=self.body, headers=headers)
        try:
            # A bare transport follows no redirect and no proxy, so a message goes only to the address on file.
            # The answer's body is never read, and the time limit is on the whole, so nothing can hold the worker.
            async with asyncio.timeout(TIMEOUT_SECONDS), httpx.AsyncHTTPTransport(verify=download.trust()) as transport:
                answer = await transport.handle_async_request(request)
        except TimeoutError:
            raise DeliveryError(f"It did not answer within {TIMEOUT_SECONDS} seconds.", retry=True) from None
        except httpx.HTTPError:
            raise DeliveryError("It could not be reached.", retry=True) from None
        if not answer.is_success:
            status, pause = answer.status_code, download.retry_after(answer)
            retry = status >= 500 or status in _WORTH_RETRYING or pause > 0
            raise DeliveryError(f"It answered HTTP {status}.", retry=retry, pause_seconds=pause)
        return ""


def signature(secret: str, key: str, timestamp: str, body: bytes) -> str:
    mac = hmac.digest(base64.b64decode(secret.removeprefix("whsec_")), f"{key}.{timestamp}.".encode() + body, "sha256")
    return f"v1,{base64.b64encode(mac).decode()}"


def _body(message: Message, station: Station) -> bytes:
    fields = {
        name: feed.with_pin(value, station) if value and name.endswith("_url") else value
        for name, value in _for_any_station(message).items()
    }
    return json.dumps(fields).encode()


@lru_cache(maxsize=64)  # A message never changes.
def _for_any_station(message: Message) -> dict[str, Any]:
    return dict(StationMessageSerializer(message, context={"station": None}).data)
