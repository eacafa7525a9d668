"""Checks the record's hash chain."""

import hashlib
import zlib
from collections.abc import Iterator

from django.db.models import Max

from alerts.audit import blobs
from alerts.audit.erasure import ERASED
from alerts.audit.models import Blob, Entry, Head
from alerts.audit.signed_head import SignedHead


def faults(kept: SignedHead | None = None) -> Iterator[str]:
    """Someone who can write to the database can also hash it anew. Only a head that was kept elsewhere shows that."""
    highest = Entry.objects.aggregate(highest=Max("number", default=0))["highest"]
    if (head := Head.objects.first()) is None:
        yield "The mark of the chain's end is missing."
        head = Head(number=highest, hash=_hash_of(highest))
    if highest > head.number:
        yield f"The chain ends at entry {head.number}, but there are entries up to {highest}."
    yield from _chain_faults(head)
    if kept and kept.number > max(highest, head.number):
        yield f"The end was cut off: the signed head has {kept.number} entries, and the record has {highest}."
    elif kept and _hash_of(kept.number) != kept.hash:
        yield f"Entry {kept.number} is not the one in the signed head: the record was rewritten, or is another's."


def _chain_faults(head: Head) -> Iterator[str]:
    number, last_hash = 0, ""
    try:
        erased = _erased()
        # Entries written while this runs lie beyond the head that was read, and are left for the next check.
        for entry in Entry.objects.filter(number__lte=head.number).iterator():
            if entry.number > number + 1:
                yield _missing(number + 1, entry.number - 1)
            elif entry.previous_hash != last_hash:
                yield f"Entry {entry.number} does not follow from entry {number}: one of them was replaced or moved."
            if not _is_intact(entry, erased):
                yield f"Entry {entry.number} was changed or moved after it was written."
            number, last_hash = entry.number, entry.hash
    except (ValueError, TypeError):
        yield f"An entry after entry {number} was changed, and can no longer be read."
        return
    if number < head.number:
        yield _missing(number + 1, head.number)
    elif last_hash != head.hash:
        yield f"Entry {number} is not the one that ended the chain."


def _erased() -> set[str]:
    """An entry that tells of an erasure is in the chain like any other, and vouches for what is left."""
    told = Entry.objects.filter(action="alert.expunged").values_list("subject", "details")
    lists = ((subject, details.get(ERASED, ())) for subject, details in told if isinstance(details, dict))
    return {f"{subject} {each}" for subject, listed in lists for each in listed}


def _is_intact(entry: Entry, erased: set[str]) -> bool:
    try:
        computed = entry.computed_hash()
        return computed == entry.hash or (not entry.details and f"{entry.subject} {entry.number} {computed}" in erased)
    except (AttributeError, TypeError):  # SQLite lets any column hold any type.
        return False


def _hash_of(number: int) -> str:
    return Entry.objects.filter(number=number).values_list("hash", flat=True).first() or ""


def _missing(first: int, last: int) -> str:
    return f"Entry {first} is missing." if first == last else f"Entries {first} to {last} are missing."


def damaged_blobs() -> Iterator[str]:
    """It reads every one, so it takes a while."""
    for name in list(Blob.objects.values_list("pk", flat=True)):
        try:
            is_whole = hashlib.sha256(blobs.read(name)).hexdigest() == name
        except (KeyError, ValueError, zlib.error):
            is_whole = False
        if not is_whole:
            yield f"The stored file {name} is damaged."
