"""Whether every hazard of the library keeps its parts on phones, with short and long names, in both languages."""

import os
import re
from copy import copy
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import django

from benchmarks.figures import verdict

AGENCIES = [
    ("GOHSEP", "GOHSEP"),
    (
        "St. John the Baptist Parish Office of Homeland Security and Emergency Preparedness",
        "St. John the Baptist (?:OHSEP|Parish Office)",
    ),
]
"""Each name, and a pattern for what a text may call it."""
PLACES: list[tuple[dict[str, Any], str]] = [
    ({"circles": [{"lat": 30.2196, "lon": -91.0079, "miles": 2}]}, "Geismar"),
    ({"areas": ["022095"]}, "St. John the Baptist"),
    ({"areas": ["022000"]}, "Louisiana"),
    ({"areas": ["022005", "022033", "022047", "022063", "022121"]}, "5 par"),
    (
        {
            "circles": [{"lat": 29.5763, "lon": -89.7917, "miles": 1.5}],
            "place": "within 1.5 miles of Pointe A La Hache",
        },
        "Pointe A La Hache",
    ),
]
"""The fields, and the name that a text should have. One that goes to its place alone may say `your area` instead."""


@dataclass
class Tally:
    alerts: int = 0
    lacking: list[str] = field(default_factory=list)
    unnamed: int = 0
    """Short texts that say `your area`."""
    without_source: int = 0


def measure(by: Any, agencies: list[Any] = AGENCIES, places: list[Any] = PLACES, first: int | None = None) -> Tally:
    """With each of a hazard's actions, or only the first so many."""
    from alerts.activation import general
    from alerts.activation.general_form import Typed
    from alerts.officials.models import Agency
    from alerts.web import site

    library, tally, by = site.plan().general.library, Tally(), copy(by)
    for (name, source), (where, place), hazard in product(agencies, places, library.hazards.values()):
        by.agency = Agency(name=name)
        for action in (library.actions[key] for key in hazard.actions[:first]):
            words = [each.replace("[number]", "225-555-0100") for each in action.words]
            steps = " ".join(english for english, _ in action.steps)
            event = action.event or hazard.event
            typed = Typed(event, valid_minutes=60, hazard=hazard.words[0], action=words[0], instructions=steps, **where)
            content = general.compose(by, typed.tidied())
            tally.alerts += 1
            for at, suffix in enumerate(("", "_es")):
                short, long = (content.phone_text[size + suffix] for size in ("short", "long"))
                three = [re.escape(hazard.words[at]), f"{place}|your area|su zona", re.escape(words[at])]
                five = [source, three[0], place, three[2], r"\d:\d\d [AP]M", re.escape(content.web)]
                for text, parts, most in ((short, three, 90), (long, five, 360)):
                    if len(text) > most or not re.search(".*".join(f"(?:{part})" for part in parts), text):
                        tally.lacking.append(text)
                tally.unnamed += place not in short
                tally.without_source += not re.search(source, short)
    return tally


def main() -> None:
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from django.core.management import call_command

    from alerts.officials.models import Official
    from easportal.demo import cast

    call_command("migrate", verbosity=0)
    cast.accounts_by_part()
    tally = measure(Official.objects.get(username="approver"))
    print(*tally.lacking[:10], sep="\n")
    print(f"{tally.alerts} alerts: {len(tally.lacking)} lack a part (target 0: {verdict(not tally.lacking)})")
    print(
        f"of {2 * tally.alerts} short texts, {tally.unnamed} say 'your area' and {tally.without_source} have no source"
    )


if __name__ == "__main__":
    main()
