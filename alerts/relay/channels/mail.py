"""A letter to one address, by SMTP."""

import asyncio
import re
import smtplib
from datetime import timedelta
from email.utils import parseaddr

from django.conf import settings
from django.core.mail import EmailMessage, EmailMultiAlternatives

from alerts.audit import blobs
from alerts.mail.models import Letter
from alerts.relay.channels.transport import DeliveryError
from alerts.relay.models import Delivery

_SIGN_IN_FIRST, _TOO_LARGE = 530, 552
# Many servers hold back their objection to the sender until the recipient is named.
_NOT_THE_RECIPIENTS_FAULT = re.compile(
    rb"(?i)\b5\.(?:[37]\.\d|1\.[78])|sender|\brelay(?:ing)? (?:access|denied|not)|to relay"
)
_WENT_BARE = "The attachments were too large for the mail server, and are left out."


class Mail:
    at_once = 8
    claim_lasts = timedelta(seconds=45)

    def __init__(self, delivery: Delivery) -> None:
        letter = Letter.objects.get(deliveries=delivery)
        domain = parseaddr(settings.DEFAULT_FROM_EMAIL)[1].rpartition("@")[2]
        # The same id on every try, so that a mailbox shows a copy that was sent twice only once.
        headers = {"Message-ID": f"<{delivery.pk}@{domain}>", "Auto-Submitted": "auto-generated"}
        self.email = EmailMultiAlternatives(letter.subject, letter.text, to=[delivery.address], headers=headers)
        if letter.html:
            self.email.attach_alternative(letter.html, "text/html")
        for name, media_type, blob in letter.attachments:
            self.email.attach(name, blobs.read(blob), media_type)

    async def send(self) -> str:
        if not (settings.MAIL_URL or settings.DEMO):
            raise DeliveryError("No mail server is set.", retry=False)
        try:
            return await asyncio.to_thread(self._send)
        except smtplib.SMTPRecipientsRefused as error:
            code, words = min(error.recipients.values())
            if code == _SIGN_IN_FIRST or _NOT_THE_RECIPIENTS_FAULT.search(words):
                raise DeliveryError(
                    f"The mail server would not pass on the portal's mail ({code}).", retry=True
                ) from None
            raise DeliveryError(f"The mail server refused the address ({code}).", retry=code < 500) from None
        except smtplib.SMTPAuthenticationError:
            raise DeliveryError("The mail server refused the portal's password.", retry=True) from None
        except smtplib.SMTPSenderRefused as error:
            raise DeliveryError(
                f"The mail server refused the portal as sender ({error.smtp_code}).", retry=True
            ) from None
        except smtplib.SMTPResponseException as error:
            raise DeliveryError(f"The mail server answered {error.smtp_code}.", retry=True) from None
        except OSError:
            raise DeliveryError("The mail server could not be reached.", retry=True) from None
        except ValueError:
            raise DeliveryError("That is not an address that mail can go to.", retry=False) from None

    def _send(self) -> str:
        """The words matter more than the pictures, so a letter that is too large goes without them."""
        try:
            self.email.send()
        except (smtplib.SMTPSenderRefused, smtplib.SMTPDataError) as error:
            if error.smtp_code != _TOO_LARGE or not self.email.attachments:
                raise
            bare = EmailMessage(self.email.subject, to=self.email.to, headers=self.email.extra_headers)
            bare.body = f"{self.email.body}\n{_WENT_BARE}\n"
            bare.send()
            return _WENT_BARE
        return ""
