"""The words that reach an engine, and the characters that they can be made of."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace

from alerts import prose
from alerts.speech import marks

# Only what matches here reaches an engine, so typed text can hold no phonemes and no markup.
_LETTER = f"A-Za-zÀ-ÖØ-öø-ÿ{marks.SPELLED}{marks.KEPT}"
_TOKEN = re.compile(
    rf"(?P<word>[{_LETTER}]++(?>(?:['-][{_LETTER}]++)*))|(?P<pause>[,;:()!?]| - |--|\.\.|(?<=\w\w)\. )"
    rf"|[{marks.SLOW}{marks.USUAL}]"
)
_LONGEST_WORD = 40
_LIKE_ENGLISH = str.maketrans("⁄−‐‒đĐłŁıœ", "/---dDlLie")
_BEFORE_NORMALIZING = str.maketrans(
    {"º": "°", "˚": "°", "´": "'", "`": "'", "ʼ": "'", "ʻ": "", "•": ",", "™": "", "℠": ""}
)


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    pause: str = ""
    """The punctuation after it."""
    is_letter: bool = False
    is_slow: bool = False
    is_respelled: bool = False


Sentence = tuple[Word, ...]


def plain_characters(typed: str) -> str:
    text = re.sub("(?=[¼-¾⅐-⅞])", " ", typed.translate(_BEFORE_NORMALIZING))
    text = unicodedata.normalize("NFKC", text).translate(_LIKE_ENGLISH)
    return prose.tidy(re.sub(r"[^\x00-\xff]", lambda match: _nearest_plain(match[0]), text))


def _nearest_plain(character: str) -> str:
    """The voice knows Western European letters only: Nguyễn is read as Nguyen."""
    if character.isdecimal():
        return str(unicodedata.decimal(character))
    if unicodedata.combining(character):
        return ""
    base = unicodedata.normalize("NFD", character)[0]
    return base if base.isascii() or not character.isalnum() else " "


def from_marked(marked: str) -> list[Word]:
    """The words of a text that the rules have been over."""
    words: list[Word] = []
    is_slow = False
    for token in _TOKEN.finditer(marked):
        if token["word"]:
            words += (Word(marks.unmarked(text), "", marks.is_spelled(text), is_slow) for text in _pieces(token[0]))
        elif not token["pause"]:
            is_slow = token[0] == marks.SLOW
            if words and not is_slow and not words[-1].pause:
                words[-1] = replace(words[-1], pause=",")
        elif words and not words[-1].pause:
            words[-1] = replace(words[-1], pause=token[0] if token[0] in ";:" else ",")
    return words


def _pieces(word: str) -> Iterator[str]:
    """A spelled letter stands apart, and so does each length of a run that no engine could take whole."""
    for part in word.split("-") if word != marks.unmarked(word) else [word]:
        yield from (part[start : start + _LONGEST_WORD] for start in range(0, len(part), _LONGEST_WORD))
