"""The word lists and patterns take seconds to load, which the first report of the night must not wait for."""

from django.utils import timezone

from amber.facts.reading import whole_report
from amber.facts.report import Report


def warm_up() -> None:
    now = timezone.now()
    sample = {
        "children": [{"first_name": "A", "description": "W/F 9 400 60 BRO HAIR PNK SHIRT", "medical_need": "ASTHMA"}],
        "last_seen": {"at": now, "area": "", "city": "ANYTOWN", "place": "100 BLK MAIN ST", "direction": "NB HWY 1"},
        "suspects": [{"name": "DOE, JO", "description": "B/M 34 FATHER TAT ON NECK ARMED W/ KNIFE"}],
        "vehicles": [{"description": "SIL 2018 HONDA ACCORD DENT IN DOOR LA 000 AAA"}],
    }
    whole_report.read(Report.model_validate(sample), now.date())
