"""Everything that an AMBER script follows from. It is stored with each version of the alert.

So what was approved stays whole beside whatever is proposed next, and declining an update simply returns to it.
"""

from datetime import datetime
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict

from alerts.activation.models import Version
from alerts.plans.amber import Section
from alerts.web import site
from amber.facts.report import Report

Way = Literal["fax", "e-mail", "phone"]


class Stored(BaseModel):
    model_config = ConfigDict(frozen=True)


class SignOff(Stored):
    commander: str
    at: datetime
    recorded_by: str = ""
    """The coordinator who took it down, if it was spoken."""


class Rewording(Stored):
    text: str
    day: str
    """How the day of the disappearance was put when this was written, so that it can still change at midnight."""


class Received(Stored):
    """How a report came in, if it was keyed in for its agency."""

    by: Way
    keyed_by: str


class CaseFile(Stored):
    report: Report
    public_id: str
    received: Received | None = None
    agency: str
    from_law_enforcement: bool
    reported_at: datetime
    areas: list[str]
    kept_back: list[str] = []
    """What was withheld when this version was written. A later revision of the plan cannot release it."""
    sign_offs: dict[str, SignOff] = {}
    rewordings: dict[str, Rewording] = {}
    phone_text: dict[str, str] = {}
    """What the coordinator has written in place of the draft."""
    override: str = ""
    """The coordinator's written reason for going ahead with a criterion unmet."""

    @classmethod
    def of(cls, version: Version) -> Self:
        return cls.model_validate(version.source)

    def changed(self, **changes: Any) -> Self:
        return self.model_copy(update=changes)

    def is_released(self, section: Section) -> bool:
        return section.sign_off is None or section.key in self.sign_offs

    @property
    def withheld_sections(self) -> list[Section]:
        return [section for section in site.plan().amber.sections if not self.is_released(section)]

    @property
    def withheld_facts(self) -> set[str]:
        return {*self.kept_back, *(fact for section in self.withheld_sections for fact in section.covers)}

    @property
    def seen_at(self) -> datetime:
        return self.report.last_seen.at.astimezone(site.plan().time_zone)
