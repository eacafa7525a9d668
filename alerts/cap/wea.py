"""CAP for phones (Wireless Emergency Alerts): what their text may hold, and the info blocks that carry it."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from alerts import prose
from alerts.cap import CapError
from alerts.cap.message import ENGLISH, SPANISH, Channel, Info, after, blocking
from alerts.same.codes import EVENTS

SHORT = 90
LONG = 360
LONGEST_MINUTES = 24 * 60
FORBIDDEN = "{}|\\^~[]"
IMMINENT_THREAT, PUBLIC_SAFETY = "Imminent Threat", "Public Safety"

HANDLINGS: dict[str, tuple[str, ...]] = {
    "CAE": ("Amber",),
    **dict.fromkeys(("DMO", "RMT", "RWT"), ("WEA Test",)),
    **dict.fromkeys(
        ("AVW", "CDW", "CEM", "EQW", "EVI", "FRW", "HMW", "LEW", "NUW", "RHW", "SPW", "VOW"),
        (IMMINENT_THREAT, PUBLIC_SAFETY),
    ),
    "BLU": (PUBLIC_SAFETY, IMMINENT_THREAT),
    **dict.fromkeys(("LAE", "MEP", "TOE"), (PUBLIC_SAFETY,)),
}
"""What IPAWS allows a civil authority for each event. The first is the usual one."""

_RARER_MARKS = str.maketrans(
    dict.fromkeys("‚‛‹›ʼ´`", "'") | dict.fromkeys("„‟«»", '"') | dict.fromkeys("‐‒―−•", "-") | {"⁄": "/", "×": "x"}
)


@dataclass(frozen=True)
class PhoneText:
    short: str
    long: str
    short_es: str = ""
    long_es: str = ""


def plain(text: str) -> str:
    """One line with plain quotes and dashes. Accents stay. It can be longer than the text, so count it afterwards."""
    return prose.tidy(text).translate(_RARER_MARKS)


def faults(text: str, limit: int) -> list[str]:
    """Why phones would not take this text as it stands."""
    found = []
    if not text.strip():
        found.append("The text is empty.")
    if len(text) > limit:
        found.append(f"The text has {len(text)} characters, and phones take {limit}. Cut {len(text) - limit}.")
    if marks := [mark for mark in FORBIDDEN if mark in text]:
        found.append(f"Phones cannot show {prose.listed(marks, 'or')}. Take {'it' if len(marks) == 1 else 'them'} out.")
    return found


def handling(event_code: str) -> str | None:
    """How a phone classes the alert, or None if the event cannot go to phones."""
    return HANDLINGS[event_code][0] if event_code in HANDLINGS else None


def infos_for(
    event_code: str,
    locations: Iterable[str],
    sent: datetime,
    valid_minutes: int,
    sender_name: str,
    area_description: str,
    text: PhoneText,
    web: str = "",
    preferred_handling: str | None = None,
) -> tuple[Info, ...]:
    """The blocks of a message for phones alone: English, then Spanish if there is any."""
    if (usual := handling(event_code)) is None:
        raise CapError(f"The event {event_code} cannot go to phones.")
    kind = preferred_handling if preferred_handling and preferred_handling in HANDLINGS[event_code] else usual
    event, places = EVENTS[event_code], tuple(locations)

    def block(language: str, short: str, long: str) -> Info:
        texts = [(name, value) for name, value in (("CMAMtext", short), ("CMAMlongtext", long)) if value]
        return Info(
            language=language,
            category=event.category,
            event=event.name,
            # Phones take nothing milder, even for a test.
            urgency="Immediate",
            severity="Severe",
            certainty="Likely",
            event_code=event.code,
            expires=after(sent, valid_minutes),
            sender_name=sender_name,
            headline=short,
            description=long,
            instruction="",
            web=web,
            area_description=area_description,
            locations=places,
            parameters=(*texts, ("WEAHandling", kind), *blocking(Channel.EAS, Channel.WEATHER_RADIO)),
        )

    english = block(ENGLISH, plain(text.short), plain(text.long))
    spanish = plain(text.short_es), plain(text.long_es)
    return (english, block(SPANISH, *spanish)) if any(spanish) else (english,)
