"""The coordinator mends facts, and gives their Spanish. Better words cost nothing. A new name or number does."""

from collections.abc import Mapping
from uuid import UUID

from alerts import prose
from alerts.activation import lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert
from alerts.audit import record
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from alerts.web import site
from amber.facts import mending, new_words, reach
from amber.facts.case_file import CaseFile
from amber.facts.mending import Mending
from amber.facts.reading import pasted
from amber.facts.reading.person import phrasings
from amber.facts.reading.typed import Typed
from amber.facts.reading.vocabulary import pattern
from amber.facts.sheet import FactSheet, Person
from amber.facts.withholding import Telltales
from amber.steps import revising
from amber.wording import listing
from amber.wording.spanish import Spanish

_WORD_FOR_WORD = ("first_name", "last_name", "nickname", "city", "make", "model", "state", "relationship", "armed")
"""In these, and in a row that the report does not have, any word that the agency did not use is a new fact."""
_MEASURES = ("age", "height", "weight", "year")


@record.change()
def tidy(
    case_id: UUID,
    by: Official,
    facts: Mapping[str, str] | None = None,
    spanish: Mapping[str, str] | None = None,
    version: int | None = None,
) -> None:
    """Each is by a fact's path. Empty English keeps a fact back. `version` is the one that they were shown."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    before, facts, spanish = CaseFile.of(alert.version), facts or {}, spanish or {}
    shown = _as_shown(alert, version)
    if faults := {
        path: "The case has no such fact." for path in [*facts, *spanish] if not mending.is_path(shown.facts, path)
    }:
        raise BadInput(faults)
    typed = {path: text for path, text in facts.items() if prose.tidy(text) != in_words(shown.facts, path)}
    translated = {path: text for path, text in spanish.items() if prose.tidy(text) != spanish_of(shown, path)}
    rows = {path.rpartition(".")[0] for path in [*typed, *translated]}
    if any(listing.all_words(shown.facts, row) != listing.all_words(before.facts, row) for row in rows):
        raise WrongState("These facts changed after you read them. Read them again.")

    after = _with_spanish(_mended(before, typed, by), translated)
    if after.facts.children.count(Person()) > before.facts.children.count(Person()):
        raise BadInput({next(iter(typed)): "Whoever is missing must keep a name or a description."})
    if after != before:
        changed = dict.fromkeys(each.label.lower() for each in listing.changes(before.facts, after.facts))
        summary = f"Mended the facts: {prose.listed([*changed, 'the Spanish' if translated else ''])}"
        after = reach.following(alert, before, revising.with_own_words_kept(before, after, only_if_said=True))
        revising.amend(Step.AMEND, alert, by, after, summary)


def in_words(facts: FactSheet, path: str) -> str:
    return "; ".join(listing.at_path(facts, path))


def spanish_of(file: CaseFile, path: str) -> str:
    """Item by item, with a gap for each that has none."""
    part = next((part for row, _, part in listing.parts(file.facts) if row == path.rpartition(".")[0]), None)
    say, name = Spanish(file.spanish), path.rpartition(".")[2]
    said = [say.phrase(name, item, getattr(part, "sex", "")) for item in listing.at_path(file.facts, path)]
    return prose.tidy("; ".join(said)) if any(said) else ""


def _as_shown(alert: Alert, number: int | None) -> CaseFile:
    shown = alert.versions.filter(number=number).first() if number else None
    return CaseFile.of(shown or alert.version)


def _mended(file: CaseFile, typed: Mapping[str, str], by: Official) -> CaseFile:
    mendings, sign_offs, faults = dict(file.mendings), dict(file.sign_offs), {}
    for path, text in typed.items():
        try:
            value, was = mending.read(path, text, site.today()), mending.value_at(file.as_read, path)
        except ValueError as error:
            faults[path] = str(error)
            continue
        said = in_words(mending.applied(file.as_read, {path: Mending(value=value, was=was, by=by.pk)}), path)
        row, _, name = path.rpartition(".")
        is_name = name in _WORD_FOR_WORD or not listing.all_words(file.as_read, row)
        new = new_words.found_in(said, _reported(file, path), all_are_names=is_name)
        signed = [s.key for s in file.kind.sections if s.sign_off and path.partition(".")[0] in s.covers]
        unsigned = set(new) & set(new_words.found_in(said, in_words(file.facts, path), all_are_names=is_name))
        for key in signed if unsigned else []:
            sign_offs.pop(key, None)
        mendings[path] = Mending(value=value, was=was, by=by.pk, new_words=new)
    if faults:
        raise BadInput(faults)
    return file.changed(mendings=mendings, sign_offs=sign_offs)


def _reported(file: CaseFile, path: str) -> str:
    """All that the agency said of this person, vehicle or sighting. For a new row, all that it said of any."""
    row, rows = path.rpartition(".")[0], pasted.sorted_out(file.report)
    typed = {"last_seen": file.report.last_seen} | {
        f"{group}.{at}": each
        for group in ("children", "suspects", "vehicles")
        for at, each in enumerate(getattr(rows, group))
    }
    own = [typed[row]] if row in typed else list(typed.values())
    words = " ".join(
        str(value) for each in own for name, value in vars(each).items() if value and name not in ("at", "area")
    )
    left = " ".join(each.text for each in file.as_read.leftovers if row not in typed or each.path.startswith(row))
    if path.rpartition(".")[2] in _MEASURES and (read := in_words(file.as_read, path)):
        return f"{read}. {left}"  # The 4 of a height does not make an age of 4 known.
    # A child's name is public already, as in "Riley's father".
    children = (
        ""
        if row.startswith("children") or path.endswith("_name")
        else " ".join(each.name for each in file.as_read.children)
    )
    words = f"{words} {phrasings.plain(Typed(words, '', []))}"
    words += " armed dangerous" * bool(pattern(r"\b@weapon").search(words))
    return f"{words}. {left}. {children}. {listing.all_words(file.as_read, row if row in typed else '')}"


def _with_spanish(file: CaseFile, translated: Mapping[str, str]) -> CaseFile:
    own, faults = dict(file.spanish), {}
    unsigned = Telltales(file.changed(sign_offs={}, held_over={}))
    for path, text in translated.items():
        english = listing.at_path(file.facts, path)
        said = [item.strip() for item in prose.tidy(text).split(";")] if text.strip() else [""] * len(english)
        known = f"{' '.join(english)} {_reported(file, path)}"
        new = new_words.found_in_spanish(text, known)
        if path.startswith(("children", "last_seen")):
            new += [word for word in unsigned.found_in(text) if word.lower() not in " ".join(english).lower()]
        if len(said) != len(english):
            faults[f"{path}.es"] = (
                f"Give one phrase for each of the {len(english)} in English, with a semicolon between them."
            )
        elif len(text) > mending.LONGEST_FACT or new:
            faults[f"{path}.es"] = f'The English does not say "{new[0]}".' if new else "That is too long for a fact."
        else:
            own |= dict(zip(english, said, strict=True))
    if faults:
        raise BadInput(faults)
    return file.changed(spanish={english: text for english, text in own.items() if text})
