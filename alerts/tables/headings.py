"""Which column is which, from headings in any case, order and wording."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

_FILLER = frozenset({"address", "addr", "no", "nr", "num", "number", "of", "s", "the"})


@dataclass(frozen=True)
class Column:
    key: str
    title: str
    synonyms: str = ""
    """Other headings for it, with commas between them. Where a file has several, the earliest here is read."""
    clues: str = ""
    """Words that give it away in a longer heading, when no heading matches whole."""
    required: bool = False
    or_else: tuple[str, ...] = ()
    """The keys of columns that together can take its place."""
    better: str = ""
    """Headings that go before its own title."""
    only: str | None = None
    """The one heading that a person has chosen for it."""

    @cached_property
    def spellings(self) -> list[str]:
        usual = (*self.better.split(","), self.title, self.key, *self.synonyms.split(","))
        return ["".join(_words(each)) for each in (usual if self.only is None else [self.only]) if each]


def as_chosen(columns: Sequence[Column], chosen: Mapping[str, str]) -> list[Column]:
    """`chosen` gives a heading for some keys. An empty one means that the file has no such column."""
    matched = [replace(each, only=chosen[each.key], clues="") if each.key in chosen else each for each in columns]
    return sorted(matched, key=lambda column: column.only is None)


@dataclass
class Match:
    places: dict[str, int] = field(default_factory=dict)
    guessed: list[Column] = field(default_factory=list)
    doubled: list[Column] = field(default_factory=list)
    missing: list[Column] = field(default_factory=list)

    @property
    def strength(self) -> tuple[int, int]:
        return -len(self.missing), len(self.places) - len(self.guessed)

    def lacks(self, column: Column) -> bool:
        return column.key not in self.places and not (column.or_else and self.places.keys() >= set(column.or_else))


def match(row: Sequence[str], columns: Sequence[Column]) -> Match:
    """Earlier columns choose first, so a heading that two could have goes to the one that is needed more."""
    free = {place: words for place, cell in enumerate(row) if len(cell) < 80 and (words := _words(cell))}
    found = Match()
    for column in columns:
        for spelling in column.spellings:
            if places := [place for place, words in free.items() if "".join(words) == spelling]:
                found.places[column.key] = places[0]
                found.doubled += [column] if places[1:] else []
                del free[places[0]]
                break
    for column in filter(found.lacks, columns):
        clues = set(column.clues.split())
        if places := [place for place, words in free.items() if clues.intersection(words) and "fax" not in words]:
            found.places[column.key] = places[0]
            found.guessed.append(column)
            del free[places[0]]
    found.missing = [column for column in columns if column.required and found.lacks(column)]
    return found


def _words(heading: str) -> list[str]:
    if "@" in heading:
        return []
    plain = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", re.sub(r"\(.*?\)", " ", heading)).casefold()
    return [word for word in re.findall(r"[^\W_]+", plain) if word not in _FILLER]
