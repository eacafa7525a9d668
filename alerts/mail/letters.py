"""Writing a letter, in the same transaction as the change that it tells of."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from alerts import prose
from alerts.audit import blobs
from alerts.mail.models import Letter, Subscriber
from alerts.wake import DELIVER_DUE, wake

TRIED_FOR = timedelta(days=1)


@dataclass(frozen=True)
class Attachment:
    name: str
    media_type: str
    content: bytes


def write(
    about: object,
    to: Iterable[str],
    subject: str,
    text: str,
    *,
    html: str = "",
    attachments: Sequence[Attachment] = (),
    is_public_notice: bool = False,
    left_out: str = "",
    pagers: list[int] | None = None,
) -> Letter:
    """Empty and repeated addresses are dropped."""
    recipients = {address.lower(): address for address in to if address}
    letter = Letter.objects.create(
        about=str(about)[:150],
        recipients=list(recipients.values()),
        subject=prose.tidy(subject)[:200],
        text=text,
        html=html,
        attachments=[[each.name, each.media_type, blobs.store(each.content)] for each in attachments],
        is_public_notice=is_public_notice,
        left_out=left_out,
        pagers=pagers,
        expires_at=timezone.now() + TRIED_FOR,
    )
    wake(DELIVER_DUE)
    return letter


def withdraw(about: object) -> None:
    """No copy of an earlier letter on this subject leaves once this commits."""
    Letter.objects.filter(about=str(about), withdrawn=False).update(withdrawn=True)


def standing() -> QuerySet[Letter]:
    return Letter.objects.filter(withdrawn=False, expires_at__gt=timezone.now())


def subscribers(mailing_lists: Iterable[str]) -> list[str]:
    return list(Subscriber.objects.filter(mailing_list__in=mailing_lists).values_list("email", flat=True))
