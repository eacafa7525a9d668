"""Everything that a case's script follows from. It is stored with each version of the alert.

So what was approved stays whole beside whatever is proposed next, and declining an update simply returns to it.
"""

from datetime import datetime
from typing import Any, Literal, Self

from alerts.activation.models import Version
from alerts.geo.shapes import Circle
from alerts.plans.amber import AmberPlan, Section, Seeks
from alerts.web import site
from amber.facts import adults, mending
from amber.facts.mending import Mending
from amber.facts.reading import whole_report
from amber.facts.report import Report
from amber.facts.sheet import FactSheet, Stored

ADVISORY = "advisory"
Way = Literal["fax", "e-mail", "phone"]


class SignOff(Stored):
    commander: str
    at: datetime
    recorded_by: str = ""
    """The coordinator who took it down, if it was spoken."""


class Rewording(Stored):
    text: str
    day: str
    """How the day of the disappearance was put when this was written, so that it can still change at midnight."""
    by: int | None = None
    """The official who wrote it. None from when a rewording could also correct a fact, and so overrules the facts."""
    new_words: list[str] = []
    """Names and numbers that the report does not have, and that no commander signs off."""


class HeldOver(Stored):
    """A section as it was approved. It stays on the air until its new facts are signed off."""

    sign_off: SignOff
    facts: FactSheet
    rewording: Rewording | None = None


class OwnPhoneText(Stored):
    by: int
    draft: dict[str, str]
    """The draft that it took the place of. Once the draft reads otherwise, the text may be behind."""
    new_words: list[str] = []


class Received(Stored):
    """How a report came in, if it was keyed in for its agency."""

    by: Way
    keyed_by: str


class CaseFile(Stored):
    report: Report
    read: FactSheet | None = None
    """The report as it was read when it came, so that a better reader never changes what was approved."""
    mendings: dict[str, Mending] = {}
    spanish: dict[str, str] = {}
    """The coordinator's own, by the English of the fact. So it can never outlast that fact."""
    asks_for: str = "amber"
    """Its kind's key in the plan, or `advisory`."""
    seeks: Seeks = "child"
    event: str = ""
    medical_is_private: bool = False
    """These three are its kind's. They are kept here, so that a revision of the plan cannot release anything."""
    medical_released: list[str] = []
    circles: list[Circle] = []
    phones_from: datetime | None = None
    public_id: str
    received: Received | None = None
    agency: str
    from_law_enforcement: bool
    reported_at: datetime
    areas: list[str]
    kept_back: list[str] = []
    """What was withheld when this version was written. A later revision of the plan cannot release it."""
    sign_offs: dict[str, SignOff] = {}
    held_over: dict[str, HeldOver] = {}
    rewordings: dict[str, Rewording] = {}
    phone_text: dict[str, str] = {}
    """What the coordinator has written in place of the draft."""
    own_phone_text: OwnPhoneText | None = None
    outdated_wording: list[str] = []
    """What the coordinator had written, which new facts have made wrong. It is kept for them to use again."""
    override: str = ""
    """The coordinator's written reason for going ahead with a criterion unmet."""

    @classmethod
    def of(cls, version: Version) -> Self:
        return cls.model_validate(version.source).changed()

    def changed(self, **changes: Any) -> Self:
        file = self.model_copy(update={"read": None, **changes} if "report" in changes else changes)
        return file if file.read else file.model_copy(update={"read": file.as_read})

    def of_kind(self, key: str) -> Self:
        """Where a plan keeps adults' medical details private, no choice of kind publishes them."""
        plan, file = site.plan(), self.changed()
        kind, is_discreet = plan.kinds.get(key, plan.amber), any(k.keeps_medical_private for k in plan.kinds.values())
        is_private = kind.keeps_medical_private or (is_discreet and all(each.is_adult for each in file.facts.children))
        return file.changed(asks_for=key, seeks=kind.seeks, event=kind.event, medical_is_private=is_private)

    @property
    def kind(self) -> AmberPlan:
        """A case outlasts a revision of the plan that drops its kind. It keeps its code, and borrows a script."""
        plan = site.plan()
        if self.asks_for in ("amber", ADVISORY):
            return plan.amber
        if kind := plan.kinds.get(self.asks_for):
            return kind
        alike = next((each for each in plan.kinds.values() if each.seeks == self.seeks), plan.amber)
        binding = tuple(each for each in alike.criteria if not each.overridable)
        return alike.model_copy(update={"name": "Alert", "seeks": self.seeks, "event": self.event, "criteria": binding})

    @property
    def medical_needs(self) -> list[str]:
        return list(dict.fromkeys(need for each in self.facts.children for need in each.medical_need))

    @property
    def private_needs(self) -> list[str]:
        return [each for each in self.medical_needs if each not in self.medical_released] * self.medical_is_private

    @property
    def as_read(self) -> FactSheet:
        return self.read or whole_report.read(self.report, self.reported_at.astimezone(site.plan().time_zone).date())

    @property
    def facts(self) -> FactSheet:
        """As the coordinator has mended them. Some may be withheld, so outputs use `withholding.released_facts`."""
        return adults.as_such(mending.applied(self.as_read, self.mendings), is_presumed=self.seeks == "adult")

    def is_released(self, section: Section) -> bool:
        return section.sign_off is None or section.key in self.sign_offs

    def is_on_air(self, section: Section) -> bool:
        return self.is_released(section) or section.key in self.held_over

    @property
    def withheld_sections(self) -> list[Section]:
        return [section for section in self.kind.sections if not self.is_released(section)]

    @property
    def withheld_facts(self) -> set[str]:
        off_air = (section for section in self.withheld_sections if not self.is_on_air(section))
        return {*self.kept_back, *(fact for section in off_air for fact in section.covers)}

    @property
    def seen_at(self) -> datetime:
        return self.report.last_seen.at.astimezone(site.plan().time_zone)
