"""A case as outsiders read it, on the public page, the poster and in e-mail. It is made from released facts alone."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from alerts import prose
from alerts.activation.models import Version
from alerts.plans.wording import fill
from alerts.refusals import WrongState
from alerts.web import site
from amber.facts import measures, withholding
from amber.facts.case_file import CaseFile
from amber.facts.report import Child
from amber.models import Attachment, Case
from amber.outputs import handouts
from amber.steps import attachments
from amber.wording import phrases, script, short_texts

Rows = list[tuple[str, str]]


@dataclass(frozen=True)
class Bulletin:
    case: Case
    values: dict[str, Any]
    """What the plan's templates are filled from."""
    headline: str
    facts: list[tuple[str, Rows]]
    """Under headings. Empty if the coordinator has reworded the script, since they could then contradict it."""
    narrative: str
    what_to_do: str
    photos: list[Attachment]
    sign: list[list[str]]
    social: str
    texts: list[handouts.Written]
    release_notes: list[str]


def of(case: Case, version: Version) -> Bulletin:
    file = CaseFile.of(version)
    # Paper and e-mail are read for days, so they give the date and never "this evening".
    later = file.seen_at.date() + timedelta(days=2)
    values = script.template_values(file, later)
    *body, what_to_do = script.released_texts(file, later)
    is_reworded = any(file.is_released(s) and s.key in file.rewordings for s in site.plan().amber.sections)
    prefix = "DRILL. " if case.alert.is_drill else ""
    narrative, contact = " ".join(filter(None, body)), withholding.released(file).media_contact
    notice = values | {"narrative": narrative, "what_to_do": what_to_do, "media_contact": contact}
    return Bulletin(
        case=case,
        values=values,
        headline=f"{prefix}{values['alert_name']}: {values['names']}",
        facts=[] if is_reworded else _facts(file, values),
        narrative=prefix + narrative,
        what_to_do=prefix + what_to_do,
        photos=attachments.published(case, version),
        sign=short_texts.for_signs(script.aired_vehicles(file), is_drill=case.alert.is_drill),
        social=prefix + short_texts.for_social_media(values),
        texts=handouts.written(notice, is_drill=case.alert.is_drill),
        release_notes=[fill(note, **notice) for note in site.plan().amber.release_notes],
    )


def while_running(case: Case) -> Bulletin:
    if not case.alert.is_running:
        raise WrongState("The poster and the texts for signs and social media exist only while the alert is running.")
    return of(case, case.alert.approved_version)


def _facts(file: CaseFile, values: dict[str, Any]) -> list[tuple[str, Rows]]:
    report, seen = withholding.released(file), file.seen_at
    beliefs = [report.abducted and "may have been abducted", report.imminent_danger and "believed to be in danger"]
    last_seen = [
        ("When", f"{seen:%A, %B} {seen.day}, about {prose.clock(seen)}"),
        ("Where", ", ".join(filter(None, [values["place"], values["city"], values["area"]]))),
        ("Traveling", values["direction"]),
        ("May be going to", values["destination"]),
        ("Police say", prose.listed(belief or "" for belief in beliefs)),
    ]
    look_for = [
        *(("May be with", phrases.suspects([person])) for person in report.suspects),
        *(("Vehicle", phrases.vehicle(car)) for car in report.vehicles),
    ]
    groups = [
        *((phrases.child(c).name, _child(c)) for c in report.children),
        ("Last seen", last_seen),
        ("Look for", look_for),
    ]
    known = [
        (heading, [(label, text[0].upper() + text[1:]) for label, text in rows if text]) for heading, rows in groups
    ]
    return [(heading[0].upper() + heading[1:], rows) for heading, rows in known if rows]


def _child(child: Child) -> Rows:
    height, weight = child.height_inches, child.weight_pounds
    size = [measures.height_in_words(height) if height else "", measures.weight_in_words(weight) if weight else ""]
    said = phrases.child(child)
    return [
        ("Age", phrases.age(child)),
        ("Looks", said.looks),
        ("Size", ", ".join(filter(None, size))),
        ("Wearing", said.clothing),
    ]
