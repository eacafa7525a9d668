"""The tables of the state's yearly filing under 47 CFR 11.21, from the plan and from who holds each role today."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from alerts.officials import authority
from alerts.plans.network import Network
from alerts.plans.schema import Right
from alerts.relay.models import Station
from alerts.same.codes import EVENTS
from alerts.web import site

Row = list[str]

_ORIGINATORS = {"CIV": "Civil authorities", "EAS": "EAS Participant", "WXR": "National Weather Service"}
_DEEDS = {Right.REQUEST: "Request", Right.REPORT: "Report", Right.APPROVE: "Approve", Right.END: "End"}


@dataclass(frozen=True)
class Table:
    key: str
    title: str
    rows: Callable[[], Iterator[Row]]
    """The headings first."""


def _assignments() -> Iterator[Row]:
    """One source a row, as a program would read it."""
    plan = site.plan()
    network, outside = Network(plan), plan.readiness.outside_sources
    yield ["Operational area", "Station", "Frequency", "City", "Designation", "Input", "Monitors", "On", "By"]
    holders = [
        (each.local_area, [str(each), each.frequency, each.city, ", ".join(each.designations)], each.call_sign)
        for each in Station.objects.order_by("local_area", "rank", "call_sign")
    ]
    for key in (each.local_area for each in plan.readiness.assignments if each.local_area):
        holders.append((key, ["All others", "", "", "PN"], ""))
    for key, station, call_sign in dict.fromkeys((key, tuple(facts), sign) for key, facts, sign in holders):
        local = plan.geography.local_area(key)
        inputs = [(each, one) for each in network.assignments_of(call_sign, key) for one in each.inputs]
        sources = [
            [str(number), outside.get(source, source), frequency, "Wire" if assignment.wired else "Air"]
            for number, (assignment, alternatives) in enumerate(inputs, 1)
            for source, frequency in alternatives.items()
        ]
        for source in sources or [["", "None assigned", "", ""]]:
            yield [local.name if local else key, *station, *source]


def _header_codes() -> Iterator[Row]:
    plan = site.plan()
    yield ["Field", "Code", "Meaning", "Note"]
    for originator in sorted({role.originator for role in plan.roles.values() if role.events}):
        yield ["Originator", originator, _ORIGINATORS[originator], ""]
    for code in plan.events:
        note = "Never relayed." if code in plan.carriage.never_relayed else plan.carriage.in_words(code)
        yield ["Event", code, EVENTS[code].words, note]
    if plan.geography.statewide:
        yield ["Location", plan.geography.statewide, "The whole state", ""]
    for code, name in plan.geography.areas.items():
        yield ["Location", code, name, ", ".join(local.name for local in plan.geography.reached_by([code]))]
    yield ["Sender", plan.same_sender, plan.title, ""]


def _activators() -> Iterator[Row]:
    """A filing can become public, so it has no phone number or address."""
    geography = site.plan().geography
    yield ["Agency", "Name", "Title", "Role", "May", "Originator", "Events", "Areas"]
    for official in sorted(authority.holders(*_DEEDS), key=lambda each: (each.agency.name, each.name)):
        for grant in authority.grants(official, *_DEEDS):
            deeds = ", ".join(deed for right, deed in _DEEDS.items() if right in grant.role.rights)
            areas = sorted(grant.areas & geography.areas.keys())
            where = "All" if len(areas) == len(geography.areas) else geography.in_words(areas) if areas else "Its own"
            person = [official.agency.name, official.name, official.title]
            yield [*person, grant.role.title, deeds, grant.role.originator, " ".join(grant.events), where]


TABLES = (
    Table("monitoring-assignments", "Monitoring assignments", _assignments),
    Table("header-codes", "Header codes", _header_codes),
    Table("who-may-activate", "Who may activate", _activators),
)
