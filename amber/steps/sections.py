"""What commanders and the coordinator do to a script: sign off a section, or override a criterion."""

from dataclasses import dataclass
from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import approval, lifecycle
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert, Version
from alerts.audit import record
from alerts.officials import authority
from alerts.officials.models import Official
from alerts.plans.amber import Section
from alerts.plans.schema import Right
from alerts.refusals import BadInput, NotAllowed, WrongState
from alerts.web import site
from amber.facts import criteria
from amber.facts.case_file import CaseFile, SignOff
from amber.facts.withholding import COVERED
from amber.models import COVERED_AS, Attachment
from amber.steps import revising
from amber.wording import script


@dataclass(frozen=True)
class SectionStatus:
    section: Section
    text: str
    released: bool
    sign_off: SignOff | None
    reworded: bool
    has_photo: bool = False
    """A photo of a suspect or a vehicle needs the sign-off too, whether or not there are words about them."""
    is_held_over: bool = False

    @property
    def signer(self) -> str:
        return site.plan().roles[self.section.sign_off].title if self.section.sign_off else ""

    @property
    def awaits_sign_off(self) -> bool:
        return bool(self.text or self.has_photo) and not self.released


def statuses(file: CaseFile) -> list[SectionStatus]:
    photos = Attachment.objects.filter(case__public_id=file.public_id, removed=False).values_list("kind", flat=True)
    pictured = {COVERED_AS.get(kind) for kind in photos}
    return [
        SectionStatus(
            section,
            script.section_text(file, section, site.today()),
            file.is_released(section),
            file.sign_offs.get(section.key),
            section.key in file.rewordings,
            has_photo=not pictured.isdisjoint(section.covers),
            is_held_over=section.key in file.held_over,
        )
        for section in file.kind.sections
    ]


def is_signer(official: Official, section: Section) -> bool:
    return any(grant.role_key == section.sign_off for grant in authority.grants(official, Right.SIGN_OFF))


@record.change()
def sign_off(case_id: UUID, by: Official, key: str, commander: str = "", version: int | None = None) -> None:
    """By the section's commander, or by the coordinator with the name of the commander who gave it by voice.

    `version` is the one that the signer was shown. If the section read differently there, the sign-off is refused.
    """
    section = _needing_sign_off(CaseFile.of(Alert.objects.get(pk=case_id).version), key)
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
    require_as_shown(alert, file, section, version)

    if in_person:
        given, summary = SignOff(commander=by.name, at=timezone.now()), f"Signed off section {section.key}"
    else:
        if not 2 <= len(name := prose.tidy(commander)) <= 120:
            raise BadInput({"commander": f"Enter the name of the {signer} who gave the sign-off."})
        given = SignOff(commander=name, at=timezone.now(), recorded_by=by.name)
        summary = f"Recorded the spoken sign-off of section {section.key} by {name}"
    revising.amend(step, alert, by, file.changed(sign_offs={**file.sign_offs, section.key: given}), summary)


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
            and _what_it_releases(signed, section) == _what_it_releases(file, section)
        }
        if kept and version.author:
            summary = f"Their sign-off of section {prose.listed(kept)} stands"
            revising.amend(Step.SIGN_OFF, alert, version.author, file.changed(sign_offs=file.sign_offs | kept), summary)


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
    revising.amend(Step.AMEND, alert, by, overridden, summary, reason=overridden.override)


def _needing_sign_off(file: CaseFile, key: str) -> Section:
    signed = {section.key: section for section in file.kind.sections if section.sign_off}
    if not signed:
        raise BadInput({"section": "Under this plan no section needs a sign-off. All of the script airs as it is."})
    if (section := signed.get(key.strip().upper())) is None:
        raise BadInput({"section": f"The sections that need a sign-off are {prose.listed(signed)}."})
    return section


def require_as_shown(alert: Alert, file: CaseFile, section: Section, number: int | None) -> None:
    if number is None or number == alert.version.number:
        return
    shown = alert.versions.filter(number=number).first()
    if not shown or _what_it_releases(CaseFile.of(shown), section) != _what_it_releases(file, section):
        raise WrongState(f"Section {section.key} changed after you read it. Read it again.")


def _what_it_releases(file: CaseFile, section: Section) -> list[object]:
    """Its words, and its facts too, since phones get those even where a rewording leaves one out."""
    facts = (getattr(file.facts, name) for fact in section.covers for name in COVERED[fact])
    return [script.section_text(file, section, site.today()), *facts]
