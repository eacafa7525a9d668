"""From the shapes that were drawn to the areas that air the alert, and the ground where phones get it."""

from dataclasses import dataclass
from functools import lru_cache

from alerts.activation import population
from alerts.activation.ground import Ground, piece_name
from alerts.activation.models import Version
from alerts.geo import ShapeError, covering, geometry
from alerts.geo.atlas import Atlas
from alerts.geo.shapes import Shapes
from alerts.web import site

MOST_KEPT_SHAPES, MOST_KEPT_POINTS = 40, 600
"""A larger drawing is kept as one that covers it, so that a form and a version stay small."""

_SAME_LINE_MILES = 0.03


@dataclass(frozen=True)
class Reach:
    ground: Ground
    square_miles: float
    share_outside: float
    """Of the shapes, beyond the plan's areas."""


def atlas() -> Atlas:
    if (found := site.atlas()) is None:
        raise ShapeError(f"This portal has no map to draw on. Choose whole {site.plan().geography.plural}.")
    return found


def thinned(drawn: Shapes) -> Shapes:
    if len(drawn.singly()) <= MOST_KEPT_SHAPES and drawn.point_count <= MOST_KEPT_POINTS:
        return drawn
    return covering.within(drawn, MOST_KEPT_SHAPES, MOST_KEPT_POINTS)


@lru_cache(maxsize=32)
def areas_of(drawn: Shapes, allowed: frozenset[str]) -> list[str]:
    """Those that the shapes touch. One beyond the sender's authority does not count if they only graze it."""
    for each in drawn.singly():
        if not atlas().touched_by(geometry.ground_of(each)):
            raise ShapeError(f"A shape lies outside {site.plan().geography.name}. Move it or take it out.")
    whole = geometry.ground_of(drawn)
    main, *others = atlas().touched_by(whole)
    return [main, *(code for code in others if code in allowed or not atlas().only_grazed(code, whole))]


def of(drawn: Shapes, areas: list[str], on_air: Version | None) -> Reach:
    """`areas` are those that the shapes touch."""
    before, whole = on_air.ground if on_air else None, geometry.ground_of(drawn)
    sent, pieces, closing = _for_phones(drawn), {}, Shapes()
    if before is None:
        pieces = {piece_name(1, areas): sent}
    elif drawn == before.drawn:
        sent, pieces, closing = before.sent, before.pieces, before.closing
    else:
        sent, pieces = _covering(sent, before.sent), dict(before.pieces)
        if added := covering.added(before.drawn, drawn):
            touched = atlas().touched_by(geometry.ground_of(added))
            pieces[piece_name(len(pieces) + 1, [code for code in areas if code in touched] or areas)] = added
        closing = _covering(sent, sum(pieces.values(), before.closing))
    town = atlas().best_known_in(whole)
    people = population.within(geometry.ground_of(sent))
    ground = Ground(drawn, sent, pieces, closing or sent, people, town.name if town else "")
    inside = whole.intersection(atlas().ground_of(areas)).area
    return Reach(ground, geometry.square_miles(whole), 1 - inside / whole.area)


def takes_in(drawn: Shapes, earlier: Shapes) -> bool:
    return geometry.grown(geometry.ground_of(drawn), _SAME_LINE_MILES).covers(geometry.ground_of(earlier))


def cut_to(drawn: Shapes, allowed: frozenset[str]) -> Shapes:
    """What of the shapes lies in these areas."""
    inside = geometry.ground_of(drawn).intersection(atlas().ground_of(allowed))
    return covering.of_ground(inside, MOST_KEPT_SHAPES, MOST_KEPT_POINTS) if inside.area else Shapes()


_for_phones = lru_cache(maxsize=32)(covering.for_phones)


def _covering(shapes: Shapes, others: Shapes) -> Shapes:
    """The same shapes, widened if they do not cover the others."""
    own = geometry.ground_of(shapes)
    beyond = [each for each in others.singly() if not own.covers(geometry.ground_of(each))]
    return _for_phones(sum(beyond, shapes)) if beyond else shapes
