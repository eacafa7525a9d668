"""A report as it was typed. Pages and the API are checked by this one definition, and no optional box can stop it."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from typing import Annotated, Any, Self, TypeVar

from django.utils import timezone
from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    field_validator,
    model_validator,
)
from pydantic_core import ErrorDetails

from alerts import prose, states
from alerts.officials import phones
from alerts.refusals import BadInput
from alerts.web import site
from amber.facts import measures

MOST_OF_EACH = 8
CLOCK_TOLERANCE = timedelta(minutes=2)
OLDEST_SIGHTING = timedelta(days=10 * 365)
FREE_TEXT = ("clothing", "place", "direction", "destination", "description", "details", "media_contact", "marks")
FINDINGS = {
    "abducted": "Believed abducted",
    "imminent_danger": "Believed in imminent danger",
    "life_in_danger": "Life in immediate danger",
    "criminal_activity": "Criminal activity suspected",
    "custody_dispute": "Domestic or custody dispute",
    "taken_by_parent": "Taken by a parent",
    "taken_by_relative": "Taken by another relative",
    "leaving_jurisdiction": "Being taken out of the state or country",
    "runaway": "Runaway",
    "other_explanations_ruled_out": "Other explanations ruled out",
    "at_risk": "At risk",
    "disability": "Proven disability",
}

_UNKNOWN = re.compile(r"(?:unknown|unkn?|u/k|not known|n/?a|none|null|tbd|x{2,}|\W*)\.?", re.IGNORECASE)


def _known(value: Any) -> Any:
    """Text, tidied. Every way of writing "unknown" becomes empty, so that none of them is ever read on the air."""
    if value is None or (isinstance(value, int) and not isinstance(value, bool)):
        return "" if value is None else str(value)
    if not isinstance(value, str):
        return value
    text = prose.tidy(value[:5000])
    return "" if _UNKNOWN.fullmatch(text) else text


def _name(value: Any) -> Any:
    # Na and Null are real names, so fewer spellings count as unknown here.
    is_real = isinstance(value, str) and value.strip() in ("Na", "Null")
    return value.strip() if is_real else _known(value)


def _number_or_text(read: Callable[[str], float], low: int, high: int) -> BeforeValidator:
    """A plain measure is kept as a number. A range, or anything else, is kept as it was typed."""

    def kept(value: Any) -> Any:
        text = _known(f"{value:g}" if isinstance(value, float) else value)
        if not isinstance(text, str):
            return value
        with suppress(ValueError):
            number = read(text) if isinstance(value, str) else value
            if text and low <= number <= high and not re.search(r"\d ?(?:-|to) ?\d\d|^\D", text):
                return number
        return text or None

    return BeforeValidator(kept)


def _sex(value: Any) -> Any:
    text = _known(value)
    spellings = {"f": "female", "girl": "female", "m": "male", "boy": "male", "u": ""}
    return spellings.get(text.lower(), text.lower()) if isinstance(text, str) else text


def _yes_or_no(value: Any) -> Any:
    return (
        {"yes": True, "no": False}.get(value.strip().lower(), value)
        if isinstance(value, str)
        else ""
        if value is None
        else value
    )


def _year(typed: str) -> int:
    if not re.fullmatch(r"'?[0-9]{2}|[12][0-9]{3}", typed):
        raise ValueError("Enter the model year, such as 2018, or leave it empty.")
    year, next_year = int(typed.lstrip("'")), timezone.now().year + 1
    return year if year > 99 else next_year - (next_year - year) % 100


def _phone(typed: str) -> str:
    with suppress(ValueError):
        return phones.to_e164(typed)
    return typed


def _local_moment(moment: datetime) -> datetime:
    if not 1900 < moment.year < 9000:
        raise ValueError("Check the year.")
    return (moment if moment.tzinfo else moment.replace(tzinfo=site.plan().time_zone)).astimezone(UTC)


Name = Annotated[str, BeforeValidator(_name), Field(max_length=200)]
Word = Annotated[str, BeforeValidator(_known), Field(max_length=400)]
Phrase = Annotated[str, BeforeValidator(_known), Field(max_length=2000)]
Notes = Annotated[str, BeforeValidator(_known), Field(max_length=4000)]
Phone = Annotated[Word, AfterValidator(_phone)]
Line = Annotated[Phrase, Field(description="Anything about it, in any case and shorthand. It is sorted into facts.")]
Moment = Annotated[datetime, AfterValidator(_local_moment), Field(description="With no offset, the plan's local time.")]


class Facts(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @property
    def is_blank(self) -> bool:
        return all(value in ("", None) or value is False for value in vars(self).values())


_Part = TypeVar("_Part", bound=Facts)


class Described(Facts):
    """Give the age in one of the four units, or as text in `age`. Any measure may be text too: 4'4", 50-55, 29 kg."""

    first_name: Annotated[str, BeforeValidator(_name), Field(max_length=2000)] = ""  # A whole report gets pasted here.
    last_name: Name = ""
    age_years: Annotated[int | None, Field(ge=0, le=120)] = None
    age_months: Annotated[int | None, Field(ge=0, le=240)] = None
    age_weeks: Annotated[int | None, Field(ge=0, le=200)] = None
    age_days: Annotated[int | None, Field(ge=0, le=999)] = None
    age_as_typed: Annotated[Word, Field(description="An `age` that is no single number.")] = ""
    sex: Annotated[Word, BeforeValidator(_sex)] = ""
    race: Word = ""
    hair: Word = ""
    eyes: Word = ""
    complexion: Word = ""
    height_inches: Annotated[int | Word | None, _number_or_text(measures.read_height, 10, 96)] = None
    weight_pounds: Annotated[float | Word | None, _number_or_text(measures.read_weight, 1, 700)] = None
    clothing: Phrase = ""
    marks: Phrase = ""
    medical_need: Annotated[Phrase, Field(description="It is published, unless the coordinator keeps it back.")] = ""
    description: Line = ""

    @model_validator(mode="before")
    @classmethod
    def _with_age_read(cls, typed: Any) -> Any:
        if not isinstance(typed, dict):
            return typed
        row, limits = dict(typed), {"years": 120, "months": 240, "weeks": 200, "days": 999}
        given = {unit: _known(row.pop(f"age_{unit}", None)) for unit in limits}
        for unit, age in [*given.items(), ("", _known(row.pop("age", None)))]:
            text = f"{age:g}" if isinstance(age, float) else age
            if not isinstance(text, str):
                row[f"age_{unit}" if unit else "age_as_typed"] = text
            elif text:
                text = f"{text} {unit}".strip() if text[-1].isdigit() else text
                if not unit:
                    row = {name: value for name, value in row.items() if not name.startswith("age_")}
                row |= _age_fields(text, limits)
        return row

    @property
    def age(self) -> tuple[int, str] | None:
        """The count and its unit. Under two years, the finest unit that was given."""
        years, months = self.age_years, self.age_months
        if years is not None and months is not None and years < 2:
            return years * 12 + months, "month"
        ages = (
            (years or None, "year"),
            (months or None, "month"),
            (self.age_weeks or None, "week"),
            (self.age_days, "day"),
        )
        return next(
            ((count, unit) for count, unit in ages if count is not None), None if years is None else (0, "year")
        )

    @property
    def age_in_years(self) -> float | None:
        return self.age and self.age[0] / {"year": 1, "month": 12, "week": 52, "day": 365}[self.age[1]]


def _age_fields(text: str, limits: Mapping[str, int]) -> dict[str, int | str]:
    with suppress(ValueError):
        count, unit = measures.read_age(text)
        if count <= limits[unit] and text[0].isalnum() and not re.match(r"(?i)a[bpr]|\d+ ?- ?\d", text):
            return {f"age_{unit}": count}
    return {"age_as_typed": text}


class Child(Described):
    @property
    def name(self) -> str:
        return f"{self.first_name} {self.last_name}".strip()


class LastSeen(Facts):
    at: Moment
    area: Annotated[Word, Field(description="A six-digit code, or the area's name.")]
    city: Word = ""
    place: Phrase = ""
    direction: Phrase = ""
    destination: Phrase = ""


class Suspect(Described):
    name: Annotated[Name, Field(description="In either order. It takes the place of the two other names.")] = ""
    relationship: Word = ""
    armed: Annotated[
        bool | Word, BeforeValidator(_yes_or_no), Field(description="True, false, or words such as `handgun`.")
    ] = ""


class Vehicle(Facts):
    year: Annotated[int | Word | None, _number_or_text(_year, 1900, 2200)] = None
    color: Word = ""
    make: Word = ""
    model: Word = ""
    body: Word = ""
    plate: Annotated[Word, AfterValidator(str.upper), Field(description="It may be partial or temporary.")] = ""
    state: Annotated[Word, AfterValidator(states.abbreviation)] = ""
    details: Phrase = ""
    description: Line = ""


class Officer(Facts):
    name: Name = ""
    phone: Phone = ""


class Report(Facts):
    children: Annotated[list[Child], Field(max_length=MOST_OF_EACH)]
    last_seen: LastSeen
    suspects: Annotated[list[Suspect], Field(max_length=MOST_OF_EACH)] = []
    vehicles: Annotated[list[Vehicle], Field(max_length=MOST_OF_EACH)] = []
    abducted: bool | None = None
    imminent_danger: bool | None = None
    life_in_danger: bool | None = None
    criminal_activity: bool | None = None
    custody_dispute: bool | None = None
    taken_by_parent: bool | None = None
    taken_by_relative: bool | None = None
    leaving_jurisdiction: bool | None = None
    runaway: bool | None = None
    other_explanations_ruled_out: bool | None = None
    at_risk: bool | None = None
    disability: bool | None = None
    answers: Annotated[
        dict[Annotated[str, Field(max_length=40)], bool | None],
        Field(max_length=100, description="To the questions that the plan's kinds add, by key."),
    ] = {}
    witnesses: Notes = ""
    other_facts: Notes = ""
    ncic_number: Word = ""
    accepted_at: Annotated[Moment | None, Field(description="When the agency took the missing-person report.")] = None
    tip_line: Annotated[Phone, Field(description="The number for the public to call. It airs.")] = ""
    media_contact: Annotated[Phrase, Field(description="A name and number for the press.")] = ""
    officer: Annotated[Officer, Field(description="The case officer. Never the number for the call-back.")] = Officer()
    signature: Annotated[Name, Field(description="The commanding officer's name, typed as a signature.")] = ""

    @field_validator("children", "suspects", "vehicles")
    @classmethod
    def _without_blank_rows(cls, rows: list[Facts]) -> list[Facts]:
        return [row for row in rows if not row.is_blank]

    def with_free_text(self, changed: Callable[[str], str]) -> Self:
        """The report with each free text that can reach the public passed through a function."""

        def rewritten(part: _Part) -> _Part:
            texts = {name: changed(text) for name, text in vars(part).items() if name in FREE_TEXT}
            return part.model_copy(update=texts)

        rows = {name: list(map(rewritten, getattr(self, name))) for name in ("children", "suspects", "vehicles")}
        return rewritten(self).model_copy(update={**rows, "last_seen": rewritten(self.last_seen)})


def read(typed: Mapping[str, Any], *, signed: bool = True) -> Report:
    """A report from what was typed or posted, with a message for each field at fault.

    What depends on the clock or the plan is checked here and not in the classes, so that a stored report always opens.
    """
    typed, faults = _with_time_taken_read(typed), _last_seen_faults(typed.get("last_seen"))
    if signed and not _name(typed.get("signature")):
        faults["signature"] = "Type the commanding officer's name to sign the form."
    try:
        report = Report.model_validate(typed)
    except ValidationError as error:
        raise BadInput({_path(detail): _message(detail) for detail in error.errors()} | faults) from None
    if not report.children:
        faults["children.0.first_name" if typed["children"] else "children"] = "Name or describe who is missing."
    asked = {key for kind in site.plan().every_kind.values() for key in kind.questions}
    faults |= {f"answers.{key}": "The plan asks no such question." for key in report.answers.keys() - asked}
    if faults:
        raise BadInput(faults)
    area = site.plan().geography.find_place(report.last_seen.area)
    return report.model_copy(update={"last_seen": report.last_seen.model_copy(update={"area": area})})


def _with_time_taken_read(typed: Mapping[str, Any]) -> dict[str, Any]:
    """A time that cannot be right is kept among the other facts, and starts no deadline."""
    given = typed.get("accepted_at")
    with suppress(ValidationError):
        at = LastSeen(at=given, area="").at
        if timezone.now() - OLDEST_SIGHTING < at <= timezone.now() + CLOCK_TOLERANCE:
            return dict(typed)
    if not isinstance(given, str | datetime) or not isinstance(notes := typed.get("other_facts") or "", str):
        return dict(typed)
    note = (
        f"The time that the agency took the report was given as {str(given)[:80]}, which cannot be read as a past time."
    )
    return {**typed, "accepted_at": None, "other_facts": f"{notes} {note}" if _known(given) else notes}


def _last_seen_faults(typed: Any) -> dict[str, str]:
    if not isinstance(typed, dict):
        return {}
    geography, faults = site.plan().geography, {}
    if not geography.find_place(str(typed.get("area") or "")[:80]):
        faults["last_seen.area"] = f"Choose the {geography.noun} of {geography.name} where they were last seen."
    try:
        at = LastSeen(at=typed.get("at"), area="").at
    except ValidationError:
        return faults | {"last_seen.at": "Give the date and time when they were last seen."}
    if at > timezone.now() + CLOCK_TOLERANCE:
        faults["last_seen.at"] = "That is in the future. Check the date, and am or pm."
    elif at < timezone.now() - OLDEST_SIGHTING:
        faults["last_seen.at"] = "That is more than ten years ago. Check the year."
    return faults


def _path(detail: ErrorDetails) -> str:
    return ".".join(prose.tidy(str(step))[:80] for step in detail["loc"])


def _message(detail: ErrorDetails) -> str:
    limits = detail.get("ctx", {})
    messages = {
        "missing": "This is required.",
        "extra_forbidden": "This is not a field of the report.",
        "string_too_long": f"Keep this to {limits.get('max_length')} characters.",
        "too_long": f"The limit here is {limits.get('max_length')}.",
        "greater_than_equal": "That is too low to be right. Check the number and its unit.",
        "less_than_equal": "That is too high to be right. Check the number and its unit.",
    }
    return messages.get(detail["type"], prose.sentence(detail["msg"].removeprefix("Value error, ")))
