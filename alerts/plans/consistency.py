"""Mistakes that show only across the tables of a plan: names that nothing defines, and things defined twice."""

from collections import Counter
from collections.abc import Iterable, Iterator

from alerts.plans import revisions, timetable
from alerts.plans.amber import AmberPlan
from alerts.plans.schema import Plan, Right


def mistakes(plan: Plan) -> Iterator[str]:
    local_areas = plan.geography.local_areas
    yield from _repeated("geography.local_areas", (local.key for local in local_areas))
    yield from _repeated("geography.local_areas", (code for local in local_areas for code in local.areas))
    yield from _repeated("stations", (station.call_sign for station in plan.stations))
    yield from _repeated("general.prepared", (prepared.key for prepared in plan.general.prepared))
    carriage = plan.carriage
    yield from _repeated("carriage", (*carriage.required, *carriage.voluntary, *carriage.never_relayed))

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
    for key, kind in plan.every_kind.items():
        yield from _kind_mistakes(plan, key if key == "amber" else f"kinds.{key}", kind)
    yield from _right_mistakes(plan)
    yield from timetable.mistakes(plan)


def _area_mistakes(plan: Plan) -> Iterator[str]:
    if not plan.geography.areas:
        yield "geography.local_areas: the plan has no area"
    if plan.geography.statewide in plan.geography.areas:
        yield f"geography.statewide: {plan.geography.statewide} is also in a local area"
    for station in plan.stations:
        if plan.geography.local_area(station.local_area) is None:
            yield f"stations: {station.call_sign} is in the local area {station.local_area!r}, which is not defined"


def _kind_mistakes(plan: Plan, place: str, kind: AmberPlan) -> Iterator[str]:
    yield from _repeated(f"{place}.criteria", (criterion.key for criterion in kind.criteria))
    yield from _repeated(f"{place}.sections", (section.key for section in kind.sections))
    yield from _repeated(f"{place}.areas", kind.areas)
    for code in (each for each in kind.areas if not plan.geography.knows(each)):
        yield f"{place}.areas: {code} is not an area of this plan"
    lists = {place: kind.mailing_lists}
    if kind.advisory:
        lists[f"{place}.advisory"] = kind.advisory.mailing_lists
        if kind is not plan.amber:
            yield f"{place}.advisory: only amber can have one"
        if kind.advisory.filed_as and kind.advisory.filed_as not in plan.kinds:
            yield f"{place}.advisory.filed_as: {kind.advisory.filed_as!r} is not among the kinds"
    for where, names in lists.items():
        yield from (
            f"{where}.mailing_lists: {name!r} is not defined" for name in names if name not in plan.mailing_lists
        )
    if kind is plan.amber and kind.event in plan.carriage.never_relayed:
        yield f"carriage.never_relayed: {kind.event} is the code of the {kind.name}"
    signers = {key for key, role in plan.roles.items() if Right.SIGN_OFF in role.rights}
    for section in kind.sections:
        if section.sign_off and section.sign_off not in signers:
            yield f"{place}.sections: section {section.key} needs {section.sign_off!r}, which is no role with sign_off"


def _right_mistakes(plan: Plan) -> Iterator[str]:
    held = {right for role in plan.roles.values() if plan.amber.event in plan.events_of(role) for right in role.rights}
    for choices in ((Right.REPORT, Right.INTAKE), (Right.APPROVE,), (Right.END,)):
        if held.isdisjoint(choices):
            yield f"roles: no role has the right {' or '.join(choices)} for {plan.amber.event}"


def _events_used(plan: Plan) -> Iterator[tuple[str, str]]:
    yield "amber.event", plan.amber.event
    yield "general.retraction_event", plan.general.retraction_event
    yield from ((f"carriage.{name}", code) for name, codes in plan.carriage for code in codes)
    yield from ((f"general.prepared ({prepared.key})", prepared.event) for prepared in plan.general.prepared)
    yield from ((f"roles.{key}.events", code) for key, role in plan.roles.items() for code in plan.events_of(role))


def _repeated(place: str, names: Iterable[str]) -> Iterator[str]:
    return (f"{place}: {name} appears {count} times" for name, count in Counter(names).items() if count > 1)
