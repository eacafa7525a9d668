"""A signed message to IPAWS-OPEN, which passes it to phones and to the stations that poll FEMA, or to its Lab."""

import asyncio
from datetime import timedelta

from django.conf import settings

from alerts.activation.models import Audience
from alerts.audit import blobs
from alerts.cap import SigningKeyError, download, ipaws
from alerts.cap.message import Channel
from alerts.relay.channels.transport import DeliveryError, OutcomeUnknown, PartlyRefused
from alerts.relay.keys import lab_key, signing_key
from alerts.relay.models import Delivery, Message

TIMEOUT_SECONDS = 30


def client() -> ipaws.Client:
    logon = (settings.IPAWS_URL, settings.IPAWS_USER, settings.IPAWS_COG_ID)
    return ipaws.Client(*logon, signing_key(), TIMEOUT_SECONDS)


def lab_client() -> ipaws.Client:
    """It shares nothing with the live connection, so no slip in the settings can send practice there."""
    lab, live = map(download.address, (settings.IPAWS_LAB_URL, settings.IPAWS_URL))
    if lab and live and (lab.host, lab.port) == (live.host, live.port):
        raise ipaws.Misconfigured("The IPAWS Lab has the address of the live IPAWS. It needs its own.")
    if settings.IPAWS_URL and settings.IPAWS_LAB_COG_ID == settings.IPAWS_COG_ID:
        raise ipaws.Misconfigured("The IPAWS Lab has the live COG id. It needs its own.")
    try:
        key = lab_key()
    except SigningKeyError as error:
        raise ipaws.Misconfigured(str(error)) from None
    logon = (settings.IPAWS_LAB_URL, settings.IPAWS_LAB_USER, settings.IPAWS_LAB_COG_ID)
    return ipaws.Client(*logon, key, TIMEOUT_SECONDS)


class Ipaws:
    at_once = 24
    claim_lasts = timedelta(seconds=TIMEOUT_SECONDS + 15)

    _audience = Audience.PUBLIC
    _connect = staticmethod(client)

    def __init__(self, delivery: Delivery) -> None:
        if delivery.message is None or delivery.message.alert.audience != self._audience:
            raise DeliveryError("It has no message for this connection.", retry=False)
        try:
            self._client = self._connect()
        except ipaws.Misconfigured as error:
            raise DeliveryError(str(error), retry=True) from None
        self.xml = blobs.read(delivery.message.xml_id)
        self._wanted = Channel.PHONES if delivery.message.medium == Message.Medium.PHONES else Channel.EAS

    async def send(self) -> str:
        try:
            answer = await asyncio.to_thread(self._client.post, self.xml, [self._wanted])
        except ipaws.NotReached as error:
            raise DeliveryError(str(error), retry=True) from None
        except ipaws.Busy as error:
            raise DeliveryError(str(error), retry=True, pause_seconds=error.pause_seconds) from None
        except ipaws.Refused as error:
            raise DeliveryError(
                str(error), retry=False, code=error.answer.refusal_code if error.answer else ""
            ) from None
        except ipaws.OutcomeUnknown as error:
            raise OutcomeUnknown(str(error)) from None
        except Exception as error:  # The request may have left.
            raise OutcomeUnknown(f"The portal failed while it was sending this: {type(error).__name__}.") from error
        if answer.is_repeat:
            return answer.words
        if not any(each.accepted for each in answer.channels if each.name == self._wanted):
            raise DeliveryError(answer.words, retry=False, code=answer.refusal_code)
        if answer.problems:
            raise PartlyRefused(answer.words)
        return answer.words


class IpawsLab(Ipaws):
    at_once = 4

    _audience = Audience.DRILL
    _connect = staticmethod(lab_client)
