"""Polls the configured Atom feed. What it remembers only saves requests: the database is what keeps out repeats."""

import logging
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from email.utils import parseaddr
from functools import partial
from http import HTTPStatus

import httpx
from django.conf import settings

from alerts.cap import CapError, atom, download, reader, safe_xml
from alerts.cap.received import Received
from alerts.refusals import BadInput
from alerts.relay import health, stations
from alerts.relay.weather import intake

logger = logging.getLogger(__name__)

TIMEOUT_SECONDS = 10
LONGEST_POLL_SECONDS = 20
MOST_PER_POLL = 200
LARGEST_MESSAGE_BYTES = 2_000_000
AT_ONCE = 4
MOST_REDIRECTS = 3


class Poller:
    def __init__(self) -> None:
        self._entries: list[atom.Entry] = []
        self._conditions: dict[str, str] = {}
        self._taken: set[atom.Entry] = set()
        self._failed: dict[atom.Entry, str] = {}

    def poll(self) -> None:
        with download.client(TIMEOUT_SECONDS) as client:
            try:
                self._read_feed(client)
            except CapError as error:
                health.failing(health.WEATHER_FEED, str(error))
                return
            self._take_new(client)
        if self._failed:
            health.failing(health.WEATHER_FEED, f"One of its messages cannot be read. {min(self._failed.values())}")
        else:
            health.beat(health.WEATHER_FEED)

    def _read_feed(self, client: httpx.Client) -> None:
        url, headers = _feed_url(), {"Accept": "application/atom+xml, */*;q=0.1", **self._conditions}
        answer, content = _get(client, url, headers, safe_xml.LARGEST_BYTES)
        if answer.status_code != HTTPStatus.NOT_MODIFIED:
            self._entries = atom.entries(content, str(answer.url))
            self._conditions = download.conditions(answer)
            self._taken.intersection_update(self._entries)
            self._failed = {entry: self._failed[entry] for entry in self._failed.keys() & self._entries}

    def _take_new(self, client: httpx.Client) -> None:
        # Those that have failed go last, so that they cannot keep a new warning waiting.
        new = sorted((entry for entry in self._entries if entry not in self._taken), key=self._failed.__contains__)
        fetch = partial(self._fetch, client, time.monotonic() + LONGEST_POLL_SECONDS)
        with ThreadPoolExecutor(AT_ONCE) as threads:
            fetched = dict(zip(new, threads.map(fetch, new[:MOST_PER_POLL]), strict=False))
        if messages := {entry: message for entry, message in fetched.items() if message}:
            self._take(messages)

    def _take(self, messages: dict[atom.Entry, tuple[Received, bytes]]) -> None:
        try:
            intake.take_from_feed(messages.values())
        except Exception:  # One message that breaks the portal must not hold up the warnings that came with it.
            logger.exception("%d weather messages could not be taken together", len(messages))
            self._failed |= dict.fromkeys(messages, "The portal failed on it.")
            if len(messages) > 1:
                for entry, message in messages.items():
                    self._take({entry: message})
        else:
            self._taken.update(messages)
            self._failed = {entry: problem for entry, problem in self._failed.items() if entry not in messages}

    def _fetch(self, client: httpx.Client, deadline: float, entry: atom.Entry) -> tuple[Received, bytes] | None:
        if time.monotonic() > deadline:
            return None
        try:
            _, content = _get(client, _on_the_feeds_host(entry.link), {"Accept": "application/cap+xml, */*;q=0.1"})
            message = reader.read(content)
        except CapError as error:
            self._failed[entry] = str(error)
            return None
        return message, content


def _feed_url() -> httpx.URL:
    """Whoever answers at this address can start an alert, so it is held to the same rule as a webhook's."""
    if url := download.address(settings.NWS_FEED_URL.strip()):
        with suppress(BadInput):
            stations.check_address(str(url.copy_with(query=None)))
            return url
    raise CapError("EASPORTAL_NWS_FEED_URL must be an https address.")


def _on_the_feeds_host(link: str) -> httpx.URL:
    url, feed = download.address(link), _feed_url()
    if url is None or (url.scheme, url.netloc) != (feed.scheme, feed.netloc):
        raise CapError("Its link leads away from the feed's own host, so it is not followed.")
    return url


def _user_agent() -> str:
    """The Weather Service asks for a way to reach whoever is polling."""
    return f"{download.USER_AGENT} ({parseaddr(settings.DEFAULT_FROM_EMAIL)[1]})".encode("ascii", "ignore").decode()


def _get(
    client: httpx.Client, url: httpx.URL, headers: dict[str, str], most_bytes: int = LARGEST_MESSAGE_BYTES
) -> tuple[httpx.Response, bytes]:
    try:
        for _ in range(MOST_REDIRECTS + 1):
            with client.stream("GET", url, headers=headers | {"User-Agent": _user_agent()}) as answer:
                if answer.status_code in (HTTPStatus.OK, HTTPStatus.NOT_MODIFIED):
                    return answer, download.body(answer, most_bytes, TIMEOUT_SECONDS)
                if not answer.next_request:
                    break
                url = _on_the_feeds_host(str(answer.next_request.url))
        raise CapError(f"{url.host} answered HTTP {answer.status_code}.")
    except httpx.TimeoutException:
        raise CapError(f"{url.host} did not answer in time.") from None
    except httpx.HTTPError:
        raise CapError(f"{url.host} could not be reached.") from None
