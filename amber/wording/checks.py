"""What the approver is told beside the button: what could not be read, and what each output leaves out."""

import re
from collections.abc import Iterator, Mapping
from textwrap import shorten
from typing import Any

from alerts import prose
from alerts.activation.content import Check
from alerts.fitting import Fitted
from amber.facts import new_words, withholding
from amber.facts.case_file import CaseFile
from amber.facts.mending import MENDABLE
from amber.facts.sheet import Fate
from amber.wording import listing, short_texts
from amber.wording.listing import Change
from amber.wording.spanish import Spanish

_MOST_QUOTED, _LONGEST_QUOTED = 12, 160
_HOUSE_NUMBER = r"(?:^|(?<=at )|(?<=, ))\d{2,5} [A-Z][\w.']+(?: [A-Z][\w.']+)*"
_HINTS_AT_HEALTH = (
    r"(?i)\b(?:memory care|psych\w*|behaviou?ral|mental|dialysis|methadone|rehab\w*|detox|hospice|cancer|oncology|"
    r"hospital|clinic|ward|track marks|addict\w*)\b"
)
_VITAL = ("where", "the vehicle", "the plate", "the warning of a weapon")
_LEFTOVERS = {
    Fate.UNREAD: ("shorthand", "This could not be read into a fact, so it is in no output: {}.", True),
    Fate.DOUBTFUL: ("shorthand", "Check how this was read: {}.", True),
    Fate.UNUSUAL: ("unusual_words", "The portal cannot tell whether this is put well, so read it yourself: {}.", False),
    Fate.BACKGROUND: (
        "left_out",
        "This tells the story rather than describes anyone, so it is in no output: {}.",
        False,
    ),
}
_TELLS_WHOM_TO_SEEK = ("first_name", "last_name", "color", "make", "model")
_UNTRANSLATED = frozenset({"age", "sex", "height", "weight", "year", "plate", "state"})


def of(file: CaseFile, values: Mapping[str, Any], for_phones: Mapping[str, Fitted], spared: list[str]) -> list[Check]:
    found = [*_of_the_reading(file), *_of_sign_offs(file), *_of_own_words(file, values)]
    if "phones" in file.kind.channels:
        found += _of_phones(file, for_phones)
    if file.private_needs and file.seeks != "suspect":
        found.append(_check("medical_private", "The medical details are private, so they are in no output."))
    if file.medical_is_private and not file.medical_released:
        told = listing.all_words(values["brief"].facts.model_copy(update={"suspects": (), "vehicles": ()}))
        if hint := re.search(_HINTS_AT_HEALTH, told):
            text = f'"{hint[0]}" may tell of their health. Mend that fact, unless it should be public.'
            found.append(_check("medical_hint", text, must_accept=True))
    if file.kind.circle and not file.circles and file.areas == [file.report.last_seen.area]:
        text = f"The map does not know the town, so this goes to the whole of {values['area']} and not to a circle."
        found.append(_check("no_circle", text))
    if spared:
        found.append(_check("left_out", f"To keep the broadcast short, the voice leaves out {prose.listed(spared)}."))
    if values["destination"] and not any("destination" in each.text for each in file.kind.sections):
        text = (
            f'The plan\'s script does not say where they may be going, so "{values["destination"]}" is only in print.'
        )
        found.append(_check("left_out", text))
    if address := re.search(_HOUSE_NUMBER, withholding.released_facts(file).last_seen.place):
        text = f'"{address[0]}" goes on the air and on the web. If it is a home, mend the place to give only the block.'
        found.append(_check("private_address", text))
    if missing := without_spanish(file):
        found.append(
            _check("spanish_left_out", f"There is no Spanish for {_quoted(missing)}, so Spanish texts leave it out.")
        )
    return found


def of_an_update(changes: list[Change], told: Mapping[str, str], *, is_only_withheld: bool) -> list[Check]:
    """`told` is the phone text that was approved before."""
    gone = (each.before for each in changes if each.name in _TELLS_WHOM_TO_SEEK and not listing.only_adds(each))
    plates = (each for each in changes if each.name == "plate" and each.before and not listing.only_adds(each))
    wrong = [words for words in gone if words.lower() in told.get("long", "").lower()] + [
        each.before for each in plates
    ]
    found = []
    if wrong and told:
        text = f"Phones were told {_quoted(wrong)}, which this takes back. They keep that unless you buzz them again."
        found.append(_check("phones_behind", text))
    if is_only_withheld:
        text = "Every new fact still needs its sign-off, so this update would tell the public nothing new."
        found.append(_check("awaits_sign_off", text, must_accept=True))
    return found


def without_spanish(file: CaseFile) -> list[str]:
    say = Spanish(file.spanish)
    return [
        item
        for path, _, part in listing.parts(withholding.released_facts(file))
        for name in MENDABLE[path.partition(".")[0]]
        for item in listing.items(part, name)
        if name not in _UNTRANSLATED and not say.phrase(name, item)
    ]


def has_spanish(name: str) -> bool:
    """Whether a fact of this name is in words that the coordinator can translate."""
    return name not in _UNTRANSLATED and name not in ("first_name", "last_name", "nickname", "city", "make", "model")


def _of_the_reading(file: CaseFile) -> Iterator[Check]:
    for fate, (key, text, must_accept) in _LEFTOVERS.items():
        by_box: dict[str, list[str]] = {}
        for each in (each for each in file.facts.leftovers if each.fate is fate):
            by_box.setdefault(each.among if must_accept else "", []).append(each.text)
        said = [
            _quoted(words) + (f', in "{shorten(box, _LONGEST_QUOTED)}"' if box else "") for box, words in by_box.items()
        ]
        if said:
            yield _check(key, text.format("; ".join(said)), must_accept=must_accept)


def _of_sign_offs(file: CaseFile) -> Iterator[Check]:
    if cut := withholding.release(file).cut:
        yield _check(
            "left_out", f"Until it is released, this is left out, since it tells a withheld fact: {_quoted(cut)}."
        )
    if file.phone_text != withholding.released_phone_text(file):
        text = "The phone text that was written by hand tells a withheld fact, so phones get the draft instead."
        yield _check("left_out", text, must_accept=True)
    for section in (each for each in file.withheld_sections if not file.is_on_air(each)):
        if any(getattr(file.facts, name) for fact in section.covers for name in withholding.COVERED[fact]):
            text = f"Section {section.key} ({section.title.lower()}) has no sign-off yet, so it is in no output."
            yield _check("awaits_sign_off", text)
    for key in file.held_over:
        text = (
            f"The new facts of section {key} have no sign-off yet. It goes on airing as it was approved, without them."
        )
        yield _check("awaits_sign_off", text, must_accept=True)


def _of_own_words(file: CaseFile, values: Mapping[str, Any]) -> Iterator[Check]:
    for text in file.outdated_wording:
        yield _check(
            "wording_outdated",
            f'New facts have taken the place of what the coordinator put: "{text}"',
            must_accept=True,
        )
    known = f"{listing.all_words(file.facts)} {file.agency} {file.kind.authority}"
    for section in filter(file.is_released, file.kind.sections):
        rewording = file.rewordings.get(section.key)
        if rewording and section.sign_off and (extra := new_words.found_in(rewording.text, f"{known} {section.text}")):
            text = f"Section {section.key} says {_quoted(extra)}, and the facts do not."
            yield _check("script_differs", f"{text} Phones, signs and the poster follow the facts.", must_accept=True)
    drafts = file.own_phone_text.draft if file.own_phone_text else {}
    now = short_texts.for_phones(values) if drafts else {}
    behind = {name for name in file.phone_text if drafts.get(name) != now.get(name)}
    if behind & {"short", "long"}:
        yield _check(
            "phone_text_behind", "The facts have changed since the phone text was written by hand.", must_accept=True
        )
    if behind & {"short_es", "long_es"}:
        yield _check(
            "translation_behind", "The facts have changed since the Spanish for phones was written.", must_accept=True
        )
    elif any(name in file.phone_text and f"{name}_es" not in file.phone_text for name in ("short", "long")):
        yield _check(
            "translation_behind", "The Spanish for phones follows the facts, not the English that was written by hand."
        )


def _of_phones(file: CaseFile, for_phones: Mapping[str, Fitted]) -> Iterator[Check]:
    for name, whose in (
        ("long", "Phones have"),
        ("short", "Older phones have"),
        ("long_es", "The Spanish for phones has"),
    ):
        dropped = for_phones[name].dropped
        if name == "long_es":
            dropped = [each for each in dropped if each not in for_phones["long"].dropped]
        if dropped and name not in withholding.released_phone_text(file):
            is_vital = name != "short" and any(each in _VITAL for each in dropped)
            yield _check("phone_text_cut", f"{whose} no room for {prose.listed(dropped, 'or')}.", must_accept=is_vital)


def _check(key: str, text: str, *, must_accept: bool = False) -> Check:
    return Check(key=key, text=text, must_accept=must_accept)


def _quoted(words: list[str]) -> str:
    distinct = list(dict.fromkeys(words))
    more = len(distinct) - _MOST_QUOTED
    return prose.listed([*(f'"{each}"' for each in distinct[:_MOST_QUOTED]), f"{more} more" if more > 0 else ""])
