"""Fits ranked facts into little room. It drops whole facts, the least useful first, and says which."""

from alerts.fitting.fitter import ALWAYS, Fact, Fitted, Sentence, fit
from alerts.fitting.rooms import Characters, Room, Sign

__all__ = ["ALWAYS", "Characters", "Fact", "Fitted", "Room", "Sentence", "Sign", "fit"]
