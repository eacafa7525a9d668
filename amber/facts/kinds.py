"""Which kinds of case the facts of a report meet, and why."""

from dataclasses import dataclass

from alerts.plans.amber import AmberPlan, Criterion
from alerts.plans.conditions import Known
from alerts.web import site
from amber.facts import criteria
from amber.facts.case_file import ADVISORY, CaseFile
from amber.facts.criteria import Verdict
from amber.models import AMBER


@dataclass(frozen=True)
class Match:
    key: str
    name: str
    verdicts: list[Verdict]
    source: str

    @property
    def is_met(self) -> bool:
        return all(each.met for each in self.verdicts)

    @property
    def unmet(self) -> list[Verdict]:
        return [each for each in self.verdicts if not each.met]


def matches(file: CaseFile) -> list[Match]:
    """A search for a suspect and one for the missing never turn into each other."""
    return [
        Match(key, name, criteria.verdicts(file, wanted), source)
        for key, name, wanted, source in _offered(for_a_suspect=file.seeks == "suspect")
    ]


def names_met(known: Known, *, for_a_suspect: bool) -> list[str]:
    offered = _offered(for_a_suspect=for_a_suspect)
    return [name for _, name, wanted, _ in offered if wanted and all(each.met_if.holds(known) for each in wanted)]


def likeliest(file: CaseFile) -> str:
    """Anyone who may be a child gets the AMBER Alert, whose unmet criteria the coordinator then weighs."""
    plan = site.plan()
    if not (plan.has_adults and all(each.is_adult for each in file.facts.children)):
        return AMBER
    known = criteria.known(file)

    def distance(kind: AmberPlan) -> tuple[int, int]:
        unmet = [each for each in kind.criteria if not each.met_if.holds(known)]
        return sum("age" in each.met_if.subjects() for each in unmet), len(unmet)

    for_adults = {key: kind for key, kind in plan.kinds.items() if kind.seeks == "adult"}
    return min(for_adults, key=lambda key: distance(for_adults[key]))


def _offered(*, for_a_suspect: bool) -> list[tuple[str, str, tuple[Criterion, ...], str]]:
    plan = site.plan()
    found = [
        (key, kind.name, kind.criteria, kind.beyond_the_plan or "")
        for key, kind in plan.every_kind.items()
        if (kind.seeks == "suspect") == for_a_suspect
    ]
    if (advisory := plan.amber.advisory) and not advisory.filed_as and not for_a_suspect:
        found.insert(1, (ADVISORY, advisory.name, advisory.criteria, ""))
    return found
