"""The coordinator's own words for a section of the script, or for phones. Neither changes any other output."""

import re
from collections.abc import Mapping
from uuid import UUID

from alerts import prose
from alerts.activation import drafting, lifecycle, long_messages, phone_texts
from alerts.activation.lifecycle import Step
from alerts.audit import record
from alerts.officials.models import Official
from alerts.plans.amber import Section
from alerts.refusals import BadInput
from alerts.web import site
from amber.facts import new_words, times
from amber.facts.case_file import CaseFile, OwnPhoneText, Rewording
from amber.facts.withholding import Telltales, medical_in
from amber.steps import revising, sections
from amber.wording import barred_words, listing, script, short_texts

LONGEST_SECTION = 2000
_GOES_STALE = re.compile(
    r"\b(?:this (?:morning|afternoon|evening)|tonight|today|yesterday|last night|(?:minutes?|hours?) ago)\b",
    re.IGNORECASE,
)


@record.change()
def reword(case_id: UUID, by: Official, texts: Mapping[str, str], version: int | None = None) -> None:
    """Gives sections new words, by key. Empty text brings back the plan's wording.

    A name, plate or number that the report does not have needs the section's commander again, or another approver.
    """
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file, today = CaseFile.of(alert.version), site.today()
    day, rewordings, sign_offs, faults = (
        times.day_in_words(file.seen_at, today),
        dict(file.rewordings),
        dict(file.sign_offs),
        {},
    )
    for key, typed in texts.items():
        if (section := file.kind.section(key)) is None:
            faults[key] = "The script has no such section."
            continue
        sections.require_as_shown(alert, file, section, version)
        text, said = prose.sentence(typed[: LONGEST_SECTION + 1]), script.section_text(file, section, today)
        if text in ("", script.written_text(file, section, today)):
            rewordings.pop(key, None)
        elif fault := _fault(file, section, text, day):
            faults[key] = fault
        elif text != said:
            new = new_words.found_in(text, _reported(file.changed(mendings={})))
            if section.sign_off and set(new) & set(new_words.found_in(text, said)):
                sign_offs.pop(key, None)
            rewordings[key] = Rewording(text=text, day=day, by=by.pk, new_words=new)
    if faults:
        raise BadInput(faults)

    changed = [key for key in texts if rewordings.get(key) != file.rewordings.get(key)]
    if not changed:
        return
    content = revising.composed(alert, file.changed(rewordings=rewordings, sign_offs=sign_offs, outdated_wording=[]))
    if len(content.message.text) > len(alert.version.text) and (too_long := long_messages.fault(content.message.text)):
        raise BadInput({changed[0]: too_long})
    drafting.amend(Step.AMEND, alert, by, content, f"Reworded section {prose.listed(changed)}")


@record.change()
def write_phone_text(case_id: UUID, by: Official, typed: Mapping[str, str]) -> None:
    """Empty text brings back the draft."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file = CaseFile.of(alert.version)
    draft = revising.composed(alert, file.changed(phone_text={})).phone_text or {}
    if faults := phone_texts.faults({name: typed.get(name) or draft.get(name, "") for name in phone_texts.LIMITS}):
        raise BadInput(faults)
    written = {
        name: text for name, text in phone_texts.laid_over({}, typed).items() if text not in ("", draft.get(name))
    }
    known, new = f"{_reported(file)} {' '.join(draft.values())}", []
    for name, text in written.items():
        if leaks := Telltales(file).found_in(text):
            raise BadInput(
                {name: _private(file, leaks) or f'"{leaks[0]}" belongs to a section that has no sign-off yet.'}
            )
        new += (new_words.found_in_spanish if name.endswith("_es") else new_words.found_in)(text, known)
    plain_draft = short_texts.for_phones(script.template_values(file, site.today()))
    own = OwnPhoneText(by=by.pk, draft=plain_draft, new_words=list(dict.fromkeys(new))) if written else None
    if written != file.phone_text or (own and file.own_phone_text and own.draft != file.own_phone_text.draft):
        changed = file.changed(phone_text=written, own_phone_text=own, outdated_wording=[])
        revising.amend(Step.AMEND, alert, by, changed, "Wrote the phone text")


def _reported(file: CaseFile) -> str:
    """What the report says for the public, in the plan's words and in the officer's."""
    amber, seen, report = file.kind, file.seen_at, file.report
    written = (script.written_text(file, section, site.today()) for section in amber.sections)
    rows = (*report.children, *report.suspects, *report.vehicles)
    typed = (str(value) for row in rows for value in vars(row).values() if value)
    others = [listing.all_words(file.facts), file.agency, amber.authority, amber.name, site.plan().geography.name]
    return ". ".join([*written, *typed, *others, f"{seen:%d %Y %H%M} {prose.clock(seen)}"])


def _fault(file: CaseFile, section: Section, text: str, day: str) -> str:
    if len(text) > LONGEST_SECTION:
        return f"Keep a section to {LONGEST_SECTION:,} characters."
    if not any(map(str.isalnum, text)):
        return "Write the section in words, or leave it empty for the plan's wording."
    if leaks := script.leaks(file, section, text, site.today()):
        elsewhere = f'"{leaks[0]}" belongs to a section that needs a sign-off, and can be said only there.'
        return _private(file, leaks) or elsewhere
    if stale := _GOES_STALE.search(text.replace(day, "")):
        return f'"{stale[0]}" would be wrong in a later re-broadcast. Write "{day}", which changes at midnight.'
    return barred_words.fault(text)


def _private(file: CaseFile, leaks: list[str]) -> str:
    medical = medical_in(file, " ".join(leaks))
    return f'"{medical[0]}" is a medical detail. Release those first.' if medical else ""
