"""What has been said of a weather event, as a script that can be read aloud in one transmission."""

import math
import re
from datetime import datetime, timedelta
from typing import Any

from django.utils import timezone

from alerts import prose
from alerts.activation.content import Content, ScriptContent, retraction_of
from alerts.activation.long_messages import PART_SECONDS
from alerts.activation.models import Purpose
from alerts.cap.eas import LONGEST_CRAWL
from alerts.relay.models import WeatherMessage
from alerts.relay.weather import tropical
from alerts.relay.weather.teletype import LONGEST_KEPT as LONGEST_KEPT
from alerts.relay.weather.teletype import as_prose as as_prose
from alerts.same import validity
from alerts.same.codes import EVENTS
from alerts.speech.sentences import sentences
from alerts.speech.timing import estimate_seconds
from alerts.web import site

SERVICE = "National Weather Service"
MOST_AREAS_NAMED = 12
_MOST_NAMED_AS_WORST = 3
_FOR_HAZARDS_SECONDS, _FOR_HAZARDS_LETTERS = PART_SECONDS - 20, LONGEST_CRAWL - 400

_ISSUED = re.compile(
    r"(?i)(?:the )?national weather service\b[^.]{0,80}? has (?:issued|extended)\b[^.]{0,60}?\b(?:warning|emergency)\b"
    r"(?P<gap> for:? )?"
)
_FOR_READERS = re.compile(
    r"(?i)\bclick on\b|^the next statement|^additional information is available|^for more hydrologic"
)
_UNTIL = re.compile(r"(?i)(?:when: )?until (?:\d|noon|midnight|further notice).{0,30}")


def office(sender_name: str) -> str:
    """`NWS Duluth (Northeast Minnesota)` as `National Weather Service Duluth`."""
    place = re.sub(rf"^(?:NWS|{SERVICE})\b|\(.*", "", prose.tidy(sender_name), flags=re.IGNORECASE)
    return prose.tidy(f"{SERVICE} {place}")[:150]


def content(event: str, areas: list[str], told: list[WeatherMessage]) -> Content:
    """`told` holds the messages that are in force, the latest last."""
    geography, latest, now = site.plan().geography, told[-1], timezone.now()
    each_area = list(areas)
    if geography.statewide and len(areas) == len(geography.areas):
        areas = [geography.statewide]
    minutes = math.ceil((max(message.expires_at for message in told) - now) / timedelta(minutes=1))
    valid_minutes = min(validity.round_up(max(minutes, 1)), validity.LONGEST_MINUTES)
    where = geography.in_words(areas) if len(areas) <= MOST_AREAS_NAMED else geography.in_brief(areas)
    ends = {message.ends_at for message in told}
    until = _until(latest.ends_at, now) if len(ends) == 1 else ""
    name, words = EVENTS[event].name, EVENTS[event].words
    gravest = [message for message in told if message.is_emergency]
    in_emergency = [area for area in each_area if any(area in message.areas for message in gravest)]
    opening, emergency = f"The {SERVICE} has issued {prose.with_article(name)} for {where}{until}.", ""
    if in_emergency:
        part = "parts of " if all(message.polygons for message in gravest) else ""
        raised = prose.with_article(name.replace("Warning", "Emergency"))
        emergency = f"This is {raised} for {part}{geography.in_words(in_emergency)}."
        opening = f"{opening} {emergency}"
        words = words.replace("warning", "emergency") if in_emergency == each_area else words
    description, instruction = _fitted(opening, *_sentences(event, gravest or told, says_until=bool(until)))
    headline = f"{words} for {geography.in_brief(areas)}"[:140]
    text = " ".join(filter(None, [opening, description, instruction]))
    # A crawl starts from the header, which knows of no emergency and of nothing past six hours.
    outlasts = latest.ends_at is None or latest.ends_at - now > timedelta(minutes=valid_minutes)
    lasts = f"It is in effect {until.removeprefix(', ')}." if until and outlasts else ""
    shown = " ".join(filter(None, [emergency, lasts, description])) or opening
    script = ScriptContent(Purpose.MESSAGE, event, valid_minutes, headline, text, shown, instruction)
    source: dict[str, Any] = {"identifiers": [message.identifier for message in told]}
    source["ends_at"] = None if None in ends else max(filter(None, ends)).isoformat()
    if all(message.polygons for message in told):
        source["outline"] = {"polygons": [ring for message in told for ring in message.polygons]}
    scripts = [script, retraction_of(script, f"the {SERVICE}", where)]
    return Content("WXR", event, areas, valid_minutes, latest.office, source, scripts)


def _until(ends_at: datetime | None, now: datetime) -> str:
    if ends_at is None:
        return ", until further notice"
    end, today = (moment.astimezone(site.plan().time_zone) for moment in (ends_at, now))
    return f", until {prose.clock(end)}" + ("" if end.date() == today.date() else f" on {end:%A, %B} {end.day}")


def _sentences(event: str, told: list[WeatherMessage], *, says_until: bool) -> tuple[list[str], list[str]]:
    """The description and what to do. Where a product's zones are told different things, only what all are told."""
    latest = told[-1]
    if latest.hazards:
        return _hazard_by_hazard(event, [each for each in told if each.hazards]), sentences(latest.instruction)
    product = [message for message in told if message.sent_at == latest.sent_at]

    def shared(part: str) -> list[str]:
        every = [set(map(_bare, sentences(getattr(message, part)))) for message in product]
        return [each for each in sentences(getattr(latest, part)) if all(_bare(each) in others for others in every)]

    # A warning never airs without what to do, even if that is put in other words for each zone.
    instruction = shared("instruction") or sentences(max((each.instruction for each in product), key=len))
    described = map(_without_the_opening, shared("description") if latest.description else sentences(latest.headline))
    kept = [each for each in described if each and not (says_until and _UNTIL.fullmatch(each))]
    return kept, [each for each in instruction if not _FOR_READERS.search(each)]


def _bare(sentence: str) -> str:
    return re.sub(r"\W+", " ", sentence.lower()).strip()


def _hazard_by_hazard(event: str, zones: list[WeatherMessage]) -> list[str]:
    """Each hazard is one piece, so that its action is never cut from its forecast. All get less before any is lost."""
    geography, every_area = site.plan().geography, {area for each in zones for area in each.areas}

    def where(places: list[int]) -> str:
        areas = list(dict.fromkeys(area for at in places for area in zones[at].areas))
        return geography.in_words(areas) if len(areas) < len(every_area) and len(areas) <= _MOST_NAMED_AS_WORST else ""

    said = tropical.in_words(event, [each.hazards for each in zones], where)
    for in_full in range(len(said), -1, -1):
        pieces = [
            f"{forecast} {action if at < in_full else ''.join(sentences(action)[:1])}".strip()
            for at, (forecast, action) in enumerate(said)
        ]
        if estimate_seconds(" ".join(pieces)) <= _FOR_HAZARDS_SECONDS and len(" ".join(pieces)) <= _FOR_HAZARDS_LETTERS:
            break
    return pieces


def _without_the_opening(sentence: str) -> str:
    """Our own opening has said who issued what. Which part of an area it is for is still worth hearing."""
    if not (issued := _ISSUED.match(sentence)):
        return sentence
    rest = sentence[issued.end() :]
    return f"It covers {rest}" if issued["gap"] and not rest.startswith("the following") else ""


def _fitted(opening: str, description: list[str], instruction: list[str]) -> tuple[str, str]:
    """Sentences from the start of each, taken in turn, so that a long description never crowds out what to do."""
    waiting = [instruction, description]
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
