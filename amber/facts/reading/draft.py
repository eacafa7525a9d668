"""The facts of one person or vehicle, while they are being gathered from its boxes."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any

from amber.facts.reading.typed import Typed
from amber.facts.sheet import Fate


@dataclass
class Draft:
    today: date
    is_suspect: bool = False
    facts: dict[str, Any] = field(default_factory=dict)
    vehicles: list[str] = field(default_factory=list)
    """The words about a vehicle that were typed among those about a person."""

    def __contains__(self, name: str) -> bool:
        return bool(self.facts.get(name))

    def set(self, name: str, value: object, typed: Typed, words: str) -> None:
        """The first value stands. Another is for the coordinator to settle, since it may be about someone else."""
        if name not in self:
            self.facts[name] = value
        elif self.facts[name] != value:
            typed.leave(typed.recased(words), Fate.UNREAD)

    def add(self, name: str, *values: str) -> None:
        self.facts[name] = tuple(dict.fromkeys([*self.facts.get(name, ()), *filter(None, values)]))
