"""The shapes of the form for a general alert: a place with a radius, and whatever was drawn, uploaded or saved."""

import json
from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict

from alerts import prose
from alerts.activation import general_form, saved
from alerts.activation.composing import reach
from alerts.activation.models import Saved
from alerts.geo import ShapeError, files, finding, geometry
from alerts.geo.shapes import Circle, Point, Shapes
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.schema import Right
from alerts.refusals import BadInput


def read(fields: QueryDict) -> Shapes:
    """All of them, made sound."""
    if (point := center(fields)) is None:
        if fields.get("miles", "").strip():
            raise BadInput({"near": "Give the place at the center of the circle, or empty the radius."})
        return drawn(fields)
    if not fields.get("miles", "").strip():
        if on_the_map := drawn(fields):
            return on_the_map  # The place was only searched for.
        raise BadInput({"miles": "Give the radius, or draw a shape. To alert whole areas, empty the place."})
    try:
        circle = Circle(point[1], point[0], finding.miles(fields["miles"]))  # type: ignore[arg-type]
        return Shapes.from_json(general_form.sound_shapes({"circles": [circle._asdict()]})) + drawn(fields)
    except ShapeError as error:
        raise BadInput({"miles": str(error)}) from None


def center(fields: QueryDict) -> Point | None:
    try:
        return finding.place(typed, reach.atlas()) if (typed := fields.get("near", "").strip()) else None
    except ShapeError as error:
        raise BadInput({"near": str(error)}) from None


def drawn(fields: QueryDict) -> Shapes:
    """Those that are not the typed circle."""
    try:
        given = dict(json.loads(fields.get("shapes") or "{}"))
    except (TypeError, ValueError, RecursionError):
        raise BadInput({"near": "The shapes on the map cannot be read. Take them off, and draw them again."}) from None
    return Shapes.from_json(general_form.sound_shapes(given))


def as_fields(shapes: Shapes) -> dict[str, Any]:
    """A lone circle goes in the boxes, so that widening it is a matter of typing a number."""
    if len(shapes.circles) != 1:
        return {"near": "", "miles": "", "shapes": _as_text(shapes)}
    lat, lon, miles = shapes.circles[0]
    towns = [town.name for town in reach.atlas().towns if town.point == (lon, lat)]
    is_named = towns and len(finding.towns_named(towns[0], reach.atlas())) == 1
    near = towns[0] if is_named else f"{lat:.5f}, {lon:.5f}"
    return {"near": near, "miles": f"{miles:g}", "shapes": _as_text(Shapes((), shapes.polygons))}


def described(shapes: Shapes) -> list[str]:
    """A line for each, in the order in which `remove` counts them."""

    def line(shape: Shapes) -> str:
        ground = geometry.ground_of(shape)
        town = reach.atlas().best_known_in(ground)
        size = f"{geometry.square_miles(ground):,.1f} square miles"
        what = f"Circle with a radius of {shape.circles[0].miles:.2g} miles" if shape.circles else f"Polygon of {size}"
        return f"{what} near {town.name}" if town else what

    return list(map(line, shapes.singly()))


def add_file(fields: QueryDict, file: UploadedFile) -> str:
    """Returns what to tell whoever brought it."""
    try:
        found, notes = files.read(file.read(files.LARGEST_BYTES + 1), reach.atlas().bounds)
    except ShapeError as error:
        raise BadInput({"shape_file": str(error)}) from None
    fields["shapes"] = _as_text(drawn(fields) + reach.thinned(found))
    return " ".join(
        [f"Added {prose.counted(len(found.polygons), 'polygon')}. Check the map before you submit.", *notes]
    )


def add_zone(fields: QueryDict, official: Official, zone_id: str) -> None:
    for zone in saved.of(official, Saved.Kind.ZONE):
        if str(zone.pk) == zone_id:
            fields["shapes"] = _as_text(drawn(fields) + Shapes.from_json(zone.fields))


def remove(fields: QueryDict, number: str) -> None:
    """With no number, all of them."""
    kept = [each for at, each in enumerate(drawn(fields).singly()) if str(at) != number] if number else []
    fields["shapes"] = _as_text(sum(kept, Shapes()))


def cut_to_authority(fields: QueryDict, official: Official) -> None:
    if not (inside := reach.cut_to(read(fields), frozenset(authority.areas(official, Right.REQUEST)))):
        raise BadInput({"near": "No part of the shape lies within your authority."})
    for name, value in as_fields(inside).items():
        fields[name] = value


def _as_text(shapes: Shapes) -> str:
    return json.dumps(shapes.as_json(), separators=(",", ":")) if shapes else ""
