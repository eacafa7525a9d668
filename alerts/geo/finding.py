"""A place and a distance, as someone would type them."""

import re
import unicodedata
from difflib import get_close_matches
from fractions import Fraction

import numpy as np

from alerts import prose, states
from alerts.geo import ShapeError, checking
from alerts.geo.atlas import Atlas, Town
from alerts.geo.shapes import KILOMETERS_IN_A_MILE, Point

_ANGLE = (
    r"([NSEW]?) ?([-+]?\d{1,3}(?:\.\d+)?)(?: ?[°º] ?| (?=\d\d?[ '.]))?"
    r"(?:(?<=[°º ])(\d\d?(?:\.\d+)?) ?'? ?(?:(\d\d?(?:\.\d+)?) ?(?:\"|'')?)?)?"
)
_MARKED_AFTER = rf"{_ANGLE.removeprefix('([NSEW]?) ?')} ?([NSEW])"
_PLAIN = r"([-+]?\d{1,3}\.\d+)°?"
_IN_MILES = {"m": 1.0, "k": 1 / KILOMETERS_IN_A_MILE, "f": 1 / 5280, "y": 1 / 1760, "me": 0.001 / KILOMETERS_IN_A_MILE}
_WORDS = dict(enumerate("one two three four five six seven eight nine ten".split(), 1))
_AMOUNTS = {word: str(number) for number, word in _WORDS.items()} | {"half": "1/2", "quarter": "1/4"}
_SHORT_FORMS = {"saint": "st", "fort": "ft", "mount": "mt"}


def place(typed: str, atlas: Atlas) -> Point:
    """A town, a ZIP code or a latitude and longitude."""
    text = prose.tidy(typed[:200]).replace("−", "-")
    if code := re.fullmatch(r"(?:\D*[ ,])?(\d{5})(?:-\d{4})?", text):
        if code[1] not in atlas.zip_codes:
            raise ShapeError(f"The map has no ZIP code {code[1]}.")
        return atlas.zip_codes[code[1]].point
    if point := _coordinates(text.upper()):
        checking.require_near(np.array([point]), "That place", atlas.bounds)
        return point
    if len(found := towns_named(text, atlas)) == 1:
        return found[0].point
    if found:
        raise ShapeError(f"There are {len(found)} places named {found[0].name}. Give its ZIP code or coordinates.")
    names = {_key(town.name): town.name for town in atlas.towns}
    meant = prose.listed([names[each] for each in get_close_matches(_key(text), names, 3, 0.75)], "or")
    advice = f"Did you mean {meant}?" if meant else "Give a town, a ZIP code, or a latitude and longitude."
    raise ShapeError(f'The map has no place named "{text[:60]}". {advice}')


def towns_named(typed: str, atlas: Atlas) -> list[Town]:
    state = "|".join([*states.NAMES, *states.NAMES.values()])
    for name in (typed, re.sub(rf"(?i)[, ]+(?:{state})\.?$", "", typed)):
        if found := [town for town in atlas.towns if _key(town.name) == _key(name)]:
            return found
    return []


def miles(typed: str) -> float:
    """`2`, `1 1/2 mi`, `half a mile`, `800 meters`."""
    text = re.sub(r"\b(?:an?|of|radius)\b|(?<=[a-z\d])-(?=[a-z])", " ", prose.tidy(typed[:60]).lower())
    text = re.sub(r"\b(?:one +)?(half|quarter)\b", r"\1", text.replace("½", " 1/2").replace("¼", " 1/4"))
    text = re.sub(r"[a-z]+", lambda word: _AMOUNTS.get(word[0], word[0]), text.replace(" and ", " "))
    text = re.sub(r"(?<=\d),(?=\d{3}\b)", "", " ".join(text.split())).replace(",", ".")
    found = re.fullmatch(
        r"(\d+ (?=\d/))?(\d/[1-9]\d?|\d*\.?\d+)? ?"
        r"(mi|miles?|km|kilomet\w+|ft|feet|foot|yds?|yards?|met(?:er|re)s?)?\.?",
        text,
    )
    if not (found and (found[2] or found[3])):
        raise ShapeError("Give the distance in miles, such as 2 or 1/2.")
    unit = "me" if (found[3] or "").startswith("me") else (found[3] or "m")[0]
    return round(float(Fraction(found[1] or 0) + Fraction(found[2] or 1)) * _IN_MILES[unit], 3)


def _coordinates(text: str) -> Point | None:
    text = re.sub(r"\b(?:LAT(?:ITUDE)?|LONG?(?:ITUDE)?|LNG)\b:?|[()@]", " ", text).strip()
    if plain := re.fullmatch(rf"{_PLAIN}[,;/ ]+{_PLAIN}", text):
        return float(plain[2]), float(plain[1])
    angles = [(way, *numbers) for *numbers, way in re.findall(_MARKED_AFTER, text)]
    if text[:1] in "NSEW" or len(angles) != 2:
        angles = re.findall(_ANGLE, text) if re.fullmatch(r"[-+\d\s.,°º'\"NSEW]+", text) else []
    if len(angles) != 2:
        return None
    lat, lon = (_degrees(*each) for each in sorted(angles, key=lambda angle: angle[0] in ("E", "W")))
    return lon, lat


def _degrees(way: str, whole: str, minutes: str, seconds: str) -> float:
    size = abs(float(whole)) + float(minutes or 0) / 60 + float(seconds or 0) / 3600
    return round(-size if way in ("S", "W") or whole.startswith("-") else size, 5)


def _key(name: str) -> str:
    words = re.findall(r"[a-z\d]+", unicodedata.normalize("NFKD", name.lower()).encode("ascii", "ignore").decode())
    return "".join(_SHORT_FORMS.get(word, word) for word in words)
