"""Storing and reading bytes by their hash. How they are packed never shows: each reads back as it was given."""

import base64
import hashlib
import zlib
from collections.abc import Callable, Collection, Iterable, Sequence

import numpy as np

from alerts.audit.models import Blob

Packing = Blob.Packing

_SHORTEST_QUOTED = 4096


def store(content: bytes, packing: Packing | None = None) -> str:
    return _store_each([content], packing)[0]


def store_in_pieces(pieces: Sequence[bytes], packing: Packing | None = None) -> str:
    """The pieces end to end. Any that another blob has too is stored only once."""
    if len(pieces) < 2:
        return store(b"".join(pieces), packing)
    return _store_list(b"".join(pieces), _store_each(pieces, packing))


def store_quoting(content: bytes, after: bytes, before: bytes) -> str:
    """For a text that has another blob in it, as base 64 between two marks."""
    head, _, rest = content.partition(after)
    quoted, _, tail = rest.partition(before)
    if len(quoted) < _SHORTEST_QUOTED or base64.b64encode(original := base64.b64decode(quoted)) != quoted:
        return store(content, Packing.DEFLATED)
    first, last = _store_each([head + after, before + tail], Packing.DEFLATED)
    if not Blob.objects.filter(pk=(middle := _name_of(quoted))).exists():
        Blob.objects.bulk_create([Blob(middle, store(original).encode(), Packing.BASE64)], ignore_conflicts=True)
    return _store_list(content, [first, middle, last])


def read(*names: str) -> bytes:
    """The named blobs, one after the other."""
    rows = Blob.objects.filter(pk__in=names).values_list("pk", "content", "packing")
    found = {name: _UNPACK[packing](bytes(content)) for name, content, packing in rows}
    return b"".join(found[name] for name in names)


def with_their_pieces(names: Collection[str]) -> set[str]:
    """Those that exist, and all that they are made of."""
    made_of = _all_made_of_others()
    found, more = set[str](), set(names)
    while more:
        found |= more
        more = {piece for name in more for piece in made_of.get(name, ())} - found
    return found


def _all_made_of_others() -> dict[str, list[str]]:
    rows = Blob.objects.filter(packing__in=[Packing.PIECES, Packing.BASE64]).values_list("pk", "content")
    return {name: bytes(content).decode().split() for name, content in rows}


def _name_of(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _store_each(contents: Iterable[bytes], packing: Packing | None) -> list[str]:
    named = [(_name_of(content), content) for content in contents]
    held = set(Blob.objects.filter(pk__in=dict(named)).values_list("pk", flat=True))
    new = [Blob(name, _PACK[packing](content), packing) for name, content in dict(named).items() if name not in held]
    Blob.objects.bulk_create(new, ignore_conflicts=True)
    return [name for name, _ in named]


def _store_list(whole: bytes, pieces: list[str]) -> str:
    name = _name_of(whole)
    Blob.objects.bulk_create([Blob(name, " ".join(pieces).encode(), Packing.PIECES)], ignore_conflicts=True)
    return name


def _pack_sound(content: bytes) -> bytes:
    """A sample differs little from the one before, so the high bytes of the differences deflate well by themselves."""
    steps = np.diff(np.frombuffer(content, "<i2"), prepend=np.int16(0))
    folded = ((steps << 1) ^ (steps >> 15)).astype("<i2")  # Small steps down become small numbers too.
    packer = zlib.compressobj(strategy=zlib.Z_RLE)
    return packer.compress(folded.view(np.uint8).reshape(-1, 2).T.tobytes()) + packer.flush()


def _unpack_sound(packed: bytes) -> bytes:
    folded = np.frombuffer(np.frombuffer(zlib.decompress(packed), np.uint8).reshape(2, -1).T.tobytes(), "<u2")
    steps = (folded >> 1).astype(np.int16) ^ -(folded & 1).astype(np.int16)
    return np.cumsum(steps, dtype=np.int16).astype("<i2").tobytes()


_PACK: dict[int | None, Callable[[bytes], bytes]] = {
    None: bytes,
    Packing.DEFLATED: lambda content: zlib.compress(content, 1),
    Packing.SOUND: _pack_sound,
}
_UNPACK: dict[int | None, Callable[[bytes], bytes]] = {
    None: bytes,
    Packing.DEFLATED: zlib.decompress,
    Packing.SOUND: _unpack_sound,
    Packing.PIECES: lambda names: read(*names.decode().split()),
    Packing.BASE64: lambda name: base64.b64encode(read(name.decode())),
}
