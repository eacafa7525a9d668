"""Writing to the record, in the same transaction as the change that it tells of."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Protocol

from django.db import transaction
from django.utils import timezone

from alerts.audit.models import Entry, Head
from alerts.web import disk

PORTAL = "The portal"

_locked: ContextVar[bool] = ContextVar("record_locked", default=False)
_held: ContextVar[list[Entry] | None] = ContextVar("record_held", default=None)


class Actor(Protocol):
    def get_username(self) -> str: ...


@contextmanager
def change() -> Iterator[None]:
    """The transaction of one state change, as a decorator or a `with` block.

    A chain has one end, so its writers must take turns in any case. Taking that lock first puts all state changes
    in one order, on every database: what a change reads stays true until it commits, and no two can deadlock.
    """
    if _locked.get():
        yield
        return
    disk.make_room()
    with transaction.atomic():
        Head.objects.select_for_update().get()
        token = _locked.set(True)
        try:
            yield
        finally:
            _locked.reset(token)


@contextmanager
def in_bulk() -> Iterator[None]:
    """A change that writes thousands of entries stores them together at its end, so as not to keep alerts waiting."""
    with change():
        held: list[Entry] = []
        token = _held.set(held)
        try:
            yield
        finally:
            _held.reset(token)
        if held:
            Entry.objects.bulk_create(held)
            Head.objects.update(number=held[-1].number, hash=held[-1].hash)


@change()
def write(by: Actor | str, action: str, subject: object, summary: str, **details: object) -> Entry:
    """`by` is a person, or the name of something else that acts. Details hold strings, whole numbers and lists."""
    held = _held.get()
    head = held[-1] if held else Head.objects.get()
    entry = Entry(
        number=head.number + 1,
        at=timezone.now(),
        username="" if isinstance(by, str) else by.get_username(),
        actor=str(by)[:300],
        action=action,
        subject=str(subject)[:150],
        summary=summary,
        details=details,
        previous_hash=head.hash,
    )
    entry.hash = entry.computed_hash()
    if held is not None:
        held.append(entry)
    else:
        entry.save(force_insert=True)
        Head.objects.update(number=entry.number, hash=entry.hash)
    return entry
