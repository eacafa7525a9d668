"""From the Weather Service's teletype layout to a script that can be read aloud in one transmission."""

import math
import re
from datetime import datetime, timedelta

from django.utils import timezone

from alerts import prose
from alerts.activation.content import Content, ScriptContent, retraction_of
from alerts.activation.long_messages import PART_SECONDS
from alerts.activation.models import Purpose
from alerts.cap.eas import LONGEST_CRAWL
from alerts.relay.models import WeatherMessage
from alerts.same import validity
from alerts.same.codes import EVENTS
from alerts.speech.sentences import sentences
from alerts.speech.timing import estimate_seconds
from alerts.web import site

SERVICE = "National Weather Service"
MOST_AREAS_NAMED = 12
LONGEST_KEPT = 8000

_FOR_MACHINES = re.compile(r"^\s*(?:LAT\.\.\.LON|TIME\.\.\.MOT\.\.\.LOC)[\s\S]*|\A\s*[A-Z]{6}\s*$", re.MULTILINE)
_HEADING = re.compile(r"PRECAUTIONARY/PREPAREDNESS ACTIONS\.*", re.IGNORECASE)
_BREAK = re.compile(r"\n\s*\n|^[ \t]*(?:[*+-]\s|\.{3}|&&|\$\$)|\s\*\s|^(?=[ \t]*[A-Z]{4,}\.{3})", re.MULTILINE)
_LABEL = re.compile(r"^(WHAT|WHERE|WHEN|IMPACTS?|HAZARDS?|SOURCE|ADDITIONAL DETAILS)\.{3}\s*")
_LEADS_ON = re.compile(r"\b(an?|for|includes?|near|of|in|at|to|are)(?:\.{3,} ?|\n)", re.IGNORECASE)
_BARE_TIME = re.compile(r"\b(1[0-2]|[1-9])([0-5][0-9]) ?([AP]M)\b")


def office(sender_name: str) -> str:
    """`NWS Duluth (Northeast Minnesota)` as `National Weather Service Duluth`."""
    place = re.sub(rf"^(?:NWS|{SERVICE})\b|\(.*", "", prose.tidy(sender_name), flags=re.IGNORECASE)
    return prose.tidy(f"{SERVICE} {place}")[:150]


def as_prose(text: str) -> str:
    """Bullets and paragraphs become sentences, and the dots that stand for commas become commas."""
    text = _HEADING.sub("", _FOR_MACHINES.sub("", text[:LONGEST_KEPT].replace("…", "...")))
    pieces = [_LABEL.sub(lambda label: f"{label[1].capitalize()}: ", prose.tidy(each)) for each in _BREAK.split(text)]
    lines = _LEADS_ON.sub(r"\1 ", "\n".join(filter(None, pieces))).splitlines()
    plain = (re.sub(r" ?\.{2,} ?", ", ", line.replace("*", "")).strip(", ") for line in lines)
    return _BARE_TIME.sub(r"\1:\2 \3", " ".join(prose.sentence(line) for line in plain if re.search(r"\w", line)))


def content(event: str, areas: list[str], told: list[WeatherMessage]) -> Content:
    """`told` holds the messages that are in force, and the last of them gives the words."""
    geography, latest, now = site.plan().geography, told[-1], timezone.now()
    if geography.statewide and len(areas) == len(geography.areas):
        areas = [geography.statewide]
    minutes = math.ceil((max(message.expires_at for message in told) - now) / timedelta(minutes=1))
    valid_minutes = min(validity.round_up(max(minutes, 1)), validity.LONGEST_MINUTES)
    where = geography.in_words(areas) if len(areas) <= MOST_AREAS_NAMED else geography.in_brief(areas)
    ends = {message.ends_at for message in told}
    until = _until(latest.ends_at, now) if len(ends) == 1 else ""
    opening = f"The {SERVICE} has issued {prose.with_article(EVENTS[event].name)} for {where}{until}."
    description, instruction = _fitted(opening, latest)
    headline = f"{EVENTS[event].words} for {geography.in_brief(areas)}"[:140]
    text = " ".join(filter(None, [opening, description, instruction]))
    script = ScriptContent(Purpose.MESSAGE, event, valid_minutes, headline, text, description or opening, instruction)
    source = {"identifiers": [message.identifier for message in told]}
    scripts = [script, retraction_of(script, f"the {SERVICE}", where)]
    return Content("WXR", event, areas, valid_minutes, latest.office, source, scripts)


def _until(ends_at: datetime | None, now: datetime) -> str:
    if ends_at is None:
        return ", until further notice"
    end, today = (moment.astimezone(site.plan().time_zone) for moment in (ends_at, now))
    return f", until {prose.clock(end)}" + ("" if end.date() == today.date() else f" on {end:%A, %B} {end.day}")


def _fitted(opening: str, message: WeatherMessage) -> tuple[str, str]:
    """Sentences from the start of each, taken in turn, so that a long description never crowds out what to do."""
    waiting = [list(sentences(text)) for text in (message.instruction, message.description or message.headline)]
    kept: list[list[str]] = [[], []]
    seconds, room = PART_SECONDS - estimate_seconds(opening), LONGEST_CRAWL - len(opening)
    while any(waiting):
        for rest, taken in zip(waiting, kept, strict=True):
            if rest and len(sentence := rest.pop(0)) < room and (length := estimate_seconds(sentence)) <= seconds:
                taken.append(sentence)
                seconds, room = seconds - length, room - len(sentence) - 1
            elif taken:
                rest.clear()
    return " ".join(kept[1]), " ".join(kept[0])
