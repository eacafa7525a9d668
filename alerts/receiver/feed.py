"""The receiver's whole conversation with the portal: its feed, each message, and the report that one aired."""

from http import HTTPStatus
from urllib.parse import quote

import httpx

from alerts.cap import CapError, atom, download, safe_xml
from alerts.receiver import ReceiverError

TIMEOUT_SECONDS = 10
LONGEST_DOWNLOAD_SECONDS = 120
"""A whole AMBER message still arrives in this time at 100 kbit/s."""

_SERVICE = "/IPAWSOPEN_EAS_SERVICE"
_FEED = f"{_SERVICE}/rest/feed"
_FINAL_REFUSALS = {HTTPStatus.FORBIDDEN, HTTPStatus.NOT_FOUND, HTTPStatus.CONFLICT, HTTPStatus.GONE}

_UNTRUSTED = " If the portal has a private certificate authority, set SSL_CERT_FILE to its root certificate."


class ReportRefused(ReceiverError):
    """The portal will never take this report."""


class Feed:
    def __init__(self, address: str, pin: str, client: httpx.Client) -> None:
        self._url, self._client = _feed_url(address), client
        in_address = self._url.params.get("pin", "").strip()
        if pin and in_address and pin != in_address:
            raise ReceiverError("The feed's address holds one PIN, and another was given. Give only one.")
        self.pin = pin or in_address
        self._entries: list[atom.Entry] = []
        self._conditions: dict[str, str] = {}

    def __str__(self) -> str:
        return f"{self._url.scheme}://{self._url.netloc.decode()}{self._url.path}"

    def entries(self) -> list[atom.Entry]:
        answer, content = self._request("GET", self._url, self._conditions)
        if answer.status_code != HTTPStatus.NOT_MODIFIED:
            _require_success(answer, f"The feed at {self}")
            try:
                self._entries = atom.entries(content, str(self._url))
            except CapError as error:
                raise ReceiverError(f"Cannot read the feed at {self}. {error}") from None
            self._conditions = download.conditions(answer)
        return self._entries

    def fetch(self, entry: atom.Entry) -> bytes:
        """With the PIN, this is also the station's receipt."""
        link = download.address(entry.link)
        if link is None or (link.scheme, link.netloc) != (self._url.scheme, self._url.netloc):
            elsewhere = f"{link.scheme}://{link.netloc.decode()}" if link else "something that is not a web address"
            raise ReceiverError(f"The feed links to {elsewhere}. Only links to the feed's own host are followed.")
        answer, content = self._request("GET", link)
        _require_success(answer, f"The message at {link.path!r}")
        return content

    def report_aired(self, identifier: str) -> None:
        root = self._url.path.partition(_SERVICE)[0] if _SERVICE in self._url.path else ""
        path = f"{quote(root)}/api/v1/messages/{quote(identifier, safe='')}/aired/"
        answer, _ = self._request("POST", self._url.copy_with(raw_path=path.encode()))
        if answer.status_code in _FINAL_REFUSALS:
            raise ReportRefused(f"The portal refused the report with HTTP {answer.status_code}.")
        _require_success(answer, "A report that a message aired")

    def _request(
        self, method: str, url: httpx.URL, headers: dict[str, str] | None = None
    ) -> tuple[httpx.Response, bytes]:
        with_pin = url.copy_set_param("pin", self.pin) if self.pin else url
        try:
            with self._client.stream(method, with_pin, headers=headers) as answer:
                return answer, download.body(answer, safe_xml.LARGEST_BYTES, LONGEST_DOWNLOAD_SECONDS)
        except httpx.TimeoutException:
            raise ReceiverError(f"{self._url.host} did not answer in time.") from None
        except httpx.ConnectError as error:
            advice = _UNTRUSTED if "CERTIFICATE_VERIFY_FAILED" in str(error) else ""
            raise ReceiverError(f"Cannot reach {self._url.host}: {error}.{advice}") from None
        except httpx.HTTPError:
            raise ReceiverError(f"The connection to {self._url.host} broke.") from None
        except CapError as error:
            raise ReceiverError(str(error)) from None


def _feed_url(address: str) -> httpx.URL:
    typed = address.strip()
    url = download.address(typed if "://" in typed else f"https://{typed}")
    if url is None:
        raise ReceiverError("The feed must be a web address, as in https://alerts.example.org.")
    if _SERVICE in url.path or not url.path.strip("/"):
        return url.copy_with(path=url.path.partition(_SERVICE)[0].rstrip("/") + _FEED)
    return url


def _require_success(answer: httpx.Response, what: str) -> None:
    if answer.is_success:
        return
    advice = ""
    if httpx.codes.is_redirect(answer.status_code):
        advice = " Redirects are not followed: use the address on the station's page."
    elif answer.status_code == HTTPStatus.UNAUTHORIZED:
        advice = " Check the PIN."
    raise ReceiverError(f"{what} got the answer HTTP {answer.status_code}.{advice}")
