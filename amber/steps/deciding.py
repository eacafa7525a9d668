"""What the coordinator decides of a case besides its words: its kind, its medical details, and waking phones."""

from uuid import UUID

from django.utils import timezone

from alerts import prose
from alerts.activation import lifecycle, night
from alerts.activation.lifecycle import Step
from alerts.activation.models import Version
from alerts.audit import record
from alerts.officials.models import Official
from alerts.refusals import BadInput, WrongState
from alerts.web import site
from amber.facts import kinds, reach, withholding
from amber.facts.case_file import ADVISORY, CaseFile
from amber.models import AMBER
from amber.steps import revising


@record.change()
def choose_kind(case_id: UUID, by: Official, kind: str) -> None:
    """The facts are the same, so nothing is retyped and the call-back stands."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file, key = CaseFile.of(alert.version), known_kind(kind)
    if key == file.asks_for:
        return
    if alert.approved and not _is_an_upgrade(alert.approved, key):
        raise WrongState(f"This has gone out as {prose.with_article(file.kind.name)}, and stays one until it is ended.")
    changed = as_kind(file, key)
    name = next(each.name for each in kinds.matches(changed) if each.key == key)
    revising.amend(Step.AMEND, alert, by, changed, f"Made it {prose.with_article(name)}", kind=key)


def _is_an_upgrade(approved: Version, key: str) -> bool:
    """A child's alert that has gone only to phones can become an AMBER Alert, as an update."""
    return key == AMBER and not approved.for_stations and CaseFile.of(approved).seeks == "child"


def known_kind(typed: object) -> str:
    plan, key = site.plan(), str(typed).strip().lower()
    offered = [AMBER, *([ADVISORY] if plan.amber.advisory else []), *plan.kinds]
    if key not in offered:
        choices = prose.listed(offered, "or") if len(offered) > 1 else "amber alone"
        raise BadInput({"kind": f"Under this plan a case can be {choices}."})
    return (key == ADVISORY and plan.amber.advisory and plan.amber.advisory.filed_as) or key


def as_kind(file: CaseFile, key: str) -> CaseFile:
    """A sign-off stands where the same commander would sign for no more than they did."""
    after = file.of_kind(key)
    if (after.seeks == "suspect") != (file.seeks == "suspect"):
        raise BadInput({"kind": "A search for a suspect and a search for someone missing each take their own report."})
    if after.kind is file.kind:
        return after
    sign_offs = {
        new.key: file.sign_offs[old.key]
        for new in after.kind.sections
        for old in file.kind.sections
        if old.key in file.sign_offs and old.sign_off == new.sign_off and new.covers and new.is_within(old)
    }
    set_aside = [*file.outdated_wording, *(each.text for each in file.rewordings.values()), *file.phone_text.values()]
    fresh: dict[str, object] = {
        "rewordings": {},
        "phone_text": {},
        "own_phone_text": None,
        "override": "",
        "phones_from": None,
    }
    return reach.as_its_kind_says(after.changed(sign_offs=sign_offs, outdated_wording=set_aside, **fresh))


@record.change()
def release_medical(case_id: UUID, by: Official, *, released: bool = True, version: int | None = None) -> None:
    """It covers the details that the report has now. Any that come later are private until this is done again."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file = CaseFile.of(alert.version)
    if not file.medical_is_private:
        raise WrongState("In this kind of alert a medical need is public. Empty the fact to keep it back.")
    shown = alert.versions.filter(number=version).first() if version else None
    if released and shown and CaseFile.of(shown).medical_needs != file.medical_needs:
        raise WrongState("The medical details changed after you read them. Read them again.")
    if (public := file.medical_needs if released else []) != file.medical_released:
        summary = "Released the medical details" if released else "Made the medical details private again"
        file = file.changed(medical_released=public)
        kept = {key: each for key, each in file.rewordings.items() if not withholding.medical_in(file, each.text)}
        set_aside = [each.text for key, each in file.rewordings.items() if key not in kept]
        file = file.changed(rewordings=kept, outdated_wording=[*file.outdated_wording, *set_aside])
        revising.amend(Step.AMEND, alert, by, file, summary)


@record.change()
def hold_phones(case_id: UUID, by: Official, *, held: bool = True) -> None:
    """Until the morning. Stations, the public page and the mailing lists get it at once all the same."""
    alert = lifecycle.begin(Step.AMEND, case_id, by)
    file, morning = CaseFile.of(alert.version), night.morning_after(timezone.now())
    if held and not (file.kind.respects_the_night and morning):
        raise WrongState("Phones can be held only at night, and only for a kind of alert that respects the night.")
    if (phones_from := morning if held else None) != alert.version.phones_from:
        summary = "Held it from phones until the morning" if held else "Let it go to phones at once"
        revising.amend(Step.AMEND, alert, by, file.changed(phones_from=phones_from), summary)
