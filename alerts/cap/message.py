"""What a CAP message says, apart from its XML."""

import re
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

ENGLISH, SPANISH = "en-US", "es-US"


class Channel(StrEnum):
    """Each takes every message that does not name it in a BLOCKCHANNEL parameter."""

    EAS = "EAS"
    PHONES = "CMAS"
    WEATHER_RADIO = "NWEM"


class MessageType(StrEnum):
    ALERT = "Alert"
    UPDATE = "Update"
    CANCEL = "Cancel"


@dataclass(frozen=True)
class Reference:
    sender: str
    identifier: str
    sent: datetime

    def __str__(self) -> str:
        return f"{self.sender},{self.identifier},{timestamp(self.sent)}"


@dataclass(frozen=True)
class Resource:
    description: str
    mime_type: str
    content: bytes


@dataclass(frozen=True)
class Info:
    category: str
    event: str
    urgency: str
    severity: str
    certainty: str
    event_code: str
    expires: datetime
    sender_name: str
    headline: str
    description: str
    instruction: str
    area_description: str
    locations: tuple[str, ...]
    parameters: tuple[tuple[str, str], ...] = ()
    resources: tuple[Resource, ...] = ()
    response_type: str = ""
    language: str = ENGLISH
    web: str = ""
    polygons: tuple[str, ...] = ()
    circles: tuple[str, ...] = ()


@dataclass(frozen=True)
class CapMessage:
    identifier: str
    sender: str
    sent: datetime
    message_type: MessageType
    source: str
    references: tuple[Reference, ...] = ()
    infos: tuple[Info, ...] = ()
    note: str = ""
    status: str = "Actual"


def blocking(*channels: Channel) -> tuple[tuple[str, str], ...]:
    return tuple(("BLOCKCHANNEL", channel.value) for channel in channels)


def is_web_address(text: str) -> bool:
    """Whether IPAWS takes it as a link: http or https, to a host with a dot in its name."""
    return bool(re.fullmatch(r"(?i)https?://[\w-]+(?:\.[\w-]+)+\.?(?::[0-9]+)?(?:[/?#].*)?", text))


def after(moment: datetime, minutes: int) -> datetime:
    # Adding to a local time counts on the wall clock, which is an hour off across a change of daylight saving.
    return datetime.fromtimestamp(moment.timestamp() + timedelta(minutes=minutes).total_seconds(), moment.tzinfo)


def timestamp(moment: datetime) -> str:
    """CAP's time: whole seconds and a numeric offset, with UTC written as -00:00."""
    offset = moment.utcoffset()
    if offset is None:
        raise ValueError("A CAP time needs a time zone.")
    text = moment.isoformat(timespec="seconds")
    return text.replace("+00:00", "-00:00") if offset == timedelta(0) else text
