"""Writes the sections of the script from a case file, and from them all that the alert can put on the air."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import replace
from datetime import date, datetime
from functools import reduce
from typing import Any

from django.urls import reverse
from django.utils import timezone

from alerts import prose
from alerts.activation import long_messages, phone_texts, sounder
from alerts.activation.content import Check, Content, ScriptContent
from alerts.activation.models import FOUND, Purpose
from alerts.officials import phones
from alerts.plans.amber import Section
from alerts.plans.wording import fill
from alerts.same.encoder import LONGEST_VOICE_SECONDS
from alerts.speech import LONGEST_TEXT
from alerts.speech.timing import estimate_seconds
from alerts.web import site
from amber.facts import criteria, times, withholding
from amber.facts.case_file import ADVISORY, CaseFile, OwnPhoneText, Rewording, SignOff
from amber.facts.mending import Mending
from amber.facts.sheet import FactSheet
from amber.wording import barred_words, checks, leads, listing, news, phrases, short_texts
from amber.wording.english import English
from amber.wording.listing import Change

_ESTIMATE_MARGIN = 0.95
_SPARE = (
    ("complexions", ("children", "suspects"), "complexion"),
    ("the suspect's eyes", ("suspects",), "eyes"),
    ("the vehicle's trim", ("vehicles",), "trim"),
    ("the child's eyes", ("children",), "eyes"),
    ("the child's weight", ("children",), "weight"),
    ("the suspect's weight", ("suspects",), "weight"),
    ("what anyone carries", ("children", "suspects"), "carrying"),
    ("the child's height", ("children",), "height"),
    ("the suspect's clothing", ("suspects",), "clothing"),
    ("what stands out on the vehicle", ("vehicles",), "details"),
    ("the suspect's height", ("suspects",), "height"),
    ("who the suspect is to the child", ("suspects",), "relationship"),
    ("the suspect's marks", ("suspects",), "marks"),
    ("the suspect's hair", ("suspects",), "hair"),
)
"""What the voice can do without, the least useful first, if that keeps the alert to one transmission."""


def compose(file: CaseFile, on_air: CaseFile | None = None) -> Content:
    """`on_air` is what was approved, if this is an update to it."""
    file = file.changed(kept_back=sorted(file.changed(kept_back=[]).withheld_facts))
    amber, now = file.kind, timezone.localtime(timezone=site.plan().time_zone)
    values, leading = template_values(file, now.date()), sounder.current() if amber.sounder else None
    changes = _changes(on_air, file) if on_air else []
    update = news.announced(changes)
    own_phone_text = withholding.released_phone_text(file)
    room = LONGEST_VOICE_SECONDS - sounder.seconds(leading)

    def closing(purpose: Purpose, template: str, headline: str, occasion: str = "") -> ScriptContent:
        text = fill(template, **values | {"found": bool(occasion)})
        framed = _framed(text, values)
        return ScriptContent(purpose, amber.event, amber.valid_minutes, headline, framed, text, occasion=occasion)

    message, spared = _message(file, now.date(), None, room, update)
    scripts = [
        message,
        *(_message(file, at.date(), at, room, update)[0] for at in times.wording_changes(file.seen_at, now)),
        closing(Purpose.ALL_CLEAR, amber.all_clear, f"{amber.name_for_the_public} ended"),
        closing(Purpose.ALL_CLEAR, amber.all_clear, f"{amber.name_for_the_public} ended", FOUND),
        closing(Purpose.RETRACTION, amber.retraction, f"False alert: {amber.name_for_the_public}"),
    ]
    for_phones = short_texts.fitted_for_phones(values | {"brief": replace(values["brief"], is_update=bool(update))})
    return Content(
        originator="CIV",
        event=amber.event,
        case_kind="" if amber is site.plan().amber else file.asks_for,
        areas=file.areas,
        valid_minutes=amber.valid_minutes,
        schedule=amber.schedule,
        sender_name=amber.authority,
        source=file.model_dump(mode="json"),
        phone_text=phone_texts.laid_over({name: each.text for name, each in for_phones.items()}, own_phone_text),
        phone_correction=short_texts.correction(values),
        phone_all_clear=short_texts.all_clear(values),
        web=values["url"],
        hold=_hold(file) or barred_words.fault(*(each.text for each in scripts)),
        sounder=leading,
        scripts=scripts,
        subject=f"{values['names']}{values['ages']}, {values['city'] or values['area']}"[:200],
        checks=[
            *(_checks_against(on_air, file, changes) if on_air else []),
            *checks.of(file, values, for_phones, spared),
        ],
        own_words=_own_words(file),
        refrain=_refrain(values),
        plates=[each for car in file.facts.vehicles if car.plate for each in car.plate.characters],
        rehearsal=_once_signed_off(file, now.date()),
    )


def _once_signed_off(file: CaseFile, on: date) -> str:
    """What the script would gain from the sign-offs that it still awaits."""
    amber = file.kind
    if all(map(file.is_released, amber.sections)):
        return ""
    signed = reduce(as_if_released, amber.sections, file)
    return " ".join([*released_texts(signed, on), fill(amber.recap or "", **template_values(signed, on))])


def news_since(on_air: CaseFile, file: CaseFile) -> str:
    return news.announced(_changes(on_air, file))


def _changes(on_air: CaseFile, file: CaseFile) -> list[Change]:
    has_moved = (on_air.seen_at, on_air.report.last_seen.area) != (file.seen_at, file.report.last_seen.area)
    return listing.changes(withholding.released_facts(on_air), public_facts(file)) + [listing.MOVED] * has_moved


def section_text(file: CaseFile, section: Section, on: date) -> str:
    """A section as it airs, or as it would once it is signed off."""
    return _reworded(file, file.rewordings.get(section.key), on) or written_text(file, section, on)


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


def template_values(file: CaseFile, on: date, facts: FactSheet | None = None) -> dict[str, Any]:
    """What a plan's templates are filled from: the released facts, unless others are given."""
    facts, plan = facts or public_facts(file), site.plan()
    seen, area = facts.last_seen, plan.geography.place_name(file.report.last_seen.area)
    url = site.absolute(reverse("amber:public_case", args=[file.public_id]))
    return {
        "authority": file.kind.authority,
        "agency": file.agency,
        "children": [phrases.child(child) for child in facts.children],
        "several": len(facts.children) > 1,
        "count": phrases.count_in_words(len(facts.children)),
        "names": leads.names(facts),
        "first_names": leads.first_names(facts),
        "victim": phrases.victim(facts.children),
        "victims": phrases.victims(facts.children),
        "lead": leads.whole(facts, file.seeks, English()),
        "reasons": " ".join(
            each.says or "" for key, each in file.kind.questions.items() if file.report.answers.get(key)
        ),
        "city": seen.city,
        "area": area,
        "time": times.clock_in_words(file.seen_at),
        "day": times.day_in_words(file.seen_at, on),
        "place": seen.place,
        "direction": seen.direction,
        "destination": seen.destination,
        "tip_line": phones.for_reading(facts.tip_line),
        "abducted": facts.abducted,
        "imminent_danger": facts.imminent_danger,
        "suspects": phrases.suspects(facts.suspects),
        "vehicles": phrases.vehicles(facts.vehicles),
        "alert_name": file.kind.name_for_the_public,
        "ages": phrases.ages(facts.children),
        "when": f"{file.seen_at:%B} {file.seen_at.day} at about {prose.clock(file.seen_at)}",
        "vehicle": short_texts.vehicle_in_brief(facts.vehicles),
        "url": url,
        "found": False,
        "brief": short_texts.Brief(facts, area, file.seen_at, url, file.spanish, kind=file.kind),
    }


def public_facts(file: CaseFile) -> FactSheet:
    """The released facts, less any vehicle or suspect that an overruling rewording has corrected or taken away."""
    facts = withholding.released_facts(file)

    def is_said(group: str, *words: str) -> bool:
        texts = (text.lower() for section, text in overruled_sections(file) if group in section.covers)
        return all(any(words) and all(each.lower() in text for each in words) for text in texts)

    cars = [
        car
        for car in facts.vehicles
        if is_said("vehicles", *(car.plate.characters if car.plate else ()), car.make, car.model, car.color)
    ]
    people = [each for each in facts.suspects if is_said("suspects", each.name)]
    return facts.model_copy(update={"vehicles": tuple(cars), "suspects": tuple(people)})


def overruled_sections(file: CaseFile) -> list[tuple[Section, str]]:
    """Those reworded when that was also the way to correct a fact. Their words are what was approved."""
    on_air = ((section, _rewording_on_air(file, section)) for section in file.kind.sections)
    return [(section, each.text) for section, each in on_air if each and each.by is None]


def leaks(file: CaseFile, section: Section, text: str, on: date) -> list[str]:
    """Words of this text that belong to another section which needs a sign-off.

    Whether that has been given does not matter, since a change to the report can void it.
    """
    unsigned = file.changed(sign_offs={}, held_over={})
    telltales = withholding.Telltales(as_if_released(unsigned, section))
    known = {word.lower() for word in telltales.found_in(written_text(unsigned, section, on))}
    return [word for word in telltales.found_in(text) if word.lower() not in known]


def released_texts(file: CaseFile, on: date, facts: FactSheet | None = None) -> list[str]:
    """The last is what to do."""
    values = template_values(file, on, facts)

    def values_for(section: Section) -> dict[str, Any]:
        held = None if file.is_released(section) else file.held_over[section.key]
        return (
            template_values(file, on, withholding.as_signed(values["brief"].facts, held, section)) if held else values
        )

    return [
        _reworded(file, _rewording_on_air(file, section), on) or fill(section.text, **values_for(section))
        for section in filter(file.is_on_air, file.kind.sections)
    ]


def _rewording_on_air(file: CaseFile, section: Section) -> Rewording | None:
    held = file.held_over.get(section.key)
    own = file.rewordings.get(section.key) if file.is_released(section) else (held.rewording if held else None)
    return None if own is None or withholding.medical_in(file, own.text) else own


def _reworded(file: CaseFile, rewording: Rewording | None, on: date) -> str:
    return rewording.text.replace(rewording.day, times.day_in_words(file.seen_at, on)) if rewording else ""


def _message(
    file: CaseFile, on: date, starts_at: datetime | None, room: float, update: str
) -> tuple[ScriptContent, list[str]]:
    """The script for that day, and what it leaves out so as to fit one transmission."""
    amber, values = file.kind, template_values(file, on)

    def read_once(facts: FactSheet) -> tuple[str, str]:
        *body, what_to_do = released_texts(file, on, facts)
        return " ".join(filter(None, [update, *body])), what_to_do

    def fits(text: str, seconds: float) -> bool:
        return len(framed := _framed(text, values)) <= LONGEST_TEXT and estimate_seconds(framed) <= seconds

    def can_air(text: str) -> bool:
        return not long_messages.fault(_framed(text, values), _refrain(values))

    def fullest(is_short_enough: Callable[[str], bool]) -> tuple[FactSheet, list[str]] | None:
        def will_do(choice: tuple[FactSheet, list[str]]) -> bool:
            return is_short_enough(" ".join(read_once(choice[0])))

        choices = list(_ever_briefer(values["brief"].facts))
        if will_do(choices[0]):
            return choices[0]
        return choices[bisect_left(choices, True, key=will_do)] if will_do(choices[-1]) else None

    in_one = fullest(lambda text: fits(text, room * _ESTIMATE_MARGIN))
    facts, spared = in_one or fullest(can_air) or (values["brief"].facts, [])
    description, what_to_do = read_once(facts)
    once = f"{description} {what_to_do}"
    with_recap = f"{once} {fill(amber.recap or '', **values)}"
    twice = f"{once} {amber.second_reading} {once.removeprefix(update)}" if amber.second_reading else with_recap
    # A repeat is the first thing to go where the plan urges a shorter message.
    limit = min(room, site.plan().advised_seconds or room) * _ESTIMATE_MARGIN
    # What cannot fit one transmission in any case goes out in parts, and has room for the recap again.
    in_parts = not fits(once, LONGEST_VOICE_SECONDS) and can_air(with_recap)
    text = next((each for each in (twice, with_recap) if fits(each, limit)), with_recap if in_parts else once)
    what = values["alert_name"] if file.seeks == "child" else values["lead"]
    headline = f"{what}{(' update' if file.seeks == 'child' else ' (update)') * bool(update)}: {values['names']}"[:160]
    full = " ".join(filter(None, [update, *released_texts(file, on)[:-1]]))
    script = ScriptContent(
        Purpose.MESSAGE, amber.event, amber.valid_minutes, headline, _framed(text, values), full, what_to_do, starts_at
    )
    return script, [each.replace("the child", f"the {values['victim']}") for each in spared]


def _ever_briefer(facts: FactSheet) -> Iterator[tuple[FactSheet, list[str]]]:
    spared: list[str] = []
    yield facts, []
    for what, groups, name in _SPARE:
        without = {
            group: tuple(row.model_copy(update={name: getattr(type(row)(), name)}) for row in getattr(facts, group))
            for group in groups
        }
        if (briefer := facts.model_copy(update=without)) != facts:
            facts, spared = briefer, [*spared, what]
            yield facts, spared


def _checks_against(on_air: CaseFile, file: CaseFile, changes: list[Change]) -> list[Check]:
    told = short_texts.for_phones(template_values(on_air, site.today())) | on_air.phone_text
    is_only_withheld = not changes and not file.held_over and bool(listing.changes(on_air.facts, file.facts))
    return checks.of_an_update(changes, told, is_only_withheld=is_only_withheld)


def _refrain(values: dict[str, Any]) -> str:
    """For each part of a long message, since a listener may hear only one."""
    cars = short_texts.by_usefulness(values["brief"].facts.vehicles)[:1]
    look_for = "".join(
        f" Look for {phrases.vehicle(car.model_copy(update={'details': (), 'trim': ()}))}." for car in cars
    )
    what = f"This is {prose.with_article(values['alert_name'])} for {values['names']}."
    return f"{what}{look_for} With any information, call 911."


def _hold(file: CaseFile) -> str:
    if file.asks_for == ADVISORY and (advisory := site.plan().amber.advisory):
        return f"The agency asks for a {advisory.name}, not an alert."
    return criteria.hold(file)


def _own_words(file: CaseFile) -> list[tuple[int, str]]:
    """Less those of a section that is withheld, or that its commander has signed in person."""
    written: list[Mending | Rewording | OwnPhoneText] = [*filter(None, [file.own_phone_text])]
    answered_for = [
        section
        for section in file.kind.sections
        if section.sign_off and not (section.key in file.sign_offs and file.sign_offs[section.key].recorded_by)
    ]
    keys, groups = {each.key for each in answered_for}, {fact for each in answered_for for fact in each.covers}
    written += [each for path, each in file.mendings.items() if path.partition(".")[0] not in groups]
    written += [each for key, each in file.rewordings.items() if key not in keys]
    return [(each.by, word) for each in written if each.by for word in each.new_words]


def _framed(text: str, values: dict[str, Any]) -> str:
    amber = values["brief"].kind
    return prose.tidy(f"{fill(amber.opening or '', **values)} {text} {fill(amber.closing or '', **values)}")
