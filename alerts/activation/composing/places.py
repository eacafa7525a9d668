"""The place of an alert in words, each way from the fullest to the shortest. None says more than the fullest."""

import re

from alerts.activation.composing import limiting
from alerts.activation.composing.limiting import NAME
from alerts.activation.ground import Ground
from alerts.geo import finding, geometry
from alerts.geo.atlas import Town
from alerts.web import site

_LEADING = (
    "within near in on at along around between across throughout inside outside from for by over below behind "
    "north south east west northeast northwest southeast southwest downwind downstream downtown statewide"
).split()
_SMALL_WORDS = frozenset(
    [*_LEADING, *"a an the of and to or half quarter mile miles mi block blocks radius feet".split()]
)
_ROADS = {
    **{"Road": "Rd", "Street": "St", "Avenue": "Ave", "Boulevard": "Blvd", "Drive": "Dr", "Highway": "Hwy"},
    **{"Parkway": "Pkwy", "Lane": "Ln"},
}
_SHORTER = {**_ROADS, "miles": "mi", "mile": "mi", "half a": "1/2", "a half": "1/2", "the ": "", " and ": " & "}
_OF_A_WHOLE = frozenset("in across throughout for all of the and your area whole entire state statewide wide".split())
_AT_ITS_CENTER_MILES = 0.3

_MILES = r"(?P<miles>[\d./]+|half a|a half|a|one) (?:miles?|mi)"
_WAYS = {"north": "norte", "south": "sur", "east": "este", "west": "oeste"}
_WAYS |= {"northeast": "noreste", "northwest": "noroeste", "southeast": "sureste", "southwest": "suroeste"}
_IN_SPANISH = {
    "near": "cerca de",
    "around": "alrededor de",
    "in": "en",
    "on": "en",
    "at": "en",
    "along": "a lo largo de",
    "between": "entre",
    "in parts of": "en partes de",
    "in part of": "en parte de",
    **{f"{way} of": f"al {rumbo} de" for way, rumbo in _WAYS.items()},
}


def tidied(typed: str) -> str:
    """Words that can follow a hazard: `GEISMAR` becomes `in Geismar`."""
    place = typed.strip(" .,;")
    if place.isupper() or place.islower():
        place = _recased(place)
    first, _, rest = place.partition(" ")
    if not place or (first.lower() in _LEADING and not re.match(r"(?:North|South|East|West) [A-Z]", place)):
        return f"{first.lower()} {rest}".strip()
    if radius := re.fullmatch(r"(?i)(?:an? )?([\d./]+)[- ]?(?:miles?|mi)(?: radius)? (?:of|from|around) (.+)", place):
        return f"within {radius[1]} {'mile' if radius[1] == '1' else 'miles'} of {radius[2]}"
    has_a_road = not {*_ROADS, *_ROADS.values()}.isdisjoint(place.title().split())
    return f"{'near' if has_a_road else 'in'} {place}"


def only_one_in(situation: str) -> str:
    """The place that a situation gives, if it gives just one, and that is less than a whole area."""
    named = [place for place in limiting.places_in(situation) if not is_whole_areas(place)]
    return named[0] if len(named) == 1 else ""


def is_whole_areas(place: str) -> bool:
    """Whether it names nothing but areas of the plan."""
    geography = site.plan().geography
    names = sorted([geography.name, geography.plural, geography.noun, *geography.areas.values()], key=len, reverse=True)
    rest = re.sub("|".join(map(re.escape, names)), " ", place, flags=re.IGNORECASE)
    return _OF_A_WHOLE.issuperset(re.findall(r"[^\W\d]+", rest.lower()))


def towns_in(text: str) -> list[Town]:
    """Those that it gives as where something is, in any case. A town that shares its name with an area is none."""
    atlas, areas = site.atlas(), site.plan().geography.areas.values()
    if atlas is None:
        return []
    after = [
        found[1].split() for found in re.finditer(r"(?i)\b(?:in|near|at|around|\w+(?:th|st) of) (?=([\w.' -]+))", text)
    ]
    names = (" ".join(words[:count]) for words in after for count in (1, 2, 3) if not _names_a_road(words[count:]))
    return [
        town for name in dict.fromkeys(names) for town in finding.towns_named(name, atlas) if town.name not in areas
    ]


def _names_a_road(following: list[str]) -> bool:
    return "".join(following[:1]).strip(".").title() in (*_ROADS, *_ROADS.values(), "Parish", "County")


def of_the_ground(ground: Ground, areas: list[str]) -> str:
    """For shapes that were given no place. A distance is named only where the town is the circle's center."""
    atlas, (circles, polygons) = site.atlas(), (ground.drawn.circles, ground.drawn.polygons)
    if atlas and len(circles) == 1 and not polygons:
        center, miles = (circles[0].lon, circles[0].lat), circles[0].miles
        for town in (town for town in atlas.towns if town.name == ground.near):
            if geometry.miles_between(town.point, center) < min(_AT_ITS_CENTER_MILES, miles / 10):
                return f"within {round(miles, 1):g} {'miles' if round(miles, 1) > 1 else 'mile'} of {town.name}"
    if ground.near and len(areas) <= 2 and len(ground.drawn.singly()) == 1:
        return f"near {ground.near}"
    return f"in parts of {site.plan().geography.in_brief(areas)}"


def in_english(place: str, areas: list[str]) -> list[str]:
    geography = site.plan().geography
    if place:
        return [place, re.sub("|".join(rf"\b{words}\b" for words in _SHORTER), lambda it: _SHORTER[it[0]], place)]
    if geography.statewide in areas:
        return [f"across {geography.name}"]
    has_a_bare_name = len(areas) == 1 and areas[0] in geography.areas and not geography.is_subdivided
    return [f"in {geography.in_brief(areas)}", *([f"in {geography.areas[areas[0]]}"] if has_a_bare_name else [])]


def in_spanish(place: str, areas: list[str]) -> list[str]:
    """Empty if it cannot be said. Names are left as they are, since they are on the signs."""
    geography, in_library = site.plan().geography, site.plan().general.library.in_spanish
    if place:
        return _translated(place)
    if geography.statewide in areas:
        return [f"en todo {geography.name}"]
    if len(areas) <= 2 and not geography.is_subdivided:
        names, noun = " y ".join(geography.areas.get(code, code) for code in areas), in_library(geography.noun)
        return [*([f"en {names} ({noun})"] if noun and len(areas) == 1 else []), f"en {names}"]
    plural = in_library(geography.plural)
    return [f"en {len(areas)} {plural}"] if plural and len(areas) > 1 else []


def _translated(place: str) -> list[str]:
    place = re.sub(rf" (?:{site.plan().geography.noun.title()}|{site.plan().geography.plural.title()})\b", "", place)
    if found := re.fullmatch(rf"within {_MILES} of (?P<name>{NAME})", place):
        miles = {"half a": "1/2", "a half": "1/2", "a": "1", "one": "1"}.get(found["miles"], found["miles"])
        unit, name = "milla" if miles == "1" or miles.startswith(("1/", "0.", ".")) else "millas", _name(found["name"])
        return [f"a {miles} {unit} o menos de {name}", f"hasta {miles} mi de {name}"]
    found = re.fullmatch(rf"({'|'.join(_IN_SPANISH)}) ({NAME})", place)
    return [f"{_IN_SPANISH[found[1]]} {_name(found[2])}"] if found else []


def _name(name: str) -> str:
    return name.removeprefix("the ").replace(" and the ", " y ").replace(" and ", " y ")


def _recased(place: str) -> str:
    """In capitals, every word that may be a name gets one. In small letters, only the names of towns do."""
    if place.isupper():
        words = (word.lower() if word.lower() in _SMALL_WORDS else word for word in place.split())
        return " ".join(word.title() if word.isupper() and word.isalpha() and len(word) > 2 else word for word in words)
    atlas, geography = site.atlas(), site.plan().geography
    names = {*geography.areas.values(), *(town.name for town in (atlas.towns if atlas else ()))}
    for name in sorted((name for name in names if name.lower() in place), key=len):
        place = re.sub(rf"(?i)\b{re.escape(name)}(?=$|,| (?:and|to|{geography.noun})\b)", name, place)
    return re.sub(rf"(?<=[a-z] ){geography.noun}$", geography.noun.title(), place) if not place.islower() else place
