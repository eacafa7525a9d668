"""Puts the next thing that IPAWS is owed into the outbox. It runs after each release, each answer and each decision."""

import logging
from uuid import UUID

from django.conf import settings
from django.db import transaction
from django.db.models import Q

from alerts.audit import record
from alerts.relay import channels, settling, standing
from alerts.relay.ipaws import owed, told, writing
from alerts.relay.ipaws.told import Account
from alerts.relay.models import Delivery
from alerts.wake import DELIVER_DUE, wake

logger = logging.getLogger(__name__)


def post_what_is_owed(alert_id: UUID) -> None:
    """Safe to call at any time. A fault here shows as trouble, and never holds back the caller's own change."""
    try:
        with record.change(), transaction.atomic():
            look_again = True
            while look_again:
                look_again = False
                for account in told.accounts_of(alert_id):
                    look_again |= _close_if_overtaken(account) if account.waiting else _post_next(account)
    except Exception:
        logger.exception("What IPAWS is owed of alert %s could not be written", alert_id)


def catch_up() -> None:
    """For what only the passing of time, a new setting or an upgrade has made due."""
    if settings.IPAWS_URL or settings.IPAWS_LAB_URL:
        due = [account for account in told.accounts(told.followed()) if account.channel and owed.next_to_post(account)]
        for alert_id in {account.alert.pk for account in due}:
            post_what_is_owed(alert_id)


def _post_next(account: Account) -> bool:
    """Says whether more may be due at once, which is so only when there is no connection and so no answer to await."""
    written = list(filter(None, (writing.message_for(account, debt) for debt in owed.next_to_post(account))))
    if not account.channel:
        return bool(written)
    for message in written:
        rank = Delivery.first_rank(message) + (not account.is_for_phones)
        Delivery.objects.create(channel=account.channel, message=message, rank=rank)
        wake(DELIVER_DUE)
    return False


def _close_if_overtaken(account: Account) -> bool:
    """Says whether it closed any. A Cancel must not sit out the pause before a retry that will never be made."""
    waiting = [post.delivery.pk for post in account.posts if post.delivery and post.fate is told.Fate.WAITING]
    not_under_way = Q(claim=None) | Q(next_attempt_at__lte=account.now)
    overtaken = Delivery.objects.filter(not_under_way, pk__in=waiting).exclude(
        standing.deliveries(account.channel or channels.IPAWS)
    )
    if not overtaken.exists():
        return False
    settling.close_overtaken(overtaken)
    return True
