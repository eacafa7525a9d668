"""Where a version with shapes goes on phones. It is worked out when the version is written, and only read later.

An update may widen the shapes, and phones that have had the alert must not buzz again. So the ground is kept in
pieces: the first shapes, and what each update added. A piece counts as an area of its own in what phones are owed,
and its name holds the codes of the areas that it lies in: `2:022005+022047`.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

from alerts.geo.shapes import Shapes

_SHAPES = ("drawn", "sent", "closing")


@dataclass(frozen=True)
class Ground:
    drawn: Shapes
    sent: Shapes
    """Within IPAWS's limits. It covers what was drawn."""
    pieces: dict[str, Shapes]
    closing: Shapes
    """It covers every piece, for a correction or an all-clear where the alert went out in pieces."""
    people: int
    near: str
    """A town to know it by."""

    @classmethod
    def from_json(cls, stored: Mapping[str, Any]) -> Self:
        drawn, sent, closing = (Shapes.from_json(stored[name]) for name in _SHAPES)
        pieces = {name: Shapes.from_json(each) for name, each in stored["pieces"].items()}
        return cls(drawn, sent, pieces, closing, stored["people"], stored["near"])

    @classmethod
    def only_to_show(cls, shapes: Shapes) -> Self:
        return cls(shapes, shapes, {}, shapes, 0, "")

    def as_json(self) -> dict[str, Any]:
        pieces = {name: each.as_json() for name, each in self.pieces.items()}
        shapes = {name: getattr(self, name).as_json() for name in _SHAPES}
        return {**shapes, "pieces": pieces, "people": self.people, "near": self.near}

    @property
    def areas(self) -> frozenset[str]:
        return codes_of(self.pieces)


def piece_name(number: int, codes: Iterable[str]) -> str:
    return f"{number}:{'+'.join(codes)}"


def pieces_among(areas: Iterable[str]) -> frozenset[str]:
    return frozenset(area for area in areas if ":" in area)


def codes_of(areas: Iterable[str]) -> frozenset[str]:
    """With each piece replaced by the areas that it lies in."""
    return frozenset(code for area in areas for code in area.rpartition(":")[2].split("+"))
