"""What a general alert would say and whom it would reach, as it is being typed."""

import json
from dataclasses import replace
from typing import Any

from alerts.activation import checks, content, general, general_form, long_messages, population, schedule
from alerts.activation.content import Content
from alerts.activation.general_form import Typed
from alerts.activation.ground import Ground
from alerts.activation.models import Alert, Purpose
from alerts.cap.eas import LONGEST_CRAWL
from alerts.officials.models import Official
from alerts.same import encoder, validity
from alerts.same.header import MOST_LOCATIONS
from alerts.speech.timing import estimate_seconds
from alerts.web import site


def of(by: Official, as_typed: Typed, alert: Alert | None, *, is_drill: bool) -> dict[str, Any]:
    plan, typed = site.plan(), as_typed.tidied()
    areas = [code for code in typed.areas if plan.geography.knows(code)]
    has_event, has_area = typed.event in plan.events, bool(areas or typed.shapes)
    so_far = replace(
        typed,
        event=typed.event if has_event else plan.events[0],
        areas=areas if has_area else [f"[the {plan.geography.plural} that you choose]"],
        valid_minutes=typed.valid_minutes or validity.STEPS[0],
        phone_class=typed.phone_class if typed.phone_class in general_form.PHONE_CLASSES else "",
    )
    draft = general.compose(by, so_far, alert)
    is_worded = bool(typed.hazard or typed.situation) and bool(typed.action or typed.instructions)
    reach = _reach(draft) if has_area else {}
    found = [] if is_drill else [*checks.of_test_words(draft), *checks.of_the_hour(draft, reach.get("people"))]
    crawl = content.crawl(draft, next(long_messages.in_parts(draft.message)))
    return {
        **_on_the_air(draft),
        **reach,
        "carriage": plan.carriage.in_words(typed.event),
        "phone_text": has_event and is_worded and draft.phone_text,
        "phone_notes": draft.phone_notes,
        "checks": [*found, *draft.checks] if has_event and has_area and is_worded else [],
        "all_clear": next((each.text for each in draft.scripts if each.purpose == Purpose.ALL_CLEAR and is_worded), ""),
        "crawl": crawl[:LONGEST_CRAWL] if has_event else "",
        "crawl_is_cut": len(crawl) > LONGEST_CRAWL,
    }


def _on_the_air(draft: Content) -> dict[str, Any]:
    parts = [part.text for part in long_messages.in_parts(draft.message)]
    seconds, locations = list(map(estimate_seconds, parts)), min(len(draft.areas), MOST_LOCATIONS)
    return {
        "parts": parts,
        "too_long": long_messages.fault(draft.message.text),
        "advice": long_messages.advice(sum(seconds)),
        "voice_seconds": sum(seconds),
        "limit": encoder.LONGEST_VOICE_SECONDS,
        "air_seconds": sum(encoder.seconds_on_air(locations, each) for each in seconds),
        "transmissions": len(schedule.area_groups(draft.areas)),
    }


def _reach(draft: Content) -> dict[str, Any]:
    found = {"codes": draft.areas, "areas": site.plan().geography.in_brief(draft.areas)}
    if not draft.shapes:
        return found | {"people": population.in_areas(draft.areas)}
    ground = Ground.from_json(draft.shapes)
    return found | {
        "ground": ground,
        "people": ground.people,
        "how_rough": population.how_rough(ground),
        "sent": json.dumps(ground.sent.as_json()),
    }
