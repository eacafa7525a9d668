"""The outbox: deliveries are written with their message, then claimed, sent and retried until they are settled."""

import asyncio
import threading
import uuid
from collections import Counter, defaultdict
from collections.abc import Awaitable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from functools import cache

from django.db import connection
from django.db.models import F, Q, QuerySet
from django.utils import timezone

from alerts.audit import record
from alerts.mail import letters
from alerts.mail.models import Letter
from alerts.officials.models import Pager
from alerts.relay import audience, channels, settling, standing
from alerts.relay.channels.transport import Transport
from alerts.relay.ipaws import posting
from alerts.relay.models import Delivery, Message
from alerts.wake import DELIVER_DUE, wake

BATCH = 125
LOOK_EVERY_SECONDS = 0.1
HEAD_START_SECONDS = 0.06

Status = Delivery.Status

_sender = threading.Lock()
_door = asyncio.Lock()


def queue(message: Message) -> None:
    if hooked := list(audience.stations_for(message).exclude(webhook_url="").values_list("pk", "rank")):
        first = Delivery.first_rank(message)
        _insert_for_each(
            [(station, first + rank) for station, rank in hooked], Delivery(channel=channels.WEBHOOK, message=message)
        )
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
    """Says whether there was anything to send or to close."""
    sending: dict[Future[str], Delivery] = {}
    transports, did_any = channels.transports(), False
    while True:
        _queue_letters()
        in_hand, claimed = Counter(delivery.channel for delivery in sending.values()), 0
        for channel in sorted(due().values_list("channel", flat=True).distinct(), key=channels.NAMES.index):
            deliveries = _claim(channel, transports[channel], in_hand[channel])
            if channel in channels.BOTH_IPAWS:
                sending |= _start_posts(transports[channel], deliveries)
            else:
                sending |= {_start(transports[channel], delivery): delivery for delivery in deliveries}
            claimed += len(deliveries)
            did_any |= _close_overtaken(channel)
        _wait_until_all_have_left()
        if not sending:
            return did_any
        did_any = True
        # After a full batch more is waiting, and starting it matters more than writing down how this one went.
        if claimed < BATCH and (finished := _finished(sending)):
            with record.change():
                results = [(sending.pop(future), future.exception() or future.result()) for future in finished]
                settling.settle(results)
                _post_next(delivery for delivery, _ in results)


def _finished(sending: dict[Future[str], Delivery]) -> list[Future[str]]:
    """Webhooks are written down in batches. An answer from IPAWS cannot wait, since the next post follows from it."""
    if posts := [future for future, delivery in sending.items() if delivery.channel == channels.IPAWS]:
        wait(posts, LOOK_EVERY_SECONDS, FIRST_COMPLETED)
    else:
        wait(sending, LOOK_EVERY_SECONDS)
    return [future for future in sending if future.done()]


def _close_overtaken(channel: str) -> bool:
    """Says whether there were any."""
    waiting = due().filter(channel=channel)
    if not (waiting.exists() and (overtaken := waiting.exclude(standing.deliveries(channel))).exists()):
        return False
    with record.change():
        posts = list(overtaken) if channel in channels.BOTH_IPAWS else []
        settling.close_overtaken(overtaken)
        _post_next(posts)
    return True


def _post_next(settled: Iterable[Delivery]) -> None:
    posts = [delivery.message for delivery in settled if delivery.channel in channels.BOTH_IPAWS]
    for alert_id in {message.alert_id for message in posts if message}:
        posting.post_what_is_owed(alert_id)


def _behind_an_earlier_one(channel: str) -> Q:
    """What ends or replaces an alert waits for whatever of it is still on its way to the same recipient."""
    under_way = Delivery.objects.filter(state=Status.PENDING, next_attempt_at__gt=timezone.now(), claim__isnull=False)
    recipients = defaultdict(set)
    for each in (
        under_way.filter(channel=channel).exclude(standing.deliveries(channel)).select_related("message", "letter")
    ):
        recipients[each.about].add(each.station_id or each.address)
    behind = Q(pk=None)
    for about, theirs in recipients.items():
        if channel == channels.WEBHOOK:
            behind |= Q(message__in=Message.objects.filter(alert=uuid.UUID(about)), station__in=theirs)
        else:
            behind |= Q(letter__in=Letter.objects.filter(about=about), address__in=theirs)
    return behind


def _claim(channel: str, transport: type[Transport], in_hand: int) -> list[Delivery]:
    sendable, room = (
        due().filter(standing.deliveries(channel), channel=channel),
        min(transport.at_once - in_hand, BATCH),
    )
    if channel not in channels.BOTH_IPAWS:  # A post is not made until the one before it is settled.
        sendable = sendable.exclude(_behind_an_earlier_one(channel))
    if not (first := list(sendable.order_by("attempts", "rank").values_list("pk", flat=True)[:room])):
        return []
    claim, until = uuid.uuid4(), timezone.now() + transport.claim_lasts
    # The conditions are in the UPDATE itself, so of two workers that picked the same row only one gets it.
    sendable.filter(pk__in=first).update(claim=claim, attempts=F("attempts") + 1, next_attempt_at=until)
    claimed = Delivery.objects.filter(pk__in=first, claim=claim).order_by("rank", "message__published_at")
    return list(claimed.select_related("station").prefetch_related("message", "letter"))


def _start_posts(transport: type[Transport], deliveries: list[Delivery]) -> dict[Future[str], Delivery]:
    """Two of one alert for phones leave in order. Phones get a head start, since all else shares one interpreter."""
    started: dict[Future[str], Delivery] = {}
    for_phones: dict[str, Future[str]] = {}
    for delivery in deliveries:
        if delivery.message and delivery.message.medium == Message.Medium.PHONES:
            future = for_phones[delivery.about] = _start(transport, delivery, for_phones.get(delivery.about))
        else:
            future = _start(transport, delivery)
        started[future] = delivery
    wait(for_phones.values(), HEAD_START_SECONDS)
    return started


def _start(transport: type[Transport], delivery: Delivery, after: Future[str] | None = None) -> Future[str]:
    try:
        return asyncio.run_coroutine_threadsafe(_in_turn(transport(delivery).send(), after), _event_loop())
    except Exception as error:  # One delivery that cannot be made must not stop the others.
        failed: Future[str] = Future()
        failed.set_exception(error)
        return failed


async def _in_turn(sending: Awaitable[str], after: Future[str] | None = None) -> str:
    """One leaves at each turn of the loop. All at once, on a busy machine, would run out their time limits together."""
    if after:
        await asyncio.gather(asyncio.wrap_future(after), return_exceptions=True)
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
        unqueued = _unqueued_letters().only("recipients", "pagers", "is_public_notice")
        Delivery.objects.bulk_create(delivery for letter in unqueued for delivery in _copies_of(letter))
        _unqueued_letters().update(in_outbox=True)


def _copies_of(letter: Letter) -> Iterator[Delivery]:
    """Pages go first, then what the media and police are owed, and then paperwork."""
    rank = 0 if letter.pagers is not None else 1 if letter.is_public_notice else 2
    for pager in Pager.objects.filter(pk__in=letter.pagers or []):
        yield Delivery(channel=channels.PAGER, letter=letter, pager=pager)
    for address in letter.recipients:
        yield Delivery(channel=channels.EMAIL, letter=letter, address=address, rank=rank)


def mail_again(letter: Letter, addresses: Iterable[str]) -> int:
    """Sends it now to each recipient who lacks it, and to any new address. Call it inside `record.change`."""
    _queue_letters()
    known = {address.lower() for address in letter.recipients}
    new = list({address.lower(): address for address in addresses if address.lower() not in known}.values())
    Letter.objects.filter(pk=letter.pk).update(
        recipients=[*letter.recipients, *new], expires_at=timezone.now() + letters.TRIED_FOR
    )
    lacking = letter.deliveries.filter(claim=None, state=Status.PENDING) | letter.deliveries.filter(state=Status.FAILED)
    again = lacking.update(state=Status.PENDING, claim=None, next_attempt_at=timezone.now(), finished_at=None)
    Delivery.objects.bulk_create(Delivery(channel=channels.EMAIL, letter=letter, address=each, rank=1) for each in new)
    wake(DELIVER_DUE)
    return again + len(new)
