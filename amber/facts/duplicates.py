"""Open cases that may be about the same child. They are pointed out, and never block a report."""

import re
import unicodedata
from difflib import SequenceMatcher

from alerts.activation.models import OPEN, Alert
from amber.facts.case_file import CaseFile
from amber.facts.sheet import Person
from amber.models import AMBER

_ALIKE = 0.85


def of(alert: Alert) -> list[Alert]:
    if alert.state not in OPEN:
        return []
    ours = CaseFile.of(alert.version)
    others = Alert.objects.filter(kind=AMBER, state__in=OPEN, audience=alert.audience).exclude(pk=alert.pk)
    return [o for o in others.select_related("current", "agency") if _may_be_same(ours, CaseFile.of(o.version))]


def _may_be_same(one: CaseFile, other: CaseFile) -> bool:
    if _bare(one.report.ncic_number) and _bare(one.report.ncic_number) == _bare(other.report.ncic_number):
        return True
    plates = [{_bare(car.plate.whole) for car in each.facts.vehicles if car.plate} - {""} for each in (one, other)]
    return bool(plates[0] & plates[1]) or any(_alike(a, b) for a in one.facts.children for b in other.facts.children)


def _alike(one: Person, other: Person) -> bool:
    ages = [each.age.youngest if each.age else 0 for each in (one, other)]
    if not (_bare(one.name) and _bare(other.name)) or (ages[0] and ages[1] and abs(ages[0] - ages[1]) > 2):
        return False
    spellings = (other.name, f"{other.last_name} {other.first_name}")
    return any(SequenceMatcher(None, _bare(one.name), _bare(each)).ratio() >= _ALIKE for each in spellings)


def _bare(text: str) -> str:
    return re.sub(r"[\W_]", "", unicodedata.normalize("NFKD", text).casefold())
