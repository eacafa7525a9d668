"""What a plan file holds."""

import re
from datetime import date
from enum import StrEnum
from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from pydantic import BeforeValidator, Field, StringConstraints, model_validator

from alerts.plans.amber import AmberPlan
from alerts.plans.files import laid_over
from alerts.plans.geography import Geography
from alerts.plans.hazards import Library
from alerts.plans.parts import EventCode, Key, Part, Text, ValidMinutes
from alerts.plans.readiness import Readiness
from alerts.plans.wording import NEVER_SILENT, using
from alerts.same.codes import EVENTS


class Right(StrEnum):
    REQUEST = "request"
    """Write and submit a general alert."""
    REPORT = "report"
    """Sign and submit an AMBER report for one's own agency."""
    INTAKE = "intake"
    """Key in a report that came by fax, e-mail or phone, and refer a caller to their local agency."""
    APPROVE = "approve"
    """Make the call-back, and approve, send back or decline."""
    END = "end"
    """End or retract a running alert."""
    SIGN_OFF = "sign_off"
    """Release the sections of an AMBER script that name this role."""
    REVIEW = "review"
    """Read AMBER cases, and record the review of one that is over."""
    RELAY = "relay"
    """Work a station's page."""
    ADMINISTER = "administer"
    """Keep the officials, stations, mailing lists and tests, and read the record. It gives no right to send."""


class Role(Part):
    title: Text
    rights: frozenset[Right]
    events: tuple[Text, ...] = ()
    """Event codes, and names of event groups."""
    statewide: bool = False
    """Otherwise each holder has only the areas given with their appointment."""
    originator: Literal["CIV", "EAS", "WXR"] = "CIV"


class Station(Part):
    call_sign: Annotated[str, StringConstraints(pattern=r"^[A-Z0-9]{3,8}$")]
    band: Literal["AM", "FM", "TV"]
    frequency: Annotated[Text, Field(max_length=12)]
    city: Annotated[Text, Field(max_length=80)]
    local_area: Text
    designations: tuple[Literal["SP", "SPA", "SR", "LP-1", "LP-2", "PEP", "PEPR", "PN"], ...]


class PreparedAlert(Part):
    """A starting point for a general alert. Text in [square brackets] is a blank that must be filled in."""

    key: Text
    title: Text
    event: EventCode
    valid_minutes: ValidMinutes
    statewide: bool = False
    situation: str = ""
    instructions: str = ""
    actions: str = ""
    hazard: str = ""
    action: str = ""


class GeneralAlerts(Part):
    speaker: Annotated[Text, using("name", "title", "agency")]
    opening: Annotated[Text, using("speaker", "area")]
    retraction: Annotated[Text, using("agency", "event", "area"), NEVER_SILENT]
    retraction_event: EventCode
    retraction_valid_minutes: ValidMinutes
    prepared: tuple[PreparedAlert, ...] = ()
    all_clear: Annotated[Text, using("agency", "area", "news"), NEVER_SILENT] | None = None
    library: Library = Library()


class Announcements(Part):
    """What a station's operator says on the air, either side of the tones."""

    before: Annotated[Text, using("agency", "time")]
    after: Annotated[str, using("agency", "time")] = ""
    closing: Annotated[str, using("agency", "time")] = ""
    """Once the message is over."""


class Escalation(Part):
    station_minutes: Annotated[int, Field(ge=1, le=1440)] = 3
    """How long a primary or relay station may leave an alert untaken before the board says to call it."""
    callback_minutes: Annotated[int, Field(ge=1, le=1440)] = 3
    """How long a request may wait for its call-back before the approvers get an e-mail."""
    page_minutes: Annotated[int, Field(ge=1, le=60)] = 2
    """How long a page may go unopened before everyone who could decide is paged."""
    callback_lasts_minutes: Annotated[int, Field(ge=5, le=1440)] = 60
    """How long a confirmed call-back counts. After that, an approval needs a new one."""


class Weather(Part):
    unattended: tuple[EventCode, ...] | None = None
    """The Weather Service's warnings that air with no call-back. The rest are listed. By default, all do."""


class Carriage(Part):
    """What the plan asks of its stations for each event."""

    required: tuple[EventCode, ...] = ()
    voluntary: tuple[EventCode, ...] = ()
    never_relayed: tuple[EventCode, ...] = ()
    """The portal refuses to request these."""

    def in_words(self, event: str) -> str:
        if event in self.required:
            return "Every station must carry this."
        return "Carrying this is voluntary for stations." if event in self.voluntary else ""


class Revision(Part):
    on: date
    kind: Literal["major", "minor"]
    summary: Text


class Revising(Part):
    major: tuple[Text, ...] = ()
    """The places in the plan, as dotted keys, where a change makes a revision major."""
    major_steps: tuple[Text, ...] = ()
    minor_steps: tuple[Text, ...] = ()
    history: tuple[Revision, ...] = ()


def _zone(name: object) -> ZoneInfo:
    try:
        return ZoneInfo(str(name))
    except (ZoneInfoNotFoundError, ValueError, OSError, TypeError):
        raise ValueError(f"invalid timezone {str(name)[:60]!r}. Give a name such as America/Chicago") from None


_OF_THE_ISSUER = {"authority", "form_name", "mailing_lists"}


class Plan(Part):
    name: Annotated[str, StringConstraints(pattern=r"^[a-z0-9-]{1,40}$")]
    title: Text
    revision: Annotated[Text, Field(max_length=40)]
    revising: Revising = Revising()
    time_zone: Annotated[ZoneInfo, BeforeValidator(_zone)]
    same_sender: Annotated[str, StringConstraints(pattern=r"^[A-Z0-9/ ]{1,8}$")]
    cap_source: Annotated[Text, Field(max_length=30)]
    map: Text | None = None
    geography: Geography
    event_groups: dict[str, tuple[EventCode, ...]]
    carriage: Carriage = Carriage()
    weather: Weather = Weather()
    roles: dict[Key, Role]
    general: GeneralAlerts
    announcements: Announcements
    test_announcements: Announcements
    amber: AmberPlan
    kinds: dict[Key, AmberPlan] = {}
    """The other kinds of case. Whoever holds a right for AMBER's event holds it for these."""
    most_parts: Annotated[int, Field(ge=1, le=6)] = 1
    """How many messages of two minutes a long one may be split into."""
    advised_seconds: Annotated[int, Field(ge=10, le=120)] | None = None
    """A longer message gets a word of advice, and is sent all the same."""
    other_number_ends_request: bool = False
    """Whether asking for the call-back at a number that is not on file ends a request."""
    mailing_lists: dict[Annotated[str, StringConstraints(pattern=r"^[a-z_]{1,40}$")], Text] = {}
    escalation: Escalation = Escalation()
    readiness: Readiness = Readiness()
    stations: tuple[Station, ...] = ()
    pronunciations: dict[Text, Text] = {}
    """Respellings of the names that a voice gets wrong, such as `Natchitoches = "NAK-uh-tish"`."""

    @model_validator(mode="before")
    @classmethod
    def _with_likenesses(cls, tables: Any) -> Any:
        """A kind with `like` is laid over the earlier kind of that name. Any other has AMBER's issuer and lists."""
        if not (isinstance(tables, dict) and isinstance(tables.get("kinds"), dict)):
            return tables
        earlier, kinds = {"amber": tables.get("amber")}, {}
        for key, kind in tables["kinds"].items():
            if key in ("amber", "advisory"):
                raise ValueError(f"kinds.{key}: that name is taken")
            if isinstance(kind, dict):
                if not isinstance(under := earlier.get(str(kind.get("like", "amber"))), dict):
                    raise ValueError(f"kinds.{key}.like: no kind before this one has that name")
                taken = under.keys() - {"advisory"} if "like" in kind else under.keys() & _OF_THE_ISSUER
                own = {name: value for name, value in kind.items() if name not in ("like", "offered")}
                earlier[key] = laid_over({name: under[name] for name in taken}, own)
            if not isinstance(kind, dict) or kind.get("offered") is not False:
                kinds[key] = earlier.get(key, kind)
        return tables | {"kinds": kinds}

    @property
    def every_kind(self) -> dict[str, AmberPlan]:
        return {"amber": self.amber, **self.kinds}

    @property
    def has_adults(self) -> bool:
        return any(kind.seeks == "adult" for kind in self.kinds.values())

    @property
    def fixed_sentences(self) -> list[str]:
        """The whole sentences of its cases' scripts that no fact changes."""
        texts = [
            text
            for kind in self.every_kind.values()
            for text in (
                *(kind.opening, *(each.text for each in kind.sections), kind.second_reading, kind.recap),
                *(kind.closing, kind.all_clear, kind.retraction),
            )
        ]
        plain = (re.sub(r"(?s)\{[{%].*?[%}]\}", "\0", " ".join(text.split())) for text in texts if text)
        whole = (each for text in plain for each in re.findall(r"(?:^|(?<=[.!?] ))[A-Z][^.!?\0]*[.!?]", text))
        return list(dict.fromkeys(whole))

    @property
    def events(self) -> list[str]:
        return list(dict.fromkeys(code for group in self.event_groups.values() for code in group))

    def event_words(self, event: str) -> str:
        """What the event is called here. Each plan has its own name for an AMBER Alert."""
        return self.amber.name if event == self.amber.event else EVENTS[event].words

    def events_of(self, role: Role) -> list[str]:
        return list(dict.fromkeys(code for name in role.events for code in self.event_groups.get(name, (name,))))
