"""The fields of a general alert as they are typed, and what can be wrong with each."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import Any

from alerts import prose
from alerts.activation import phone_texts
from alerts.cap import wea
from alerts.geo import ShapeError
from alerts.geo.shapes import Shapes
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.plans.wording import fill
from alerts.refusals import BadInput
from alerts.same import validity
from alerts.same.codes import EVENTS, NATIONAL_EVENTS
from alerts.same.header import MOST_LOCATIONS
from alerts.speech import layout
from alerts.web import site

LONGEST_FIELD = 4000
TEXT_FIELDS = ("speaker", "situation", "instructions", "actions")
FEW_WORDS = {
    "hazard": 60,
    "place": 120,
    "action": 80,
    "hazard_es": 60,
    "place_es": 120,
    "action_es": 80,
    "all_clear": 200,
}
"""The most characters of each."""
WORDED_FIELDS = (*FEW_WORDS, *TEXT_FIELDS, *(f"phone_{name}" for name in phone_texts.LIMITS))
PHONE_CLASSES = {"imminent_threat": wea.IMMINENT_THREAT, "public_safety": wea.PUBLIC_SAFETY}

_LEFT_OUT_IF_EMPTY = (*FEW_WORDS, "circles", "polygons", "phone_class")


@dataclass(frozen=True)
class Typed:
    event: str = ""
    areas: list[str] = field(default_factory=list)
    valid_minutes: int = 0
    speaker: str = ""
    situation: str = ""
    instructions: str = ""
    actions: str = ""
    split: bool = False
    """Whether more areas than one header holds may go out as several transmissions."""
    skip_phones: bool = False
    phone_short: str = ""
    phone_long: str = ""
    phone_short_es: str = ""
    phone_long_es: str = ""
    hazard: str = ""
    place: str = ""
    action: str = ""
    hazard_es: str = ""
    place_es: str = ""
    action_es: str = ""
    all_clear: str = ""
    """What people may do once it is over, in place of the library's words."""
    circles: list[dict[str, float]] = field(default_factory=list)
    polygons: list[list[list[float]]] = field(default_factory=list)
    phone_class: str = ""

    @cached_property
    def shapes(self) -> Shapes:
        return Shapes.from_json({"circles": self.circles, "polygons": self.polygons})

    def as_source(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if value or name not in _LEFT_OUT_IF_EMPTY}

    def with_areas(self, more: list[str]) -> "Typed":
        return replace(self, areas=[*more, *self.areas]).tidied()

    @property
    def phone_text(self) -> dict[str, str]:
        return {name: getattr(self, f"phone_{name}") for name in phone_texts.LIMITS}

    def tidied(self) -> "Typed":
        statewide = site.plan().geography.statewide
        areas = list(dict.fromkeys(code.strip().zfill(6) for code in self.areas))
        # One character over the limit is enough to refuse it, and bounds the work done on a huge paste.
        texts: dict[str, Any] = {
            name: layout.in_one_line(getattr(self, name)[: LONGEST_FIELD + 1]) for name in WORDED_FIELDS
        }
        texts |= {name: _as_a_phrase(texts[name]) for name in ("hazard", "action", "hazard_es", "action_es")}
        if statewide and statewide in areas and all(map(site.plan().geography.knows, areas)):
            areas = [statewide]
        return replace(self, event=self.event.strip().upper(), areas=areas, **texts)


def default_speaker(by: Official) -> str:
    return fill(site.plan().general.speaker, name=by.name, title=by.title, agency=by.agency.name)


def with_sound_shapes(typed: Typed) -> Typed:
    return replace(typed, **sound_shapes({"circles": typed.circles, "polygons": typed.polygons}))


def sound_shapes(given: Mapping[str, Any]) -> dict[str, Any]:
    """Those of these fields that hold shapes, checked and made small enough to keep. It can take a second."""
    from alerts.activation.composing import reach
    from alerts.geo import checking

    found: dict[str, Any] = {}
    for name, read in (("circles", checking.circles), ("polygons", checking.rings)):
        try:
            found |= {name: read(given[name], reach.atlas().bounds)} if given.get(name) else {}
        except ShapeError as error:
            raise BadInput({name: str(error)}) from None
    if len(found.get("circles", ())) > reach.MOST_KEPT_SHAPES:
        raise BadInput({"circles": f"Give at most {reach.MOST_KEPT_SHAPES} circles."})
    sound = Shapes(found.get("circles", ())) + reach.thinned(Shapes((), found.get("polygons", ())))
    return {name: value for name, value in sound.as_json().items() if name in found}


def faults(by: Official, as_typed: Typed) -> dict[str, str]:
    """Its shapes must be sound."""
    typed = as_typed.tidied()
    if typed.shapes:
        name = "circles" if typed.circles else "polygons"
        try:
            typed = typed.with_areas(_areas_of_shapes(by, typed.shapes))
        except ShapeError as error:
            return {name: str(error)}
    found = {"event": _event_fault(by, typed.event), "areas": _areas_fault(by, typed), **dict(_text_faults(as_typed))}
    if not 1 <= typed.valid_minutes <= validity.LONGEST_MINUTES:
        found["valid_minutes"] = (
            f"Choose how long the alert is valid, up to {prose.duration(validity.LONGEST_MINUTES)}."
        )
    found["phone_class"] = _class_fault(typed)
    found |= {f"phone_{name}": fault for name, fault in phone_texts.faults(typed.phone_text).items()}
    return {name: fault for name, fault in found.items() if fault}


def _as_a_phrase(text: str) -> str:
    return (text[:1].upper() + text[1:]).rstrip(" .,;:!")


def _areas_of_shapes(by: Official, shapes: Shapes) -> list[str]:
    from alerts.activation.composing import reach

    allowed = frozenset(authority.areas(by, Right.REQUEST))
    touched = reach.areas_of(shapes, allowed)
    if beyond := [code for code in touched if code not in allowed]:
        where = site.plan().geography.in_words(beyond)
        raise ShapeError(f"The shape reaches into {where}, and your authority does not extend there.")
    return touched


def _class_fault(typed: Typed) -> str:
    if typed.phone_class and typed.phone_class not in PHONE_CLASSES:
        return f"Choose {prose.listed(PHONE_CLASSES, 'or')}."
    allowed = wea.HANDLINGS.get(typed.event, ())
    if typed.phone_class and allowed and PHONE_CLASSES[typed.phone_class] not in allowed:
        return f"IPAWS takes {EVENTS[typed.event].label} only as {allowed[0]}."
    return ""


def _event_fault(by: Official, code: str) -> str:
    plan = site.plan()
    if not code:
        return "Choose the kind of alert."
    if code in NATIONAL_EVENTS:
        return f"{code} is a national code. Only the federal government can send it."
    if code == plan.amber.event:
        return f"The {plan.amber.name} ({code}) starts from a signed {plan.amber.form_name}, not from this form."
    if code not in plan.events:
        return f"{code[:10]} is not an event code of this plan."
    if code in plan.carriage.never_relayed:
        return f"Under this plan, stations never relay {EVENTS[code].label}. To practice, start a drill."
    if code not in authority.events(by, Right.REQUEST):
        return f"{EVENTS[code].label} is outside your authority."
    return ""


def _areas_fault(by: Official, typed: Typed) -> str:
    geography = site.plan().geography
    if not typed.areas:
        return f"Choose the {geography.plural} to alert, or give a place and a radius."
    if unknown := [code[:10] for code in typed.areas if not geography.knows(code)]:
        return f"The plan has no area with the code {prose.listed(unknown[:5], 'or')}."
    allowed = authority.areas(by, Right.REQUEST)
    if beyond := [code for code in typed.areas if code not in allowed]:
        return f"Your authority does not extend to {geography.in_words(beyond)}."
    if not _event_fault(by, typed.event) and not authority.covers(by, Right.REQUEST, typed.event, typed.areas):
        return f"Your authority for this kind of alert does not extend to all of these {geography.plural}."
    if len(typed.areas) > MOST_LOCATIONS and not typed.split:
        ways = "Send it statewide, or split it" if geography.statewide in allowed else "Split it"
        return (
            f"You chose {len(typed.areas)} {geography.plural}, and one transmission holds {MOST_LOCATIONS}. "
            f"{ways} into several transmissions under one approval."
        )
    return ""


def _text_faults(typed: Typed) -> Iterator[tuple[str, str]]:
    general = site.plan().general
    offered = [f"{p.hazard} {p.action} {p.situation} {p.instructions} {p.actions}" for p in general.prepared]
    offered += [action.words[0] for action in general.library.actions.values()]
    blanks = {"[place]", *re.findall(r"\[[^\]]+\]", " ".join(offered))}
    for name, longest in (dict.fromkeys(TEXT_FIELDS, LONGEST_FIELD) | FEW_WORDS).items():
        text = getattr(typed, name)
        if name in FEW_WORDS and len(prose.tidy(text[:LONGEST_FIELD])) > longest:
            yield name, f"Keep this to a few words, and {longest} characters at most. Put the rest in the details."
        elif len(text) > LONGEST_FIELD:
            yield name, f"This is over {LONGEST_FIELD:,} characters, more than can be read on the air."
        elif left := sorted(blank for blank in blanks if blank in text):
            yield name, f"Fill in {prose.listed(left)}."
    if not any(map(str.isalnum, typed.hazard + typed.situation)):
        yield "situation", "Say what is happening."
    if not any(map(str.isalnum, typed.action + typed.instructions)):
        yield "instructions", "Say what people should do."
