"""From the Weather Service's teletype layout to prose."""

import re

from alerts import prose

LONGEST_KEPT = 8000

_FOR_MACHINES = re.compile(
    r"(?s)(?:^|\s)(?:&&|\$\$|LAT\.\.\.LON|TIME\.\.\.MOT\.\.\.LOC).*|\A\s*[A-Z]{3}[A-Z\d]{3}[ \t]*\n"
)
_HEADING = re.compile(r"(?i)PRECAUTIONARY/PREPAREDNESS ACTIONS\.*")
_BREAK = re.compile(r"\n\s*\n|^[ \t]*(?:[*+-]\s|\.{3})|\s\*\s|^(?=[ \t]*[A-Z]{4,}\.{3})", re.MULTILINE)
_LABEL = re.compile(
    r"^(WHAT|WHERE|WHEN|IMPACTS?|HAZARDS?|SOURCE|ADDITIONAL DETAILS|"
    r"Forecast|Recent Activity|Flood History|Impact)(?:\.{3}\s*|$)"
)
_LEADS_ON = re.compile(r"(?i)\b(an?|the|for|includ(?:es?|ing)|near|of|in|at|to|are|is|and)(?: ?\.{3,}[ \n]?|\n)")
_BARE_TIME = re.compile(r"\b(1[0-2]|[1-9])([0-5][0-9]) ?([AP]M)\b")


def as_prose(text: str) -> str:
    """Bullets and paragraphs become sentences, and the dots that stand for commas become commas."""
    text = _HEADING.sub("", _FOR_MACHINES.sub("", text[:LONGEST_KEPT].replace("…", "...")))
    pieces = [_LABEL.sub(lambda label: f"{label[1].capitalize()}: ", prose.tidy(each)) for each in _BREAK.split(text)]
    lines = re.sub(r": ?\n", ": ", _LEADS_ON.sub(r"\1 ", "\n".join(filter(None, pieces)))).splitlines()
    plain = (re.sub(r"[,.]? ?\.{2,}[ ,]*", ", ", line.replace("*", "")).strip(",. ") for line in lines)
    said = " ".join(prose.sentence(line) for line in plain if re.search(r"\w", line))
    return re.sub(r"(?<=\d)\.0(?= feet)", "", _BARE_TIME.sub(r"\1:\2 \3", said))
