"""A general alert in the plan's format: who is speaking, the situation, instructions, and actions being taken."""

from dataclasses import asdict
from typing import Any
from uuid import UUID, uuid4

from alerts import prose
from alerts.activation import drafting, general_form, lifecycle, long_messages, phone_texts
from alerts.activation.content import Content, ScriptContent
from alerts.activation.general_form import TEXT_FIELDS, Typed
from alerts.activation.lifecycle import Step
from alerts.activation.models import GENERAL, Alert, Purpose
from alerts.audit import record
from alerts.cap import wea
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.plans.wording import fill
from alerts.refusals import BadInput, WrongState
from alerts.same import validity
from alerts.same.codes import EVENTS, Level
from alerts.speech.sentences import sentences
from alerts.web import site


@record.change()
def create(by: Official, typed: Typed, alert_id: UUID | None = None, *, drill: bool = False) -> Alert:
    return drafting.create(alert_id or uuid4(), by, GENERAL, _checked(by, typed), drill=drill)


@record.change()
def create_and_submit(by: Official, typed: Typed, alert_id: UUID, *, drill: bool = False) -> Alert:
    """A second call with the same id is a double click, and gives the same alert."""
    if existing := Alert.objects.filter(pk=alert_id, requester=by).first():
        return existing
    alert = create(by, typed, alert_id, drill=drill)
    drafting.submit(alert.pk, by)
    return alert


@record.change()
def change(alert_id: UUID, by: Official, **changes: Any) -> Alert:
    alert = lifecycle.begin(Step.CHANGE, alert_id, by)
    require_changeable(alert)
    return drafting.change(alert_id, by, _checked(by, Typed(**{**alert.version.source, **changes})))


@record.change()
def propose_update(alert_id: UUID, by: Official, **changes: Any) -> Alert:
    """New words for a live alert. They air as a CAP Update after a call-back and an approval of their own."""
    alert = lifecycle.begin(Step.CHANGE, alert_id, by)
    require_changeable(alert, live=True)
    before, content = alert.approved_version, _checked(by, Typed(**{**alert.version.source, **changes}))
    # A retraction goes to the alert's area under its name, and must reach everyone who heard any of it.
    if content.event != before.event:
        raise BadInput({"event": "An update keeps its kind. For another kind, end this alert and request a new one."})
    if not set(before.areas) <= set(content.areas) and content.areas != [site.plan().geography.statewide]:
        raise BadInput({"areas": "An update can add to the area, but not take from it."})
    if content.source == before.source:
        raise BadInput({"situation": "Nothing is different from the alert that is on the air."})
    drafting.change(alert_id, by, content)
    drafting.submit_unless_asked(alert_id, by)
    return Alert.objects.get(pk=alert_id)


def require_changeable(alert: Alert, *, live: bool = False) -> None:
    if alert.kind != GENERAL:
        raise WrongState("This alert is written from a report. Change the report instead.")
    if alert.is_running != live:
        raise WrongState("This alert is not live." if live else "This alert is already live. Send an update instead.")


def default_speaker(by: Official) -> str:
    return fill(site.plan().general.speaker, name=by.name, title=by.title, agency=by.agency.name)


def compose(by: Official, typed: Typed) -> Content:
    """The content for tidied fields with a known event and area. Nothing else is checked, so a preview can use it."""
    plan = site.plan()
    event, area = EVENTS[typed.event], plan.geography.in_words(typed.areas)
    valid_minutes = validity.round_up(typed.valid_minutes)
    opening = fill(plan.general.opening, speaker=typed.speaker or default_speaker(by), area=area)
    description = _passage(opening, typed.situation)
    instruction = _passage(typed.instructions, typed.actions)
    message = ScriptContent(
        Purpose.MESSAGE,
        event.code,
        valid_minutes,
        headline=f"{event.words} for {plan.geography.in_brief(typed.areas)}",
        text=_passage(description, instruction),
        description=description,
        instruction=instruction,
    )
    grants = [grant for grant in authority.grants(by, Right.REQUEST) if event.code in grant.events]
    grant = next((grant for grant in grants if grant.covers(event.code, typed.areas)), grants[0] if grants else None)
    return Content(
        originator=grant.role.originator if grant else "CIV",
        event=event.code,
        areas=typed.areas,
        valid_minutes=valid_minutes,
        sender_name=by.agency.name,
        source=asdict(typed),
        scripts=[message, retraction_of(message, by.agency.name, area)],
        phone_text=_phone_text(by.agency.name, typed),
    )


def _passage(*parts: str) -> str:
    return " ".join(filter(None, map(prose.sentence, parts)))


def _checked(by: Official, typed: Typed) -> Content:
    authority.require(by, Right.REQUEST)
    if faults := general_form.faults(by, typed):
        raise BadInput(faults)
    content = compose(by, typed.tidied())
    if too_long := long_messages.fault(content.message.text):
        raise BadInput({max(TEXT_FIELDS, key=lambda name: len(getattr(typed, name))): too_long})
    return content


def _phone_text(sender: str, typed: Typed) -> dict[str, str] | None:
    """The sender, the kind of alert and the first thing to do always stay. The rest goes in as far as it fits."""
    event, geography = EVENTS[typed.event], site.plan().geography
    if typed.skip_phones or event.level is Level.TEST or not wea.handling(event.code):
        return None
    situation, steps = sentences(prose.sentence(typed.situation)), sentences(prose.sentence(typed.instructions))
    where = geography.name if geography.statewide in typed.areas else geography.in_words(typed.areas)
    openings = [f"{sender}: {event.words}{place}." for place in (f" in {where}" if len(typed.areas) <= 3 else "", "")]
    pointer = "Turn on local radio or TV."
    bare = [f"{opening} {step}" for step in [*steps[:1], pointer] for opening in openings]
    # No more sentences than this fit in 360 characters.
    sizes = sorted(((said, do) for said in range(8) for do in range(1, 8)), key=lambda n: (-min(n), -sum(n), -n[1]))
    full = [" ".join([openings[0], *situation[:said], *steps[:do]]) for said, do in sizes]
    draft = {
        "short": phone_texts.first_fitting([*bare, f"{event.words}. {pointer} {sender}"], wea.SHORT),
        "long": phone_texts.first_fitting([*full, " ".join([openings[0], *situation[:1], pointer]), *bare], wea.LONG),
    }
    return phone_texts.laid_over(draft, typed.phone_text)


def retraction_of(message: ScriptContent, agency: str, area: str) -> ScriptContent:
    general = site.plan().general
    text = fill(general.retraction, agency=agency, event=f'"{EVENTS[message.event].words}"', area=area)
    headline = f"False alert: {message.headline}"
    return ScriptContent(
        Purpose.RETRACTION, general.retraction_event, general.retraction_valid_minutes, headline, text, text
    )
