"""The AMBER part of a plan: criteria, the sections of the script, and the re-broadcast schedule."""

from functools import cached_property
from typing import Annotated, Literal, Self, TypedDict

from pydantic import Field, StringConstraints, model_validator

from alerts.plans.conditions import FINDINGS, Condition
from alerts.plans.parts import AreaCode, EventCode, Key, Part, Text, ValidMinutes
from alerts.plans.wording import NEVER_SILENT, using

_CASE_VALUES = (
    *("authority", "agency", "children", "several", "count", "names", "first_names", "victim"),
    *("city", "area", "time", "day", "place", "direction", "destination"),
    *("abducted", "imminent_danger", "suspects", "vehicles", "tip_line"),
    *("alert_name", "ages", "when", "vehicle", "url", "found"),
)
CaseTemplate = Annotated[Text, using(*_CASE_VALUES)]
NoticeTemplate = Annotated[Text, using(*_CASE_VALUES, "narrative", "what_to_do", "media_contact")]
Extra = Literal["destination", "tip_line", "media_contact"]
"""What a report can hold that the form asks for only if the plan wants it."""

Drafts = tuple[CaseTemplate, ...]
"""From the fullest to the barest. The first that fits is used. With none, the text is fitted from the facts."""

SIGN_WIDTH = 18
SignLine = Annotated[Text, Field(max_length=SIGN_WIDTH)]


class Criterion(Part):
    key: Text
    text: Text
    met_if: Condition
    overridable: bool = True


class Duty(Part):
    """A step on a case's checklist. It is recorded, and never holds an alert back."""

    text: Text
    who: Text
    applies_if: Condition | None = None
    due_minutes: Annotated[int, Field(ge=1, le=100_000)] | None = None
    """Counted from when the agency accepted the missing-person report."""
    before_airing: bool = False
    """Whether the approver is reminded of it."""
    done_when: Literal["called_back", "aired"] | None = None
    """For a step that the portal sees for itself."""


class Handout(Part):
    """A text that someone passes to another system."""

    title: Text
    hint: str = ""
    lines: Annotated[tuple[NoticeTemplate, ...], Field(min_length=1, max_length=50)]
    end_mark: Annotated[str, StringConstraints(pattern=r"^[!-~]{2,20}$")] | None = None
    """Its last line, at which the other system stops reading."""


class Element(Part):
    """Something that the coordinator weighs, shown beside the part of the report that bears on it."""

    text: Text
    shows: Literal["danger", "age", "delay", "witnesses", "custody", "other_facts"]


class Section(Part):
    key: Annotated[str, StringConstraints(pattern=r"^[A-Z0-9]{1,10}$")]
    title: Text
    text: CaseTemplate
    sign_off: Text | None = None
    """The role that must release this section before it is used."""
    covers: tuple[Literal["danger", "suspects", "vehicles"], ...] = ()
    """The facts of a report that stay withheld until then."""
    telltale_words: tuple[Text, ...] = ()
    """Words that would give the section away if another section used them."""


class Repeat(Part):
    every_minutes: Annotated[int, Field(ge=1, le=1440)]
    times: Annotated[int, Field(ge=1, le=100)]
    valid_minutes: ValidMinutes | None = None
    """By default, that of the first transmission."""


class Round(TypedDict):
    """One airing of the whole message to the whole area, counted from approval."""

    minute: int
    valid_minutes: int


class ShortTexts(Part):
    phone_short: Drafts = ()
    phone_long: Drafts = ()
    social: Drafts = ()
    sign: tuple[SignLine, SignLine, SignLine]
    """A highway sign's first phase. The second is the vehicle."""


class Advisory(Part):
    """A notice by e-mail, for a disappearance that does not meet the criteria."""

    name: Text
    opening: Annotated[tuple[CaseTemplate, ...], Field(min_length=1)]
    """The paragraphs that the e-mail must start with."""
    mailing_lists: tuple[Text, ...]


class AmberPlan(Part):
    event: EventCode
    name: Annotated[Text, Field(max_length=30)] = "AMBER Alert"
    authority: Annotated[Text, Field(max_length=150)]
    form_name: Text
    areas: tuple[AreaCode, ...]
    """Empty for the area where the child was last seen."""
    coordinator_chooses_areas: bool = False
    valid_minutes: ValidMinutes
    repeats: Annotated[tuple[Repeat, ...], Field(max_length=10)] = ()
    asks: tuple[Extra, ...] = ()
    criteria: Annotated[tuple[Criterion, ...], Field(min_length=1)]
    elements: tuple[Element, ...] = ()
    sections: Annotated[tuple[Section, ...], Field(min_length=2, max_length=20)]
    opening: CaseTemplate | None = None
    closing: CaseTemplate | None = None
    """These two frame everything that airs: the message, the all-clear and the retraction."""
    second_reading: Text | None = None
    recap: CaseTemplate | None = None
    all_clear: Annotated[CaseTemplate, NEVER_SILENT]
    retraction: Annotated[CaseTemplate, NEVER_SILENT]
    plain_words: bool = False
    """It has no effect: police shorthand is written out under every plan."""
    barred_words: tuple[Annotated[Text, Field(max_length=60)], ...] = ()
    sounder: bool = False
    """Whether the install's own sounder plays between the attention signal and the voice."""
    short_texts: ShortTexts
    mailing_lists: tuple[Text, ...] = ()
    """Who gets the media release."""
    release_notes: tuple[NoticeTemplate, ...] = ()
    """Paragraphs that close the media release."""
    advisory: Advisory | None = None
    duties: dict[Key, Duty] = {}
    texts: dict[Key, Handout] = {}

    @model_validator(mode="after")
    def _can_air_unsigned(self) -> Self:
        if self.sections[0].sign_off or self.sections[-1].sign_off:
            raise ValueError("the first section and the last, which says what to do, cannot need a sign-off")
        return self

    @cached_property
    def findings(self) -> list[str]:
        """Those that its criteria and duties rest on."""
        conditions = [*(each.met_if for each in self.criteria), *(each.applies_if for each in self.duties.values())]
        used = {name for condition in conditions if condition for name in condition.subjects()}
        return [name for name in FINDINGS if name in used]

    @property
    def schedule(self) -> list[Round]:
        rounds = [Round(minute=0, valid_minutes=self.valid_minutes)]
        for repeat in self.repeats:
            for _ in range(repeat.times):
                minute = rounds[-1]["minute"] + repeat.every_minutes
                rounds.append(Round(minute=minute, valid_minutes=repeat.valid_minutes or self.valid_minutes))
        return rounds

    def section(self, key: str) -> Section | None:
        return next((section for section in self.sections if section.key == key), None)
