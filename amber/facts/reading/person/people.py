"""A child or a suspect, from each of their boxes."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import date

from amber.facts.reading import ranges, vocabulary
from amber.facts.reading.draft import Draft
from amber.facts.reading.person import hair, names, needs, person_line, phrasings, weapons
from amber.facts.reading.person.traits import EYE_COLOR, RACE_CODES, SEXES, race_in_words, sex_of
from amber.facts.reading.typed import Typed, sentences
from amber.facts.reading.vocabulary import pattern
from amber.facts.report import Described, Suspect
from amber.facts.sheet import Age, Fate, Leftover, Person, Span

_YES = r"true|yes|y|he is|she is|10-32|(?:sig(?:nal)? )?95 ?g"
"""The last two are radio codes for someone with a gun."""
_EYES = rf"({EYE_COLOR}(?:(?:/|-| or | and ){EYE_COLOR})?|dark|light)(?: eyes?)?(?![\w'])"


def read(typed: Described, path: str, today: date, leftovers: list[Leftover]) -> tuple[Person, list[str]]:
    """The person, and any words about a vehicle that were typed with them."""

    def box(name: str, fact: str = "") -> Typed:
        return Typed(str(getattr(typed, name, None) or ""), f"{path}.{fact or name}", leftovers)

    draft = Draft(today, is_suspect=isinstance(typed, Suspect))
    name = _name(typed, box("first_name"), box("name", "first_name"))
    lines = [Typed(text, path, leftovers) for text in (name.aside, typed.description)]
    relationship = box("relationship")
    if not (name.first or name.last):
        name = _name_in_a_line([*lines, relationship], name)
    draft.facts |= {"first_name": name.first, "last_name": name.last, "nickname": name.nickname}
    if " and " in name.first.lower() or re.search(r"(?i)\b(?:kids|children|twins|siblings)\b", name.aside):
        # Several share this row, and its line cannot be told apart.
        draft.facts["count"] = 2 if draft.is_suspect else 1
        box("first_name").leave(f"{name.first} {name.last}".strip(), Fate.DOUBTFUL)
        lines[1].leave(lines[1].text, Fate.UNREAD)
        lines.pop()
    if typed.age and (typed.age[0] or not draft.is_suspect):  # Records give 0 for an age that is not known.
        draft.facts["age"] = Age.model_validate({"low": typed.age[0], "high": typed.age[0], "unit": typed.age[1]})
    _measure(box("age_as_typed", "age"), draft, "age", lambda text: ranges.read_age(text, today))
    _measure(box("height_inches", "height"), draft, "height", ranges.read_height)
    _measure(box("weight_pounds", "weight"), draft, "weight", ranges.read_weight)
    _sex_and_race(box("sex"), box("race"), draft)
    hair_box, eyes = box("hair"), box("eyes")
    if "blond" in eyes.plain("color") and pattern(EYE_COLOR).fullmatch(hair_box.plain("color")):
        hair_box.text, eyes.text = eyes.text, hair_box.text
    _hair(hair_box, draft, has_eyes=bool(eyes))
    _one_word(eyes, draft, "eyes", _EYES, lambda color: color.replace("/", "-"))
    _one_word(box("complexion"), draft, "complexion", r"(@complexion)(?:[- ](?:complexion|skin(?:ned)?))?", _complexion)
    draft.add("medical_need", *needs.read(box("medical_need"), name.first))
    for each in ("clothing", "marks"):
        person_line.read(box(each), draft, each, name=name.first)
    relationship.text = {"bf": "boyfriend", "other": "", "unknown to family": "stranger"}.get(
        relationship.text.lower(), relationship.text
    )
    if relationship.text.lower() not in ("no relation", "not related", "unrelated"):
        lines.insert(0, relationship)
    for line in lines:
        person_line.read(line, draft, name=f"{name.first} {name.last}")
    _armed(box("armed"), draft)
    return _finished(draft, hair_box), draft.vehicles


def _name(typed: Described, first: Typed, whole: Typed) -> names.Name:
    if isinstance(typed, Suspect) and whole:
        return names.read(whole.text)
    return names.read(first.text if first or first.text in ("Na", "Null") else "", typed.last_name)


def _name_in_a_line(lines: list[Typed], known: names.Name) -> names.Name:
    """Takes it out of its line. Two mistyped words could pass for a name, so it is marked."""
    for line in lines:
        found, rest = names.in_a_line(re.sub(r"(?i)^(?:vict?|victim|susp|suspect|child|name): ?", "", line.text))
        if found:
            line.text = rest
            name = replace(names.read(found), nickname=known.nickname)
            line.leave(f"{name.first} {name.last}", Fate.DOUBTFUL)
            return name
    return known


def _measure(box: Typed, draft: Draft, name: str, read_one: Callable[[str], Span]) -> None:
    if not box or re.match(r"(?:average|normal)\b", box.plain()):
        return None
    with suppress(ValueError):
        return draft.set(name, read_one(box.text), box, box.text)
    if name == "height" and re.fullmatch(r"[2-6]\.\d", box.text):
        box.leave(box.text, Fate.DOUBTFUL)
        return draft.set(name, ranges.read_height(box.text.replace(".", "'")), box, box.text)
    if re.search(r"[^\d\s.+-]", box.text):  # Its unit may show that it is in the wrong box.
        return person_line.read(box, draft)
    return box.leave(box.text, Fate.UNREAD)


def _sex_and_race(sex: Typed, race: Typed, draft: Draft) -> None:
    if sex.text.lower() in RACE_CODES and race.text.lower() in ("m", "f"):
        sex, race = race, sex
    if found := {"m": "male", "f": "female"}.get(sex.text.lower()) or SEXES.get(sex.text.lower()):
        draft.facts["sex"] = found
    elif sex.text.lower() != "u":
        person_line.read(sex, draft)
    text = " or ".join(RACE_CODES.get(each, each) for each in race.plain("color").split(" or "))
    if race.text.lower() in ("w/h", "wh", "white hispanic", "white/hispanic"):
        draft.facts["race"] = "Hispanic"
    elif pattern(r"@race(?:/| and )@race").fullmatch(text):  # It may mean both, or either.
        race.leave(race.text, Fate.UNREAD)
    elif pattern(r"(?:possibly )?@race(?: or @race)?").fullmatch(text):
        draft.facts["race"] = race_in_words(text)
    elif text != "u":
        person_line.read(race, draft)


def _hair(box: Typed, draft: Draft, *, has_eyes: bool) -> None:
    text = pattern(r" \((@hair_look)\)").sub(r", \1", phrasings.plain(box).replace("bald, ", ""))
    first, *asides = [*sentences(text)] or [""]
    if not box or box.text.lower() == "bld":  # That may be blond or bald.
        return box.leave(box.text, Fate.UNREAD)
    if first in ("bald", "bal", "no hair"):
        return draft.add("build", "bald")
    if not has_eyes and (both := pattern(rf"(@hue)/({EYE_COLOR})").fullmatch(first)):
        first, draft.facts["eyes"] = both[1], both[2]
    phrase, rest = hair.read(first)
    if phrase and re.match(r"(?:dyed|with|in|to|on|at|past|pulled|tied|parted|shaved)\b", rest):
        phrase, rest = f"{phrase} {box.checked(rest)}", ""
    draft.facts["hair"] = phrase
    for words in (rest, *asides):
        if "photo" in words:
            box.leave(words, Fate.BACKGROUND)
        else:
            person_line.read(Typed(words, box.path, box.leftovers), draft)
    return None


def _one_word(box: Typed, draft: Draft, name: str, source: str, said: Callable[[str], str]) -> None:
    """For a box that should hold a word or two. Whatever follows them is read as a line."""
    text = box.plain("color", "shade")
    if found := pattern(rf"{source}[,. ]*").match(text):
        draft.set(name, said(found[1]), box, found[1])
    text = text.replace("freckled", "freckles") if found and found[1] != "freckled" else text
    person_line.read(Typed(text[found.end() if found else 0 :], box.path, box.leftovers), draft)


def _complexion(plain: str) -> str:
    return vocabulary.english(plain, "complexion")


def _armed(box: Typed, draft: Draft) -> None:
    """Nothing in this box is passed over as a story, and a `yes` stands whatever follows it."""
    text, left = re.sub(r"\[ \] ?\w+|\[x\]", "", box.plain()).strip(), list[Leftover]()  # `[x] yes [ ] no`
    if answer := re.match(
        rf"(?:({_YES})|(possibly|probably|implied|always|usually))(?:\W+(?!not)|$)",
        text,
    ):
        text = text if answer[2] and text[answer.end() :] else text[answer.end() :]
    if text not in ("n", "false"):
        person_line.read(Typed(text, box.path, left), draft, "armed")
    if answer and not re.search("armed|carry", draft.facts.get("armed", "")):
        draft.facts["armed"] = weapons.joined(draft.facts.get("armed", ""), "is armed" if answer[1] else "may be armed")
    for each in left:
        is_settled = "armed" in draft or weapons.is_denied(each.text)
        box.leave(each.text, Fate.BACKGROUND if is_settled else Fate.UNREAD)


def _finished(draft: Draft, hair_box: Typed) -> Person:
    facts = draft.facts
    if words := facts.pop("hair_words", ()):
        phrase, rest = hair.read(", ".join(filter(None, [re.sub("^an? ", "", facts.get("hair", "")), *words])))
        facts["hair"] = phrase
        hair_box.leave(rest, Fate.UNREAD)
    facts.setdefault("age", facts.pop("stage", None))
    if facts.get("count", 1) > 1 and facts.get("relationship") == "a stranger":
        del facts["relationship"]
    pronoun = facts.pop("pronoun", "")
    facts["sex"] = facts.get("sex") or sex_of(facts.get("relationship", "")) or pronoun
    return Person.model_validate(facts)
