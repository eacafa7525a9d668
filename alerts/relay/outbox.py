"""The outbox: deliveries are written with their message, then claimed, sent and retried until they are settled."""

import asyncio
import threading
import uuid
from collections import Counter
from collections.abc import Awaitable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from functools import cache

from django.conf import settings
from django.db import connection
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from alerts.activation.models import Audience
from alerts.audit import record
from alerts.mail import letters
from alerts.mail.models import Letter
from alerts.relay import audience, channels, settling, standing
from alerts.relay.channels.transport import Transport
from alerts.relay.models import WEATHER, Delivery, Message
from alerts.wake import DELIVER_DUE, wake

BATCH = 125
LOOK_EVERY_SECONDS = 0.1

Status = Delivery.Status

_sender = threading.Lock()
_door = asyncio.Lock()


def queue(message: Message) -> None:
    if hooked := list(audience.stations_for(message).exclude(webhook_url="").values_list("pk", "rank")):
        _insert_for_each(hooked, Delivery(channel=channels.WEBHOOK, message=message))
    if to_ipaws := _goes_to_ipaws(message):
        Delivery.objects.create(channel=channels.IPAWS, message=message)
    if hooked or to_ipaws:
        wake(DELIVER_DUE)


def _insert_for_each(ranks: list[tuple[int, int]], model: Delivery) -> None:
    """The release waits for this. `bulk_create` would spend most of it preparing the same values thousands of times."""
    own = ("id", "station_id", "rank")
    fields = [field for field in Delivery._meta.concrete_fields if field.attname not in own]
    shared = [field.get_db_prep_save(getattr(model, field.attname), connection) for field in fields]
    columns = ", ".join(map(connection.ops.quote_name, [*own, *(str(field.column) for field in fields)]))
    places = ", ".join(["%s"] * (len(own) + len(fields)))
    stem = uuid.uuid4().hex[:24]  # Ids that share it lie together in the index, so the commit writes few pages.
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {Delivery._meta.db_table} ({columns}) VALUES ({places})",  # noqa: S608
            [(f"{stem}{station:08x}", station, rank, *shared) for station, rank in ranks],
        )


def _goes_to_ipaws(message: Message) -> bool:
    # The Weather Service posts its own warnings there.
    is_ours = message.alert.audience == Audience.PUBLIC and message.alert.kind != WEATHER
    return bool(settings.IPAWS_URL) and is_ours


def due() -> QuerySet[Delivery]:
    return Delivery.objects.filter(state=Status.PENDING, next_attempt_at__lte=timezone.now())


def has_work() -> bool:
    return due().exists() or _unqueued_letters().exists()


def deliver_due() -> None:
    """Claims a delivery only when it can leave at once, so none waits in memory past the end of its alert."""
    # One sender to a process is enough: it looks for new work for as long as it has any in hand.
    while has_work() and _sender.acquire(blocking=False):
        try:
            if not _send_all():
                return
        finally:
            _sender.release()


def _send_all() -> bool:
    """Says whether there was anything to send."""
    sending: dict[Future[str], Delivery] = {}
    transports, sent_any = channels.transports(), False
    while True:
        _queue_letters()
        settling.close_overtaken(due().exclude(_stands()))
        in_hand = Counter(delivery.channel for delivery in sending.values())
        claimed = [
            delivery
            for channel in due().values_list("channel", flat=True).distinct()
            for delivery in _claim(channel, transports[channel], in_hand[channel])
        ]
        for delivery in claimed:
            sending[_start(transports[delivery.channel], delivery)] = delivery
        _wait_until_all_have_left()
        if not sending:
            return sent_any
        sent_any = True
        # After a full batch more is waiting, and starting it matters more than writing down how this one went.
        if len(claimed) < BATCH and (finished := wait(sending, LOOK_EVERY_SECONDS).done):
            settling.settle([(sending.pop(future), future.exception() or future.result()) for future in finished])


def _stands() -> Q:
    return Q(message__in=standing.messages()) | Q(letter__in=letters.standing())


def _claim(channel: str, transport: type[Transport], in_hand: int) -> list[Delivery]:
    sendable, room = due().filter(_stands(), channel=channel), min(transport.at_once - in_hand, BATCH)
    if not (first := list(sendable.order_by("attempts", "rank").values_list("pk", flat=True)[:room])):
        return []
    claim, until = uuid.uuid4(), timezone.now() + transport.claim_lasts
    # The conditions are in the UPDATE itself, so of two workers that picked the same row only one gets it.
    sendable.filter(pk__in=first).update(claim=claim, attempts=F("attempts") + 1, next_attempt_at=until)
    claimed = Delivery.objects.filter(pk__in=first, claim=claim).order_by("rank")
    return list(claimed.select_related("station").prefetch_related("message", "letter"))


def _start(transport: type[Transport], delivery: Delivery) -> Future[str]:
    try:
        return asyncio.run_coroutine_threadsafe(_in_turn(transport(delivery).send()), _event_loop())
    except Exception as error:  # One delivery that cannot be made must not stop the others.
        failed: Future[str] = Future()
        failed.set_exception(error)
        return failed


async def _in_turn(sending: Awaitable[str]) -> str:
    """One leaves at each turn of the loop. All at once, on a busy machine, would run out their time limits together."""
    async with _door:
        await asyncio.sleep(0)
    return await sending


def _wait_until_all_have_left() -> None:
    asyncio.run_coroutine_threadsafe(_in_turn(asyncio.sleep(0, "")), _event_loop()).result()


@cache
def _event_loop() -> asyncio.AbstractEventLoop:
    """Waiting on a socket costs a loop nothing, so stations that hang take no turn from those that answer."""
    loop = asyncio.new_event_loop()
    loop.set_default_executor(ThreadPoolExecutor(64))  # For name look-ups, SMTP and IPAWS.
    threading.Thread(target=loop.run_forever, name="outbox", daemon=True).start()
    return loop


def _unqueued_letters() -> QuerySet[Letter]:
    return Letter.objects.filter(in_outbox__in=[False])  # SQLite uses no index for a bare boolean.


def _queue_letters() -> None:
    if not _unqueued_letters().exists():
        return
    with record.change():
        Delivery.objects.bulk_create(
            Delivery(channel=channels.EMAIL, letter_id=pk, address=address, rank=not is_notice)
            for pk, recipients, is_notice in _unqueued_letters().values_list("pk", "recipients", "is_public_notice")
            for address in recipients
        )
        _unqueued_letters().update(in_outbox=True)
