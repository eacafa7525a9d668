"""FEMA's profile of our COG, held against the plan and against an alert that is about to be approved."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from django.conf import settings

from alerts import prose
from alerts.activation.models import AWAITING_APPROVAL, Alert, CogProfile, Purpose
from alerts.cap import wea
from alerts.cap.cog_profile import Profile
from alerts.cap.message import Channel
from alerts.plans.schema import Right
from alerts.same.codes import EVENTS, Level
from alerts.web import site

_WHOM = {Channel.EAS: "stations", Channel.PHONES: "phones"}


def last_known() -> Profile | None:
    stored = CogProfile.objects.filter(pk=settings.IPAWS_COG_ID).first() if settings.IPAWS_URL else None
    return Profile(**stored.answer) if stored else None


def missing_for(alert: Alert) -> list[str]:
    """It never holds an approval back: stations still get the alert from here, and the profile may be out of date."""
    if alert.state not in AWAITING_APPROVAL or alert.is_drill or (profile := last_known()) is None:
        return []
    version = alert.version
    channels = [*([Channel.EAS] if version.for_stations else []), *([Channel.PHONES] if version.phone_text else [])]
    retraction = [script.event for script in version.scripts_for(Purpose.RETRACTION)]
    if gaps := list(_gaps(profile, dict.fromkeys(channels, (version.event,)), version.areas)):
        return [" ".join([*gaps, "So IPAWS would refuse this alert."])]
    if gaps := list(_gaps(profile, dict.fromkeys(channels, retraction), [])):
        return [" ".join([*gaps, "So IPAWS would take this alert, but not its retraction."])]
    return []


def missing_for_the_plan(profile: Profile) -> list[str]:
    plan = site.plan()
    senders = [role for role in plan.roles.values() if Right.REQUEST in role.rights and role.originator != "WXR"]
    requested = {event for role in senders for event in plan.events_of(role)} - set(plan.carriage.never_relayed)
    tested = {series.event for series in plan.readiness.tests if not series.closed_circuit}
    events = sorted(
        {*requested, *tested, *(kind.event for kind in plan.every_kind.values()), plan.general.retraction_event}
    )
    on_phones = [event for event in events if wea.handling(event) and EVENTS[event].level is not Level.TEST]
    areas = [*filter(None, [plan.geography.statewide]), *plan.geography.areas]
    return list(_gaps(profile, {Channel.EAS: events, Channel.PHONES: on_phones}, areas))


def _gaps(profile: Profile, events: dict[Channel, Sequence[str]], areas: Iterable[str]) -> Iterator[str]:
    if not profile.is_enabled:
        yield "FEMA has turned our COG off."
        return
    denied: defaultdict[str, list[str]] = defaultdict(list)
    for channel, codes in events.items():
        if not profile.allows_channel(channel):
            denied["anything"].append(_WHOM[channel])
        elif lacking := [code for code in codes if not profile.allows_event(code, channel)]:
            denied[EVENTS[lacking[0]].label if len(lacking) == 1 else prose.listed(lacking, "or")].append(
                _WHOM[channel]
            )
    yield from (f"FEMA does not let us send {what} to {prose.listed(whom, 'or')}." for what, whom in denied.items())
    geography, beyond = site.plan().geography, profile.lacks_areas(areas)
    if geography.statewide in beyond:
        yield f"FEMA does not let us use the code for all of {geography.name}."
    if single := [code for code in beyond if code != geography.statewide]:
        yield f"FEMA does not let us alert {geography.in_words(single)}."
