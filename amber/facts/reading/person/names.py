"""People's names, in any case and in either order."""

import re
from dataclasses import dataclass

from alerts import prose
from alerts.speech.rules.vocabulary import FUNCTION_WORDS
from amber.facts.reading import spelling, vocabulary

_SUFFIX = re.compile(r"(?i)[, ]+(jr|sr|ii|iii|iv)\b\.?")
_NICKNAME = re.compile(
    r"(?i)(?:^|[ ,(]+)(?:aka|a\.k\.a\.?|a/k/a|goes by|street name|known (?:only )?as"
    r"|(?:gave|used|uses) (?:the |his |her )?name(?: as| of)?|alias|nickname|^poss(?:ibly)?|^maybe"
    r"|^.{0,30}(?:knows (?:him|her) as|name (?:is|was)|registered as|calls (?:him|her)self))[: ]+(.+)"
)
_NO_NAME = re.compile(
    r"(?i)\b(?:[fl]nu|nm[in]|(?:not yet |un)identified|something(?=\|?$)|"
    r"(?:(?:first|last) name )?(?:unknown|unkn?)(?: (?:first|last) name)?(?: ?[#x]? ?\d)?)\b|\?+"
)
_NOT_NAMES = re.compile(
    r"(?i)[wbha]/[mf]\b|(?:(?:an?|white|black|hispanic) )*(?:(?:fe)?male|(?:wo)?man|subj(?:ect)?|susp(?:ect)?)\b"
)
_NEVER_IN_A_NAME = FUNCTION_WORDS - {"a", "an", "i", "do", "he", "so", "to", "in", "my", "may", "will", "and", "or"}
_NEVER_IN_A_NAME |= {
    "alert",
    "asap",
    "please",
    "kids",
    "children",
    "twins",
    "missing",
    "taken",
    "see",
    "driver",
    "name",
}
_AFTER_A_NAME = (
    r"(?=,? (?:[wbhai]/?[mf]\b|\d|is\b|dob\b|age\b|an? |s?he'?s\b|"
    r"(?:white|black|hispanic|asian) (?:fe)?male|taken|[lf]nu|\()|,|$)"
)
_DESCRIBING = (
    "shorthand",
    "color",
    "shade",
    "race",
    "build",
    "hair",
    "hair look",
    "garment",
    "mark",
    "relative",
    "kinship",
)
_ALSO_NAMES = frozenset({"amber", "hazel", "sandy", "bob", "walker", "mark", "coral"})
_A_WORD = r"[^\W\d][\w'-]*\.?"
_PARTICLES = ("st.", "st", "de", "del", "la", "le", "van", "von")


@dataclass(frozen=True)
class Name:
    first: str = ""
    last: str = ""
    nickname: str = ""
    aside: str = ""
    """Whatever else was typed with it, such as `uncle` in brackets."""


def read(first: str, last: str = "") -> Name:
    """The whole name may be in either box: `Jo Doe`, or `DOE, JO JR`."""
    text = prose.tidy(f"{first}, {last}" if first.endswith(",") else f"{first}|{last}").replace(",,", ",")
    text, nickname, aside = _without_extras(re.sub(r"(?i)!+|^name?[:/] ?|\burgent\b", "", text.replace(" & ", " and ")))
    suffix = found[1] if (found := _SUFFIX.search(text)) else ""
    first, _, last = (part.strip(" ,-") for part in _SUFFIX.sub("", text).partition("|"))
    if " " in first and first.lower() == last.lower():
        last = ""
    if first and last.lower().startswith(f"{first.lower()} "):
        last = last[len(first) + 1 :]
    if last and first.lower().endswith(f" {last.lower()}"):
        first = first[: -len(last) - 1]
    if _is_no_name(f"{first} {last}".strip()):
        return Name(nickname=capitalized(nickname), aside=f"{first} {last}. {aside}".strip(" ."))
    if not (first and last):
        first, last = _split(first, is_last=False) if first else _split(last, is_last=True)
    suffix = suffix.upper() if suffix[:1] in "iI" else f"{suffix.title()}."
    first = re.sub(r"\b([^\W\d])(?= |$)(?<!'\w)", r"\1.", capitalized(first))
    return Name(first, f"{capitalized(last)} {suffix}".strip(), capitalized(nickname), aside)


def in_a_line(line: str) -> tuple[str, str]:
    """The name that a description starts with, or gives after a relationship, and the line without it."""
    lead = vocabulary.pattern(r"(?i)(?:(?:his|her|the) )?(?:\w+'?s )?(?:@kinship )*@relative,? (?:is )?").match(line)
    at, fewest = (lead.end(), 1) if lead else (0, 2)
    for count in range(4, fewest - 1, -1):
        found = re.compile(rf"(?i){_A_WORD}(?:,? ?(?<=[ ,]){_A_WORD}){{{count - 1}}}{_AFTER_A_NAME}").match(line, at)
        words = re.findall(_A_WORD, found[0]) if found else []
        if (
            found
            and all(map(_may_be_a_name, words))
            and any(spelling.is_proper(word) for word in words if len(word) > 1)
        ):
            return found[0], f"{line[:at]}{line[found.end() :]}".strip(" ,")
    return "", line


def capitalized(name: str) -> str:
    """A name that was typed all in capitals or all in small letters, with its capitals put right."""
    if re.fullmatch(r"(?:[a-z][A-Z]+ ?)+", name):  # Caps Lock was on.
        return name.swapcase()
    if not (name.isupper() or name.islower()):
        return name
    name = re.sub(r"\bMc(\w)", lambda match: f"Mc{match[1].upper()}", name.title())
    name = re.sub(r"'S\b| And ", lambda match: match[0].lower(), name)
    name = re.sub(r"\b[B-DF-HJ-NP-TV-Z]j\b", lambda initials: initials[0].upper(), name)
    return re.sub(r"\b(?:Ii|Iii|Iv)$", lambda match: match[0].upper(), name)


def _may_be_a_name(word: str) -> bool:
    bare = word.lower().rstrip(".")
    is_code = re.fullmatch(r"s?he'?s|[wbha][mf][aj]?|[lf]nu|dob|yoa?|(?:fe)?male|(?:wo)?man|boy|girl", bare)
    is_listed = vocabulary.find(bare, *_DESCRIBING) and bare not in _ALSO_NAMES
    return not (is_code or is_listed or bare in _NEVER_IN_A_NAME | {"and", "or", "in", "to", "he"})


def _is_no_name(text: str) -> bool:
    words = text.lower().split()
    is_a_relative = vocabulary.pattern(r"(?:(?:his|her|\w+'?s|@kinship) )*@relative|boy|girl").fullmatch(text.lower())
    is_a_handle = len(words) > 7 or re.search("[@_]", text) is not None
    is_short_name = len(words) <= 2 and not {"see", "alert", "kids", "driver", "the", "his", "her"} & set(words)
    return bool(is_a_relative) or is_a_handle or not (is_short_name or _NEVER_IN_A_NAME.isdisjoint(words))


def _without_extras(text: str) -> tuple[str, str, str]:
    nickname, asides = "", []
    if found := _NICKNAME.search(text.replace("|", " ")):
        text, nickname = text[: found.start()], re.split(r" \(|, | (?=on )", found[1])[0].strip(" \"')")
        asides += re.split(r" \(|, | (?=on )", found[1])[1:]
    elif found := re.search(r' ?"([^"]+)"', text):
        text, nickname = text.replace(found[0], ""), found[1]
    asides += re.findall(r"\(([^)]*)\)", text)
    if not nickname and len(asides) == 1 and " " not in asides[0] and _may_be_a_name(asides[0]):
        nickname = "" if _NO_NAME.fullmatch(asides[0]) or not asides[0].isalpha() else asides.pop()
    text = _NO_NAME.sub("", re.sub(r" ?\([^)]*\)", "", text)).strip()
    if found := _NOT_NAMES.match(text) or re.search(r" - |(?:^|,? )(?=\d|[wWbBhH]/[mMfF]\b)|(?i: dob\b|/[mf]\b)", text):
        text, asides = text[: found.start()], [*asides, text[found.start() :].replace("|", " ").strip(" -,")]
    return text, nickname, ". ".join(aside for aside in asides if not _NO_NAME.fullmatch(aside))


def _split(whole: str, *, is_last: bool) -> tuple[str, str]:
    if "," in whole:
        last, _, first = whole.partition(",")
        return first.strip(" ,"), last.strip()
    words = whole.split()
    if len(words) < 2 or is_last or re.fullmatch(r"(?i)baby (?:boy|girl)", whole):
        return ("", whole) if is_last else (whole, "")
    start = len(words) - 1
    while start > 1 and words[start - 1].lower() in _PARTICLES:
        start -= 1
    return " ".join(words[:start]), " ".join(words[start:])
