"""Mistakes that show only across the tables of a plan: names that nothing defines, and things defined twice."""

from collections import Counter
from collections.abc import Iterable, Iterator

from alerts.plans import revisions, timetable
from alerts.plans.schema import Plan, Right


def mistakes(plan: Plan) -> Iterator[str]:
    local_areas = plan.geography.local_areas
    yield from _repeated("geography.local_areas", (local.key for local in local_areas))
    yield from _repeated("geography.local_areas", (code for local in local_areas for code in local.areas))
    yield from _repeated("stations", (station.call_sign for station in plan.stations))
    yield from _repeated("general.prepared", (prepared.key for prepared in plan.general.prepared))
    yield from _repeated("amber.criteria", (criterion.key for criterion in plan.amber.criteria))
    yield from _repeated("amber.sections", (section.key for section in plan.amber.sections))
    carriage = plan.carriage
    yield from _repeated("carriage", (*carriage.required, *carriage.voluntary, *carriage.never_relayed))
    yield from _repeated("amber.areas", plan.amber.areas)

    yield from _area_mistakes(plan)
    for place in plan.revising.major:
        if not revisions.is_place(plan, place):
            yield f"revising.major: {place!r} is not a place in this plan"
    for place, code in _events_used(plan):
        if code not in plan.events:
            yield f"{place}: {code!r} is not in event_groups"
    library = plan.general.library
    for key, hazard in library.hazards.items():
        for action in (each for each in hazard.actions if each not in library.actions):
            yield f"general.library.hazards.{key}: the action {action!r} is not defined"
    yield from _amber_mistakes(plan)
    yield from timetable.mistakes(plan)


def _area_mistakes(plan: Plan) -> Iterator[str]:
    if not plan.geography.areas:
        yield "geography.local_areas: the plan has no area"
    if plan.geography.statewide in plan.geography.areas:
        yield f"geography.statewide: {plan.geography.statewide} is also in a local area"
    for station in plan.stations:
        if plan.geography.local_area(station.local_area) is None:
            yield f"stations: {station.call_sign} is in the local area {station.local_area!r}, which is not defined"
    for code in plan.amber.areas:
        if not plan.geography.knows(code):
            yield f"amber.areas: {code} is not an area of this plan"


def _amber_mistakes(plan: Plan) -> Iterator[str]:
    lists = {"amber": plan.amber.mailing_lists}
    if plan.amber.advisory:
        lists["amber.advisory"] = plan.amber.advisory.mailing_lists
    for place, names in lists.items():
        yield from (
            f"{place}.mailing_lists: {name!r} is not defined" for name in names if name not in plan.mailing_lists
        )
    held = {right for role in plan.roles.values() if plan.amber.event in plan.events_of(role) for right in role.rights}
    for choices in ((Right.REPORT, Right.INTAKE), (Right.APPROVE,), (Right.END,)):
        if held.isdisjoint(choices):
            yield f"roles: no role has the right {' or '.join(choices)} for {plan.amber.event}"
    if plan.amber.event in plan.carriage.never_relayed:
        yield f"carriage.never_relayed: {plan.amber.event} is the code of the {plan.amber.name}"
    signers = {key for key, role in plan.roles.items() if Right.SIGN_OFF in role.rights}
    for section in plan.amber.sections:
        if section.sign_off and section.sign_off not in signers:
            yield f"amber.sections: section {section.key} needs {section.sign_off!r}, which is no role with sign_off"


def _events_used(plan: Plan) -> Iterator[tuple[str, str]]:
    yield "amber.event", plan.amber.event
    yield "general.retraction_event", plan.general.retraction_event
    yield from ((f"carriage.{name}", code) for name, codes in plan.carriage for code in codes)
    yield from ((f"general.prepared ({prepared.key})", prepared.event) for prepared in plan.general.prepared)
    yield from ((f"roles.{key}.events", code) for key, role in plan.roles.items() for code in plan.events_of(role))


def _repeated(place: str, names: Iterable[str]) -> Iterator[str]:
    return (f"{place}: {name} appears {count} times" for name, count in Counter(names).items() if count > 1)
