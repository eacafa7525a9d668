"""Writes the sections of the script from a case file, and from them all that the alert can put on the air."""

from datetime import date, datetime
from typing import Any

from django.urls import reverse
from django.utils import timezone

from alerts import prose
from alerts.activation import phone_texts, sounder
from alerts.activation.content import Content, ScriptContent
from alerts.activation.models import Purpose
from alerts.officials import phones
from alerts.plans.amber import Section
from alerts.plans.wording import fill
from alerts.same.encoder import LONGEST_VOICE_SECONDS
from alerts.speech import LONGEST_TEXT
from alerts.speech.timing import estimate_seconds
from alerts.web import site
from amber.facts import criteria, times, withholding
from amber.facts.case_file import CaseFile, SignOff
from amber.facts.report import Vehicle
from amber.wording import barred_words, phrases, short_texts

_ESTIMATE_MARGIN = 0.95


def compose(file: CaseFile) -> Content:
    file = file.changed(kept_back=sorted(file.changed(kept_back=[]).withheld_facts))
    plan, now = site.plan(), timezone.localtime(timezone=site.plan().time_zone)
    amber, values, leading = plan.amber, template_values(file, now.date()), sounder.current()
    room = LONGEST_VOICE_SECONDS - sounder.seconds(leading)

    def closing(purpose: Purpose, template: str, headline: str) -> ScriptContent:
        text = fill(template, **values)
        return ScriptContent(purpose, amber.event, amber.valid_minutes, headline, _framed(text, values), text)

    scripts = [
        _message(file, now.date(), None, room),
        *(_message(file, midnight.date(), midnight, room) for midnight in times.wording_changes(file.seen_at, now)),
        closing(Purpose.ALL_CLEAR, amber.all_clear, f"{amber.name} ended"),
        closing(Purpose.RETRACTION, amber.retraction, f"False alert: {amber.name}"),
    ]
    return Content(
        originator="CIV",
        event=amber.event,
        areas=file.areas,
        valid_minutes=amber.valid_minutes,
        schedule=amber.schedule,
        sender_name=amber.authority,
        source=file.model_dump(mode="json"),
        phone_text=phone_texts.laid_over(short_texts.for_phones(values), file.phone_text),
        phone_correction=short_texts.correction(values),
        web=values["url"],
        hold=criteria.hold(file) or barred_words.fault(*(each.text for each in scripts)),
        sounder=leading,
        scripts=scripts,
    )


def section_text(file: CaseFile, section: Section, on: date) -> str:
    """A section as it airs, or as it would once it is signed off."""
    if rewording := file.rewordings.get(section.key):
        return rewording.text.replace(rewording.day, times.day_in_words(file.seen_at, on))
    return written_text(file, section, on)


def written_text(file: CaseFile, section: Section, on: date) -> str:
    """A section as the plan words it, whether or not the coordinator has reworded it."""
    return fill(section.text, **template_values(as_if_released(file, section), on))


def as_if_released(file: CaseFile, section: Section) -> CaseFile:
    if file.is_released(section):
        return file
    return file.changed(
        sign_offs={**file.sign_offs, section.key: SignOff(commander="", at=file.reported_at)},
        kept_back=[fact for fact in file.kept_back if fact not in section.covers],
    )


def template_values(file: CaseFile, on: date) -> dict[str, Any]:
    report, plan = withholding.released(file), site.plan()
    seen = report.last_seen
    return {
        "authority": plan.amber.authority,
        "agency": file.agency,
        "children": [phrases.child(child) for child in report.children],
        "several": len(report.children) > 1,
        "count": phrases.count_in_words(len(report.children)),
        "names": phrases.names(report.children),
        "first_names": phrases.first_names(report.children),
        "victim": phrases.victim(report.children),
        "city": phrases.proper(seen.city),
        "area": plan.geography.place_name(seen.area),
        "time": times.clock_in_words(file.seen_at),
        "day": times.day_in_words(file.seen_at, on),
        "place": phrases.run_on(seen.place, "in the vicinity of", "near", "at", "in"),
        "direction": phrases.run_on(seen.direction, "travell?ing", "heading", "headed", "going"),
        "destination": phrases.run_on(seen.destination, "going to", "headed to", "to", "towards?"),
        "tip_line": phones.for_reading(report.tip_line),
        "abducted": report.abducted,
        "imminent_danger": report.imminent_danger,
        "suspects": phrases.suspects(report.suspects),
        "vehicles": phrases.vehicles(report.vehicles),
        "alert_name": plan.amber.name,
        "ages": phrases.ages(report.children),
        "when": f"{file.seen_at:%B} {file.seen_at.day} at about {prose.clock(file.seen_at)}",
        "vehicle": next(map(phrases.vehicle_in_brief, aired_vehicles(file)), ""),
        "url": site.absolute(reverse("amber:public_case", args=[file.public_id])),
    }


def aired_vehicles(file: CaseFile) -> list[Vehicle]:
    """The released vehicles, less any that the coordinator has reworded away or corrected."""
    covering = [section.key for section in site.plan().amber.sections if "vehicles" in section.covers]
    reworded = [file.rewordings[key].text.lower() for key in covering if key in file.rewordings]
    return [
        car
        for car in withholding.released(file).vehicles
        if all(
            fact.lower() in text
            for text in reworded
            for fact in (car.plate, car.make, car.model, phrases.plain(car.color))
        )
    ]


def leaks(file: CaseFile, section: Section, text: str, on: date) -> list[str]:
    """Words of this text that belong to another section which needs a sign-off.

    Whether that has been given does not matter, since a change to the report can void it.
    """
    telltales = withholding.Telltales(as_if_released(file.changed(sign_offs={}), section))
    known = {word.lower() for word in telltales.found_in(written_text(file.changed(sign_offs={}), section, on))}
    return [word for word in telltales.found_in(text) if word.lower() not in known]


def released_texts(file: CaseFile, on: date) -> list[str]:
    """The last is what to do."""
    return [section_text(file, section, on) for section in site.plan().amber.sections if file.is_released(section)]


def _message(file: CaseFile, on: date, starts_at: datetime | None, room: float) -> ScriptContent:
    amber, values = site.plan().amber, template_values(file, on)
    *body, what_to_do = released_texts(file, on)
    description = " ".join(filter(None, body))
    once = f"{description} {what_to_do}"
    recap = fill(amber.recap or "", **{**values, "vehicles": phrases.vehicles(aired_vehicles(file))})

    with_recap = f"{once} {recap}"
    twice = f"{once} {amber.second_reading} {once}" if amber.second_reading else with_recap
    twice, with_recap, once = (_framed(text, values) for text in (twice, with_recap, once))
    readings = [text for text in (twice, with_recap, once) if len(text) <= LONGEST_TEXT]
    # A repeat is the first thing to go where the plan urges a shorter message.
    limit = min(room, site.plan().advised_seconds or room) * _ESTIMATE_MARGIN
    fitting = (text for text in readings if estimate_seconds(text) <= limit)
    # What cannot fit one transmission in any case goes out in parts, and has room for the recap again.
    in_parts = readings and site.plan().most_parts > 1 and estimate_seconds(once) > LONGEST_VOICE_SECONDS
    text = next(fitting, with_recap if in_parts else once)
    headline = f"{values['alert_name']}: {values['names']}"[:160]
    return ScriptContent(
        Purpose.MESSAGE, amber.event, amber.valid_minutes, headline, text, description, what_to_do, starts_at
    )


def _framed(text: str, values: dict[str, Any]) -> str:
    amber = site.plan().amber
    return prose.tidy(f"{fill(amber.opening or '', **values)} {text} {fill(amber.closing or '', **values)}")
