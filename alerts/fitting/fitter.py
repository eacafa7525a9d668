"""Chooses which facts are said, and which of them in full."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

from alerts.fitting.rooms import Chosen, Piece, Room

ALWAYS = 0
"""The rank of a fact without which there is no message."""
LAST = 1000


@dataclass(frozen=True, eq=False)
class Fact:
    name: str
    """For telling someone that it was left out. Empty if nobody would miss it."""
    full: str
    rank: int
    short: str = ""
    full_rank: int = LAST
    """How much its full form matters, once the short one is in."""
    glue: str = " "
    needs: "Fact | None" = None
    """One of an equal or better rank, without which this makes no sense."""


@dataclass(frozen=True, eq=False)
class Sentence:
    facts: Sequence[Fact]
    """In the order in which they are said. One with no words is passed over."""
    opening: str = ""
    stop: str = "."


@dataclass(frozen=True)
class Fitted:
    text: str
    dropped: list[str]
    """The most useful first."""
    fits: bool
    """False only if the facts that must always be said are too long by themselves."""


def fit(sentences: Sequence[Sentence], room: Room) -> Fitted:
    """Each fact goes in by rank, if there is room for it. A lesser one may use room that a greater one could not."""
    facts = [(index, fact) for index, sentence in enumerate(sentences) for fact in sentence.facts if fact.full]
    places = {fact: (index, order) for order, (index, fact) in enumerate(facts)}

    def written(said: dict[Fact, str]) -> str:
        by_sentence = groupby(sorted(said, key=places.__getitem__), lambda fact: sentences[places[fact][0]])
        return room.write(
            [Chosen(each.opening, [Piece(f.glue, said[f]) for f in own], each.stop) for each, own in by_sentence]
        )

    said = {fact: fact.short or fact.full for fact in places if fact.rank == ALWAYS}
    for _, _, _, fact, words in sorted(_steps(list(places)), key=lambda step: step[:3]):
        is_first_form = words == (fact.short or fact.full)
        can_be_said = fact.needs is None or fact.needs in said if is_first_form else fact in said
        if can_be_said and room.holds(written(tried := said | {fact: words})):
            said = tried
    dropped = sorted((fact for fact in places if fact not in said and fact.name), key=lambda fact: fact.rank)
    text = written(said)
    return Fitted(text, list(dict.fromkeys(fact.name for fact in dropped)), room.holds(text))


def _steps(facts: list[Fact]) -> list[tuple[int, bool, int, Fact, str]]:
    """Each way of saying more: by its rank, then those that need no other fact, then in the order of the text."""
    steps = []
    for order, fact in enumerate(facts):
        if fact.rank != ALWAYS:
            steps.append((fact.rank, fact.needs is not None, order, fact, fact.short or fact.full))
        if fact.short:
            steps.append((max(fact.rank, fact.full_rank), True, len(facts) + order, fact, fact.full))
    return steps
