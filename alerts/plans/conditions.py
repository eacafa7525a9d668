"""Conditions over the facts of a report, from which a plan builds its criteria and says when a duty applies."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Annotated, Literal, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from alerts import prose
from alerts.plans.parts import Key, Part

Finding = Literal[
    "abducted",
    "imminent_danger",
    "life_in_danger",
    "criminal_activity",
    "custody_dispute",
    "taken_by_parent",
    "taken_by_relative",
    "leaving_jurisdiction",
    "runaway",
    "other_explanations_ruled_out",
    "at_risk",
    "disability",
]
"""The questions of a report, each answered yes, no or not known."""

Observation = Literal[
    "law_enforcement", "signed", "child_described", "suspect_described", "vehicle_described", "medical_need", "in_ncic"
]
"""What the portal can tell from the report itself."""

FINDINGS: tuple[str, ...] = get_args(Finding)
FACTS: tuple[str, ...] = (*FINDINGS, *get_args(Observation))


@dataclass(frozen=True)
class Known:
    facts: dict[str, bool | None]
    ages: Collection[float]
    """In years, of each child whose age is known."""


def _named_fact(value: object) -> object:
    if not isinstance(value, str):
        return value
    if value not in FACTS:
        raise ValueError(f"{value[:60]!r} is not a fact of a report. The facts are {prose.listed(FACTS)}")
    return {"fact": value}


class Clause(Part):
    """Exactly one of these keys. An answer of "not known" is neither a yes nor a no."""

    fact: Literal[Finding, Observation] | None = None
    answered_no: Finding | None = None
    age_under: Annotated[int, Field(ge=1, le=120)] | None = None
    age_from: Annotated[int, Field(ge=1, le=120)] | None = None
    yes: Key | None = None
    no: Key | None = None
    """These two name one of the kind's own questions."""
    all_of: tuple["Condition", ...] = ()
    any_of: tuple["Condition", ...] = ()
    none_of: tuple["Condition", ...] = ()

    @model_validator(mode="after")
    def _has_one_key(self) -> Self:
        if sum(map(bool, vars(self).values())) != 1:
            keys = "all_of, any_of, none_of, answered_no, age_under, age_from, yes and no"
            raise ValueError(f"give a fact's name, or exactly one of {keys}")
        return self

    def holds(self, known: Known) -> bool:
        if self.fact:
            return known.facts[self.fact] is True
        if self.answered_no:
            return known.facts[self.answered_no] is False
        if self.age_under:  # One child under the age is enough: an older sibling must not stop the alert.
            return any(age < self.age_under for age in known.ages)
        if self.age_from:
            return any(age >= self.age_from for age in known.ages)
        if question := self.yes or self.no:
            return known.facts.get(question) is bool(self.yes)
        if self.all_of:
            return all(each.holds(known) for each in self.all_of)
        if self.any_of:
            return any(each.holds(known) for each in self.any_of)
        return not any(each.holds(known) for each in self.none_of)

    def subjects(self) -> Iterator[str]:
        """The name of each fact and question that it rests on, and `age`."""
        yield from filter(None, [self.fact, self.answered_no, self.yes, self.no])
        yield from ["age"] * bool(self.age_under or self.age_from)
        for each in (*self.all_of, *self.any_of, *self.none_of):
            yield from each.subjects()


Condition = Annotated[Clause, BeforeValidator(_named_fact)]
"""In a file, a fact's bare name stands for `{ fact = NAME }`."""

Clause.model_rebuild()
