"""The originator and event codes of a SAME header."""

from dataclasses import dataclass
from enum import StrEnum

ORIGINATORS = {
    "CIV": "A civil authority",
    "EAS": "A broadcast station or cable system",
    "PEP": "The United States Government",
    "WXR": "The National Weather Service",
}
FEDERAL_ORIGINATOR = "PEP"


class Level(StrEnum):
    WARNING = "warning"
    WATCH = "watch"
    STATEMENT = "statement"
    TEST = "test"
    NATIONAL = "national"


@dataclass(frozen=True)
class Event:
    code: str
    name: str
    level: Level
    category: str
    """CAP's word for the subject."""
    plain_name: str = ""

    @property
    def words(self) -> str:
        """What a person would call it."""
        return self.plain_name or self.name.capitalize()

    @property
    def label(self) -> str:
        return f"{self.words} ({self.code})"


EVENTS = {
    event.code: event
    for event in (
        Event("ADR", "Administrative Message", Level.STATEMENT, "Other"),
        Event("AVA", "Avalanche Watch", Level.WATCH, "Geo"),
        Event("AVW", "Avalanche Warning", Level.WARNING, "Geo"),
        Event("BLU", "Blue Alert", Level.WARNING, "Security", "Blue Alert"),
        Event("BZW", "Blizzard Warning", Level.WARNING, "Met"),
        Event("CAE", "Child Abduction Emergency", Level.WARNING, "Rescue", "AMBER Alert"),
        Event("CDW", "Civil Danger Warning", Level.WARNING, "Safety"),
        Event("CEM", "Civil Emergency Message", Level.WARNING, "Safety", "Civil emergency"),
        Event("CFA", "Coastal Flood Watch", Level.WATCH, "Met"),
        Event("CFW", "Coastal Flood Warning", Level.WARNING, "Met"),
        Event("DMO", "Practice/Demo Warning", Level.TEST, "Other", "Practice warning"),
        Event("DSW", "Dust Storm Warning", Level.WARNING, "Met"),
        Event("EAN", "National Emergency Message", Level.NATIONAL, "Safety"),
        Event("EQW", "Earthquake Warning", Level.WARNING, "Geo"),
        Event("EVI", "Evacuation Immediate", Level.WARNING, "Safety", "Evacuate now"),
        Event("EWW", "Extreme Wind Warning", Level.WARNING, "Met"),
        Event("FFA", "Flash Flood Watch", Level.WATCH, "Met"),
        Event("FFS", "Flash Flood Statement", Level.STATEMENT, "Met"),
        Event("FFW", "Flash Flood Warning", Level.WARNING, "Met"),
        Event("FLA", "Flood Watch", Level.WATCH, "Met"),
        Event("FLS", "Flood Statement", Level.STATEMENT, "Met"),
        Event("FLW", "Flood Warning", Level.WARNING, "Met"),
        Event("FRW", "Fire Warning", Level.WARNING, "Fire"),
        Event("HLS", "Hurricane Statement", Level.STATEMENT, "Met"),
        Event("HMW", "Hazardous Materials Warning", Level.WARNING, "CBRNE"),
        Event("HUA", "Hurricane Watch", Level.WATCH, "Met"),
        Event("HUW", "Hurricane Warning", Level.WARNING, "Met"),
        Event("HWA", "High Wind Watch", Level.WATCH, "Met"),
        Event("HWW", "High Wind Warning", Level.WARNING, "Met"),
        Event("LAE", "Local Area Emergency", Level.WARNING, "Safety"),
        Event("LEW", "Law Enforcement Warning", Level.WARNING, "Security"),
        Event("MEP", "Missing and Endangered Persons", Level.WARNING, "Rescue", "Missing and endangered person"),
        Event("NIC", "National Information Center", Level.NATIONAL, "Other"),
        Event("NMN", "Network Message Notification", Level.STATEMENT, "Other"),
        Event("NPT", "Nationwide Test", Level.NATIONAL, "Other"),
        Event("NUW", "Nuclear Power Plant Warning", Level.WARNING, "CBRNE"),
        Event("RHW", "Radiological Hazard Warning", Level.WARNING, "CBRNE"),
        Event("RMT", "Required Monthly Test", Level.TEST, "Other", "Monthly test"),
        Event("RWT", "Required Weekly Test", Level.TEST, "Other", "Weekly test"),
        Event("SMW", "Special Marine Warning", Level.WARNING, "Met"),
        Event("SPS", "Special Weather Statement", Level.STATEMENT, "Met"),
        Event("SPW", "Shelter in Place Warning", Level.WARNING, "Safety", "Shelter in place"),
        Event("SQW", "Snow Squall Warning", Level.WARNING, "Met"),
        Event("SSA", "Storm Surge Watch", Level.WATCH, "Met"),
        Event("SSW", "Storm Surge Warning", Level.WARNING, "Met"),
        Event("SVA", "Severe Thunderstorm Watch", Level.WATCH, "Met"),
        Event("SVR", "Severe Thunderstorm Warning", Level.WARNING, "Met"),
        Event("SVS", "Severe Weather Statement", Level.STATEMENT, "Met"),
        Event("TOA", "Tornado Watch", Level.WATCH, "Met"),
        Event("TOE", "911 Telephone Outage Emergency", Level.WARNING, "Infra", "911 outage"),
        Event("TOR", "Tornado Warning", Level.WARNING, "Met"),
        Event("TRA", "Tropical Storm Watch", Level.WATCH, "Met"),
        Event("TRW", "Tropical Storm Warning", Level.WARNING, "Met"),
        Event("TSA", "Tsunami Watch", Level.WATCH, "Geo"),
        Event("TSW", "Tsunami Warning", Level.WARNING, "Geo"),
        Event("VOW", "Volcano Warning", Level.WARNING, "Geo"),
        Event("WSA", "Winter Storm Watch", Level.WATCH, "Met"),
        Event("WSW", "Winter Storm Warning", Level.WARNING, "Met"),
    )
}
NATIONAL_EVENTS = frozenset(code for code, event in EVENTS.items() if event.level is Level.NATIONAL)


_MINUTES_MATTER = ("EQW", "EWW", "TOR", "TSW")
_LIFE_AT_RISK = "AVW BLU CAE CDW CEM DSW EVI FFW FRW HMW HUW LEW MEP NUW RHW SPW SQW SSW VOW".split()
LEAST_URGENT = 5


def urgency(code: str) -> int:
    """The order of every queue, where 0 goes first. A code that we do not know is taken for a warning."""
    level = EVENTS[code].level if code in EVENTS else Level.WARNING
    if level is Level.NATIONAL or code in _MINUTES_MATTER:
        return 0
    if code in _LIFE_AT_RISK:
        return 1
    return {Level.WARNING: 2, Level.WATCH: 3, Level.STATEMENT: 3, Level.TEST: 4}[level]
