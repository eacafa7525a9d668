"""From a respelling such as NAK-uh-tish to the sounds that an engine is given."""

import re
import string
from enum import IntEnum

from alerts.speech import SpeechError
from alerts.speech.rules import any_of


class Notation(IntEnum):
    """Some American Piper voices were trained on espeak's British symbols, and know no others."""

    AMERICAN_IPA = 0
    BRITISH_IPA = 1
    ESPEAK = 2


def _table(rows: str) -> dict[str, list[str]]:
    """Each row is the spellings of one sound, then that sound in each notation."""
    cells = [row.split() for row in re.split(r"[;\n]", rows) if row.strip()]
    return {spelling: sounds for spellings, *sounds in cells for spelling in spellings.split(",")}


_NAMES = "AY BEE SEE DEE EE EF JEE AYCH EYE JAY KAY EL EM EN OH PEE KYOO AR ES TEE YOO VEE DUB-ul-yoo EKS WY ZEE"
LETTER_NAMES = dict(zip(string.ascii_uppercase, _NAMES.split(), strict=True))

# The British symbols for "ah" and "aw" also stand for "ar" and "or", and an American voice would say the r.
_VOWELS = _table("""
    a æ a a; e,eh ɛ ɛ E; i,ih ɪ ɪ I; o ɑː ɒ 0; u ʌ ʌ V; uh ʌ ʌ V; uu ʊ ʊ U; ah,aa ɑː ɒ A:; aw,au ɔː ɒ O:
    ay,ai,ey,ei eɪ eɪ eI; ee,ea,ie iː iː i:; y,eye,igh,ye,uy aɪ aɪ aI; oh,oa,oe oʊ əʊ oU; oo,ooh,ew,ue uː uː u:
    ow,ou aʊ aʊ aU; oy,oi ɔɪ ɔɪ OI; ar,ahr ɑːɹ ɑːɹ A@; or,ohr,awr,ore,oar ɔːɹ ɔːɹ O@; ur,er,ir,uhr ɜː ɜː 3:
    air,ehr,err,are ɛɹ eəɹ e@; eer,ear,ihr ɪɹ iəɹ i@3; oor ʊɹ ʊəɹ U@; arr æɹ aɹ ar
""")
_WEAK_VOWELS = _table("uh,u ə ə @; ur,er,ir,uhr ɚ əɹ 3; ee,ea,ie i i i")
_CONSONANTS = _table("""
    b b b b; ch,tch tʃ tʃ tS; d d d d; f,ph f f f; g,gh ɡ ɡ g; h h h h; j,dge dʒ dʒ dZ; k,c,ck,kh,q k k k; l l l l
    m m m m; n n n n; ng ŋ ŋ N; nk ŋk ŋk Nk; p p p p; qu kw kw kw; r ɹ ɹ r; s s s s; sh ʃ ʃ S; t t t t; th θ θ T
    dh ð ð D; v v v v; w,wh w w w; x ks ks ks; y j j j; z z z z; zh ʒ ʒ Z
""")
_STRESS_MARKS = {"main": ("ˈ", "ˈ", "'"), "second": ("ˌ", "ˌ", ","), "none": ("", "", "")}
_SOUND = re.compile(rf"(?P<vowel>(?!y[aiou]|ye.)(?!(?<![a-z])ye){any_of(_VOWELS)})|{any_of(_CONSONANTS)}")
# People respell as English is written: a silent e makes the vowel long, and so does the end of a syllable.
_LONG = {"a": "ay", "e": "ee", "i": "igh", "o": "oh", "u": "oo", "y": "igh"}
_OPEN = {"a": "ah", "e": "ee", "i": "ee", "o": "oh", "u": "oo"}
_OPEN_AND_WEAK = {"a": "uh", "e": "uh", "i": "ih"}


def phonemes(respelling: str, notation: Notation) -> str:
    """Hyphens part the syllables, and the one in capitals is stressed. With none in capitals, the first is."""
    words = [_word(word) for word in respelling.removesuffix("'s").split()]
    if respelling.endswith("'s"):
        words[-1] += _possessive_ending(words[-1][-1][Notation.ESPEAK])
    # Without the bar, espeak would take a t and a following sh for one ch.
    between = "|" if notation is Notation.ESPEAK else ""
    return " ".join(between.join(sound[notation] for sound in word) for word in words)


def _word(word: str) -> list[list[str]]:
    syllables = word.split("-")
    capitals = [place for place, syllable in enumerate(syllables) if syllable.isupper()] or [0]
    sounds: list[list[str]] = []
    for place, syllable in enumerate(syllables):
        leads_in = place == 0 and capitals[-1] > 1 and not syllable.endswith("uh")
        stress = "main" if place == capitals[-1] else "second" if place in capitals or leads_in else "none"
        sounds += _syllable(syllable.lower(), stress)
    return sounds


def _syllable(written: str, stress: str) -> list[list[str]]:
    sounds, marks = [], _STRESS_MARKS[stress]
    matches = list(_SOUND.finditer(_regular(written, stress)))
    if not any(match["vowel"] for match in matches):
        raise SpeechError(f'Each syllable needs a vowel, and "{written}" has none. Write "uh" for a faint one.')
    for match in matches:
        if match["vowel"]:
            vowel = (stress == "none" and _WEAK_VOWELS.get(match[0])) or _VOWELS[match[0]]
            sounds.append([mark + sound for mark, sound in zip(marks, vowel, strict=True)])
            marks = _STRESS_MARKS["none"]
        else:
            sounds.append(_CONSONANTS[match[0]])
    return sounds


def _regular(syllable: str, stress: str) -> str:
    text = re.sub(r"c(?=[eiy])", "s", syllable)
    if silent_e := re.fullmatch(r"([^aeiou]*)([aeiouy])([^aeiourwyh])e", text):
        text = silent_e[1] + _LONG[silent_e[2]] + silent_e[3]
    elif (bare := re.fullmatch(r"([^aeiou]*)([aeiou])", text)) and not text.endswith("ye"):
        text = bare[1] + ((stress == "none" and _OPEN_AND_WEAK.get(bare[2])) or _OPEN[bare[2]])
    elif re.search(r"[aeiou][^aeiou]*[^aeiouyrg]e$", text):
        text = text[:-1]
    text = re.sub(r"([aeiou][^aeiou]+)y$", r"\1ee", text)
    return re.sub(r"([^aeiour])\1", r"\1", text)


def _possessive_ending(last: str) -> list[list[str]]:
    if last.endswith(("s", "z", "S", "Z")):
        return [_VOWELS["i"], _CONSONANTS["z"]]
    return [_CONSONANTS["s" if last.endswith(("p", "t", "k", "f", "T")) else "z"]]
