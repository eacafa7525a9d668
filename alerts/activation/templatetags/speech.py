from django import template

from alerts.activation.models import Script
from alerts.speech import LONGEST_TEXT
from alerts.speech.guesses import Piece, spoken_pieces

register = template.Library()


@register.filter
def as_spoken(script: Script) -> list[Piece]:
    return spoken_pieces(script.text[:LONGEST_TEXT], script.version.plates)
