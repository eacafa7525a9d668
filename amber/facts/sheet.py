"""The facts of a case, each in plain English. Every output is written from these, and none from what was typed."""

from enum import StrEnum
from typing import Literal

from pydantic import BaseModel, ConfigDict

Unit = Literal["year", "month", "week", "day"]
Group = Literal["children", "suspects", "vehicles"]
GROUPS: tuple[Group, ...] = ("children", "suspects", "vehicles")

ADULT_FROM = 18

_IN_A_YEAR = {"year": 1, "month": 12, "week": 52, "day": 365}


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True)


class Span(Stored):
    """A number that may be a range."""

    low: float
    high: float
    is_rough: bool = False

    @property
    def is_range(self) -> bool:
        return self.low != self.high


class Age(Span):
    unit: Unit = "year"
    band: str = ""
    """How it was put, if not in numbers: `late 20s`, `newborn`."""

    @property
    def youngest(self) -> float:
        """In years. A criterion gives the child the benefit of the doubt."""
        return self.low / _IN_A_YEAR[self.unit]


class Person(Stored):
    first_name: str = ""
    last_name: str = ""
    nickname: str = ""
    count: int = 1
    """Above one where a single description was given for several people."""
    relationship: str = ""
    """A whole phrase: `the child's father`, `a neighbor`."""
    age: Age | None = None
    sex: Literal["", "female", "male"] = ""
    noun: str = ""
    """`man` or `woman`, if the report says so."""
    race: str = ""
    build: tuple[str, ...] = ()
    height: Span | None = None
    weight: Span | None = None
    hair: str = ""
    """With its noun: `black braids`, `brown hair`."""
    eyes: str = ""
    complexion: str = ""
    marks: tuple[str, ...] = ()
    clothing: tuple[str, ...] = ()
    carrying: tuple[str, ...] = ()
    medical_need: tuple[str, ...] = ()
    """Each follows the name: `needs insulin`."""
    remarks: tuple[str, ...] = ()
    """So does each of these: `walks with a limp`."""
    armed: str = ""
    """And this: `is armed with a handgun`, `may be armed`."""
    is_sought_as_an_adult: bool = False

    @property
    def is_adult(self) -> bool:
        if self.age:
            return self.age.youngest >= ADULT_FROM
        return self.is_sought_as_an_adult or bool(self.noun) or "elderly" in self.build

    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()


class Plate(Stored):
    """Only characters that were typed. Where some are missing, it says which are known."""

    whole: str = ""
    start: str = ""
    end: str = ""
    part: str = ""
    is_temporary: bool = False
    is_unsure: bool = False
    is_missing: bool = False
    """The vehicle has no plate at all."""

    @property
    def characters(self) -> list[str]:
        return [each for each in (self.whole, self.start, self.end, self.part) if each]


class Car(Stored):
    color: str = ""
    year: Span | None = None
    make: str = ""
    model: str = ""
    is_unsure: bool = False
    """Of the make and the model."""
    trim: tuple[str, ...] = ()
    body: str = ""
    plate: Plate | None = None
    state: str = ""
    details: tuple[str, ...] = ()


class Sighting(Stored):
    city: str = ""
    place: str = ""
    direction: str = ""
    destination: str = ""


class Fate(StrEnum):
    DOUBTFUL = "doubtful"
    """It is used as it was read, and the reading may be wrong."""
    UNUSUAL = "unusual"
    """It is used, and is not put as such facts usually are."""
    UNREAD = "unread"
    BACKGROUND = "background"
    """It tells what happened, and would not help anyone to recognize the child."""


class Leftover(Stored):
    """Something typed that the coordinator should look at."""

    path: str
    text: str
    fate: Fate
    among: str = ""
    """All that was typed in its box, if that is more. What was read from the rest may be wrong too."""


class FactSheet(Stored):
    children: tuple[Person, ...] = ()
    last_seen: Sighting = Sighting()
    suspects: tuple[Person, ...] = ()
    vehicles: tuple[Car, ...] = ()
    abducted: bool | None = None
    imminent_danger: bool | None = None
    tip_line: str = ""
    media_contact: str = ""
    leftovers: tuple[Leftover, ...] = ()
