"""What commanders and the coordinator do to a script: sign off a section, reword one, or override a criterion."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import approval, drafting, lifecycle, long_messages, phone_texts
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Version
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.amber import Section
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed, WrongState
from alerts.web import site
from amber.facts import criteria, times
from amber.facts.case_file import CaseFile, Rewording, SignOff
from amber.facts.withholding import Telltales
from amber.wording import barred_words, script, short_texts

LONGEST_SECTION = 2000
_GOES_STALE = re.compile(
    r"\b(?:this (?:morning|afternoon|evening)|tonight|today|yesterday|last night|(?:minutes?|hours?) ago)\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class SectionStatus:
    section: Section
    text: str
    released: bool
    sign_off: SignOff | None
    reworded: bool

    @property
    def signer(self) -> str:
        return site.plan().roles[self.section.sign_off].title if self.section.sign_off else ""

    @property
    def awaits_sign_off(self) -> bool:
        return bool(self.text) and not self.released


def statuses(file: CaseFile) -> list[SectionStatus]:
    return [
        SectionStatus(
            section,
            script.section_text(file, section, site.today()),
            file.is_released(section),
            file.sign_offs.get(section.key),
            section.key in file.rewordings,
        )
        for section in site.plan().amber.sections
    ]


def is_signer(official: Official, section: Section) -> bool:
    return any(grant.role_key == section.sign_off for grant in authority.grants(official, Right.SIGN_OFF))


@record.change()
def sign_off(case_id: UUID, by: Official, key: str, commander: str = "", version: int | None = None) -> None:
    """By the section's commander, or by the coordinator with the name of the commander who gave it by voice.

    `version` is the one that the signer was shown. If the section read differently there, the sign-off is refused.
    """
    section = _needing_sign_off(key)
    signer = site.plan().roles[section.sign_off or ""].title
    in_person = is_signer(by, section)
    if not in_person and not (commander and authority.grants(by, Right.APPROVE)):
        raise NotAllowed(
            f"Only the {signer} can sign off section {section.key}. "
            "A coordinator may record a spoken sign-off, with the commander's name."
        )
    step = Step.SIGN_OFF if in_person else Step.AMEND
    alert = lifecycle.begin(step, case_id, by)
    file = CaseFile.of(alert.version)
    if file.is_released(section):
        return
    _require_as_shown(alert, file, section, version)

    if in_person:
        given, summary = SignOff(commander=by.name, at=timezone.now()), f"Signed off section {section.key}"
    else:
        if not 2 <= len(name := prose.tidy(commander)) <= 120:
            raise BadInput({"commander": f"Enter the name of the {signer} who gave the sign-off."})
        given = SignOff(commander=name, at=timezone.now(), recorded_by=by.name)
        summary = f"Recorded the spoken sign-off of section {section.key} by {name}"
    drafting.amend(
        step, alert, by, script.compose(file.changed(sign_offs={**file.sign_offs, section.key: given})), summary
    )


def keep_sign_offs(alert: Alert, dropped: list[Version]) -> None:
    """A sign-off outlasts the update that it came with, if it was given on the words that the approved facts make."""
    for version in dropped:
        file, signed = CaseFile.of(alert.version), CaseFile.of(version)
        before = CaseFile.of(version.based_on or alert.approved_version)
        kept = {
            section.key: signed.sign_offs[section.key]
            for section in file.withheld_sections
            if signed.is_released(section)
            and not before.is_released(section)
            and script.section_text(signed, section, site.today()) == script.section_text(file, section, site.today())
        }
        if kept and version.author:
            content = script.compose(file.changed(sign_offs=file.sign_offs | kept))
            summary = f"Their sign-off of section {prose.listed(kept)} stands"
            drafting.amend(Step.SIGN_OFF, alert, version.author, content, summary)


@record.change()
def reword(case_id: UUID, by: Official, texts: Mapping[str, str], version: int | None = None) -> None:
    """Gives sections new words, by key. Empty text brings back the plan's wording."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file, today = CaseFile.of(alert.version), site.today()
    day, rewordings, faults = times.day_in_words(file.seen_at, today), dict(file.rewordings), {}
    for key, typed in texts.items():
        if (section := site.plan().amber.section(key)) is None:
            faults[key] = "The script has no such section."
            continue
        _require_as_shown(alert, file, section, version)
        text, written = prose.sentence(typed[: LONGEST_SECTION + 1]), script.written_text(file, section, today)
        if text in ("", written):
            rewordings.pop(key, None)
        elif fault := _fault(file, section, text, day):
            faults[key] = fault
        elif text != script.section_text(file, section, today):
            rewordings[key] = Rewording(text=text, day=day)
    if faults:
        raise BadInput(faults)

    changed = [key for key in texts if rewordings.get(key) != file.rewordings.get(key)]
    if not changed:
        return
    content = script.compose(file.changed(rewordings=rewordings))
    if len(content.message.text) > len(alert.version.text) and (too_long := long_messages.fault(content.message.text)):
        raise BadInput({changed[0]: too_long})
    drafting.amend(Step.AMEND, alert, by, content, f"Reworded section {prose.listed(changed)}")


@record.change()
def override(case_id: UUID, by: Official, reason: str) -> None:
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file = CaseFile.of(alert.version)
    if not (unmet := criteria.unmet(file)):
        raise WrongState("Every criterion is met, so there is nothing to override.")
    if not all(verdict.overridable for verdict in unmet):
        raise NotAllowed(criteria.hold(file))
    overridden = file.changed(override=approval.written_reason(reason))
    summary = f"Overrode the unmet criteria: {prose.listed(verdict.key for verdict in unmet)}"
    drafting.amend(Step.AMEND, alert, by, script.compose(overridden), summary, reason=overridden.override)


@record.change()
def write_phone_text(case_id: UUID, by: Official, typed: Mapping[str, str]) -> None:
    """Empty text brings back the draft."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file = CaseFile.of(alert.version)
    draft, faults = short_texts.for_phones(script.template_values(file, site.today())), phone_texts.faults(typed)
    if faults:
        raise BadInput(faults)
    written = {
        name: text for name, text in phone_texts.laid_over({}, typed).items() if text not in ("", draft.get(name))
    }
    for name, text in written.items():
        if leaks := Telltales(file).found_in(text):
            raise BadInput({name: f'"{leaks[0]}" belongs to a section that has no sign-off yet.'})
    if written != file.phone_text:
        drafting.amend(Step.AMEND, alert, by, script.compose(file.changed(phone_text=written)), "Wrote the phone text")


def _needing_sign_off(key: str) -> Section:
    signed = {section.key: section for section in site.plan().amber.sections if section.sign_off}
    if not signed:
        raise BadInput({"section": "Under this plan no section needs a sign-off. All of the script airs as it is."})
    if (section := signed.get(key.strip().upper())) is None:
        raise BadInput({"section": f"The sections that need a sign-off are {prose.listed(signed)}."})
    return section


def _require_as_shown(alert: Alert, file: CaseFile, section: Section, number: int | None) -> None:
    if number is None or number == alert.version.number:
        return
    shown, today = alert.versions.filter(number=number).first(), site.today()
    if not shown or script.section_text(CaseFile.of(shown), section, today) != script.section_text(
        file, section, today
    ):
        raise WrongState(f"Section {section.key} changed after you read it. Read it again.")


def _fault(file: CaseFile, section: Section, text: str, day: str) -> str:
    if len(text) > LONGEST_SECTION:
        return f"Keep a section to {LONGEST_SECTION:,} characters."
    if not any(map(str.isalnum, text)):
        return "Write the section in words, or leave it empty for the plan's wording."
    if leaks := script.leaks(file, section, text, site.today()):
        return f'"{leaks[0]}" belongs to a section that needs a sign-off, and can be said only there.'
    if stale := _GOES_STALE.search(text.replace(day, "")):
        return f'"{stale[0]}" would be wrong in a later re-broadcast. Write "{day}", which changes at midnight.'
    return barred_words.fault(text)
