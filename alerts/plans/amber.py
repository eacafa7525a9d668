"""A kind of case, such as AMBER: its criteria, the sections of its script, where it goes, and how often."""

from functools import cached_property
from typing import Annotated, Literal, Self, TypedDict

from pydantic import Field, StringConstraints, model_validator

from alerts.plans.conditions import FACTS, FINDINGS, Condition
from alerts.plans.parts import AreaCode, EventCode, Key, Part, Text, ValidMinutes
from alerts.plans.wording import NEVER_SILENT, using

_CASE_VALUES = (
    *("authority", "agency", "children", "several", "count", "names", "first_names", "victim"),
    *("city", "area", "time", "day", "place", "direction", "destination"),
    *("abducted", "imminent_danger", "suspects", "vehicles", "tip_line"),
    *("alert_name", "ages", "when", "vehicle", "url", "found", "victims", "lead", "reasons"),
)
CaseTemplate = Annotated[Text, using(*_CASE_VALUES)]
NoticeTemplate = Annotated[Text, using(*_CASE_VALUES, "narrative", "what_to_do", "media_contact")]
Extra = Literal["destination", "tip_line", "media_contact"]
"""What a report can hold that the form asks for only if the plan wants it."""

Drafts = tuple[CaseTemplate, ...]
"""From the fullest to the barest. The first that fits is used. With none, the text is fitted from the facts."""

Seeks = Literal["child", "adult", "suspect"]
"""Whom the public is to look for. With `suspect`, those whom the report is about are never named or shown."""
Miles = Annotated[float, Field(ge=0.5, le=300)]

SIGN_WIDTH = 18
SignLine = Annotated[Text, Field(max_length=SIGN_WIDTH)]


class Criterion(Part):
    key: Text
    text: Text
    met_if: Condition
    overridable: bool = True


class Question(Part):
    """One that the form asks besides the usual ones. It is answered yes, no or not known."""

    text: Text
    says: Text | None = None
    """A sentence for the template value `reasons`, if the answer is yes."""


class Circle(Part):
    """Round the town where the person was last seen."""

    miles: Miles
    miles_with_a_vehicle: Miles | None = None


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
    covers: tuple[Literal["danger", "abduction", "suspects", "vehicles"], ...] = ()
    """The facts of a report that stay withheld until then."""
    telltale_words: tuple[Text, ...] = ()
    """Words that would give the section away if another section used them."""

    def is_within(self, other: "Section") -> bool:
        return set(self.covers) <= {*other.covers, *(["abduction"] if "danger" in other.covers else [])}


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
    criteria: tuple[Criterion, ...] = ()
    """They are shown to the coordinator, and hold nothing back."""
    filed_as: Key | None = None
    """A kind that a request for it becomes, where it is to go further than e-mail."""


class AmberPlan(Part):
    event: EventCode
    seeks: Seeks = "child"
    beyond_the_plan: Text | None = None
    """Its source, if the published plan does not have it so."""
    public_name: Annotated[Text, Field(max_length=30)] | None = None
    public_name_es: Annotated[Text, Field(max_length=40)] | None = None
    """For a kind whose own name means nothing to most people."""
    channels: Annotated[frozenset[Literal["stations", "phones"]], Field(min_length=1)] = frozenset(
        {"stations", "phones"}
    )
    circle: Circle | None = None
    respects_the_night: bool = False
    keeps_medical_private: bool = False
    questions: dict[Key, Question] = {}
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

    @model_validator(mode="after")
    def _asks_what_it_rests_on(self) -> Self:
        if taken := self.questions.keys() & {*FACTS, "age"}:
            raise ValueError(f"the question {min(taken)!r} has the name of a fact")
        if unasked := self._subjects() - {*FACTS, "age", *self.questions}:
            raise ValueError(f"a condition rests on {min(unasked)!r}, which is not among the questions")
        if self.circle and self.areas:
            raise ValueError("a kind with a circle has no areas of its own. Give areas = []")
        return self

    def _subjects(self) -> set[str]:
        criteria = [*self.criteria, *(self.advisory.criteria if self.advisory else ())]
        conditions = [*(each.met_if for each in criteria), *(each.applies_if for each in self.duties.values())]
        return {name for condition in conditions if condition for name in condition.subjects()}

    @cached_property
    def findings(self) -> list[str]:
        """Those that its criteria and duties rest on."""
        return [name for name in FINDINGS if name in self._subjects()]

    @property
    def name_for_the_public(self) -> str:
        return self.public_name or self.name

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
