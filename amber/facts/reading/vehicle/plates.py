"""A license plate. Its characters are only ever copied: none is added, changed or guessed."""

import re
from itertools import takewhile

from alerts import states
from alerts.speech.rules.vocabulary import COMMON_WORDS
from amber.facts.reading import spelling
from amber.facts.sheet import Plate

_NOT_A_PLATE = (
    r"(?!(?:plates?|tags?|unknown|unk|with|and|has|from|the|on|in|is|are|only|number|partial|temp|no|but|or)\b|w/)"
)
_GROUP = rf"{_NOT_A_PLATE}[a-z\d?*_]{{1,8}}"
_BY_NAME = "|".join(name.lower() for name in states.NAMES.values())
STATE = rf"(?:{_BY_NAME}|{'|'.join(states.NAMES).lower()}|tex|miss|ark|fla|ala|okla|tenn)\b\.?"
_SHORT_NAMES = {"tex": "TX", "miss": "MS", "ark": "AR", "fla": "FL", "ala": "AL", "okla": "OK", "tenn": "TN"}

_ALSO_WORDS = ("in", "or", "ok", "me", "hi", "oh")
_NO_PLATE = re.compile(
    r"\b(?:covered|pending|expired|stolen|switched|fake|bent|obscured|unreadable|removed|missing|none|something|"
    r"farm|dealer|checking|running|later|muddy|blocked|out|state|window)\b"
)
_SHORTEST = 5
"""Fewer characters are given out as part of a plate, which is true either way."""
_SPELLING_WORDS = frozenset(
    "adam boy charles david edward frank george henry ida john king lincoln mary nora ocean paul queen robert sam tom "
    "union victor william x-ray xray young zebra alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo "
    "lima mike november oscar papa quebec romeo sierra tango uniform whiskey yankee zulu".split()
)
_NUMBER = (
    r"(?:[a-z]{1,3}[ -]?\d{2,7}[a-z]{0,3}|\d{1,4}[ -]?[a-z]{2,4}\d{0,4}|(?=[a-z]*\d)[a-z\d]{5,8}|[a-z]{3} [a-z]\d\d)"
)
_SOME = r"[a-z\d?*_]{1,4}(?:[ -]?(?=[a-z]*[\d?*_]|[a-z]{2,3}\b)" + _NOT_A_PLATE + r"[a-z\d?*_]{1,4})?"
_LABEL = r"(?:licen[sc]e plates?|lic(?:ense)?\.?(?: plate)?|plates?|tags?|lp|l/p|plt)"
_TEMPORARY = r"(?:temp(?:orary)?\.?|paper|drive-? ?out|buyer'?s?)"
_ENDS = (
    r"\b(?:(?:start(?:s|ing)?|begin(?:s|ning)?|end(?:s|ing)?)\b(?: in\b| with\b| w/)?|"
    r"(?:first|1st|last) (?:\d|two|three|four)\b(?: (?:digits|numbers|letters|characters))?(?: are| is)?)"
)
_PART = rf"(?:{_ENDS}:? ?{_SOME}(?:,? (?:and )?{_ENDS}:? ?{_SOME})?)"
_HEDGE = r"(?:(?:poss(?:ibly|ible)?\.?|maybe|partial) )"
IN_A_LINE = re.compile(
    rf"(?<![\w/'-])(?:(?:with|bearing|displaying|has|w/) (?:an? )?)?{_HEDGE}?(?:"
    rf"(?:(?P<state>{STATE})[ /])?{_HEDGE}?(?:{_TEMPORARY} )?(?:no )?{_LABEL}(?![\w-])(?! (?:holder|frame|light))"
    r"(?: (?:info\w*|given|known|yet|seen|available)\b)?"
    rf"(?:[ :#/]+(?:number |is |of |# ?)?(?:(?P<after>{STATE}) )?{_HEDGE}?"
    rf"(?:{_PART}|{_NOT_A_PLATE}{_NUMBER}|(?=\S*[?*_]){_SOME}|\w+ something|\d[a-z\d]{{0,3}}(?= ?$|,)|"
    rf"(?<=partial )\w+|unk\w*))?"
    rf"|(?P<bare>(?!(?:in|or|ok|me|hi|id|oh|de|co)\b){STATE})[ /:#]+(?:{_TEMPORARY} )?"
    rf"(?!\d+ ?(?:dr|door|ft)\b){_NUMBER}"
    rf"|partial:? (?:{_PART}|{_SOME})"
    rf")(?: partial(?! \w))?(?![\w'])"
)
"""Where a plate is labelled, or follows its state."""
UNLABELLED = re.compile(r"(?<![\w/'-])(?:\d{3}[ -]?[a-z]{3}|[a-z]{3}-?\d{3,4}|[a-z]\d{6})(?![\w'])")


def state_code(typed: str) -> str:
    return _SHORT_NAMES.get(typed.lower().rstrip(".")) or states.abbreviation(typed)


def without_one(line: str) -> str:
    """A line about a vehicle, less the plate that another is to take the place of."""
    found = next((each for each in re.finditer(IN_A_LINE.pattern, line, re.IGNORECASE) if read(each[0])[0]), None)
    return f"{line[: found.start()]} {line[found.end() :]}".strip(" ,") if found else line


def read(typed: str) -> tuple[Plate | None, str, str]:
    """The plate, its state if that was typed with it, and whatever else was there."""
    text, state = f" {_spelled_out(typed.lower())} ", ""
    text = re.sub(
        r"\bexp\w*\.?:? ?[\d/-]+|\bexpired(?= temp| paper)|\(?\b(?:apportioned|personalized|vanity|commercial)\b\)?",
        " ",
        text,
    )
    if re.fullmatch(rf" (?:with )?(?:no|missing) (?:rear )?{_LABEL}(?: on it| displayed)? ", text):
        return Plate(is_missing=True), "", ""

    if re.match(rf" no {_LABEL} (?:info|number|given|known|yet|seen|available)", text):  # It has one, then.
        return None, "", ""

    def taken(source: str) -> bool:
        nonlocal text
        text, count = re.subn(rf"(?<![\w-])(?:{source})(?![\w-])", " ", text)
        return count > 0

    kind = re.match(
        rf" (?!{_LABEL}|{_TEMPORARY}|{_HEDGE}|{STATE}|with |has |new |west |north |south )([a-z]+ ){_LABEL} (?=.*\d)",
        text,
    )
    text = text.replace(kind[1], "", 1) if kind else text  # `LSU plate 4T219` names the design, which is no part of it.
    is_temporary, is_unsure = taken(_TEMPORARY), taken(r"poss(?:ibly|ible)?\.?|maybe|something like|i think|may be")
    is_partial = taken(r"partial(?:ly)?|only|contains")
    has_label = taken(_LABEL)
    taken(r"unk(?:nown)?|number|no\.|bearing|displaying|^ (?:with|has|w/)(?: an?)?|is|of|rest")
    text = re.sub(r"[(),:#/]| - ", " ", text.replace(" w/", " ")).strip(" .")
    found = re.match(rf"({STATE})(?:\s+|$)", text) or re.search(rf"\s({STATE})$", text)
    # With no label, the `LA` of `LA 1234` may be the plate's own letters.
    is_labelled = has_label or is_temporary or is_partial
    if found and found[1] in _ALSO_WORDS and re.search(r"[a-z]{4}", text):  # `temp tag in rear window`
        found = None
    if found and (is_labelled or len(found[1]) > 3 or len(re.sub(r"\W", "", text)) - len(found[1]) >= 6):
        state, text = state_code(found[1]), text.replace(found[0], " ", 1).strip()
    known, rest = _characters(" ".join(text.split()), is_partial=is_partial)
    rest = f"{kind[1]}{rest}" if kind else rest
    if not (known or is_temporary or (is_unsure and state)):
        return None, state, rest
    return (
        Plate.model_validate(known | {"is_temporary": is_temporary, "is_unsure": is_unsure and bool(known or state)}),
        state,
        rest,
    )


def _characters(text: str, *, is_partial: bool) -> tuple[dict[str, str], str]:
    """What is known of them, and whatever could not be read."""
    if re.search(rf"{_ENDS}.* or ", text):  # `starts with 7 or t`
        return {}, text
    if ends := list(re.finditer(rf"({_ENDS}) ?((?!{_ENDS}){_GROUP}(?:[ -](?!{_ENDS}){_GROUP})?)", text)):
        known = {"end" if re.match("end|last", each[1]) else "start": each[2].upper() for each in ends}
        return known, re.sub(r"\band\b", "", re.sub("|".join(re.escape(each[0]) for each in ends), "", text)).strip()
    if re.search(r"[?*_]|\.\.", text) and re.fullmatch(r"[a-z\d?*_. -]+", text):
        pieces = [piece.strip(" -").upper() for piece in re.split(r"[?*_.]+", text)]
        known = {"start": pieces[0], "part": max(["", *pieces[1:-1]], key=len), "end": pieces[-1]}
        has_more = len(list(filter(None, pieces))) > len(list(filter(None, known.values())))
        may_be_a_doubt = text.endswith("?") and len(pieces[0]) > 5
        return {name: each for name, each in known.items() if each}, text if has_more or may_be_a_doubt else ""
    if len(either := text.split(" or ")) == 2 and all(re.fullmatch(_NUMBER, each) for each in either):
        return _in_both(*either), text
    return _without_gaps(text, is_partial=is_partial)


def _without_gaps(text: str, *, is_partial: bool) -> tuple[dict[str, str], str]:
    words, size = text.split(), len(re.sub(r"[ -]", "", text))
    if begun := re.fullmatch(r"([a-z\d]{1,5}) something", text):
        return {"start": begun[1].upper()}, ""
    if len(words) > 3 and any(word in COMMON_WORDS and len(word) > 1 for word in words):  # `had a 4 and a z`
        return {}, text
    if size <= 10 and _NO_PLATE.search(text):
        return {}, text
    if size <= 10 and any(len(word) > 3 and word.isalpha() and spelling.is_ordinary(word) for word in words):
        return ({"whole": text.upper()} if re.fullmatch(r"[a-z\d -]+", text) else {}), text  # It may be a vanity plate.
    if 0 < size <= 10 and re.fullmatch(r"[a-z\d -]+", text):
        is_too_short = size < _SHORTEST and re.search(r"\d", text)
        return {"part" if is_partial or is_too_short else "whole": text.upper()}, ""
    numbered = [word for word in words if re.search(r"\d", word) and re.fullmatch(r"[a-z\d-]{5,10}", word)]
    if len(numbered) == 1:
        return {"part" if is_partial else "whole": numbered[0].upper()}, " ".join(w for w in words if w != numbered[0])
    return {}, text


def _spelled_out(text: str) -> str:
    """`5 5 1 adam boy x-ray`, as it is said on the radio."""
    words = text.split()
    if len(words) > 2 and all(word.isdigit() or word in _SPELLING_WORDS for word in words):
        return "".join(word if word.isdigit() else word[0] for word in words)
    return text


def in_letters(line: str) -> str:
    """`583 adam boy king` amid other words."""
    word = rf"(?:{'|'.join(sorted(_SPELLING_WORDS))})\b"
    spelled = rf"\b(?<!\d\d\d\d )(?:\d{{1,3}}(?: {word}){{2,4}}|{word}(?: {word}){{1,3}} \d{{3,4}}\b)"
    return re.sub(spelled, lambda plate: _spelled_out(plate[0]), line)


def _in_both(one: str, other: str) -> dict[str, str]:
    """Of two plates that it may be, the characters that are sure."""
    ends = {"start": _shared_start(one, other), "end": _shared_start(one[::-1], other[::-1])[::-1]}
    return {name: each.strip(" -").upper() for name, each in ends.items() if each.strip(" -")}


def _shared_start(one: str, other: str) -> str:
    return "".join(own for own, _ in takewhile(lambda pair: pair[0] == pair[1], zip(one, other, strict=False)))
