"""Where a plan applies: its areas, the local areas that group them, and how a set of them is put in words."""

from collections.abc import Collection, Sequence
from functools import cached_property
from typing import Annotated

from pydantic import Field

from alerts import prose
from alerts.plans.parts import AreaCode, Part, Text


class LocalArea(Part):
    key: Annotated[Text, Field(max_length=60)]
    name: Text
    areas: dict[AreaCode, Text] = {}
    head_end: bool = False
    """Its stations feed all the others, so they get every message."""
    adjoining: bool = False
    """A message may name its areas, but its stations belong to another plan."""


class Geography(Part):
    name: Text
    statewide: AreaCode | None = None
    noun: Text
    plural: Text
    local_areas: tuple[LocalArea, ...]

    @cached_property
    def areas(self) -> dict[str, str]:
        """Names by code, in the order of the names. The statewide code is not among them."""
        pairs = [pair for local in self.local_areas for pair in local.areas.items()]
        return dict(sorted(pairs, key=lambda pair: pair[1]))

    @cached_property
    def is_subdivided(self) -> bool:
        """Whether the areas are the ninths of the state's own code. Those are named like `Northwest Wisconsin`."""
        return self.statewide is not None and all(code[1:] == self.statewide[1:] for code in self.areas)

    def local_area(self, key: str) -> LocalArea | None:
        return next((local for local in self.local_areas if local.key == key), None)

    def knows(self, code: str) -> bool:
        return code == self.statewide or code in self.areas

    def singly(self, codes: Collection[str]) -> frozenset[str]:
        """With the statewide code replaced by each of the state's areas."""
        if self.statewide is None or self.statewide not in codes:
            return frozenset(codes)
        state = {code for code in self.areas if code[1:3] == self.statewide[1:3]}
        return frozenset(state | set(codes) - {self.statewide} or codes)

    def joined(self, codes: Collection[str]) -> list[str]:
        """The reverse: all of the state's areas become the statewide code."""
        is_whole_state = self.statewide is not None and self.singly([self.statewide]) == set(codes)
        return [str(self.statewide)] if is_whole_state else sorted(codes, key=lambda code: self.areas.get(code, code))

    def full_name(self, code: str) -> str:
        if code == self.statewide:
            return f"all of {self.name}"
        return f"{self.areas[code]} {self._suffix(self.noun)}" if code in self.areas else code

    def place_name(self, code: str) -> str:
        """For where something happened, rather than whom a message is for."""
        return self.name if code == self.statewide else self.full_name(code)

    def find(self, typed: str) -> str | None:
        """The code of an area given by its code or its name, with or without the word for an area."""
        wanted = self._bare(typed)
        found = (code for code, name in self.areas.items() if wanted.zfill(6) == code or wanted == self._bare(name))
        return next(found, None)

    def find_place(self, typed: str) -> str | None:
        """Nobody can tell which ninth of a state a town is in without a map, so there the whole state will do."""
        is_whole = self.is_subdivided and typed.strip().casefold() in (self.statewide, self.name.casefold())
        return self.statewide if is_whole else self.find(typed)

    def in_words(self, codes: Sequence[str]) -> str:
        """Every area by name: `Caddo and Bossier Parishes`."""
        if len(codes) == 1:
            return self.full_name(codes[0])
        return f"{prose.listed(self.areas.get(code, code) for code in codes)} {self._suffix(self.plural)}"

    def in_brief(self, codes: Sequence[str]) -> str:
        """Short enough for a button: `all 64 parishes`, `Caddo Parish`, `12 parishes`."""
        if self.statewide in codes and self.is_subdivided:
            return f"all of {self.name}"
        if self.statewide in codes:
            return f"all {len(self.areas)} {self.plural}"
        return self.in_words(codes) if len(codes) <= 3 else f"{len(codes)} {self.plural}"

    def reached_by(self, codes: Collection[str]) -> list[LocalArea]:
        """The local areas whose stations carry a message for these codes."""
        return [
            local
            for local in self.local_areas
            if local.head_end or self.statewide in codes or not local.areas.keys().isdisjoint(codes)
        ]

    def _suffix(self, noun: str) -> str:
        return self.name if self.is_subdivided else noun.title()

    def _bare(self, name: str) -> str:
        words = prose.tidy(name).casefold().removesuffix(self._suffix(self.noun).casefold()).replace("saint ", "st ")
        return "".join(filter(str.isalnum, words))
