"""What phones show: 90 characters for older ones and 360 for the rest, in English and optionally Spanish."""

import re
from collections.abc import Iterable, Mapping

from alerts.cap import wea

LIMITS = {"short": wea.SHORT, "long": wea.LONG, "short_es": wea.SHORT, "long_es": wea.LONG}

_UNSHOWABLE = re.compile(r"[^\x00-\u024f\u1e00-\u1eff\u20ac]")
"""Emoji and symbols, which count double and which older phones show as boxes. Latin letters with accents are fine."""


def first_fitting(drafts: Iterable[str], limit: int) -> str:
    """The drafts run from the fullest to the barest. If not even that fits, it is cut at a word."""
    text = ""
    for draft in drafts:
        if len(text := showable(draft)) <= limit:
            return text
    return text[: limit - 3].rsplit(" ", 1)[0].rstrip(".,;:") + "..."


def laid_over(draft: Mapping[str, str], typed: Mapping[str, str]) -> dict[str, str]:
    """What was typed, and the draft wherever nothing was."""
    return {name: _without_pictures(wea.plain(typed.get(name, ""))) or draft.get(name, "") for name in LIMITS}


def correction(sender: str, name: str, which: str, in_spanish: str = "") -> dict[str, str]:
    """For phones that got a false alert. `name` is its kind, and `which` tells it from others: `for Caddo Parish`."""
    sender = re.sub(r"(?i)^the ", "", sender)
    english = [
        f"{sender}: FALSE ALERT. The {name} {which} was sent in error. You do not need to act on it.",
        f"{sender}: FALSE ALERT. The {name} {which} was sent in error.",
        f"FALSE ALERT. The {name} {which} was sent in error.",
        f"{sender}: FALSE ALERT. The {name} was sent in error.",
        f"FALSE ALERT. The {name} was sent in error.",
        f"{sender}: FALSE ALERT. Our last alert was sent in error.",
    ]
    both = in_spanish or f"{name} {which}"  # With no Spanish, the English is what the phone showed.
    spanish = [
        f"{sender}: FALSA ALARMA. Se envió por error: {both}. Ignore esa alerta.",
        f"{sender}: FALSA ALARMA. Se envió por error: {both}.",
        f"FALSA ALARMA. Se envió por error: {both}.",
        f"FALSA ALARMA. Se envió por error: {name}.",
        f"{sender}: FALSA ALARMA. Nuestra última alerta se envió por error.",
    ]
    return {key: first_fitting(spanish if key.endswith("_es") else english, limit) for key, limit in LIMITS.items()}


def faults(typed: Mapping[str, str]) -> dict[str, str]:
    texts = {name: wea.plain(typed.get(name, "")[:5000]) for name in LIMITS}
    found = {name: " ".join(wea.faults(text, LIMITS[name])) for name, text in texts.items() if text}
    if texts["long_es"] and not texts["short_es"]:
        found["short_es"] = "Write the short Spanish text too. Older phones show only that."
    return {name: fault for name, fault in found.items() if fault}


def showable(draft: str) -> str:
    bracketed = _without_pictures(wea.plain(draft)).translate(str.maketrans("[]{}", "()()"))
    return " ".join(re.sub(f"[{re.escape(wea.FORBIDDEN)}]", " ", bracketed).split())


def unshowable_in(text: str) -> list[str]:
    return [
        mark for mark in dict.fromkeys(_UNSHOWABLE.findall(wea.plain(text))) if not mark.isalnum() and mark != "\ufe0f"
    ]


def _without_pictures(text: str) -> str:
    """Letters of other alphabets stay."""
    without = _UNSHOWABLE.sub(lambda mark: mark[0] if mark[0].isalnum() else "\0", text)
    return " ".join(re.sub(r" ?\0[\0 ]*(?=[.,!?]|$)", "", without).replace("\0", " ").split())
