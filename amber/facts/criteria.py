"""The plan's criteria held against a report, and the elements that the coordinator weighs."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta

from alerts import prose
from alerts.plans.amber import Criterion
from alerts.plans.conditions import Known
from alerts.web import site
from amber.facts import measures
from amber.facts.case_file import CaseFile
from amber.facts.report import FINDINGS, Report
from amber.facts.sheet import Car, FactSheet, Person


@dataclass(frozen=True)
class Verdict:
    key: str
    text: str
    met: bool
    overridable: bool
    evidence: str


def verdicts(file: CaseFile, wanted: Iterable[Criterion] | None = None) -> list[Verdict]:
    """By default, on the criteria of its own kind."""
    facts = known(file)
    return [
        Verdict(each.key, each.text, each.met_if.holds(facts), each.overridable, _evidence(each, file, facts))
        for each in (file.kind.criteria if wanted is None else wanted)
    ]


def known(file: CaseFile) -> Known:
    return known_from(file.report, file.facts, from_law_enforcement=file.from_law_enforcement)


def known_from(report: Report, sheet: FactSheet, *, from_law_enforcement: bool) -> Known:
    facts = {
        **report.answers,
        "medical_need": any(each.medical_need for each in sheet.children)
        or any(c.medical_need for c in report.children),
        "in_ncic": bool(report.ncic_number),
        **{name: getattr(report, name) for name in FINDINGS},
        "law_enforcement": from_law_enforcement,
        "signed": bool(report.signature),
        "child_described": any(map(_is_described, sheet.children)),
        "suspect_described": any(each != Person() for each in sheet.suspects),
        "vehicle_described": any(each != Car() for each in sheet.vehicles),
    }
    return Known(facts, [child.age.youngest for child in sheet.children if child.age])


def unmet(file: CaseFile) -> list[Verdict]:
    return [verdict for verdict in verdicts(file) if not verdict.met]


def hold(file: CaseFile) -> str:
    """Why the criteria bar an alert, if they do."""
    failing = unmet(file)
    if barred := [verdict.text for verdict in failing if not verdict.overridable]:
        return f"Not met, and it cannot be overridden: {'; '.join(barred)}."
    if failing and not file.override:
        return f"Not met: {'; '.join(verdict.text for verdict in failing)}. Going ahead needs a written override."
    return ""


def elements(file: CaseFile) -> list[tuple[str, str]]:
    report = file.report
    delay = max(0, (file.reported_at - report.last_seen.at) // timedelta(minutes=1))
    shown = {
        "danger": _findings(file, "imminent_danger"),
        "age": _ages(file),
        "delay": f"Reported {prose.duration(delay) if delay < 48 * 60 else f'{delay // 1440} days'} after last seen.",
        "witnesses": report.witnesses or "No witness is reported.",
        "custody": _findings(file, "custody_dispute"),
        "other_facts": f"{_findings(file, 'abducted', 'criminal_activity')} {report.other_facts}".strip(),
    }
    return [(element.text, shown[element.shows]) for element in file.kind.elements]


def answer(finding: bool | None) -> str:
    return {True: "yes", False: "no", None: "not known"}[finding]


def _is_described(child: Person) -> bool:
    """A name, an age and a sex would not let a stranger pick the child out."""
    return any((child.race, child.hair, child.eyes, child.complexion, child.height, child.clothing, child.marks))


def _evidence(criterion: Criterion, file: CaseFile, facts: Known) -> str:
    def said(subject: str) -> str:
        match subject:
            case "age":
                return _ages(file)
            case "law_enforcement":
                return prose.sentence(file.agency)
            case "signed":
                return prose.sentence(f"Signed by {file.report.signature or 'nobody'}")
            case "in_ncic":
                return f"NCIC number: {file.report.ncic_number or 'none given'}."
        found = answer(facts.facts.get(subject))
        if question := next(
            (k.questions[subject] for k in site.plan().every_kind.values() if subject in k.questions), None
        ):
            return f"{question.text} {found.capitalize()}."
        return f"{FINDINGS.get(subject) or subject.replace('_', ' ').capitalize()}: {found}."

    return " ".join(map(said, dict.fromkeys(criterion.met_if.subjects())))


def _ages(file: CaseFile) -> str:
    ages = (
        f"{c.first_name or 'The person'} is {measures.age_in_words(c) or 'of unknown age'}" for c in file.facts.children
    )
    return " ".join(map(prose.sentence, ages))


def _findings(file: CaseFile, *names: str) -> str:
    return " ".join(f"{FINDINGS[name]}: {answer(getattr(file.report, name))}." for name in names)
