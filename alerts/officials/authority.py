"""What an official may do, for which events, in which areas."""

from collections.abc import Collection
from dataclasses import dataclass
from datetime import date

from django.db.models import QuerySet

from alerts import prose
from alerts.officials.models import Appointment, Official
from alerts.plans.schema import Right, Role
from alerts.refusals import NotAllowed
from alerts.web import site

_DEEDS = {
    Right.REQUEST: "request a general alert",
    Right.REPORT: "report a missing child",
    Right.INTAKE: "key in a report for another agency",
    Right.REVIEW: "review a case",
    Right.APPROVE: "verify or approve alerts",
    Right.END: "end alerts",
    Right.SIGN_OFF: "sign off a section of a script",
    Right.RELAY: "work a station's page",
    Right.ADMINISTER: "administer the portal",
}


@dataclass(frozen=True)
class Grant:
    """One appointment, read against the plan."""

    role_key: str
    role: Role
    events: tuple[str, ...]
    areas: frozenset[str]
    last_day: date | None = None

    def covers(self, event: str, areas: Collection[str]) -> bool:
        return event in self.events and self.areas.issuperset(areas)


def all_grants(official: Official) -> list[Grant]:
    plan = site.plan()
    geography = plan.geography
    found = []
    for appointment in official.held_appointments:
        if (role := plan.roles.get(appointment.role)) is None:
            continue
        events = tuple(code for code in plan.events_of(role) if not appointment.events or code in appointment.events)
        areas = geography.areas.keys() & appointment.areas
        if role.statewide and not appointment.areas:
            areas = {*geography.areas, *filter(None, [geography.statewide])}
        found.append(Grant(appointment.role, role, events, frozenset(areas), appointment.last_day))
    return found


def in_words(role: Role) -> str:
    """What its holder can do, for an administrator who is choosing a role."""
    deeds = prose.sentence(prose.listed([deed for right, deed in _DEEDS.items() if right in role.rights]))
    if not role.events:
        return deeds
    where = "Statewide" if role.statewide else "In the areas that you tick"
    return f"{deeds} {where}. Events: {', '.join(role.events).replace('_', ' ')}."


def appointed_to(*rights: Right) -> QuerySet[Official]:
    """Active officials with a role that has one of these rights, whatever the days of the appointment."""
    roles = [key for key, role in site.plan().roles.items() if not role.rights.isdisjoint(rights)]
    appointed = Appointment.objects.filter(role__in=roles).values("official")
    return Official.objects.filter(is_active=True, pk__in=appointed)


def holders(*rights: Right) -> list[Official]:
    """Everyone who has one of these rights today, for any event or area."""
    return [each for each in appointed_to(*rights).prefetch_related("appointments") if grants(each, *rights)]


def grants(official: Official, *rights: Right) -> list[Grant]:
    return [grant for grant in all_grants(official) if not grant.role.rights.isdisjoint(rights)]


def require(official: Official, right: Right) -> list[Grant]:
    if not (held := grants(official, right)):
        raise NotAllowed(f"Your role does not let you {_DEEDS[right]}.")
    return held


def require_administrator(by: Official | str) -> None:
    """A name stands for the operator or the portal itself, who hold the keys to the install in any case."""
    if not isinstance(by, str):
        require(by, Right.ADMINISTER)


def covers(official: Official, right: Right, event: str, areas: Collection[str]) -> bool:
    return any(grant.covers(event, areas) for grant in grants(official, right))


def require_cover(official: Official, right: Right, event: str, areas: Collection[str]) -> None:
    require(official, right)
    if not covers(official, right, event, areas):
        raise NotAllowed(f"You may {_DEEDS[right]}, but not for this event and area.")


def events(official: Official, *rights: Right) -> list[str]:
    return list(dict.fromkeys(code for grant in grants(official, *rights) for code in grant.events))


def areas(official: Official, right: Right) -> set[str]:
    return {code for grant in grants(official, right) for code in grant.areas}
