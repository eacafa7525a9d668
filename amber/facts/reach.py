"""Where a case's alert goes: where its kind says at first, and then where the coordinator chooses."""

from collections.abc import Iterable

from alerts.activation.models import Alert
from alerts.geo.shapes import Circle, Shapes
from alerts.web import site
from amber.facts import towns
from amber.facts.case_file import CaseFile
from amber.facts.report import Report


def at_first(report: Report) -> list[str]:
    return list(site.plan().amber.areas) or [report.last_seen.area]


def after_change(alert: Alert, before: CaseFile, changed: Report) -> list[str]:
    """Areas that follow the sighting move with it. Those that were chosen, or have had the alert, stay."""
    if before.kind.areas or changed.last_seen.area == before.report.last_seen.area:
        return before.areas
    if alert.approved_id is None and before.areas == [before.report.last_seen.area]:
        return [changed.last_seen.area]
    return tidied([*before.areas, changed.last_seen.area])


def as_its_kind_says(file: CaseFile) -> CaseFile:
    """With no town that the atlas knows, the whole area stands in for the circle."""
    if circle := round_the_sighting(file):
        return within(file, [circle])
    return file.changed(areas=list(file.kind.areas) or [file.report.last_seen.area], circles=[])


def following(alert: Alert, before: CaseFile, after: CaseFile) -> CaseFile:
    """For a change of the report or of its facts. Ground that was chosen, or has had the alert, stays."""
    if not before.kind.circle and not before.circles:
        return after.changed(areas=after_change(alert, before, after.report))
    usual = as_its_kind_says(before)
    if alert.approved_id is None and (before.areas, before.circles) == (usual.areas, usual.circles):
        return as_its_kind_says(after)
    circle = round_the_sighting(after)
    if not before.circles or (circle is None and after.report.last_seen.area not in before.areas):
        return after.changed(areas=tidied([*before.areas, after.report.last_seen.area]), circles=[])
    if circle is None or circle == round_the_sighting(before):
        return after
    same = [each for each in before.circles if each[:2] == circle[:2]]
    others = [each for each in before.circles if each not in same]
    return within(after, [*others, max([circle, *same], key=lambda each: each.miles)])


def round_the_sighting(file: CaseFile) -> Circle | None:
    if not (planned := file.kind.circle) or (atlas := site.atlas()) is None:
        return None
    from alerts.geo import geometry  # Shapely is large, and most processes draw nothing.

    area = geometry.grown(atlas.ground_of(site.plan().geography.singly([file.report.last_seen.area])), 3)
    spots = (Circle(town.lat, town.lon, 0.1) for town in towns.named(file.facts.last_seen.city))
    spot = next((each for each in spots if area.intersects(geometry.ground_of(Shapes((each,))))), None)
    miles = (planned.miles_with_a_vehicle if file.facts.vehicles else None) or planned.miles
    return spot and spot._replace(miles=miles)


def within(file: CaseFile, circles: list[Circle]) -> CaseFile:
    from alerts.activation.composing import reach

    touched = reach.areas_of(Shapes(tuple(circles)), frozenset(site.plan().geography.areas))
    return file.changed(circles=circles, areas=list(touched))


def tidied(codes: Iterable[str]) -> list[str]:
    statewide, areas = site.plan().geography.statewide, list(dict.fromkeys(codes))
    return [statewide] if statewide and statewide in areas else areas
