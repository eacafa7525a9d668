"""A run of words cut into the things that it lists, each as a phrase that can be said: `a scar on the left knee`."""

import re
from dataclasses import dataclass, field
from itertools import groupby

from alerts import prose
from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.typed import ALSO_DESCRIBES
from amber.facts.reading.vocabulary import START, pattern

_LINKS = frozenset(
    "and or with on in of between over under behind above below across around through to from near at".split()
)
_DETERMINERS = (
    r"(?:an?|the|his|her|their|its|both|no|one|two|three|four|some|all|several|multiple|many|lots|\d(?= )|\S+'s)\b(?!-)"
)
_DESCRIBING = rf"@colors|@shade|@detail|@brand|@hair_look|small|large|front|{_DETERMINERS}"
_PLACED = (
    r"(?:center of )?(?:(?:left|right|upper|lower|front|rear|back|inner|outer|passenger|driver's|sliding) ){0,3}"
    r"(?:@part|@body|rear\b|teeth\b|eyes\b)"
)

_OF_A_SENTENCE = frozenset(
    "is was are were be been has had have he she they it we i you him them me there that which who but while when "
    "because since if so not same either thinks think said says see uses use did does got get went just now still "
    "longer yet also then mother father male males female females man woman child suspect "
    "always wears wore years about nothing too boys girls baby".split()
)
_LISTED = ("shade", "detail", "brand", "hair_look", "build", "garment", "mark", "body", "print", "part")
_MOST_UNLISTED = 2
_DONE_TO_IT = re.compile(r"\w+(?:ed|ing)$(?<!red)(?<!bed)(?<!ring)(?<!wing)")
_PARTICIPLES = frozenset(
    "tattooed covered wrapped dyed taped tied pierced printed embroidered painted missing cracked dented busted "
    "smashed damaged tinted lettering writing hanging".split()
)


@dataclass
class Thing:
    words: list[str] = field(default_factory=list)
    kind: str = ""
    """The list that its noun is in, if it has one."""
    noun_at: int = -1

    @property
    def text(self) -> str:
        return " ".join(self.words)


def split(run: str, *kinds: str) -> list[Thing]:
    """`black hoodie blue jeans` is two things, and `hoodie over a white shirt` one."""
    nouns, things = "|".join(f"@{kind}" for kind in kinds), [Thing()]
    for found in pattern(rf'(?:{nouns})(?!-)|"[^"]*"|@colors|@brand|name tag|\S+').finditer(run):
        last, term = things[-1], vocabulary.find(found[0], *kinds)
        if term and last.kind and (kept := _words_kept(last, term.kind)) is not None:
            things.append(last := Thing([word for word in last.words[kept:] if word not in ("and", "with")]))
            del things[-2].words[kept:]
        if term and _takes_a_noun(last):
            last.kind, last.noun_at = term.kind, len(last.words)
        last.words.append(found[0])
    return [thing for thing in things if thing.words]


def is_sayable(thing: Thing) -> bool:
    """Whether it only names a thing. Put after `wearing` or `with`, a piece of a sentence would be nonsense."""
    words = [word for word in thing.words if not word.startswith('"')]
    after = thing.words[thing.noun_at + 1 :] if thing.kind else []
    return (
        _OF_A_SENTENCE.isdisjoint(words)
        and thing.words[0] not in _LINKS
        and not any(_DONE_TO_IT.match(word) and word not in _PARTICIPLES for word in after[:1])
        and not re.search(r"\d{3}-\d{4}|\w\.\w|[&@_:+]", thing.text)
    )


def is_usual(thing: Thing) -> bool:
    """Whether the lists know nearly all the words that describe it. More may be words that ran in from elsewhere."""
    listed = "|".join(f"@{kind}" for kind in _LISTED)
    others = pattern(rf'"[^"]*"|{START}(?:@colors|{listed}|{_DETERMINERS}|possibly|#?\d+\b)').sub("", thing.text)
    after = thing.words[thing.noun_at + 1 :]
    runs_on = (
        bool(after)
        and _LINKS.isdisjoint(after)
        and not pattern("@body|@part|@colors|only|broken|out|#").search(" ".join(after))
    )
    return (
        bool(thing.kind)
        and not runs_on
        and len([word for word in others.split() if word not in _LINKS]) <= _MOST_UNLISTED
    )


def in_words(thing: Thing) -> str:
    """With the small words that a hurried list leaves out."""
    words = [re.sub(r"^#", "number ", word.replace("/", " and ")) for word in thing.words]
    hedge = [words.pop(0)] if words[0] == "possibly" and len(words) > 1 else []
    noun_at = thing.noun_at - len(hedge) if thing.kind else _end_of_first_phrase(words)
    before, noun, after = words[:noun_at], words[noun_at], words[noun_at + 1 :]
    before = [word for word, _ in groupby(before) if word not in ("his", "her")]
    if noun == "tattoo" and len(after) > 1 and vocabulary.find(after[-2], "body") and _is_a_motif(after[-1]):
        before.append(after.pop())  # `tattoo left ankle rose`
    if after and (pattern("@colors").fullmatch(after[0]) or (noun == "tattoo" and _is_a_motif(after[0]))):
        if after[1:2] and vocabulary.find(after[1], "print"):
            after.insert(0, "with")
        else:
            before.insert(before[:1] in (["a"], ["an"]), after.pop(0))
    rest = " ".join(after)
    if (
        after
        and _LINKS.isdisjoint(after[:1])
        and thing.kind
        and not re.match(r'(?:\w+|"[^"]*") (?:on|in|of)\b(?<!center of)', rest)
    ):
        rest = (
            pattern(rf"{START}(?:both |center of|{_PLACED})")
            .sub(r"on \g<0>", rest, count=1)
            .replace("over on ", "over ")
        )
        rest = re.sub(r"^(down|along|beside|near|inside) on ", r"\1 the ", rest)
    rest = re.sub(r'^(?="|number \d)', "of " if thing.kind == "mark" else "with ", rest)
    start = re.sub(r"^missing (two|three|\d) ", r"\1 missing ", " ".join([*before, noun]))
    term = vocabulary.find(noun, thing.kind)
    is_one = (
        term.takes_article if term else spelling.is_ordinary(noun) and not re.search(r"(?:[^s]s|ing|ed|ly|out)$", noun)
    )
    if is_one and not re.match(_DETERMINERS, start):
        start = f"a {start}"
    return _with_articles(" ".join(filter(None, [*hedge, start, rest])))


def loose_end(thing: Thing) -> str:
    """Takes off and returns the words after it that do not belong to it, as in `blue jeans long haul driver`."""
    after = thing.words[thing.noun_at + 1 :]
    own = pattern(r"@body|@colors|@print|left|right|only|all|over|#\S+|\".*")
    if thing.kind == "mark" and len(after) > 1 and vocabulary.find(after[-1], "detail"):
        return ""
    kept = max((index for index, word in enumerate(after, 1) if own.fullmatch(word)), default=0)
    ends_in_a_color = kept > 1 and pattern("@colors").fullmatch(after[kept - 1])  # `with white` needs its noun.
    if not thing.kind or ends_in_a_color or not _LINKS.isdisjoint(after[kept : kept + (1 if kept else 2)]):
        return ""
    loose, thing.words[thing.noun_at + 1 + kept :] = after[kept:], []
    return " ".join(loose)


def loose_start(thing: Thing) -> str:
    """The same for words before it, as in `long haul driver blue jeans`. A garment's color comes early."""
    first = next((at for at, word in enumerate(thing.words[: thing.noun_at]) if pattern("@colors").fullmatch(word)), 0)
    if thing.kind != "garment" or pattern(rf"(?:(?:{_DESCRIBING}|@garment|and|or|possibly) ?)*").fullmatch(
        loose := " ".join(thing.words[:first])
    ):
        return ""
    thing.words[:first], thing.noun_at = [], thing.noun_at - first
    return loose


def _takes_a_noun(thing: Thing) -> bool:
    """Whether the next noun is its own: it has none yet, or one that only describes, as in `flannel pants`."""
    if thing.kind:
        noun = thing.words[thing.noun_at]
        return (noun in ALSO_DESCRIBES or noun.endswith(" side")) and _LINKS.isdisjoint(thing.words[thing.noun_at :])
    words = thing.words[2:] if thing.words[:2] == ["lots", "of"] else thing.words
    return (_LINKS - {"and", "or", "on"}).isdisjoint(words) and "on" not in thing.words[-2:]


def _end_of_first_phrase(words: list[str]) -> int:
    return next((index for index, word in enumerate(words[1:]) if word in _LINKS), len(words) - 1)


def _is_a_motif(word: str) -> bool:
    return (
        word.isalpha()
        and word not in _LINKS
        and not pattern(r"@body|left|right|upper|lower|inner|both|all").fullmatch(word)
    )


def _words_kept(thing: Thing, kind: str) -> int | None:
    """Where a thing ends, now that another noun has come. None if that noun is part of it."""
    start, between = thing.noun_at + 1, thing.words[thing.noun_at + 1 :]
    links = [index for index, word in enumerate(between) if word in _LINKS]
    if not links:
        says_where = re.fullmatch(
            r"dents?|damage|rust|scratch(?:es)?|(?:bumper )?stickers?|decals?", thing.words[start - 1]
        )
        names_the_part = kind == "part" and not between and thing.words[start - 1].endswith(" side")
        if (
            says_where
            or names_the_part
            or (thing.words[start - 1] in ALSO_DESCRIBES and len(between) <= (kind == "part"))
        ):
            return None
        if numbered := [index for index, word in enumerate(between[:2], 1) if word.startswith("#")]:
            return start + numbered[0]
        bodies = [index for index, word in enumerate(between, 1) if vocabulary.find(word, "body")]
        return start + max(bodies if thing.kind == "mark" else [], default=0)
    link, tail, tail_at = between[links[-1]], between[links[-1] + 1 :], start + links[-1] + 1
    if link == "of" and between[links[-1] - 1 : links[-1]] == ["lots"]:
        return tail_at - 2
    if link == "on" and kind == "mark" == thing.kind and tail in (["front"], ["the", "front"]):
        return None  # `silver caps on front teeth`
    if link == "and":
        return None if kind == "part" and len(links) > 1 and not tail else tail_at - 1
    for index, word in reversed(list(enumerate(tail, 1))):
        is_object = vocabulary.find(word, "body", "print") or (
            index < len(tail) and not pattern(_DESCRIBING).fullmatch(word)
        )
        if is_object and kind != "part":
            return tail_at + index
    return tail_at - 1 if link == "with" and kind != thing.kind else None


def _with_articles(text: str) -> str:
    text = re.sub(r"\b(left|right) (neck|face|chest|chin|forehead|head|nose)\b", r"\1 side of the \2", text)
    where = rf"\b(on|in|between|under|behind|above|below|across|around|through|to|over|(?<!lots )of) (?={_PLACED})"
    text = pattern(r"(@hue) (?=@hue and @hue)").sub(r"\1, ", text)
    text = pattern(where).sub(r"\1 the ", text).replace("on center of", "on the center of")

    def one(found: re.Match[str]) -> str:
        term = vocabulary.find(found[3], "garment", "mark", "part", "print")
        return f"{found[1]} {prose.with_article(found[2])}" if term and term.takes_article else found[0]

    described = r"(?:(?:@colors|@detail|@brand) ){0,3}(@garment|@mark|@part|@print)"
    thing = rf"\b(with|over|under|in) ({described})(?=$| (?:on|in|and)\b)"
    return pattern(thing).sub(one, text)
