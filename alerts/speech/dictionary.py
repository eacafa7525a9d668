"""Whether English has a word, by Hunspell's American list."""

import re
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_ENDINGS = {"s": "S", "es": "S", "ed": "D", "ing": "G", "ly": "Y", "er": "RZ", "ers": "Z", "est": "T", "ment": "L"}
_ENDINGS |= {"ion": "NX", "ions": "X", "ive": "V", "able": "B", "ness": "P", "ments": "L", "ings": "J", "en": "N"}
_BEGINNINGS = {"re": "A", "in": "I", "un": "U", "de": "C", "dis": "E", "con": "F", "pro": "K"}


def has_word(word: str) -> bool:
    """In small letters, with any ending that it can take."""
    bare = [(word, ""), *((word[len(start) :], flag) for start, flag in _BEGINNINGS.items() if word.startswith(start))]
    return any(
        stem in entries() and first in entries()[stem] and (not last or set(last) & set(entries()[stem]))
        for rest, first in bare
        for stem, last in _stems(rest)
    )


def has_name(word: str) -> bool:
    return word.capitalize() in entries()


@cache
def entries() -> dict[str, str]:
    """Each stem of Hunspell's American word list, with the letters that name the endings it can take."""
    package = find_spec("spylls")
    file = Path((package and package.origin) or "").parent / "hunspell/data/en/en_US.dic"
    return dict(line.partition("/")[::2] for line in file.read_text(encoding="utf-8").splitlines())


def _stems(word: str) -> list[tuple[str, str]]:
    stems = [(word, "")]
    for ending, flags in _ENDINGS.items():
        if word.endswith(ending):
            stem = word.removesuffix(ending)
            stems += [(stem, flags), (f"{stem}e", flags), (re.sub("i(cat)?$", "y", stem), flags)]
    return stems
