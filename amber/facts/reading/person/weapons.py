"""Whether someone is armed. A denial or a doubt must never come out as a plain yes."""

import re

from alerts import prose
from amber.facts.reading import vocabulary
from amber.facts.reading.vocabulary import pattern

_LEAD = (
    r"(?:(?:no|not|never|unknown|if|whether|known|to|be|believed|thought|possibly|probably|may|might|could|should|have|"
    r"has|had|is|was|are|does|doesn't|don't|considered|consider|presumed|reportedly|usually|often|always|carries|carry|"
    r"carrying|owns?|access|any|in possession of|displayed|brandished|showed|pulled|implied|keeps|with|an?|at|he|she|"
    r"\.?(?:22|25|32|38|40|44|45|357|380)|\d{2,3} ?(?:cal|caliber|ga|gauge)|yes|"
    r"30-06|they|one|multiple|several|two|small|large|loaded|stolen|"
    r"personally|owned|semi-?auto(?:matic)?|@colors) ){0,8}"
)
_WEAPONS = r"@weapon(?:,? (?:and|or) (?:an? )?(?:@colors )?@weapon){0,3}"
PHRASE = (
    rf"{_LEAD}(?:(?:armed(?: and dangerous)?(?:,? with| -|:) {_LEAD})?(?P<weapons>{_WEAPONS})(?: x\d)?"
    r"(?! (?:@mark|@garment))"
    r"|(?:un)?armed(?: and (?:considered )?dangerous)?|(?:gun|knife) ?point|(?<=known to )carry|dangerous)"
    r"(?::? (?:were |was |are |is )?(?:not |none |no )?(?:none|no|yes|seen|known|involved|displayed|reported|observed|"
    r"mentioned|indicated|used|unknown|possibly|possible)\b(?= ?$))?"
)

_DENIED = re.compile(r"\b(?:no|not|never|none|unarmed|doesn't|don't|denies)\b")
_UNKNOWN = re.compile(r"\b(?:unknown|whether|if)\b")
_UNSURE = re.compile(r"\b(?:possibly|probably|may|might|could|implied|owns?|access|keeps|usually|often)\b")


def is_denied(words: str) -> bool:
    return bool(_DENIED.search(words) or _UNKNOWN.search(words))


def read(phrase: str, *, is_unsure: bool = False) -> str:
    """What a match of `PHRASE` says, to follow a name. Empty if there is no warning to give."""
    if is_denied(phrase):
        return ""
    described = pattern(r"(?:(multiple|several|two) )?(?:(@colors) )?(@weapon)").findall(phrase)
    weapons = [_one(*each) for each in described if each[2] not in ("weapon", "weapons")]
    weapons += [f"a {kind}" for kind in re.findall(r"(gun|knife) ?point", phrase)]
    named = prose.listed(weapons, "or" if " or " in phrase else "and")
    if re.search(r"known to carry|carries|always", phrase):
        return f"is known to carry {named or 'a weapon'}"
    if is_unsure or _UNSURE.search(phrase):
        verb = "may be"
    elif re.search(r"\b(?:consider|presumed)", phrase):
        verb = "is considered"
    else:
        verb = "is believed to be" if re.search(r"\b(?:believed|thought|reportedly)\b", phrase) else "is"
    if "dangerous" in phrase and not named and "armed" not in phrase:
        return f"{verb} dangerous"
    return f"{verb} armed{f' with {named}' if named else ''}{' and dangerous' if 'dangerous' in phrase else ''}"


def joined(first: str, second: str) -> str:
    """Two mentions as one: the fuller, with every weapon, and `dangerous` if either has it."""
    fuller = max(first, second, key=lambda each: (" with " in each or "carry" in each, len(each)))
    one, other = (re.search(r" with (.+?)(?: and dangerous)?$", each) for each in (first, second))
    is_the_same = one and other and (one[1] in other[1] or other[1] in one[1] or _are_one_gun(one[1], other[1]))
    if one and other and not is_the_same:
        hedge = "possibly " if second.startswith("may") and not first.startswith("may") else ""
        fuller = f"{first[: one.end(1)]} and {hedge}{other[1]}"
    return f"{fuller} and dangerous" if "dangerous" in first + second and "dangerous" not in fuller else fuller


def _one(count: str, color: str, noun: str) -> str:
    term = vocabulary.find(noun, "weapon")
    phrase = " ".join(filter(None, [count, color, vocabulary.english(noun, "weapon")]))
    return prose.with_article(phrase) if term and term.takes_article else phrase


def _are_one_gun(*weapons: str) -> bool:
    return "a gun" in weapons and all(re.search("gun|pistol|rifle|revolver|firearm", each) for each in weapons)
