"""The Valid Time Event Code, by which the Weather Service says that several messages are about one event."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime

_CODE = re.compile(
    r"/?(?P<kind>[OTEX])\.(?P<action>[A-Z]{3})\.(?P<event>[A-Z]{4}\.[A-Z]{2}\.[A-Z]\.[0-9]{4})"
    r"\.[0-9]{6}T[0-9]{4}Z-(?P<end>[0-9]{6}T[0-9]{4})Z"
)
_SAME_CODES = {"BZ": "BZW", "CF": "CFW", "DS": "DSW", "EW": "EWW", "FA": "FLW", "FF": "FFW", "FL": "FLW", "HU": "HUW"}
_SAME_CODES |= {"HW": "HWW", "MA": "SMW", "SQ": "SQW", "SS": "SSW", "SV": "SVR", "TO": "TOR", "TR": "TRW", "TS": "TSW"}
_SAME_CODES |= {"WS": "WSW"}


@dataclass(frozen=True)
class Vtec:
    is_operational: bool
    action: str
    event: str
    ends_at: datetime | None
    """None for until further notice."""

    @property
    def is_over(self) -> bool:
        """Cancelled, about to expire, or upgraded to another event."""
        return self.action in ("CAN", "EXP", "UPG")


def read(text: str) -> list[Vtec]:
    return [
        Vtec(found["kind"] == "O", found["action"], found["event"], _time(found["end"]))
        for found in _CODE.finditer(text.upper())
    ]


def is_warning(event: str) -> bool:
    return ".W." in event


def same_code(event: str) -> str:
    """That of a warning, whose follow-ups come under a statement's code. Empty for anything else."""
    return _SAME_CODES.get(event.split(".")[1], "") if is_warning(event) else ""


def is_a_river(event: str) -> bool:
    return ".FL.W." in event


def _time(text: str) -> datetime | None:
    try:
        return datetime.strptime(text, "%y%m%dT%H%M").replace(tzinfo=UTC)
    except ValueError:  # All zeros.
        return None
