"""Posts signed messages to IPAWS-OPEN. Built from other people's clients, and never yet run against FEMA's servers."""

import ipaddress
import re
from collections.abc import Collection
from datetime import datetime

import httpx
from cryptography import x509
from lxml import etree

from alerts.cap import CapError, channel_rules, cog_profile, download, ipaws_answer, reader, safe_xml, soap
from alerts.cap.cog_profile import Profile
from alerts.cap.ipaws_answer import Answer
from alerts.cap.message import Channel, MessageType
from alerts.cap.received import Received
from alerts.cap.signing import SigningKey

LARGEST_ANSWER_BYTES = 1_000_000
WARN_DAYS_BEFORE_EXPIRY = 30

_COME_BACK_LATER = (httpx.codes.REQUEST_TIMEOUT, httpx.codes.TOO_MANY_REQUESTS, httpx.codes.SERVICE_UNAVAILABLE)


class IpawsError(Exception):
    """The text is fit to show, and holds no address."""


class Misconfigured(IpawsError):
    """The settings cannot be used, so nothing was sent."""


class NotReached(IpawsError):
    """No part of the request left. It is safe to try again."""


class Refused(IpawsError):
    """IPAWS answered, and sent the message to nobody. The same request would be refused again."""

    def __init__(self, words: str, answer: Answer | None = None) -> None:
        super().__init__(words)
        self.answer = answer


class Busy(Refused):
    """IPAWS answered that the trouble is its own. It sent nothing, and may take the same request later."""

    def __init__(self, words: str, pause_seconds: int = 0) -> None:
        super().__init__(words)
        self.pause_seconds = pause_seconds


class OutcomeUnknown(IpawsError):
    """The request left and no clear answer came. The alert may be out, so only the same bytes are safe to send."""


class Client:
    def __init__(self, url: str, logon_user: str, cog_id: str, key: SigningKey, timeout: float = 30) -> None:
        self._url, self._key, self._timeout = _endpoint(url.strip()), key, timeout
        self._logon_user, self._cog_id = logon_user.strip(), cog_id.strip()
        if not self._logon_user or not self._logon_user.isprintable():
            raise Misconfigured("The IPAWS user name is missing, or is not plain text.")
        if not re.fullmatch(r"[0-9]+", self._cog_id):
            raise Misconfigured("The IPAWS COG id must be a number, as FEMA issued it.")

    def post(self, signed_cap: bytes, wanted: Collection[str] = ()) -> Answer:
        """Sends it once. One channel can accept while another refuses, so look at the answer's `problems`.

        A Cancel does not say which channels it is for, so give them as `wanted`.
        """
        message = reader.read(signed_cap)
        wanted = wanted or _channels_wanted(message)
        response = self._call("postCAP", soap.post_cap(message.xml), "postCAPResponseTypeDef")
        if (answer := ipaws_answer.read(response, wanted)) is None:
            raise OutcomeUnknown("IPAWS answered without the status of any channel.")
        if any(channel.refused for channel in answer.channels) and not (answer.reached_the_public or answer.is_repeat):
            raise Refused(answer.words, answer)
        return answer

    def check(self) -> None:
        """Proves the address, the logon and the certificate, and sends no alert. Raises IpawsError."""
        response = self._call("getRequest", soap.get_ack(), "getResponseTypeDef")
        if "PONG" not in (safe_xml.text_of(value).upper() for value in response.iter("{*}parameterValue")):
            said = ipaws_answer.quoted(" ".join(response.itertext())) or "nothing"
            raise Refused(f"IPAWS did not acknowledge the connection check. It said: {said}.")

    def profile(self) -> Profile:
        """What FEMA lets this COG send. Raises IpawsError."""
        response = self._call("getRequest", soap.get_cog_profile(), "getResponseTypeDef")
        if (found := cog_profile.read(response)) is None:
            raise Refused("IPAWS answered without a profile of the COG.")
        return found

    def _call(self, operation: str, request: etree._Element, response_name: str) -> etree._Element:
        answer, content = self._exchange(operation, soap.envelope(request, self._logon_user, self._cog_id, self._key))
        status = answer.status_code
        try:
            parts = safe_xml.parse(content).findall(f"{{{soap.ENVELOPE}}}Body/*")
        except CapError:
            parts = []
        for part in parts:
            if part.tag == f"{{{soap.ENVELOPE}}}Fault":
                reason = ipaws_answer.quoted(safe_xml.text_of(part.find("{*}faultstring"))) or "no reason given"
                if re.match(r"(?:\w+:)?Server\b", safe_xml.text_of(part.find("{*}faultcode"))):
                    raise Busy(f"IPAWS had a fault of its own: {reason}.", download.retry_after(answer))
                raise Refused(f"IPAWS refused the request: {reason}.")
            if httpx.codes.is_success(status) and etree.QName(part).localname == response_name:
                return part
        if status in _COME_BACK_LATER:
            raise Busy(f"IPAWS is busy or down, and answered HTTP {status}.", download.retry_after(answer))
        if httpx.codes.is_redirect(status) or httpx.codes.is_client_error(status):
            raise Refused(f"IPAWS refused the request with HTTP {status}. Check its address.")
        # A gateway's 502 or 504 can come after the service behind it has taken the alert.
        raise OutcomeUnknown(f"IPAWS answered HTTP {status} with nothing that could be understood.")

    def _exchange(self, operation: str, envelope: bytes) -> tuple[httpx.Response, bytes]:
        headers = {"Content-Type": "text/xml; charset=utf-8", "SOAPAction": f'"{soap.SERVICE}{operation}"'}
        try:
            # A new connection each time: on a stale one, "never reached" could not be told from "unknown".
            with (
                download.client(self._timeout) as client,
                client.stream("POST", self._url, content=envelope, headers=headers) as answer,
            ):
                return answer, download.body(answer, LARGEST_ANSWER_BYTES, self._timeout)
        except (httpx.ConnectError, httpx.ConnectTimeout) as error:
            cause = re.sub(r"\[Errno -?\d+\] ", "", str(error))
            raise NotReached(f"IPAWS could not be reached: {ipaws_answer.quoted(cause)}.") from None
        except httpx.TimeoutException:
            raise OutcomeUnknown(f"IPAWS did not answer within {self._timeout:g} seconds.") from None
        except httpx.HTTPError:
            raise OutcomeUnknown("The connection to IPAWS broke before it answered.") from None
        except CapError as error:
            raise OutcomeUnknown(f"IPAWS's answer could not be read. {error}") from None


def days_left(certificate: x509.Certificate, now: datetime) -> int:
    """Whole days until it expires: 0 on its last day, and below 0 once it has."""
    return (certificate.not_valid_after_utc - now).days


def names_cog(certificate: x509.Certificate, cog_id: str) -> bool:
    """FEMA's certificates carry the COG id in their common name. A self-signed one does not, and will be refused."""
    names = certificate.subject.get_attributes_for_oid(x509.NameOID.COMMON_NAME)
    return any(cog_id.strip() in re.findall(r"[0-9]+", str(name.value)) for name in names)


def _channels_wanted(message: Received) -> list[str]:
    if message.message_type == MessageType.CANCEL:
        return []
    open_to = {Channel.EAS: not message.blocks(Channel.EAS), Channel.PHONES: channel_rules.is_for_phones(message)}
    return [channel.value for channel, is_open in open_to.items() if is_open]


def _endpoint(text: str) -> httpx.URL:
    if not text:
        raise Misconfigured("No IPAWS address is set. FEMA gives one with its agreement.")
    url = download.address(text)
    if url is None or not (url.scheme == "https" or _is_loopback(url.host)):
        raise Misconfigured("The IPAWS address must be a URL that starts with https://.")
    return url


def _is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"
