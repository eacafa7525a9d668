"""What the rules note about their words for the voice: which are spelled out, and which are read slowly.

The marks are private-use characters. Tidying removes those from typed text, so nobody can type one.
"""

import string

SLOW, USUAL = "\ue100", "\ue101"

# A spelled letter is no letter to a later rule, which could take the N of a plate for north.
SPELLED = "\ue041-\ue05a"
"""A range for a character class."""
KEPT = "\ue061-\ue07a"

_SPELLED_LETTERS = "".join(chr(0xE000 + ord(letter)) for letter in string.ascii_uppercase)
_SPELLING = str.maketrans(string.ascii_uppercase, _SPELLED_LETTERS)
_KEPT_LETTERS = "".join(chr(0xE000 + ord(letter)) for letter in string.ascii_lowercase)
_KEEPING = str.maketrans(string.ascii_lowercase, _KEPT_LETTERS)
_PLAIN = str.maketrans(_SPELLED_LETTERS + _KEPT_LETTERS, string.ascii_uppercase + string.ascii_lowercase)


def spelled(letters: str) -> str:
    return " ".join(letters.upper().translate(_SPELLING))


def kept(word: str) -> str:
    """Said as it stands: no later rule can take the `evac` of a web address for an abbreviation."""
    return word.lower().translate(_KEEPING)


def is_spelled(word: str) -> bool:
    return word != "" and word[0] in _SPELLED_LETTERS


def unmarked(word: str) -> str:
    return word.translate(_PLAIN)


def slowly(words: str) -> str:
    return f" {SLOW}{words}{USUAL} "
