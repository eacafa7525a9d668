"""The poster: one page, on which a face, a vehicle and a plate are seen first."""

import base64
import math
import textwrap
from dataclasses import replace

import segno

from alerts.audit import blobs
from alerts.web import paper
from amber.outputs.bulletin import Bulletin
from amber.outputs.cards import Card, Cards

POSTER_PHOTOS = 4
_WIDTH, _HEIGHT = 540, 555
"""In points, between the banner and the foot."""
_LARGEST_PHOTO, _SMALLEST_PHOTO = 300, 60
_TITLE_ROOM = 700
"""Its size in points times its letters."""
_SIDE_PHOTO, _PLATE_WIDTH = 8, 19
"""In ems."""
_CHARACTER_WIDTH, _LINE_HEIGHT = 0.6, 1.25


def poster(facts: Bulletin) -> bytes:
    """In the largest type that fits, with the children's photos as large as the rest allows."""
    shown = facts.cards or Cards(
        [Card(facts.values["names"], rows=[("", facts.narrative)], photos=facts.photos)], [], [], Card("")
    )
    if not shown.children:  # It is the suspect who is sought.
        shown = replace(shown, children=shown.suspects or [Card("")], suspects=[])
    columns = len(shown.children) if len(shown.children) <= POSTER_PHOTOS else math.ceil(len(shown.children) / 2)
    has_photos = any(card.photos for card in shown.children)
    is_beside = columns == 1 and has_photos

    def left_for_photos(points: float) -> float:
        rest = _HEIGHT - _below_the_children(shown, points)
        words = max(
            _height(card, points, _WIDTH / (2 if is_beside else columns) - 12, 1.9 if columns < 3 else 1.3)
            for card in shown.children
        )
        if is_beside:
            return rest if words <= rest else -1
        return rest / math.ceil(len(shown.children) / columns) - words

    def is_enough(points: float) -> bool:
        # Photos keep most of their room until the type is down to an ordinary size.
        wanted = (250 if is_beside else 170) if points > 10 else _SMALLEST_PHOTO
        return left_for_photos(points) >= wanted * has_photos

    points = next(filter(is_enough, (half / 2 for half in range(34, 7, -1))), 4)
    every = [*shown.children, *shown.vehicles, *shown.suspects]
    context = {
        "bulletin": facts,
        "cards": shown,
        "points": points,
        "title_points": min(42, _TITLE_ROOM // len(facts.alert_name)),
        "columns": columns,
        "is_beside": is_beside,
        "photo_height": round(max(_SMALLEST_PHOTO, min(_LARGEST_PHOTO, left_for_photos(points))) - 8),
        "sources": [(card.photos[0], _inline(card.photos[0].content_id)) for card in every if card.photos],
        "qr_code": segno.make(facts.url).svg_data_uri(border=0),
    }
    return paper.render("amber/paper/poster.html", context)


def _below_the_children(shown: Cards, points: float) -> float:
    def beside(card: Card, ems: float, least: float) -> float:
        photo = _SIDE_PHOTO * bool(card.photos)
        words = _height(card, points, _WIDTH - (ems + photo + 2) * points, 1.5) + points
        return max(words, max(least, photo) * points) + 2 * points

    vehicles = sum(
        beside(card, _PLATE_WIDTH * bool(card.plate_label), 5.5 * bool(card.plate)) for card in shown.vehicles
    )
    sighting = _lines(" ".join(f"{label}: {text}." for label, text in shown.last_seen.rows), points, _WIDTH)
    return vehicles + sum(beside(card, 0, 0) for card in shown.suspects) + sighting + 2 * points


def _height(card: Card, points: float, width: float, title_ems: float) -> float:
    texts = [card.subtitle, card.warning, *(f"{label}: {text}" for label, text in card.rows)]
    return _lines(card.title, 1.12 * title_ems * points, width) + sum(
        _lines(text, 1.05 * points, width) for text in texts
    )


def _lines(text: str, points: float, width: float) -> float:
    return len(textwrap.wrap(text, max(4, int(width / (points * _CHARACTER_WIDTH))))) * points * _LINE_HEIGHT


def _inline(blob: str) -> str:
    return f"data:image/jpeg;base64,{base64.b64encode(blobs.read(blob)).decode()}"
