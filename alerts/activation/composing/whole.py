"""Every output of a general alert, written from the same parts."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from django.utils import timezone

from alerts import prose
from alerts.activation import long_messages, phone_texts
from alerts.activation.composing import all_clear, for_phones, parts, pitfalls, places, reach
from alerts.activation.composing.for_phones import Draft
from alerts.activation.composing.parts import Parts, Where
from alerts.activation.composing.reach import Reach
from alerts.activation.content import Content, ScriptContent, retraction_of
from alerts.activation.general_form import PHONE_CLASSES, Typed, default_speaker
from alerts.activation.models import Purpose, Version
from alerts.cap import wea
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.plans.wording import fill
from alerts.same import validity
from alerts.same.codes import EVENTS, Level
from alerts.speech.sentences import sentences
from alerts.web import site

_LONGEST_SPOKEN_LEAD = 240


def content(by: Official, typed: Typed, link: str, earlier: Sequence[Typed], on_air: Version | None) -> Content:
    """`earlier` is what was typed for each version before this, the latest first."""
    event, now = EVENTS[typed.event], timezone.localtime(timezone=site.plan().time_zone)
    where, reached = _where(by, typed, on_air)
    english = parts.in_english(typed, where, now)
    message = _message(by, typed, where, english, is_an_update=on_air is not None)
    is_warning = event.level is Level.WARNING
    written = Content(
        originator=_originator(by, event.code, where.areas),
        event=event.code,
        areas=where.areas,
        valid_minutes=message.valid_minutes,
        sender_name=by.agency.name,
        source=typed.as_source(),
        scripts=[message, retraction_of(message, by.agency.name, _audience(typed, where))],
        subject=english.leads[0][:200] if typed.hazard else "",
        shapes=reached.ground.as_json() if reached else None,
    )
    if event.level is Level.TEST:
        return written

    languages = {"": english, "_es": parts.in_spanish(typed, where, english, now)}
    said = {suffix: each for suffix, each in languages.items() if each}
    clears = {suffix: clear for suffix, each in said.items() if (clear := all_clear.of(typed, each, bool(suffix)))}
    closing = all_clear.on_the_air(clears[""], message, by.agency.name, _audience(typed, where)) if is_warning else []
    was_typed = Typed(**on_air.source) if on_air else None
    written = replace(
        written,
        scripts=[*written.scripts, *closing],
        web=link,
        public_words={
            (suffix[1:] or "en"): _for_the_page(each, english, clears.get(suffix) or clears[""])
            for suffix, each in said.items()
        },
        checks=[*pitfalls.of_the_words(typed, english), *pitfalls.of_what_lags(typed, earlier, was_typed)],
    )
    if typed.skip_phones or not wea.handling(event.code):
        return written

    drafts = {f"short{suffix}": for_phones.short(each, by.agency) for suffix, each in said.items()}
    drafts |= {f"long{suffix}": for_phones.long(each, by.agency, link) for suffix, each in said.items()}
    ends = [text for each in clears.values() for text in each.for_phones(by.agency, link)]
    return replace(
        written,
        phone_text=phone_texts.laid_over(_unless_overruled(typed, drafts), typed.phone_text),
        phone_all_clear=dict(zip(phone_texts.LIMITS, [*ends, "", ""], strict=False)) if closing else None,
        phone_correction=_correction(by, typed, where, said),
        phone_class=PHONE_CLASSES.get(typed.phone_class or _usual_class(typed), ""),
        phone_notes=list(_notes(typed, english, reached, drafts)),
        checks=[
            *pitfalls.of_phones(typed, english, drafts),
            *pitfalls.of_the_place(typed, where, reached),
            *written.checks,
        ],
    )


def _where(by: Official, typed: Typed, on_air: Version | None) -> tuple[Where, Reach | None]:
    if not typed.shapes:
        told_of = places.only_one_in(typed.situation) if typed.hazard and pitfalls.is_local(typed.areas) else ""
        return Where(typed.areas, places.tidied(typed.place) or told_of, has_shapes=False), None
    touched = reach.areas_of(typed.shapes, frozenset(authority.areas(by, Right.REQUEST)))
    reached = reach.of(typed.shapes, touched, on_air)
    place = places.tidied(typed.place) or places.of_the_ground(reached.ground, touched)
    return Where(typed.with_areas(touched).areas, place, has_shapes=True), reached


def _audience(typed: Typed, where: Where) -> str:
    """Stations air to whole areas, so the voice says who in them is meant."""
    area = site.plan().geography.in_words(where.areas)
    if not (typed.place or typed.shapes):
        return area
    is_named = area.lower() in where.place.lower() or site.plan().geography.statewide in where.areas
    return f"people {where.place}" if is_named else f"people {where.place}, in {area}"


def _message(by: Official, typed: Typed, where: Where, said: Parts, *, is_an_update: bool) -> ScriptContent:
    """One sentence gives the hazard and the action, and the plan's format follows."""
    plan, event = site.plan(), EVENTS[typed.event]
    opening = fill(plan.general.opening, speaker=typed.speaker or default_speaker(by), area=_audience(typed, where))
    description = _passage(opening, "This is an update." * is_an_update, typed.situation or "".join(said.leads[:1]))
    instruction = _passage(
        *([typed.action, *parts.steps_after(typed)] if typed.action else [typed.instructions]), typed.actions
    )
    lead = _spoken_lead(typed, where, said) if event.level is Level.WARNING else ""
    whole = _passage(description, instruction)
    if len(long_messages.pieces(f"{lead} {whole}")) == len(long_messages.pieces(whole)):
        description = _passage(lead, description)
    headline = f"{event.words} for {plan.geography.in_brief(where.areas)}"
    return ScriptContent(
        Purpose.MESSAGE,
        event.code,
        validity.round_up(typed.valid_minutes),
        headline=lead.rstrip(".")[:160] if typed.hazard and typed.action and lead else headline,
        text=_passage(description, instruction),
        description=description,
        instruction=instruction,
    )


def _spoken_lead(typed: Typed, where: Where, said: Parts) -> str:
    """The opening names whole areas, so their names need not be said twice."""
    leads = said.leads if typed.hazard or where.place else said.vaguer_leads or said.leads
    tries = (f"{lead}: {action}" for action in said.actions for lead in leads if lead and action)
    return prose.sentence(next((each for each in tries if len(each) <= _LONGEST_SPOKEN_LEAD), ""))


def _passage(*texts: str) -> str:
    return " ".join(filter(None, map(prose.sentence, texts)))


def _originator(by: Official, event: str, areas: list[str]) -> str:
    grants = [grant for grant in authority.grants(by, Right.REQUEST) if event in grant.events]
    grant = next((grant for grant in grants if grant.covers(event, areas)), grants[0] if grants else None)
    return grant.role.originator if grant else "CIV"


def _usual_class(typed: Typed) -> str:
    hazard = site.plan().general.library.hazard_named(typed.hazard)
    return hazard.phone_class if hazard else ""


def _unless_overruled(typed: Typed, drafts: dict[str, Draft]) -> dict[str, str]:
    """English that was written by hand may say something else, so no drafted Spanish goes with it."""
    is_by_hand = bool(typed.phone_short or typed.phone_long)
    return {name: each.text for name, each in drafts.items() if not (is_by_hand and name.endswith("_es"))}


def _correction(by: Official, typed: Typed, where: Where, said: dict[str, Parts]) -> dict[str, str]:
    """It quotes what phones showed, so that nobody takes it for the correction of another alert."""
    english, sender = said[""], for_phones.short_name(by.agency)
    name = f'"{typed.hazard or EVENTS[typed.event].words}" alert'
    which = f"for people {where.place}" if where.place else f"for {site.plan().geography.in_brief(where.areas)}"
    texts = phone_texts.correction(sender, name, which, said["_es"].leads[0] if "_es" in said else "")
    if typed.hazard:
        return texts
    quoting = [f'{texts["long"]} It said: "{lead}."' for lead in (*english.vaguer_leads, *english.leads)]
    return texts | {"long": phone_texts.first_fitting([*quoting, texts["long"]], wea.LONG)}


def _for_the_page(said: Parts, english: Parts, clear: all_clear.AllClear) -> dict[str, Any]:
    return {
        "headline": "".join(said.leads[:1]),
        "action": "".join(said.actions[:1]),
        "steps": said.steps,
        "more": [*said.background, *said.response],
        "only_in_english": [] if said is english else _without_spanish(english),
        "all_clear": clear.in_full,
        "is_open_ended": said.is_open_ended,
    }


def _without_spanish(english: Parts) -> list[str]:
    in_spanish = site.plan().general.library.in_spanish
    return [each for each in (*english.steps, *english.background, *english.response) if not in_spanish(each)]


def _notes(typed: Typed, english: Parts, reached: Reach | None, drafts: dict[str, Draft]) -> Iterator[str]:
    """What is as it should be, and still worth knowing."""
    geography = site.plan().geography
    if not typed.phone_short and (left_out := drafts["short"].left_out):
        yield f"Older phones do not get: {' '.join(left_out)}"
    if not (typed.hazard or typed.phone_short) and not any(
        each in drafts["short"].text for each in english.leads[:1] + english.vaguer_leads[:1]
    ):
        yield f"Older phones get other words for: {''.join(sentences(prose.sentence(typed.situation))[:1])}"
    if not typed.phone_long and typed.actions and (left_out := drafts["long"].left_out):
        yield f"No phone gets: {' '.join(left_out)}"
    if "short_es" not in _unless_overruled(typed, drafts) and not typed.phone_short_es:
        yield "Phones set to Spanish get the English. For Spanish, use the library's words or write it yourself."
    elif "long_es" in drafts and not typed.phone_long_es and (left_out := _without_spanish(english)):
        yield f"Phones set to Spanish do not get: {' '.join(left_out)}"
    if reached and typed.areas:
        yield f"Stations air it to all of {geography.in_brief(typed.areas)}, but only phones inside the shape get it."
    if reached and 0.1 < reached.share_outside <= pitfalls.MOST_OUTSIDE:
        yield f"Part of the shape is over water or outside {geography.name}, where phones may not get it."
