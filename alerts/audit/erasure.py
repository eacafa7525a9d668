"""The one way in which anything leaves the record or the blobs."""

from collections.abc import Collection

from django.apps import apps
from django.db import connection, transaction

from alerts.audit import blobs, write_once
from alerts.audit.models import Blob, Entry

ERASED = "erased_entries"
"""In the details of the entry that tells of an erasure: each entry's number, and the hash of what is left of it."""


def erase_details(subject: str) -> list[str]:
    """An entry keeps its hash, so the chain and every signed head still hold. The caller records what this returns."""
    entries = list(Entry.objects.filter(subject=subject).exclude(details={}))
    with write_once.suspended(Entry._meta.db_table):
        Entry.objects.filter(subject=subject).exclude(details={}).update(details={})
    for entry in entries:
        entry.details = {}
    return [f"{entry.number} {entry.computed_hash()}" for entry in entries]


def erase_blobs(names: Collection[str], still_listed: Collection[str]) -> int:
    """With their pieces, less any that another blob or row needs. `still_listed` are named outside a foreign key."""
    doomed = blobs.with_their_pieces(names)
    others = set(Blob.objects.exclude(packing=None).values_list("pk", flat=True)) - doomed
    doomed -= blobs.with_their_pieces(others | set(still_listed) | _with_a_row(doomed))
    with write_once.suspended(Blob._meta.db_table):
        count, _ = Blob.objects.filter(pk__in=doomed).only("pk").delete()
    if connection.vendor == "sqlite":  # Its log would still hold the old pages.
        transaction.on_commit(lambda: connection.cursor().execute("PRAGMA wal_checkpoint(TRUNCATE)"), robust=True)
    return count


def _with_a_row(names: Collection[str]) -> set[str]:
    keys = (
        (model, field) for model in apps.get_models() for field in model._meta.fields if field.related_model is Blob
    )
    return {
        name
        for model, field in keys
        for name in model._default_manager.filter(**{f"{field.name}__in": names}).values_list(field.name, flat=True)
    }
