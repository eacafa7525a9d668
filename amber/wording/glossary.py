"""Spanish for a fact that is kept in words, built from the word lists. One unknown word, and there is none."""

import re
from dataclasses import dataclass

from amber.facts.reading import vocabulary
from amber.facts.reading.vocabulary import pattern

_NOUNS = (
    *("hair", "hair_detail", "garment", "mark", "part", "body", "print"),
    *("weapon", "relative", "role", "spot", "body_style"),
)
_ADJECTIVES = ("hair_look", "detail", "kinship", "trim", "build")
_LINKS = {"with": "con", "on": "en", "in": "en", "to": "en", "under": "bajo", "over": "sobre", "of": "de", "and": "y"}
_LINKS |= {"behind": "detrás de", "above": "sobre", "around": "en", "through": "en", "across": "en", "or": "o"}
_THING = (
    rf"((?:(?:@colors|\S+) )*?)({'|'.join(f'@{kind}' for kind in _NOUNS)})"
    rf"(?: ({'|'.join(_LINKS)}) (.+)| (only))?"
)
_FIXED_LEAD = ("de ", "color ", "con ", "sin ", "a ", "en ", "hasta ", "tipo ", "muy ")
_OTHERS = {"small": "pequeño", "large": "grande", "front": "delantero", "clear": "transparente", "back": "trasero"}
_COUNTS = {"one": "un", "two": "dos", "three": "tres", "both": "ambos", "no": "sin"}
_COUNTS |= {"multiple": "varios", "several": "varios"}
_FEMININE_COUNTS = {"un": "una", "ambos": "ambas", "varios": "varias"}
_SINGULAR_IN_S = ("parabrisas", "tapacubos", "rompevientos", "pasamontañas", "porta", "parachoques", "autobús")


@dataclass(frozen=True)
class Noun:
    words: str
    is_feminine: bool = False
    is_plural: bool = False

    @classmethod
    def of(cls, listed: str) -> "Noun":
        article, words = re.fullmatch(r"(?:(el|la|las) )?(.*)", listed).groups()  # type: ignore[union-attr]
        first = words.split()[0]
        is_plural = first.endswith("s") and not first.startswith(_SINGULAR_IN_S)
        # `el arma` is feminine, and `el pijama` is not.
        by_ending = first.endswith(("a", "as", "ión", "iones", "dad", "dez", "raíces", "flores"))
        is_feminine = article.startswith("la") or (first[0] in "aáh" and by_ending) if article else by_ending
        return cls(words, is_feminine, is_plural)

    @property
    def with_the(self) -> str:
        if self.is_plural:
            return f"{'las' if self.is_feminine else 'los'} {self.words}"
        takes_la = self.is_feminine and not self.words.startswith(("arma", "área", "hacha"))
        return f"{'la' if takes_la else 'el'} {self.words}"

    def agreed(self, adjective: str) -> str:
        """A color of two words, such as `azul marino`, never changes."""
        if adjective.startswith(_FIXED_LEAD) or " " in adjective or not adjective.islower():
            return adjective
        word = re.sub("o$", "a", adjective) if self.is_feminine else adjective
        if not self.is_plural:
            return word
        if word[-1] in "aeo":
            return f"{word}s"
        return re.sub("z$", "c", word.replace("ón", "on").replace("és", "es")) + "es"


def thing(english: str) -> str:
    """`tatuaje en el cuello` for `a tattoo on the neck`."""
    text = re.sub(r"\bon (?:the )?top$", "on the roof", english.lower())
    if text.startswith("possibly "):
        return (said := thing(english[9:])) and f"posiblemente {said}"
    found = pattern(_THING).fullmatch(text)
    term = found and vocabulary.find(found[2], *_NOUNS)
    if not (found and term and term.spanish):
        return ""
    said, rest = _described(Noun.of(term.spanish), found[1]), thing(found[4]) if found[4] else ""
    if found[4] and not (said and rest):
        return ""
    joined = f"{said} {_LINKS[found[3]]} {rest}" if rest else f"solo {said}" if found[5] and said else said
    return joined.replace(" de el ", " del ")


def colors(english: str, noun: Noun) -> str:
    said: list[str] = []
    for word in pattern(r"(?:(@shade)[ -])?(@color)|\w+").finditer(english.lower()):
        color, shade = (vocabulary.find(word[index] or "", kind) for index, kind in ((2, "color"), (1, "shade")))
        if color and shade:
            lead = "color " if noun.is_feminine and color.spanish.endswith("o") and not said else ""
            said.append(f"{lead}{color.spanish} {shade.spanish}".replace("color color", "color"))
        elif plain := color or vocabulary.find(word[0], "shade"):
            said.append(noun.agreed(plain.spanish))
        elif word[0] in ("and", "or", "possibly"):
            said.append(_LINKS.get(word[0], "posiblemente"))
        elif word[0] != "colored":
            return ""
    is_hair = noun.words.startswith(("cabello", "trenza", "rastas", "barba", "bigote"))
    return re.sub("marr[oó]n(es)?", noun.agreed("castaño"), " ".join(said)) if is_hair else " ".join(said)


def word(english: str, noun: Noun, *kinds: str) -> str:
    term = vocabulary.find(english, *kinds)
    return noun.agreed(term.spanish) if term and term.spanish else ""


def _described(noun: Noun, modifiers: str) -> str:
    before, after = "", []
    lists = "|".join(f"@{kind}" for kind in _ADJECTIVES)
    for found in pattern(rf"(?P<color>@colors|dark\b|light\b(?!-))|{lists}|@brand|[^\s,]+").finditer(modifiers):
        each = found[0]
        if each in ("the", "his", "her"):
            before = noun.with_the.removesuffix(noun.words)
        elif each in _COUNTS:
            count = _COUNTS[each]
            before = f"{_FEMININE_COUNTS.get(count, count) if noun.is_feminine else count} "
        elif brand := vocabulary.find(each, "brand"):
            after.append(f"de {brand.english}")
        elif each not in ("a", "an"):
            said = colors(each, noun) if found["color"] else word(each, noun, *_ADJECTIVES)
            if not (said := said or ((each in _OTHERS and noun.agreed(_OTHERS[each])) or "")):
                return ""
            after.insert(0 if found["color"] else len(after), said)
    # What kind of thing it is comes next to the noun, and a phrase such as `a rayas` last.
    after.sort(key=lambda each: 0 if re.match("de [a-z]|escolar", each) else 2 if each.startswith(_FIXED_LEAD) else 1)
    return before + " ".join([noun.words, *after])
