"""Who may see and approve a calendar, and who may read or write for a station."""

from collections.abc import Iterator

from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.readiness.models import Calendar
from alerts.refusals import NotAllowed
from alerts.relay import stations
from alerts.relay.models import Station


def is_admin(official: Official) -> bool:
    return bool(authority.grants(official, Right.ADMINISTER))


def may_send(official: Official, calendar: Calendar) -> bool:
    return authority.covers(official, Right.APPROVE, calendar.event, calendar.areas)


def oversees(official: Official, calendar: Calendar) -> bool:
    return is_admin(official) or may_send(official, calendar)


def require_overseer(official: Official, calendar: Calendar) -> None:
    if not oversees(official, calendar):
        raise NotAllowed("This is for administrators, and for those who may approve this test.")


def sees(official: Official, calendar: Calendar) -> bool:
    return calendar.is_published or oversees(official, calendar)


def require_sight(official: Official, calendar: Calendar) -> None:
    if not sees(official, calendar):
        raise NotAllowed("This calendar has not been approved yet.")


def is_for(station: Station, calendar: Calendar) -> bool:
    return stations.carries(station, calendar.areas) and (not calendar.closed_circuit or "SP" in station.designations)


def require_reader(official: Official, station: Station) -> None:
    if not is_admin(official):
        stations.require_operator(official, station)


def writer(station: Station, operator: Official | None) -> Official | str:
    """Who acts for the station. With no operator it is the station's own equipment, known by its PIN."""
    if operator:
        stations.require_operator(operator, station)
    return operator or str(station)


def overseers(calendar: Calendar) -> Iterator[Official]:
    candidates = authority.holders(Right.ADMINISTER, Right.APPROVE)
    return (official for official in candidates if oversees(official, calendar))
