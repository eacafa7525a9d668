"""The steps that write a general alert: a new one, a change to a request, and an update."""

from typing import Any
from uuid import UUID, uuid4

from django.urls import reverse

from alerts.activation import drafting, general_form, lifecycle, long_messages
from alerts.activation.content import Content
from alerts.activation.content import retraction_of as retraction_of
from alerts.activation.general_form import TEXT_FIELDS, Typed
from alerts.activation.general_form import default_speaker as default_speaker
from alerts.activation.lifecycle import Step
from alerts.activation.models import GENERAL, PUBLIC_ID_LENGTH, Alert, Version
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput, WrongState
from alerts.web import site


@record.change()
def create(by: Official, typed: Typed, alert_id: UUID | None = None, *, drill: bool = False) -> Alert:
    alert_id = alert_id or uuid4()
    return drafting.create(alert_id, by, GENERAL, _checked(by, typed, Alert(pk=alert_id)), drill=drill)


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
    return drafting.change(alert_id, by, _checked(by, Typed(**{**alert.version.source, **changes}), alert))


@record.change()
def propose_update(alert_id: UUID, by: Official, **changes: Any) -> Alert:
    """New words for a live alert. They air as a CAP Update after a call-back and an approval of their own."""
    alert = lifecycle.begin(Step.CHANGE, alert_id, by)
    require_changeable(alert, live=True)
    before, content = alert.approved_version, _checked(by, Typed(**{**alert.version.source, **changes}), alert)
    # A retraction goes to the alert's area under its name, and must reach everyone who heard any of it.
    if content.event != before.event:
        raise BadInput({"event": "An update keeps its kind. For another kind, end this alert and request a new one."})
    if fault := _narrowing(before, content):
        raise BadInput({"circles" if "circles" in content.source else "polygons": fault})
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


def compose(by: Official, typed: Typed, alert: Alert | None = None) -> Content:
    """The content for tidied fields with a known event and area. Nothing else is checked, so a preview can use it."""
    from alerts.activation.composing import whole  # It needs Shapely, which is large, and which no worker does.

    alert = alert or Alert()
    return whole.content(by, typed, public_url(alert), _typed_before(alert), alert.approved)


def public_url(alert: Alert) -> str:
    return site.absolute(reverse("public:alert", args=[alert.pk.hex[:PUBLIC_ID_LENGTH]]))


def _checked(by: Official, typed: Typed, alert: Alert) -> Content:
    authority.require(by, Right.REQUEST)
    typed = general_form.with_sound_shapes(typed)
    if faults := general_form.faults(by, typed):
        raise BadInput(faults)
    content = compose(by, typed.tidied(), alert)
    if too_long := long_messages.fault(content.message.text):
        raise BadInput({max(TEXT_FIELDS, key=lambda name: len(getattr(typed, name))): too_long})
    return content


def _typed_before(alert: Alert) -> list[Typed]:
    """The latest first, and without any update that was dropped."""
    if alert.current_id is None:
        return []
    rows = {pk: (based_on, source) for pk, based_on, source in alert.versions.values_list("pk", "based_on", "source")}
    found: list[Typed] = []
    at: int | None = alert.current_id
    while at in rows:
        at, source = rows[at]
        found.append(Typed(**source))
    return found


def _narrowing(before: Version, after: Content) -> str:
    """Whoever had the alert must get its all-clear or its correction, and those go to the latest shapes."""
    from alerts.activation.composing import reach

    drawn = Typed(**after.source).shapes
    if not drawn or (before.ground and reach.takes_in(drawn, before.ground.drawn)):
        return ""
    if before.ground:
        return "An update can add to the area, but not take from it. Keep the earlier shapes, or cover them."
    whole = site.plan().geography.in_brief(before.areas)
    return f"This alert went to the whole of {whole}, and an update cannot narrow it. Name the place in words instead."
