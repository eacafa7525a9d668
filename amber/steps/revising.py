"""What a change of facts leaves standing: sign-offs, the coordinator's own words, and what is on the air."""

from alerts.activation import drafting
from alerts.activation.content import Content
from alerts.activation.lifecycle import Step
from alerts.activation.models import Alert
from alerts.officials.models import Official
from alerts.plans.amber import Section
from alerts.plans.wording import fill
from alerts.web import site
from amber.facts import criteria, mending
from amber.facts.case_file import CaseFile, HeldOver, Rewording
from amber.facts.report import Report
from amber.facts.withholding import COVERED
from amber.steps import routing
from amber.wording import listing, news, phrases, script
from amber.wording.listing import Change


def amend(step: Step, alert: Alert, by: Official, file: CaseFile, summary: str, **details: object) -> None:
    drafting.amend(step, alert, by, composed(alert, file), summary, **details)


def composed(alert: Alert, file: CaseFile) -> Content:
    """On a live alert, a section that has lost its sign-off keeps airing as it was approved."""
    if alert.approved is None:
        return routing.routed(script.compose(file), file, None)
    on_air = CaseFile.of(alert.approved)
    held = {section.key: each for section in file.withheld_sections if (each := _held_over(section, on_air, file))}
    outdated = [text for text in file.outdated_wording if text not in on_air.outdated_wording]
    content = script.compose(file.changed(held_over=held, outdated_wording=outdated), on_air)
    return routing.routed(content, file, alert.approved)


def with_report(before: CaseFile, changed: Report, insists_on: str = "") -> CaseFile:
    """For the agency's new report. A sign-off holds only while nothing is added to its section."""
    after = before.changed(report=changed)
    kept, undone = mending.carried_over(before.mendings, before.as_read, after.as_read)
    undone += [insists_on] if kept.pop(insists_on, None) else []
    set_aside = [listing.labelled(before.facts, path) for path in undone]
    after = after.changed(mendings=kept, outdated_wording=[*before.outdated_wording, *set_aside])
    sections = before.kind.sections
    grown = {s.key for s in sections if not all(map(listing.only_removes, changes_in(s, before, after)))}
    return with_own_words_kept(before, after).changed(
        sign_offs={key: each for key, each in before.sign_offs.items() if key not in grown},
        override=before.override if criteria.unmet(before) == criteria.unmet(after) else "",
    )


def with_own_words_kept(before: CaseFile, after: CaseFile, *, only_if_said: bool = False) -> CaseFile:
    """The coordinator's wording stays where facts were only added. Where one has changed it is set aside, and shown.

    With `only_if_said`, that happens only if the wording has the old fact in it.
    """

    def outdates(changes: list[Change], text: str) -> bool:
        gone = [
            item for each in changes for item in each.before.split("; ") if item and item not in each.after.split("; ")
        ]
        return any(item.lower() in text.lower() for item in gone) if only_if_said else bool(gone)

    rewordings: dict[str, Rewording] = {}
    outdated, today = list(after.outdated_wording), site.today()
    for section in before.kind.sections:
        if (own := before.rewordings.get(section.key)) is None:
            continue
        changes = changes_in(section, before, after)
        added = news.added(list(filter(listing.only_adds, changes)), phrases.first_names(after.facts.children))
        text = f"{own.text} {added}".strip()
        if outdates(changes, own.text) or (changes and own.by is None) or script.leaks(after, section, text, today):
            outdated.append(own.text)
        else:
            rewordings[section.key] = own.model_copy(update={"text": text})
    everything = listing.changes(before.facts, after.facts)
    for_phones = {name: text for name, text in before.phone_text.items() if not outdates(everything, text)}
    if before.own_phone_text is None:  # It was written when that could correct a fact, so no change leaves it.
        for_phones = {}
    outdated += [text for name, text in before.phone_text.items() if name not in for_phones]
    return after.changed(rewordings=rewordings, phone_text=for_phones, outdated_wording=outdated)


def changes_in(section: Section, before: CaseFile, after: CaseFile) -> list[Change]:
    """Those that make a difference to the plan's wording of this section."""

    def written(file: CaseFile, **parts: object) -> str:
        return fill(section.text, **script.template_values(file, site.today(), after.facts.model_copy(update=parts)))

    now, every = written(after), listing.changes(before.facts, after.facts)
    groups = {
        group
        for group in {each.group for each in every}
        if written(after, **{name: getattr(before.facts, name) for name in COVERED.get(group, (group,))}) != now
    }
    return [*(each for each in every if each.group in groups), *[listing.MOVED] * (written(before) != now)]


def _held_over(section: Section, on_air: CaseFile, file: CaseFile) -> HeldOver | None:
    """Less whatever the agency has since taken back, which needs nobody's sign-off."""
    if signed := on_air.sign_offs.get(section.key):
        held = HeldOver(
            sign_off=signed, facts=script.public_facts(on_air), rewording=on_air.rewordings.get(section.key)
        )
    elif section.key in on_air.held_over:
        held = on_air.held_over[section.key]
    else:
        return None
    still = {}
    for name in (name for fact in section.covers for name in COVERED[fact]):
        was, now = getattr(held.facts, name), getattr(file.facts, name)
        if isinstance(was, tuple):
            matched = mending.same_rows(was, now)
            # A row that is replaced may be the same one put right, unless it is someone with another name.
            may_be_corrected = [len(now) >= len(was) and not getattr(row, "name", "") for row in was]
            still[name] = tuple(row for at, row in enumerate(was) if at in matched or may_be_corrected[at])
        else:
            still[name] = was and now
    facts = held.facts.model_copy(update=still)
    if not any(still.values()):
        return None
    return held if facts == held.facts else held.model_copy(update={"facts": facts, "rewording": None})
