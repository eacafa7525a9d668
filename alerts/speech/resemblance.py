"""Whether a respelling only says a name another way. One person can give it, so it must not change a meaning.

It may leave letters silent and give any vowel any sound, but it can add no consonant that the name does not spell.
"""

import re
import unicodedata

from alerts.speech.respelling import Notation, phonemes

# The words on which an instruction or a description turns. In capitals, they would pass for names.
_MEANINGFUL = frozenset(
    """
    no not never now none nor only all any do can cannot must may will wont safe unsafe danger false true test
    go stay leave remain return evacuate shelter move avoid enter exit call drink boil wait stop start open close closed
    in out on off up down over under above below before after inside outside indoors outdoors left right high low
    north south east west northeast northwest southeast southwest armed unarmed male female man woman men women
    boy girl he she black white brown blue green gray grey red tan gold silver yellow orange purple pink
    zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen
    eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand half am pm
    monday tuesday wednesday thursday friday saturday sunday today tonight tomorrow
    """.split()
)

# The consonants, in espeak's symbols, that each letter can stand for in English, French, Spanish and Irish names.
_SOUNDS = {
    **{"b": "bv", "c": "ksS", "d": "dtZ", "f": "fv", "g": "gkZhN", "h": "h", "j": "Zhj", "k": "k", "l": "lj"},
    **{"m": "mnv", "n": "nN", "p": "pf", "q": "k", "r": "r", "s": "szSZ", "t": "tdTD", "v": "vfb", "w": "wv"},
    **{"x": "kgszSh", "ŧ": "tS", "z": "zsZ", "a": "", "e": "j", "i": "j", "o": "w", "u": "w", "y": "j"},
}
_VOWELS = "aeiouy"


def fault(name: str, respelling: str) -> str:
    """Why this is no way to say that, if it is not."""
    written, said = _letters(name).split(), _letters(respelling.replace("-", "")).split()
    if re.search(r"(?i)\d|n't\b", name) or not _MEANINGFUL.isdisjoint(written):
        return f'Give the name alone: "{name}" has a word that the alert turns on. To change that, change the script.'
    if not _MEANINGFUL.isdisjoint(said) or not _resembles(written, respelling):
        return f'That does not sound like "{name}". A respelling can change how a name is said, but not the name.'
    return ""


def _resembles(written: list[str], respelling: str) -> bool:
    words = respelling.split()
    if len(words) == len(written):
        return all(map(_spells, written, words))
    return _spells("".join(written), "-".join(words))


def _spells(word: str, respelling: str) -> bool:
    letters = {"st": "saint", "ste": "sainte", "mt": "mount", "ft": "fort"}.get(word, word)
    letters = re.sub(r"^mc", "mac", letters).replace("x", "xx")
    letters = re.sub(r"t(?=[iu])", "ŧ", letters)  # As in "Titian" and "Natural".
    sounds = phonemes(respelling, Notation.ESPEAK).replace("tS", "S").replace("dZ", "Z")
    consonants = re.findall(r"[bdfghjklmnNprsStTDvwzZ]", sounds)
    # A w or a y that glides between two vowels is written or not as the writer pleases.
    needed = [sound for place, sound in enumerate(consonants) if place == 0 or sound not in "wj"]
    remaining = iter(letters)
    is_spelled = all(any(sound in _SOUNDS.get(letter, "") for letter in remaining) for sound in needed)
    spoken = len(consonants) + sounds.count("3") + sounds.count("@")  # Those two stand for a vowel with an r.
    says_most = 3 * spoken >= 2 * _consonant_groups(letters)
    # An m or an n is what makes "impassable" of "passable", so neither can be silent.
    keeps_nasals = sum(sound in "mnN" for sound in consonants) >= len(re.findall(r"(?!^ng|mh)[mn]+", letters))
    has_room = respelling.count("-") <= sum(letter in _VOWELS for letter in letters)
    return is_spelled and says_most and keeps_nasals and has_room and _starts_alike(letters, sounds)


def _starts_alike(letters: str, sounds: str) -> bool:
    """So that "Unsafe" cannot lose its first syllable."""
    if (first := sounds[0]) not in "bdfghjklmnNprsStTDvwzZ":
        return letters.removeprefix("h")[:1] in _VOWELS
    start = re.split(r"(?<=[aeiouy])", letters)[0]
    return any(first in _SOUNDS.get(letter, "") for letter in start) or (first == "w" and start[:1] == "j")


def _consonant_groups(letters: str) -> int:
    """Less those at the end, which French leaves silent."""
    return len(re.findall(r"t?ch|[cgpst]h|ck|([^aeiouyhw])\1*", re.sub(r"(?:gh|l?[dstx]+)$", "", letters)))


def _letters(text: str) -> str:
    plain = unicodedata.normalize("NFD", text.casefold().replace("ñ", "ny")).encode("ascii", "ignore").decode()
    return re.sub(r"[^a-z ]", "", plain.replace("-", " "))
