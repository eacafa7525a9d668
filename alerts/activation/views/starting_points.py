"""What the form for a general alert can start from: the library, a template, or an earlier alert."""

from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any
from uuid import UUID

from django.http import QueryDict
from django.utils.http import urlencode

from alerts.activation import general_form, saved, visibility
from alerts.activation.general_form import Typed
from alerts.activation.models import GENERAL, Saved, State
from alerts.activation.views import shapes_typed
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.hazards import Action, Hazard
from alerts.plans.schema import PreparedAlert, Right
from alerts.web import site


def chosen(official: Official, asked: QueryDict) -> Typed:
    own = Typed(valid_minutes=60, speaker=general_form.default_speaker(official))
    found = (
        _earlier(official, asked.get("like", ""))
        or _template(official, asked.get("saved", ""))
        or _prepared(official, asked.get("template", ""))
        or _hazard(official, asked.get("hazard", ""))
    )
    return replace(own, **{name: value for name, value in found.items() if name != "speaker"})


def as_fields(typed: Typed) -> QueryDict:
    values = {name: value for name, value in asdict(typed).items() if name not in ("circles", "polygons", "action")}
    shapes = shapes_typed.as_fields(typed.shapes) if site.atlas() else {}
    return QueryDict(urlencode(values | shapes | {"what_to_do": typed.action}, doseq=True))


def prepared_for(official: Official) -> list[PreparedAlert]:
    events = authority.events(official, Right.REQUEST)
    return [prepared for prepared in site.plan().general.prepared if prepared.event in events]


def hazards_for(official: Official) -> dict[str, Hazard]:
    events = authority.events(official, Right.REQUEST)
    hazards = site.plan().general.library.hazards.items()
    return {key: hazard for key, hazard in hazards if _event(hazard, None, events)}


def suggestions(official: Official) -> dict[str, list[dict[str, Any]]]:
    """By each hazard's words: what the form holds with each of its actions, the usual one first."""
    events, actions = authority.events(official, Right.REQUEST), site.plan().general.library.actions
    return {
        hazard.words[0]: [_filled(hazard, actions[key], events) for key in hazard.actions]
        for hazard in hazards_for(official).values()
    }


def event_for(official: Official, typed: Typed) -> str:
    """The kind that the library gives a hazard and an action. Empty if it does not have them."""
    library = site.plan().general.library
    hazard, action = library.hazard_named(typed.hazard), library.action_named(typed.action)
    return _event(hazard, action, authority.events(official, Right.REQUEST)) if hazard and action else ""


def _earlier(official: Official, typed_id: str) -> dict[str, Any]:
    """One's own last words, such as an update that an alert did not live to carry. Of another's, what one may see."""
    with suppress(ValueError):
        alerts = visibility.visible_to(official).filter(pk=UUID(typed_id), kind=GENERAL)
        for alert in visibility.as_seen_by(official, alerts):
            own = alert.versions.filter(author=official).last() if alert.state == State.EXPIRED else None
            return dict((own or alert.version).source)
    return {}


def _template(official: Official, typed_id: str) -> dict[str, Any]:
    return next((each.fields for each in saved.of(official, Saved.Kind.TEMPLATE) if str(each.pk) == typed_id), {})


def _prepared(official: Official, key: str) -> dict[str, Any]:
    if (prepared := next((each for each in prepared_for(official) if each.key == key), None)) is None:
        return {}
    statewide = site.plan().geography.statewide
    is_everywhere = prepared.statewide and statewide in authority.areas(official, Right.REQUEST)
    return prepared.model_dump(exclude={"key", "title", "statewide"}) | {"areas": [statewide] * is_everywhere}


def _hazard(official: Official, key: str) -> dict[str, Any]:
    hazard = hazards_for(official).get(key)
    return suggestions(official)[hazard.words[0]][0] if hazard else {}


def _filled(hazard: Hazard, action: Action, events: list[str]) -> dict[str, Any]:
    return {
        "hazard": hazard.words[0],
        "action": action.words[0],
        "instructions": " ".join(english for english, _ in action.steps),
        "event": _event(hazard, action, events),
        "valid_minutes": hazard.valid_minutes,
    }


def _event(hazard: Hazard, action: Action | None, events: list[str]) -> str:
    """Where the sender has neither's own kind, the one that the plan uses for any civil message."""
    wanted = (action.event if action else None, hazard.event)
    fallback = site.plan().general.retraction_event if hazard.event != "BLU" else None
    return next((code for code in (*wanted, fallback) if code in events), None) or ""
