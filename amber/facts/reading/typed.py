"""One box of the form: its words made plain for reading, and its leftovers."""

import html
import re
import unicodedata
from collections.abc import Container, Iterator
from functools import cache

from alerts import prose
from amber.facts.reading import spelling, vocabulary
from amber.facts.reading.person.names import capitalized
from amber.facts.reading.vocabulary import END, START, pattern
from amber.facts.sheet import Fate, Leftover

ALSO_DESCRIBES = frozenset(
    "flannel, tutu, tennis, fleece, dress, uniform, jersey, button down, button-down, button up, "
    "new balance, converse, vans, jansport, pj, costume, burn, tattoo, bumper, door, window, roof, wheel, hood, "
    "quarter-zip, quarter zip, primer, flag, trailer, bed, tire, box, light, front end, rear end".split(", ")
)
"""Nouns that also stand before another: `flannel pants`, `burn scar`."""

_ABOUT_WHAT = (
    r"description|clothing|clothes|race|colou?r|year|yr|make|model|age|height|weight|number|plate|tag|lp|state|dot|"
    r"direction(?: of travel)?|vehicle|suspect|at this time|yet"
)
_NOT_KNOWN = (
    r"unknown|unkn?|ukn|u/k|not known|not sure|unsure|don'?t know|do not know|idk|n/?a|none|nothing|no|nil|null|tbd|"
    r"pending|none (?:known|seen|noted|reported|visible)|not (?:available|given)|will (?:update|advise)|nfd|nfi|x{2,}|"
    r"don'?t have it|no further(?: description| desc)?|no (?:physical |other )?description|u|"
    r"same as above|(?:we )?(?:do not|don't) believe s?he is armed|there is no indication of a weapon|"
    r"(?:we have )?no description(?: of the \w+)?|nothing further|not believed to be|"
    r"not (?:yet )?(?:been )?identified|unidentified|not known to be|"
    r"not that we know(?: of)?|(?:more|further) to follow|"
    r"no known relation(?:ship)?|unknown which way|"
    r"see (?:narr|narrative|above|below|notes|description|comments)|"
    r"(?:we |i )?(?:do not|don'?t) know|didn'?t see(?: \w+)?|"
    r"no (?:known |visible |other )?(?:medical(?: conditions?| issues| needs?| problems)?|marks|tattoos|scars|damage)"
)
_NOTHING = re.compile(
    rf"(?:(?:(?:{_ABOUT_WHAT}|is|are|still|currently|other|info|information)\W* ?)*(?:{_NOT_KNOWN})"
    rf"(?:\W+(?:{_ABOUT_WHAT}|given|known|available))*)?\W*"
)
_SIDES = {"l": "left", "lt": "left", "lft": "left", "r": "right", "rt": "right"}
_SIDES |= {"ul": "upper left", "ur": "upper right"}
_SIDES |= {"l/f": "left front", "r/f": "right front", "l/r": "left rear", "r/r": "right rear"}
_SIDES |= {"lf": "left front", "rf": "right front", "lr": "left rear", "rr": "right rear"}
_END_OF_A_SENTENCE = re.compile(
    r"(?i)(?<!\b(?:mr|ms|st|dr|lt|mt))(?<!\b(?:mrs|sgt|det|cpl|ofc))(?<!\b[a-z])\.(?: |$)|[;!] ?| - |[()]"
)
_OWNED = re.compile(r" (?!(?:and|or|at|on|to|were|are|who|say)\b)[a-z]")
_SMALL_WORDS = frozenset("a an the and or with on in no of his her has had takes needs uses wearing speaks".split())
_DESCRIBES = rf"{START}(?:@color|@make|@mark|@garment|@weapon|@hair|an? @body_style|abandoned|plate|armed|pregnant)"
_DESCRIBES_NOTHING = r"\b(?:ring|door ?bell) cam\w*|car seat"
_OFTEN_MISTYPED = frozenset(
    "toward possibly wearing build complexion male female caucasian height weight about unknown".split()
)


def cleaned(text: str) -> str:
    """Without the stars, emoji and web codes that a paste brings. Among digits, stars stand for what a plate lacks."""
    text = re.sub(r"&(?:#\d{2,5}|amp|quot|apos|nbsp);", lambda code: html.unescape(code[0]), text)
    text = "".join(char for char in text if unicodedata.category(char) != "So" and char != "\ufe0f")
    return prose.tidy(re.sub(r"\S+", lambda w: w[0] if re.search(r"\d", w[0]) else w[0].replace("*", " "), text))


def takes_something_back(text: str) -> bool:
    """Then the words before it cannot be trusted, and there is no telling which."""
    return (
        re.search(r"(?i)\b(?:correction|scratch that|disregard|now (?:sts|states|says|adv\w*)|\d,? not \d+)\b", text)
        is not None
    )


def says_nothing(text: str) -> bool:
    """Whether it is empty, or one of the many ways of writing that something is not known."""
    return len(text) < 80 and _NOTHING.fullmatch(text.lower()) is not None


class Typed:
    def __init__(self, text: str, path: str, leftovers: list[Leftover]) -> None:
        self.text, self.path, self.leftovers = cleaned(text), path, leftovers
        self.names = _capitals_in(self.text)

    def __bool__(self) -> bool:
        return not says_nothing(self.text)

    def plain(self, *kinds: str) -> str:
        """In small letters, with the shorthand and the words of these kinds in their usual spelling."""
        return in_plain_words(self.text.lower(), *kinds, names=self.names)

    def recased(self, words: str, *kinds: str) -> str:
        """Some of its plain words, with the capitals that they should have."""
        words = spelling.WORD.sub(lambda word: self._recased_word(word[0]), words)
        proper = _proper_terms(("brand", *kinds))
        words = proper[0].sub(lambda term: proper[1][term[0].lower()], words)
        words = re.sub(r"\ban? (?=(\S+))", lambda a: prose.with_article(a[1]).removesuffix(a[1]), words)
        return re.sub(r'"[^"]{1,40}"', lambda quoted: capitalized(quoted[0].lower()), words)

    def checked(self, words: str, *kinds: str) -> str:
        """The same, marked for the coordinator if any word is one that nobody may understand."""
        said = self.recased(words, *kinds)
        unquoted = spelling.WORD.findall(re.sub(r'"[^"]*"|(?<=\d)(?:st|nd|rd|th|s)\b', "", words))
        if any(not spelling.is_known(word) and word not in self.names for word in unquoted):
            self.leave(said, Fate.DOUBTFUL)
        return said

    def leave(self, words: str, fate: Fate) -> None:
        """A story that has describing words in it may hold a fact, so the coordinator must read that too."""
        if fate is Fate.BACKGROUND and pattern(_DESCRIBES).search(re.sub(_DESCRIBES_NOTHING, "", words.lower())):
            fate = Fate.UNREAD
        if not says_nothing(words := words.strip(" ,.;:-")):
            among = self.text if len(self.text) > len(words) + 3 else ""
            self.leftovers.append(Leftover(path=self.path, text=words, fate=fate, among=among))

    def _recased_word(self, word: str) -> str:
        if word in self.names or not spelling.is_proper(word):
            return self.names.get(word, word)
        return word.upper() if len(word) <= 3 else capitalized(word) if spelling.is_known(word) else word


def in_plain_words(text: str, *kinds: str, names: Container[str] = ()) -> str:
    text = re.sub(r"\bw/(?![omf]\b)\s*", "with ", text.replace(" & ", " and "))
    if kinds:
        text = re.sub(r"(?<=\w) period\b(?! of)", ".", text)  # From a phone that takes dictation.
        text = re.sub(r" u[hm]\b", "", text.replace(" comma ", ", ").replace(" + ", " and "))
        text = re.sub(r"(?<=[a-z]{3} )n(?= [a-z]{3})", "and", re.sub(r"(?<=\w{3} )w(?= [a-z]{3}| an? )", "with", text))
        text = pattern(r"\bfr (?=(?:@detail )?(?:(@garment)|@part))").sub(_fr, text)
        text = re.sub(r"\b(short|pant|jean|shoe|boot|sock|legging)'s", r"\1s", text)
    text = pattern(rf"{START}({'|'.join(_SIDES)})\.? (?=@body|@part|rear\b|upper\b|lower\b)").sub(_side, text)
    text = pattern(r"(?<=\bon )[lr]/[fr]\b").sub(lambda side: _SIDES[side[0]], text)
    if kinds:
        text = spelling.WORD.sub(lambda word: word[0] if word[0] in names else _mended(word[0], kinds), text)
    known = _terms(("shorthand", *kinds))

    def usual(found: re.Match[str]) -> str:
        said = vocabulary.english(found[0], "shorthand", *kinds).lower()
        describes = found[0] in ALSO_DESCRIBES and pattern(" @garment").match(text, found.end())
        is_plural = said.endswith("'s") and "'" not in found[0] and not _OWNED.match(text, found.end())
        is_plural = is_plural and said not in ("he's", "she's", "there's")
        return found[0] if describes or is_plural else said

    return known.sub(usual, text)


def sentences(text: str) -> Iterator[str]:
    """A full stop after a title or an initial ends none."""
    for sentence in _END_OF_A_SENTENCE.split(text):
        if sentence := sentence.strip(" ,."):
            yield sentence


def _mended(word: str, kinds: tuple[str, ...]) -> str:
    is_listed = vocabulary.find(word, "shorthand", *vocabulary.kinds())
    return word if is_listed else spelling.mended(word, _words_of(kinds))


def _fr(found: re.Match[str]) -> str:
    return "flame-resistant " if found[1] else "front "


def _side(found: re.Match[str]) -> str:
    return f"{_SIDES[found[1]]} "


def _capitals_in(text: str) -> dict[str, str]:
    """The words that were given a capital on purpose. In shouting, and at the start of a phrase, it means nothing."""
    if text.isupper() or text.istitle():
        return {}
    words = re.findall(r"(?<=\w )[^\W\d][\w']+|[^\W\d][\w']+(?= [A-Z][a-z])", text)
    return {
        word.lower(): word
        for word in words
        if word[0].isupper() and not word.isupper() and word.lower() not in _SMALL_WORDS
        if not vocabulary.find(word, "color", "shade", "garment", "mark", "race", "hair", "relative", "part", "detail")
    }


@cache
def _terms(kinds: tuple[str, ...]) -> re.Pattern[str]:
    every = {each for kind in kinds for each in vocabulary.spellings(kind)}
    return re.compile(f"{START}{vocabulary.any_of(every)}{END}")


@cache
def _words_of(kinds: tuple[str, ...]) -> frozenset[str]:
    """Those that a slip may have meant. A weapon is never guessed at."""
    kinds = tuple(kind for kind in kinds if kind != "weapon")
    terms = (term for kind in kinds for term in vocabulary.spellings(kind).values())
    return _OFTEN_MISTYPED | {word for term in terms for word in spelling.WORD.findall(term.english.lower())}


@cache
def _proper_terms(kinds: tuple[str, ...]) -> tuple[re.Pattern[str], dict[str, str]]:
    terms = (term.english for kind in kinds for term in vocabulary.spellings(kind).values())
    proper = {each.lower(): each for each in terms if not each.islower()}
    return re.compile(f"(?i){START}{vocabulary.any_of(proper)}{END}"), proper
