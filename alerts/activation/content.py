"""What an alert says, as its kind composes it."""

from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, TypedDict

from django.utils import timezone

from alerts.activation.models import Purpose, Script, Sounder, Version
from alerts.cap import eas
from alerts.plans.amber import Round
from alerts.plans.wording import fill
from alerts.same.codes import EVENTS
from alerts.web import site


class Check(TypedDict):
    """Something for the approver to read. It never stands in the way of a call to the API."""

    key: str
    text: str
    must_accept: bool
    """Whether the approver's page has them say that they have read it."""


@dataclass(frozen=True)
class ScriptContent:
    purpose: str
    event: str
    valid_minutes: int
    headline: str
    text: str
    description: str
    instruction: str = ""
    starts_at: datetime | None = None
    part: int = 1
    occasion: str = ""


@dataclass(frozen=True)
class Content:
    originator: str
    event: str
    areas: list[str]
    valid_minutes: int
    sender_name: str
    source: dict[str, Any]
    scripts: list[ScriptContent]
    schedule: list[Round] = field(default_factory=list)
    """Empty for a message that airs once."""
    hold: str = ""
    phone_text: dict[str, str] | None = None
    web: str = ""
    sounder: Sounder | None = None
    phone_correction: dict[str, str] | None = None
    """By default, one that names the sender, the kind of alert and the area."""
    phone_all_clear: dict[str, str] | None = None
    phone_class: str = ""
    phone_notes: list[str] = field(default_factory=list)
    shapes: dict[str, Any] | None = None
    public_words: dict[str, Any] = field(default_factory=dict)
    subject: str = ""
    checks: list[Check] = field(default_factory=list)
    own_words: list[tuple[int, str]] = field(default_factory=list)
    plates: list[str] = field(default_factory=list)
    case_kind: str = ""
    for_stations: bool = True
    phones_from: datetime | None = None
    rehearsal: str = ""
    """Read ahead when the voice is idle, and kept only in its memory, so that a later version is quick to voice."""
    refrain: str = ""
    """Said in each part but the last, if the message needs several, so that each part stands alone."""

    @property
    def message(self) -> ScriptContent:
        return next(script for script in self.scripts if script.purpose == Purpose.MESSAGE)


def wording(content: Content | Version, script: ScriptContent | Script, areas: list[str]) -> eas.Wording:
    area_description = site.plan().geography.in_words(areas)
    return eas.Wording(content.sender_name, script.headline, script.description, script.instruction, area_description)


def crawl(content: Content | Version, script: ScriptContent | Script) -> str:
    """The TV crawl, were the script sent now."""
    now = timezone.localtime(timezone=site.plan().time_zone)
    return eas.crawl(
        content.originator, script.event, now, script.valid_minutes, wording(content, script, content.areas)
    )


def retraction_of(message: ScriptContent, agency: str, area: str) -> ScriptContent:
    general = site.plan().general
    text = fill(general.retraction, agency=agency, event=f'"{EVENTS[message.event].words}"', area=area)
    headline = f"False alert: {message.headline.partition(': ')[0]}"[:160]
    return ScriptContent(
        Purpose.RETRACTION, general.retraction_event, general.retraction_valid_minutes, headline, text, text
    )
