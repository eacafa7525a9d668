"""The kinds of room that a message must fit: so many characters, or the lines of a sign."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol


class Piece(NamedTuple):
    glue: str
    """What joins it to the piece before it."""
    words: str


class Chosen(NamedTuple):
    """A sentence, with those of its facts that are to be said."""

    opening: str
    pieces: Sequence[Piece]
    stop: str


class Room(Protocol):
    def write(self, sentences: Sequence[Chosen]) -> str: ...

    def holds(self, text: str) -> bool: ...


@dataclass(frozen=True)
class Characters:
    most: int

    def write(self, sentences: Sequence[Chosen]) -> str:
        return " ".join(map(_as_sentence, sentences))

    def holds(self, text: str) -> bool:
        return len(text) <= self.most


@dataclass(frozen=True)
class Sign:
    """Each sentence starts a line, and no fact is broken over two."""

    lines: int
    width: int

    def write(self, sentences: Sequence[Chosen]) -> str:
        lines: list[str] = []
        for sentence in sentences:
            for index, piece in enumerate(sentence.pieces):
                if index and len(longer := f"{lines[-1]} {piece.words.upper()}") <= self.width:
                    lines[-1] = longer
                else:
                    lines.append(piece.words.upper())
        return "\n".join(lines)

    def holds(self, text: str) -> bool:
        lines = text.splitlines()
        return len(lines) <= self.lines and all(len(line) <= self.width for line in lines)


def _as_sentence(sentence: Chosen) -> str:
    first, *rest = sentence.pieces
    text = sentence.opening + first.words + "".join(piece.glue + piece.words for piece in rest)
    if not sentence.stop:  # It is a web address, in which a capital or a full stop would matter.
        return text
    text = text[0].upper() + text[1:].rstrip(",")
    return text if text.endswith(sentence.stop) else text + sentence.stop
