"""A message of over two minutes goes out as several, each announced as a part."""

import math
from collections.abc import Iterator
from dataclasses import replace

from alerts.activation.content import ScriptContent
from alerts.same.encoder import LONGEST_VOICE_SECONDS
from alerts.speech import LONGEST_TEXT, parts
from alerts.speech.timing import estimate_seconds
from alerts.web import site

PART_SECONDS = LONGEST_VOICE_SECONDS - 10  # The rest is for announcing the part.


def pieces(text: str, refrain: str = "") -> list[str]:
    if len(text) > LONGEST_TEXT or estimate_seconds(text) <= LONGEST_VOICE_SECONDS:
        return [text]
    return parts.split(text, max(PART_SECONDS - estimate_seconds(refrain), PART_SECONDS / 2))


def longest_seconds() -> int:
    most = site.plan().most_parts
    return LONGEST_VOICE_SECONDS if most == 1 else most * PART_SECONDS


def fault(text: str, refrain: str = "") -> str:
    """Why the plan cannot carry a message this long, if it cannot."""
    most = site.plan().most_parts
    if len(text) > LONGEST_TEXT:
        return f"The script is over {LONGEST_TEXT:,} characters, far more than can be read on the air."
    if len(pieces(text, refrain)) <= most:
        return ""
    seconds = estimate_seconds(text)
    excess = max(0, round(len(text.split()) * (1 - longest_seconds() / seconds))) + 10
    limit = "Receivers stop at two minutes, tones included" + (f", and the limit is {most} parts" if most > 1 else "")
    return f"The script would take {seconds:.0f} seconds to read. {limit}. Cut about {excess} words."


def advice(seconds: float) -> str:
    advised = site.plan().advised_seconds
    if advised is None or seconds <= advised:
        return ""
    return f"The plan urges keeping a message under {advised} seconds, and this one takes {math.ceil(seconds)}."


def in_parts(script: ScriptContent, refrain: str = "") -> Iterator[ScriptContent]:
    texts = pieces(script.text, refrain)
    if len(texts) == 1:
        yield script
        return
    for number, text in enumerate(texts, 1):
        label = f"part {number} of {len(texts)}"
        closing = (
            "This ends the message."
            if number == len(texts)
            else f"{refrain} This message continues in part {number + 1}.".strip()
        )
        said = f"This is {label}. {text} {closing}"
        headline = f"{script.headline[:140]} ({label})"
        yield replace(script, part=number, headline=headline, text=said, description=said, instruction="")
