"""Talking to another system's HTTP server without letting it choose where we go, or for how long."""

import math
import re
import ssl
import time
from contextlib import suppress
from email.utils import parsedate_to_datetime
from functools import cache

import httpx

from alerts.cap import CapError

USER_AGENT = "easportal"

_VALIDATORS = {"ETag": "If-None-Match", "Last-Modified": "If-Modified-Since"}


def address(text: str) -> httpx.URL | None:
    """None unless it is an http or https URL that could be connected to."""
    try:
        url = httpx.URL(text)
        host = url.raw_host.decode().encode("idna")
    except (httpx.InvalidURL, ValueError):
        return None
    usable = url.scheme in ("http", "https") and re.fullmatch(rb"[\w.:-]+", host) and 0 <= (url.port or 0) < 2**16
    return url if usable else None


def conditions(answer: httpx.Response) -> dict[str, str]:
    """The headers with which to ask for the same thing again, but only if it has changed."""
    given = {ask: answer.headers.get(name, "") for name, ask in _VALIDATORS.items()}
    return {ask: value for ask, value in given.items() if value and value.isascii()}


def retry_after(answer: httpx.Response) -> int:
    """The seconds that it asks us to wait, given as a number or as a date. 0 if it asks for nothing readable."""
    given = answer.headers.get("Retry-After", "").strip()
    if re.fullmatch(r"[0-9]{1,9}", given):
        return int(given)
    with suppress(ValueError, OverflowError):
        then: float = parsedate_to_datetime(given).timestamp()
        return max(0, math.ceil(then - time.time()))
    return 0


@cache
def trust() -> ssl.SSLContext:
    """The public authorities, and those of this machine or of SSL_CERT_FILE, since an agency may run its own."""
    context = httpx.create_ssl_context(trust_env=False)
    context.load_default_certs()
    return context


def client(timeout: float) -> httpx.Client:
    """No redirects and no proxy from the environment. It can be shared among threads."""
    # Compression is declined, so that the size limit counts what is really held in memory.
    headers = {"Accept-Encoding": "identity", "User-Agent": USER_AGENT}
    return httpx.Client(timeout=timeout, follow_redirects=False, trust_env=False, verify=trust(), headers=headers)


def body(answer: httpx.Response, most_bytes: int, seconds: float) -> bytes:
    """Reads a streamed answer. A client's own time-out counts only silence, which a trickle never trips."""
    content, deadline = bytearray(), time.monotonic() + seconds
    for piece in answer.iter_raw():
        content += piece
        if len(content) > most_bytes:
            raise CapError(f"The answer is larger than the limit of {most_bytes / 1_000_000:g} MB.")
        if time.monotonic() > deadline:
            raise httpx.ReadTimeout("The answer came too slowly.")
    return bytes(content)
