"""Hair, from however it was put: `BLK BRAIDS`, `black, cut short`, `brown w/ red highlights`."""

import re

from alerts import prose
from amber.facts.reading import vocabulary
from amber.facts.reading.vocabulary import pattern

_TIED = ("ponytail", "ponytails", "pigtails", "bun", "man bun", "buns", "puffs", "braid", "top knot")
_PIECE = (
    r"[, ]*(?:(?P<detail>(?:with |and )?(?:an? )?(?:(?:@colors|clear|dark|light) )?@hair_detail)"
    r"|(?:with |and |in |(?:usually )?worn in )?(?:an? )?(?P<count>two |2 )?(?P<noun>@hair)"
    r"|(?:and |cut |worn |kept )?(?P<look>@hair_look)(?! @colors (?:at|on)\b| @mark)"
    r"|(?:and )?(?P<color>@colors|(?:dark|light)(?: colou?red)?\b))"
)
PHRASE = (
    r"(?:(?:@hair_look|@colors|dark|light|two|2(?= puffs| buns| ponytails| braids)),? ){0,4}@hair(?! tie| bow)"
    r"(?: (?:in |worn in |(?<=hair ))(?:an? |two |2 )?@hair)?"
    r"(?: (?:with |and )?(?:(?:@colors|clear|dark|light) )?@hair_detail)?"
    r"(?: @hair_look(?= ?$| and ))?"
)
"""How it stands in a line with other facts."""


def read(plain: str) -> tuple[str, str]:
    """The phrase, and whatever words came after it."""
    found: dict[str, list[str]] = {"detail": [], "noun": [], "look": [], "color": []}
    at, count = 0, ""
    while piece := pattern(_PIECE).match(plain, at):
        kind = piece.lastgroup or ""
        if kind == "color" and found["color"]:
            break
        found[kind].append(piece[kind])
        at, count = piece.end(), "two " if piece["count"] else count
    if not at:
        return "", plain
    color = "".join(found["color"]).replace("/", " and ")
    looks, styles = (
        list(dict.fromkeys(found["look"])),
        [noun for noun in dict.fromkeys(found["noun"]) if noun != "hair"],
    )
    if looks == ["very little"]:
        return " ".join(filter(None, ["very little", color, "hair"])), plain[at:].strip(" ,")
    described = " ".join(filter(None, [", ".join(looks), color]))
    if not (styles or described) and found["detail"]:
        return f"{prose.listed(_details(found['detail']))} in the hair", plain[at:].strip(" ,")
    if not styles:
        phrase = f"{described} hair"
    elif (color or count) and styles[0] in _TIED:
        phrase = f"{described} hair in {_with_article(count + styles.pop(0))}"
    elif color and styles[0].endswith(("head", "hairline")):
        phrase = f"{described} hair"
    else:
        phrase = _with_article(f"{count}{described} {styles.pop(0)}".replace("  ", " ").strip())
    extras = [*map(_with_article, styles), *_details(found["detail"])]
    return f"{phrase} with {prose.listed(extras)}".strip() if extras else phrase.strip(), plain[at:].strip(" ,")


def _details(pieces: list[str]) -> list[str]:
    return [_with_article(re.sub("^(with |and )?(an? )?", "", piece)) for piece in pieces]


def _with_article(phrase: str) -> str:
    noun = pattern(r"(?:@hair|@hair_detail)$").search(phrase)
    term = noun and vocabulary.find(noun[0], "hair", "hair_detail")
    return prose.with_article(phrase) if term and term.takes_article else phrase
